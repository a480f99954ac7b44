#include "abstract/cell.h"

#include "base/tuning.h"

/* The entries that a cheap elimination may write. */
enum { CHEAP_FILL = THRESHOLD(16, 1), MAX_CHEAP_PASSES = 12 };

void cell_free(cell *c) {
  constraint_vec_free(&c->rows);
  rat_vec_free(&c->point);
  vec_free(&c->is_integer);
  vec_each(list, &c->users)
    vec_free(list);
  vec_free(&c->users);
}

static void note_users(cell *c, const linear *sum, uint32_t row) {
  vec_each(m, sum) {
    vec_extend(&c->users, m->var + 1);
    vec_push(&c->users.at[m->var], row);
  }
}

uint32_t cell_add_variable(cell *c, const rat *value, bool is_integer) {
  vec_push(&c->point, rat_copy(value));
  vec_push(&c->is_integer, is_integer);
  return c->point.size - 1;
}

static bool is_on_integers(const cell *c, const constraint *row) {
  vec_each(m, &row->sum) {
    if (!c->is_integer.at[m->var])
      return false;
  }
  return row->sum.size > 0;
}

static void normalize(const cell *c, constraint *row) {
  linear_normalize(&row->sum);
  if (is_on_integers(c, row))
    constraint_tighten(row);
}

void cell_add(cell *c, constraint *row) {
  normalize(c, row);
  note_users(c, &row->sum, c->rows.size);
  budget_spend(c->budget, 10 + 4 * (uint64_t)row->sum.size);
  vec_push(&c->rows, *row);
  *row = CONSTRAINT_EMPTY;
}

static int compare_variable(const void *var, const void *m) {
  return u32_compare(var, &((const monomial *)m)->var);
}

/* NULL for none. */
static const rat *coefficient(const constraint *row, uint32_t var) {
  if (!row->sum.size)
    return NULL;
  const monomial *m = bsearch(&var, row->sum.at, row->sum.size, sizeof *m, compare_variable);
  return m ? &m->coeff : NULL;
}

static void tidy_users(cell *c, uint32_t var) {
  u32_vec *users = &c->users.at[var];
  vec_sort(users, u32_compare);
  budget_spend(c->budget, 4 * (uint64_t)users->size);
  uint32_t kept = 0;
  vec_each(row, users) {
    if ((!kept || users->at[kept - 1] != *row) && coefficient(&c->rows.at[*row], var))
      users->at[kept++] = *row;
  }
  users->size = kept;
}

/* Elimination */

/* How far the variable can move from the point before the row is tight. */
static void measure_room(rat *room, const cell *c, const constraint *row, uint32_t var) {
  linear_evaluate(room, &row->sum, c->point.at);
  rat_sub(room, &row->bound, room);
  rat_div(room, room, coefficient(row, var));
  fmpq_abs(room, room);
}

static constraint *tightest_row(cell *c, uint32_t var, int sign) {
  constraint *best = NULL;
  rat least = RAT_ZERO, room = RAT_ZERO;
  vec_each(index, &c->users.at[var]) {
    constraint *row = &c->rows.at[*index];
    if (rat_sign(coefficient(row, var)) != sign)
      continue;
    measure_room(&room, c, row, var);
    int order = best ? rat_compare(&room, &least) : -1;
    if (order < 0 || (order == 0 && row->rel == REL_LT)) {
      best = row;
      rat_set(&least, &room);
    }
  }
  rat_clear(&least);
  rat_clear(&room);
  return best;
}

/* Cancels the variable, as if it sat at the pivot's bound, or just within a strict one. */
static void resolve(cell *c, uint32_t index, const constraint *pivot, uint32_t var) {
  constraint *row = &c->rows.at[index];
  rat factor = RAT_ZERO;
  rat_div(&factor, coefficient(row, var), coefficient(pivot, var));
  rat_neg(&factor, &factor);
  if (pivot->rel == REL_LT)
    row->rel = rat_sign(&factor) > 0 ? REL_LT : REL_LE;
  linear_push_scaled(&row->sum, &pivot->sum, &factor);
  rat_addmul(&row->bound, &pivot->bound, &factor);
  normalize(c, row);
  vec_each(m, &pivot->sum) {
    if (m->var != var)
      vec_push(&c->users.at[m->var], index);
  }
  budget_spend(c->budget, 10 + (4 + rat_ticks(&factor)) * row->sum.size);
  rat_clear(&factor);
}

