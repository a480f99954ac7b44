#include "domain/block.h"

#include "base/memory.h"

#include <string.h>

bool var_set_add(var_set *s, uint32_t var) {
  uint32_t place = s->size;
  while (place > 0 && s->at[place - 1] > var)
    place--;
  if (place > 0 && s->at[place - 1] == var)
    return true;
  if (s->size == MAX_BLOCK_VARS)
    return false;
  for (uint32_t i = s->size++; i > place; i--)
    s->at[i] = s->at[i - 1];
  s->at[place] = var;
  return true;
}

block *block_blank(const var_set *vars) {
  block *b = memory_resize(NULL, 1, sizeof *b);
  b->owners = 1;
  b->closure = cone_blank(vars->size + 1);
  b->cuts = (matrix){.width = vars->size + 1};
  b->vars.size = vars->size;
  memcpy(b->vars.at, vars->at, vars->size * sizeof *vars->at);
  return b;
}

void block_release(block *b) {
  if (!b || --b->owners > 0)
    return;
  cone_free(&b->closure);
  matrix_free(&b->cuts);
  memory_free(b);
}

bitset block_points(const block *b) {
  bitset points = {0};
  for (uint32_t i = 0; i < b->closure.rays.rows; i++)
    if (matrix_row(&b->closure.rays, i)[0])
      bitset_add(&points, i);
  return points;
}

static bool is_tight_on(const block *b, const fmpz *cut, bitset face, budget *work) {
  for (uint32_t i; bitset_take(&face, &i);)
    if (row_dot_sign(cut, matrix_row(&b->closure.rays, i), b->cuts.width, work))
      return false;
  return true;
}

static bool is_cut_off(const block *b, bitset face, budget *work) {
  for (uint32_t i = 0; i < b->cuts.rows; i++)
    if (is_tight_on(b, matrix_row(&b->cuts, i), face, work))
      return true;
  return false;
}

/* The monomials of a sum that belong to one block, with columns for variables. They borrow their
 * coefficients. */
typedef struct {
  uint32_t size;
  monomial at[MAX_BLOCK_VARS];
} share;

static void take_share(share *s, const block *b, const linear *sum) {
  uint32_t i = 0;
  s->size = 0;
  vec_each(m, sum) {
    while (i < b->vars.size && b->vars.at[i] < m->var)
      i++;
    if (i < b->vars.size && b->vars.at[i] == m->var)
      s->at[s->size++] = (monomial){m->coeff, i + 1};
  }
}

static void scale_to_integer(fmpz *result, const rat *value, const fmpz *multiple) {
  if (*multiple == 1) {
    integer_set(result, &value->num);
    return;
  }
  fmpz_divexact(result, multiple, &value->den);
  fmpz_mul(result, result, &value->num);
}

/* `row` starts as zeros. */
static void write_row(fmpz *row, const block *b, const constraint *c) {
  share s;
  take_share(&s, b, &c->sum);
  fmpz multiple = 0;
  integer_set(&multiple, &c->bound.den);
  vec_each(m, &s)
    if (m->coeff.den != 1)
      fmpz_lcm(&multiple, &multiple, &m->coeff.den);
  scale_to_integer(&row[0], &c->bound, &multiple);
  vec_each(m, &s)
    scale_to_integer(&row[m->var], &m->coeff, &multiple);
  fmpz_clear(&multiple);
}

static meet_result meet_row(block *b, const fmpz *row, relation rel, allowance limit) {
  cone_change change = cone_constrain(&b->closure, row, rel == REL_EQ, limit);
  if (change == CONE_TOO_LARGE)
    return MEET_TOO_LARGE;
  if (bitset_is_empty(block_points(b)))
    return MEET_EMPTY;
  bitset all = bitset_below(b->closure.rays.rows);
  if (rel == REL_LT && is_tight_on(b, row, all, limit.budget))
    return MEET_EMPTY;
  if (change == CONE_FLATTENED && is_cut_off(b, all, limit.budget))
    return MEET_EMPTY;
  if (rel == REL_LT && b->cuts.rows == BITSET_SIZE)
    block_canonicalize(b, limit.budget);
  if (rel == REL_LT && b->cuts.rows < BITSET_SIZE)
    matrix_push(&b->cuts, row);
  return MEET_DONE;
}

