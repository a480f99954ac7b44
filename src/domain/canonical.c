/* The canonical constraints of a block. */
#include "domain/block.h"

#include <flint/fmpz_vec.h>

void block_push_cut(block *b, bitset facets, budget *work) {
  fmpz *cut = matrix_push_zero(&b->cuts);
  for (uint32_t i; bitset_take(&facets, &i);)
    _fmpz_vec_add(cut, cut, matrix_row(&b->closure.inequalities, i), b->cuts.width);
  row_normalize(cut, b->cuts.width, work);
}

static bitset facets_around(const cone *c, bitset face) {
  bitset facets = bitset_below(c->inequalities.rows);
  for (uint32_t i; bitset_take(&face, &i);)
    facets = bitset_minus(facets, c->slack.at[i]);
  return facets;
}

static bool lies_in_another(const bitset *faces, uint32_t count, uint32_t i) {
  for (uint32_t k = 0; k < count; k++)
    if (k != i && bitset_within(faces[i], faces[k]))
      return true;
  return false;
}

static void rewrite_cuts(block *b, budget *work) {
  bitset faces[BITSET_SIZE];
  bitset all = bitset_below(b->closure.rays.rows), points = block_points(b);
  uint32_t count = b->cuts.rows;
  for (uint32_t i = 0; i < count; i++)
    faces[i] = cone_saturating(&b->closure, matrix_row(&b->cuts, i), all, work);
  matrix_truncate(&b->cuts, 0);
  for (uint32_t i = count; i-- > 0;)
    if (bitset_is_empty(bitset_and(faces[i], points)) || lies_in_another(faces, count, i))
      faces[i] = faces[--count];
    else
      block_push_cut(b, facets_around(&b->closure, faces[i]), work);
}

void block_canonicalize(block *b, budget *work) {
  cone_minimize(&b->closure, work);
  matrix_reduce(&b->closure.inequalities, &b->closure.equalities, work);
  rewrite_cuts(b, work);
}

static bool has_strict_twin(const constraint_vec *list, uint32_t first, const constraint *c) {
  for (uint32_t i = first; i < list->size; i++)
    if (list->at[i].rel == REL_LT && rat_equal(&list->at[i].bound, &c->bound) &&
        linear_equal(&list->at[i].sum, &c->sum))
      return true;
  return false;
}

void block_constraints(constraint_vec *out, const block *b) {
  uint32_t first = out->size;
  constraint_view view;
  for (uint32_t i = 0; block_view(&view, b, i); i++) {
    const constraint *c = &view.c;
    if (c->sum.size == 0 || (c->rel == REL_LE && has_strict_twin(out, first, c)))
      continue;
    rat sign = rat_of(c->rel == REL_EQ ? rat_sign(&c->sum.at[0].coeff) : 1);
    constraint copy = {.rel = c->rel, .bound = RAT_ZERO};
    linear_push_scaled(&copy.sum, &c->sum, &sign);
    rat_mul(&copy.bound, &c->bound, &sign);
    vec_push(out, copy);
  }
}
