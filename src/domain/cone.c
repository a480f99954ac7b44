#include "domain/cone.h"

#include <string.h>

cone cone_blank(uint32_t width) {
  matrix empty = {.width = width};
  return (cone){.equalities = empty, .inequalities = empty, .lines = empty, .rays = empty};
}

void cone_free(cone *c) {
  matrix_free(&c->equalities);
  matrix_free(&c->inequalities);
  matrix_free(&c->lines);
  matrix_free(&c->rays);
  vec_free(&c->slack);
}

static void remove_ray(cone *c, uint32_t i) {
  matrix_remove(&c->rays, i);
  bitset last = vec_pop(&c->slack);
  c->slack.at[i] = last;
}

/* Moves the first `count` generators along `line` until they saturate the constraint. */
static void slide(matrix *generators, uint32_t count, const fmpz *row, const fmpz *line,
                  fmpz on_line, budget *work) {
  for (uint32_t i = 0; i < count; i++) {
    fmpz *generator = matrix_row(generators, i);
    fmpz value = row_dot(row, generator, generators->width, work);
    if (value)
      row_cancel(generator, value, line, on_line, generators->width, work);
    fmpz_clear(&value);
  }
}

/* The last line that crosses the constraint's hyperplane, or NO_ID. */
static uint32_t crossing_line(const cone *c, const fmpz *row, budget *work) {
  for (uint32_t i = c->lines.rows; i-- > 0;)
    if (row_dot_sign(row, matrix_row(&c->lines, i), c->lines.width, work))
      return i;
  return NO_ID;
}

/* An inequality keeps half of a line that crosses it, and an equality nothing. */
static void cut_line(cone *c, uint32_t index, const fmpz *row, bool equality, budget *work) {
  uint32_t width = c->lines.width;
  fmpz *line = matrix_row(&c->lines, index);
  fmpz on_line = row_dot(row, line, width, work);
  slide(&c->lines, index, row, line, on_line, work);
  slide(&c->rays, c->rays.rows, row, line, on_line, work);
  if (!equality) {
    if (integer_sign(&on_line) < 0)
      row_negate(line, width);
    matrix_push(&c->rays, line);
    vec_push(&c->slack, (bitset){0});
    bitset_add(&vec_last(&c->slack), c->inequalities.rows);
  }
  fmpz_clear(&on_line);
  matrix_remove(&c->lines, index);
  matrix_push(equality ? &c->equalities : &c->inequalities, row);
}

/* How a hyperplane divides the rays. */
typedef struct {
  fmpz value[BITSET_SIZE];
  bitset above, below;
  uint32_t rays;
} division;

static void divide(division *d, const cone *c, const fmpz *row, budget *work) {
  d->above = d->below = (bitset){0};
  d->rays = c->rays.rows;
  for (uint32_t i = 0; i < d->rays; i++) {
    d->value[i] = row_dot(row, matrix_row(&c->rays, i), c->rays.width, work);
    if (d->value[i])
      bitset_add(integer_sign(&d->value[i]) > 0 ? &d->above : &d->below, i);
  }
}

/* Two rays span a face if no third one saturates all that both do. Such a face saturates at least
 * as many constraints as its codimension, which rules out most pairs at once. */
static bool adjacent(const cone *c, uint32_t rays, uint32_t i, uint32_t j, budget *work) {
  bitset slack = bitset_or(c->slack.at[i], c->slack.at[j]);
  uint32_t saturated = c->equalities.rows + c->inequalities.rows - bitset_count(slack);
  budget_spend(work, 1);
  if (saturated + c->lines.rows + 2 < c->rays.width)
    return false;
  budget_spend(work, rays / 8);
  for (uint32_t k = 0; k < rays; k++)
    if (bitset_within(c->slack.at[k], slack) && k != i && k != j)
      return false;
  return true;
}

/* Appends a ray for each edge that crosses the hyperplane, unless there are more than `room`. */
static bool push_crossings(cone *c, const division *d, uint32_t room, allowance limit) {
  bitset above = d->above;
  for (uint32_t i; bitset_take(&above, &i);) {
    bitset below = d->below;
    for (uint32_t j; bitset_take(&below, &j);) {
      if (!adjacent(c, d->rays, i, j, limit.budget))
        continue;
      if (c->rays.rows == d->rays + room || allowance_spent(limit))
        return false;
      fmpz *ray = matrix_duplicate(&c->rays, j);
      row_cancel(ray, d->value[j], matrix_row(&c->rays, i), d->value[i], c->rays.width,
                 limit.budget);
      bitset slack = bitset_or(c->slack.at[i], c->slack.at[j]);
      vec_push(&c->slack, slack);
    }
  }
  return true;
}

