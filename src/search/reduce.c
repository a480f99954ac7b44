#include "search/reduce.h"

#include "search/analysis.h"

typedef struct {
  uint32_t glue, size;
  clause_ref ref;
} candidate;

static int worst_first(const void *a, const void *b) {
  const candidate *x = a, *y = b;
  if (x->glue != y->glue)
    return u32_compare(&y->glue, &x->glue);
  return x->size != y->size ? u32_compare(&y->size, &x->size) : u32_compare(&x->ref, &y->ref);
}

void reduce_clauses(trail *t) {
  VEC(candidate) idle = {0};
  for (clause_ref ref = 0; ref < t->arena.size; ref = trail_next_clause(t, ref)) {
    clause *c = trail_clause(t, ref);
    if (c->glue <= CORE_GLUE || c->garbage)
      continue;
    if (c->credit)
      c->credit--;
    else
      vec_push(&idle, (candidate){c->glue, c->size, ref});
  }
  vec_sort(&idle, worst_first);
  for (uint32_t i = 0; i < idle.size - idle.size / 4; i++)
    trail_clause(t, idle.at[i].ref)->garbage = true;
  vec_free(&idle);
  trail_collect(t);
}
