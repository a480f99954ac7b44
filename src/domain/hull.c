/* Hulls and projections of blocks: both add generators to the closure.
 *
 * The result must then lose every face that has no point of an operand. The maximal such faces are
 * found from above, as minimal transversals are: a face that holds a point of an operand gives way
 * to its intersections with the facets that miss this point.
 */
#include "domain/block.h"

enum { MAX_OPERANDS = 2, MAX_OPEN_FACES = 4 * BITSET_SIZE };

/* A set of the operands' rays. A face of the result is known by those that it contains. */
typedef struct {
  bitset of[MAX_OPERANDS];
} face;

typedef VEC(face) face_vec;

typedef struct {
  VEC(bitset) cuts; /* the rays on each cut, and first those that are no points */
  bitset lacking;   /* the points that lie on a cut */
} operand;

typedef struct {
  operand operands[MAX_OPERANDS];
  uint32_t count;
  face_vec facets;
  face_vec open, missing; /* every missing face lies in one of these */
  budget *work;
} face_search;

static bool face_within(const face *a, const face *b) {
  return bitset_within(a->of[0], b->of[0]) && bitset_within(a->of[1], b->of[1]);
}

static uint32_t face_size(const face *f) { return bitset_count(f->of[0]) + bitset_count(f->of[1]); }

static bool within_any(const face *f, const face_vec *faces, budget *work) {
  budget_spend(work, 1 + faces->size / 4);
  vec_each(other, faces)
    if (face_within(f, other))
      return true;
  return false;
}

static void add_operand(face_search *s, const block *b, const matrix *facets) {
  operand *op = &s->operands[s->count];
  bitset all = bitset_below(b->closure.rays.rows), points = block_points(b);
  vec_reserve(&op->cuts, b->cuts.rows + 1);
  vec_push(&op->cuts, bitset_minus(all, points));
  for (uint32_t i = 0; i < b->cuts.rows; i++) {
    vec_push(&op->cuts, cone_saturating(&b->closure, matrix_row(&b->cuts, i), all, s->work));
    op->lacking = bitset_or(op->lacking, bitset_and(vec_last(&op->cuts), points));
  }
  for (uint32_t i = 0; i < facets->rows; i++)
    s->facets.at[i].of[s->count] =
        cone_saturating(&b->closure, matrix_row(facets, i), all, s->work);
  s->count++;
}

/* Picks among `rays` a few whose sum is a point of the operand, if there are such. */
static bool find_point(bitset *point, const operand *op, bitset rays) {
  bitset present = bitset_minus(bitset_minus(rays, op->cuts.at[0]), op->lacking);
  uint32_t ray;
  *point = (bitset){0};
  if (bitset_take(&present, &ray)) {
    bitset_add(point, ray);
    return true;
  }
  vec_each(cut, &op->cuts) {
    if (!bitset_within(*point, *cut))
      continue;
    bitset off_cut = bitset_minus(rays, *cut);
    if (!bitset_take(&off_cut, &ray))
      return false;
    bitset_add(point, ray);
  }
  return true;
}

/* A face needs a cut only if it has a point of the closure, which its operand must lack. */
static void open_subfaces(face_search *s, const face *f, uint32_t owner, bitset point) {
  budget_spend(s->work, s->facets.size);
  vec_each(facet, &s->facets) {
    if (bitset_within(point, facet->of[owner]))
      continue;
    face sub = {0};
    bool promising = false;
    for (uint32_t k = 0; k < s->count; k++) {
      sub.of[k] = bitset_and(f->of[k], facet->of[k]);
      promising |= !bitset_is_empty(bitset_and(sub.of[k], s->operands[k].lacking));
    }
    if (promising && !within_any(&sub, &s->open, s->work))
      vec_push(&s->open, sub);
  }
}

static void examine(face_search *s, const face *f) {
  if (within_any(f, &s->missing, s->work))
    return;
  for (uint32_t k = 0; k < s->count; k++) {
    bitset point;
    if (find_point(&point, &s->operands[k], f->of[k])) {
      open_subfaces(s, f, k, point);
      return;
    }
  }
  vec_push(&s->missing, *f);
}

/* In this order no face comes up twice, and none before a missing face that contains it. */
static face take_largest(face_search *s) {
  uint32_t best = 0, best_size = 0;
  for (uint32_t i = 0; i < s->open.size; i++) {
    uint32_t size = face_size(&s->open.at[i]);
    if (size > best_size) {
      best = i;
      best_size = size;
    }
  }
  budget_spend(s->work, 2 + s->open.size);
  face largest = s->open.at[best], last = vec_pop(&s->open);
  s->open.at[best] = last;
  return largest;
}

/* If the search is cut short, some faces stay that could go. */
static void cut_missing_faces(block *result, const block *a, const block *b, allowance limit) {
  const matrix *facets = &result->closure.inequalities;
  face_search s = {.work = limit.budget};
  vec_extend(&s.facets, facets->rows);
  add_operand(&s, a, facets);
  if (b)
    add_operand(&s, b, facets);
  vec_reserve(&s.open, facets->rows);
  examine(&s, &(face){{bitset_below(a->closure.rays.rows),
                       bitset_below(b ? b->closure.rays.rows : 0)}});
  while (s.open.size > 0 && s.open.size < MAX_OPEN_FACES && s.missing.size < BITSET_SIZE &&
         !allowance_spent(limit)) {
    face f = take_largest(&s);
    examine(&s, &f);
  }
  result->lacks_cuts = s.open.size > 0;
  vec_each(f, &s.missing) {
    bitset around = {0};
    for (uint32_t i = 0; i < s.facets.size; i++)
      if (face_within(f, &s.facets.at[i]))
        bitset_add(&around, i);
    block_push_cut(result, around, s.work);
  }
  for (uint32_t k = 0; k < s.count; k++)
    vec_free(&s.operands[k].cuts);
  vec_free(&s.facets);
  vec_free(&s.open);
  vec_free(&s.missing);
}

static bool add_generators(cone *dual, const matrix *generators, bool lines, allowance limit) {
  for (uint32_t i = 0; i < generators->rows; i++)
    if (cone_constrain(dual, matrix_row(generators, i), lines, limit) == CONE_TOO_LARGE)
      return false;
  return true;
}

/* The least block that has the given lines and contains `a`, and `b` if there is one. */
static block *enlarge(block *a, const matrix *lines, const block *b, allowance limit) {
  block *result = block_product(&a->vars, &a, 1, limit.budget);
  cone *c = &result->closure;
  matrix_truncate(&result->cuts, 0);
  result->lacks_cuts = false;
  cone_dualize(c, limit.budget);
  if (!add_generators(c, lines, true, limit) ||
      (b && !add_generators(c, &b->closure.rays, false, limit))) {
    block_release(result);
    return NULL;
  }
  cone_dualize(c, limit.budget);
  matrix_echelon(&c->equalities, limit.budget);
  matrix_reduce(&c->inequalities, &c->equalities, limit.budget);
  if (a->cuts.rows || (b && b->cuts.rows))
    cut_missing_faces(result, a, b, limit);
  return result;
}

block *block_hull(block *a, const block *b, allowance limit) {
  return enlarge(a, &b->closure.lines, b, limit);
}

block *block_forget(block *b, const uint8_t *drop, allowance limit) {
  matrix axes = {.width = b->cuts.width};
  for (uint32_t i = 0; i < b->vars.size; i++)
    if (drop[b->vars.at[i]])
      matrix_push_zero(&axes)[i + 1] = 1;
  block *result = enlarge(b, &axes, NULL, limit);
  matrix_free(&axes);
  return result;
}