static cone_change cut_rays(cone *c, const division *d, const fmpz *row, bool equality,
                            allowance limit) {
  bitset lost = equality ? bitset_or(d->above, d->below) : d->below;
  if (bitset_is_empty(lost))
    return CONE_REFINED;
  if (!push_crossings(c, d, BITSET_SIZE - d->rays + bitset_count(lost), limit)) {
    matrix_truncate(&c->rays, d->rays);
    c->slack.size = d->rays;
    return CONE_TOO_LARGE;
  }
  for (uint32_t i = d->rays; i-- > 0;)
    if (bitset_has(&lost, i))
      remove_ray(c, i);
    else if (bitset_has(&d->above, i))
      bitset_add(&c->slack.at[i], c->inequalities.rows);
  bool flat = equality || bitset_is_empty(d->above);
  matrix_push(flat ? &c->equalities : &c->inequalities, row);
  return flat ? CONE_FLATTENED : CONE_REFINED;
}

static bool has_room_for_inequality(cone *c, budget *work) {
  if (c->inequalities.rows == BITSET_SIZE)
    cone_minimize(c, work);
  return c->inequalities.rows < BITSET_SIZE;
}

cone_change cone_constrain(cone *c, const fmpz *row, bool equality, allowance limit) {
  if (allowance_spent(limit) || (!equality && !has_room_for_inequality(c, limit.budget)))
    return CONE_TOO_LARGE;
  uint32_t line = crossing_line(c, row, limit.budget);
  if (line != NO_ID) {
    if (!equality && c->rays.rows == BITSET_SIZE)
      return CONE_TOO_LARGE;
    cut_line(c, line, row, equality, limit.budget);
    return CONE_REFINED;
  }
  division d;
  divide(&d, c, row, limit.budget);
  cone_change change = cut_rays(c, &d, row, equality, limit);
  for (uint32_t i = 0; i < d.rays; i++)
    fmpz_clear(&d.value[i]);
  return change;
}

static void transpose_slack(cone *c, budget *work) {
  bitset transposed[BITSET_SIZE];
  uint32_t count = c->inequalities.rows;
  memset(transposed, 0, count * sizeof(bitset));
  for (uint32_t i = 0; i < c->slack.size; i++)
    for (uint32_t j; bitset_take(&c->slack.at[i], &j);)
      bitset_add(&transposed[j], i);
  budget_spend(work, 2 + count * c->slack.size / 4);
  c->slack.size = 0;
  vec_reserve(&c->slack, count);
  for (uint32_t j = 0; j < count; j++)
    vec_push(&c->slack, transposed[j]);
}

/* A ray is extreme unless another one saturates all that it does. */
static bool is_extreme(const cone *c, uint32_t i) {
  for (uint32_t k = 0; k < c->slack.size; k++)
    if (bitset_within(c->slack.at[k], c->slack.at[i]) && k != i)
      return false;
  return true;
}

static void minimize_generators(cone *c, budget *work) {
  for (uint32_t i = c->rays.rows; i-- > 0;)
    if (bitset_is_empty(c->slack.at[i])) {
      matrix_push(&c->lines, matrix_row(&c->rays, i));
      remove_ray(c, i);
    }
  budget_spend(work, c->rays.rows * c->rays.rows / 6);
  for (uint32_t i = c->rays.rows; i-- > 0;)
    if (!is_extreme(c, i))
      remove_ray(c, i);
  matrix_echelon(&c->lines, work);
}

void cone_dualize(cone *c, budget *work) {
  transpose_slack(c, work);
  *c = (cone){.equalities = c->lines,
              .inequalities = c->rays,
              .lines = c->equalities,
              .rays = c->inequalities,
              .slack = c->slack};
  minimize_generators(c, work);
}

void cone_minimize(cone *c, budget *work) {
  cone_dualize(c, work);
  cone_dualize(c, work);
}

bitset cone_saturating(const cone *c, const fmpz *row, bitset rays, budget *work) {
  bitset saturating = {0};
  for (uint32_t i; bitset_take(&rays, &i);)
    if (!row_dot_sign(row, matrix_row(&c->rays, i), c->rays.width, work))
      bitset_add(&saturating, i);
  return saturating;
}
