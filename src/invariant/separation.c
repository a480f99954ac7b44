#include "invariant/separation.h"

/* The unknowns of the linear program are the factors of the rows. */
typedef struct {
  lp program;
  VEC(linear) columns; /* by variable of the cell: its coefficient in the sum */
  linear constant;     /* of the sum */
  linear margin;       /* the same, less the factors of strict rows */
  lit_vec conflict;
} multipliers;

static void limit(multipliers *m, uint32_t var, side s, int32_t bound) {
  lp_restrict(&m->conflict, &m->program, var, s, &(perturbed){rat_of(bound), RAT_ZERO}, LIT_TRUE);
}

static void add_multiplier(multipliers *m, const constraint *row) {
  uint32_t factor = lp_add_var(&m->program);
  if (row->rel != REL_EQ)
    limit(m, factor, SIDE_LOWER, 0);
  vec_each(entry, &row->sum)
    linear_push(&m->columns.at[entry->var], factor, &entry->coeff);
  linear_push(&m->constant, factor, &row->bound);
  linear_push(&m->margin, factor, &row->bound);
  if (row->rel == REL_LT)
    linear_push(&m->margin, factor, &(rat){-1, 1});
}

/* Frees the sum. Only its sign matters. */
static void require(multipliers *m, linear *sum, relation rel) {
  linear_normalize(sum);
  if (sum->size) {
    rat factor = RAT_ZERO;
    linear_make_primitive(&factor, sum);
    side s = side_times(SIDE_UPPER, rat_sign(&factor));
    uint32_t var = lp_add_var(&m->program);
    lp_add_row(&m->program, var, sum);
    limit(m, var, s, rel == REL_LT ? -rat_sign(&factor) : 0);
    if (rel == REL_EQ)
      limit(m, var, side_flip(s), 0);
    rat_clear(&factor);
  } else if (rel == REL_LT) {
    vec_push(&m->conflict, LIT_TRUE);
  }
  linear_free(sum);
}

static void add_up(constraint *sum, multipliers *m, const constraint_vec *bounds) {
  perturbed factor = PERTURBED_ZERO;
  constraint_free(sum);
  *sum = CONSTRAINT_EMPTY;
  for (uint32_t i = 0; i < bounds->size; i++) {
    tableau_value(&factor, &m->program.tableau, i);
    if (rat_is_zero(&factor.real))
      continue;
    linear_push_scaled(&sum->sum, &bounds->at[i].sum, &factor.real);
    rat_addmul(&sum->bound, &bounds->at[i].bound, &factor.real);
    sum->rel = bounds->at[i].rel == REL_LT ? REL_LT : sum->rel;
  }
  linear_normalize(&sum->sum);
  perturbed_clear(&factor);
}

bool separate(constraint *sum, const cell *c, const constraint_vec *bounds, statistics *stats) {
  multipliers m = {.program = lp_start(c->budget, stats)};
  vec_extend(&m.columns, c->point.size);
  vec_each(bound, bounds)
    add_multiplier(&m, bound);
  vec_each(row, &c->rows) {
    if (row->sum.size)
      add_multiplier(&m, row);
  }
  vec_each(column, &m.columns)
    require(&m, column, REL_EQ);
  require(&m, &m.constant, REL_LE);
  require(&m, &m.margin, REL_LT);
  budget_spend(c->budget, 100 * (uint64_t)m.program.vars.size);
  c->budget->turn_end = UINT64_MAX;
  bool found = !m.conflict.size && lp_check(&m.conflict, &m.program) == VERDICT_CONSISTENT;
  if (found)
    add_up(sum, &m, bounds);
  lp_free(&m.program);
  vec_free(&m.columns);
  vec_free(&m.conflict);
  return found;
}