/* Whether the variable has a value of its sort wherever the row is tight. */
static bool can_define(const cell *c, const constraint *row, uint32_t var) {
  return !c->is_integer.at[var] ||
         (is_on_integers(c, row) && fmpz_is_pm1(&coefficient(row, var)->num));
}

typedef struct {
  constraint *definition; /* the shortest equality that can define the variable */
  uint32_t equalities;
  uint32_t count[2]; /* of the inequalities, by whether the coefficient is positive */
} census;

static census take_census(cell *c, uint32_t var) {
  census found = {0};
  vec_each(index, &c->users.at[var]) {
    constraint *row = &c->rows.at[*index];
    found.equalities += row->rel == REL_EQ;
    if (row->rel != REL_EQ)
      found.count[rat_sign(coefficient(row, var)) > 0]++;
    else if ((!found.definition || row->sum.size < found.definition->sum.size) &&
             can_define(c, row, var))
      found.definition = row;
  }
  return found;
}

/* With an equality, or at most one bound on some side, nothing is lost. With none on some side,
 * the pivot is NULL. Returns false if the variable has to stay. */
static bool choose_pivot(constraint **pivot, cell *c, uint32_t var, bool may_lose) {
  census found = take_census(c, var);
  *pivot = found.definition;
  bool upper = found.count[1] < found.count[0];
  for (int i = 0; i < 2 && !found.equalities && (found.count[upper] < 2 || may_lose); i++) {
    *pivot = tightest_row(c, var, upper ? 1 : -1);
    if (!*pivot || can_define(c, *pivot, var))
      return true;
    upper = !upper;
  }
  return found.definition != NULL;
}

typedef enum { STUCK, TOO_COSTLY, ELIMINATED } progress;

static progress eliminate(cell *c, uint32_t var, uint64_t max_fill, bool may_lose) {
  tidy_users(c, var);
  u32_vec *users = &c->users.at[var];
  constraint *pivot;
  if (!users->size || !choose_pivot(&pivot, c, var, may_lose))
    return STUCK;
  if (pivot && (uint64_t)(pivot->sum.size - 1) * (users->size - 1) > max_fill)
    return TOO_COSTLY;
  vec_each(index, users) {
    if (!pivot)
      linear_reset(&c->rows.at[*index].sum);
    else if (&c->rows.at[*index] != pivot)
      resolve(c, *index, pivot, var);
  }
  if (pivot)
    linear_reset(&pivot->sum);
  users->size = 0;
  return ELIMINATED;
}

static progress eliminate_some(cell *c, uint64_t max_fill, bool may_lose) {
  progress most = STUCK;
  for (uint32_t var = c->users.size; var-- > c->dims && !budget_stopped(c->budget);) {
    progress made = c->users.at[var].size ? eliminate(c, var, max_fill, may_lose) : STUCK;
    most = made > most ? made : most;
  }
  return most;
}

void cell_reduce(cell *c) {
  int passes = 0;
  while (passes < MAX_CHEAP_PASSES && eliminate_some(c, CHEAP_FILL, false) == ELIMINATED)
    passes++;
}

bool cell_project(cell *c) {
  for (uint64_t max_fill = CHEAP_FILL;; max_fill += max_fill < UINT64_MAX / 2 ? max_fill : 0) {
    eliminate_some(c, max_fill, false);
    if (eliminate_some(c, max_fill / 2, true) == STUCK)
      return !budget_stopped(c->budget);
  }
}

/* Linear programs */

static void load_row(lp *p, const constraint *row) {
  const monomial *first = &row->sum.at[0];
  perturbed value = {rat_copy(&row->bound), rat_of(-(row->rel == REL_LT))};
  uint32_t var = first->var;
  side s = SIDE_UPPER;
  if (row->sum.size == 1) {
    perturbed_div(&value, &value, &first->coeff);
    s = side_times(s, rat_sign(&first->coeff));
  } else {
    var = lp_add_var(p);
    lp_add_row(p, var, &row->sum);
  }
  value.tiny = rat_of(rat_sign(&value.tiny));
  lit_vec conflict = {0};
  lp_restrict(&conflict, p, var, s, &value, LIT_TRUE);
  if (row->rel == REL_EQ)
    lp_restrict(&conflict, p, var, side_flip(s), &value, LIT_TRUE);
  assert(!conflict.size);
  perturbed_clear(&value);
}

void cell_load(lp *p, const cell *c) {
  vec_each(value, &c->point)
    lp_move(p, lp_add_var(p), &(perturbed){*value, RAT_ZERO});
  vec_each(row, &c->rows) {
    if (row->sum.size)
      load_row(p, row);
  }
}
