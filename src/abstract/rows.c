#include "abstract/rows.h"

#include "integrity/decoder.h"

/* Of opposite bounds, the lower one. */
static int compare_constraints(const void *first, const void *second) {
  const constraint *a = first, *b = second;
  if ((a->rel == REL_EQ) != (b->rel == REL_EQ))
    return a->rel == REL_EQ ? -1 : 1;
  for (uint32_t i = 0; i < a->sum.size && i < b->sum.size; i++)
    if (a->sum.at[i].var != b->sum.at[i].var)
      return a->sum.at[i].var < b->sum.at[i].var ? -1 : 1;
  if (a->sum.size != b->sum.size)
    return a->sum.size < b->sum.size ? -1 : 1;
  for (uint32_t i = 0; i < a->sum.size; i++)
    if (!rat_equal(&a->sum.at[i].coeff, &b->sum.at[i].coeff))
      return rat_compare(&a->sum.at[i].coeff, &b->sum.at[i].coeff);
  return rat_compare(&a->bound, &b->bound);
}

void describe_rows(term_vec *out, term_table *tt, constraint_vec *rows, const term *names) {
  vec_sort(rows, compare_constraints);
  vec_each(row, rows)
    vec_push(out, decode_named(tt, row, names));
}