meet_result block_meet(block *b, const constraint *c, allowance limit) {
  fmpz row[MAX_WIDTH];
  uint32_t width = b->cuts.width;
  memset(row, 0, width * sizeof *row);
  write_row(row, b, c);
  row_normalize(row, width, limit.budget);
  budget_spend(limit.budget, 10);
  meet_result result = meet_row(b, row, c->rel, limit);
  for (uint32_t i = 0; i < width; i++)
    fmpz_clear(&row[i]);
  return result;
}

/* Generators store their coordinates negated, so this is minus the sum's value, times t. */
static void evaluate(rat *value, const share *s, const fmpz *generator, budget *work) {
  rat_clear(value);
  vec_each(m, s)
    if (generator[m->var])
      rat_addmul(value, &m->coeff, &(rat){generator[m->var], 1});
  budget_spend(work, rat_is_word(value) ? 1 + s->size / 4 : s->size * (4 + rat_bits(value) / 16));
}

static bool is_bounded(const block *b, const share *s, budget *work) {
  const matrix *lines = &b->closure.lines, *rays = &b->closure.rays;
  rat value = RAT_ZERO;
  bool bounded = true;
  for (uint32_t i = 0; bounded && i < lines->rows; i++) {
    evaluate(&value, s, matrix_row(lines, i), work);
    bounded = rat_is_zero(&value);
  }
  for (uint32_t i = 0; bounded && i < rays->rows; i++)
    if (!matrix_row(rays, i)[0]) {
      evaluate(&value, s, matrix_row(rays, i), work);
      bounded = rat_sign(&value) >= 0;
    }
  rat_clear(&value);
  return bounded;
}

/* Minus the value of the sum at a point. */
static void evaluate_point(rat *value, const share *s, const fmpz *point, budget *work) {
  evaluate(value, s, point, work);
  if (point[0] != 1) {
    fmpq_div_fmpz(value, value, &point[0]);
    budget_spend(work, 4);
  }
}

/* The face on which a bounded sum takes its supremum, which is minus `least`. */
static bitset highest_face(const block *b, const share *s, const rat *least, budget *work) {
  bitset face = {0};
  rat value = RAT_ZERO;
  for (uint32_t i = 0; i < b->closure.rays.rows; i++) {
    const fmpz *ray = matrix_row(&b->closure.rays, i);
    (ray[0] ? evaluate_point : evaluate)(&value, s, ray, work);
    if (ray[0] ? rat_equal(&value, least) : rat_is_zero(&value))
      bitset_add(&face, i);
  }
  rat_clear(&value);
  return face;
}

bool block_supremum(rat *total, bool *attained, const block *b, const linear *sum, budget *work) {
  share s;
  take_share(&s, b, sum);
  if (!is_bounded(b, &s, work))
    return false;
  rat least = RAT_ZERO, value = RAT_ZERO;
  bitset points = block_points(b);
  for (uint32_t i, seen = 0; bitset_take(&points, &i); seen++) {
    evaluate_point(&value, &s, matrix_row(&b->closure.rays, i), work);
    if (!seen || rat_compare(&value, &least) < 0)
      rat_set(&least, &value);
  }
  if (attained && b->cuts.rows && is_cut_off(b, highest_face(b, &s, &least, work), work))
    *attained = false;
  rat_sub(total, total, &least);
  rat_clear(&least);
  rat_clear(&value);
  return true;
}

static bool show(constraint_view *view, const block *b, const fmpz *row, relation rel) {
  uint32_t size = 0;
  for (uint32_t i = 0; i < b->vars.size; i++)
    if (row[i + 1])
      view->room[size++] = (monomial){{row[i + 1], 1}, b->vars.at[i]};
  view->c = (constraint){.sum = {.at = view->room, .size = size}, .rel = rel, .bound = {row[0], 1}};
  return true;
}

bool block_view(constraint_view *view, const block *b, uint32_t i) {
  const cone *c = &b->closure;
  if (i < c->equalities.rows)
    return show(view, b, matrix_row(&c->equalities, i), REL_EQ);
  i -= c->equalities.rows;
  if (i < b->cuts.rows)
    return show(view, b, matrix_row(&b->cuts, i), REL_LT);
  i -= b->cuts.rows;
  return i < c->inequalities.rows && show(view, b, matrix_row(&c->inequalities, i), REL_LE);
}
