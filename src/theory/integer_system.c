#include "theory/integer_system.h"

void integer_system_free(integer_system *s) {
  vec_each(v, &s->vars) {
    rat_clear(&v->value);
    vec_free(&v->rows);
  }
  vec_each(r, &s->rows) {
    linear_free(&r->sum);
    perturbed_clear(&r->limits[SIDE_LOWER].value);
    perturbed_clear(&r->limits[SIDE_UPPER].value);
  }
  vec_each(c, &s->changes) {
    linear_free(&c->sum);
    rat_clear(&c->constant);
  }
  vec_free(&s->vars);
  vec_free(&s->rows);
  vec_free(&s->changes);
  vec_free(&s->reasons);
  vec_free(&s->dirty);
  vec_free(&s->conflict);
  linear_free(&s->scratch);
}

uint32_t system_add_var(integer_system *s, const rat *guess, bool is_integer) {
  vec_push(&s->vars, (integer_var){.value = rat_copy(guess), .is_integer = is_integer});
  return s->vars.size - 1;
}

uint32_t system_add_row(integer_system *s, linear sum) {
  const integer_limit none = {PERTURBED_ZERO, NO_ID};
  uint32_t row = s->rows.size;
  vec_push(&s->rows, (integer_row){.sum = sum, .limits = {none, none}, .dirty = true});
  vec_push(&s->dirty, row);
  vec_each(m, &sum)
    vec_push(&s->vars.at[m->var].rows, row);
  budget_spend(s->budget, 10 + 3 * (uint64_t)sum.size);
  return row;
}

/* Reasons */

uint32_t system_cite(integer_system *s, lit leaf) {
  vec_push(&s->reasons, (integer_reason){{leaf, NO_ID}});
  return s->reasons.size - 1;
}

uint32_t system_join(integer_system *s, uint32_t a, uint32_t b) {
  if (b == NO_ID || a == b)
    return a;
  vec_push(&s->reasons, (integer_reason){{a, b}});
  return s->reasons.size - 1;
}

void system_explain(lit_vec *leaves, integer_system *s) {
  u8_vec seen = {0};
  vec_extend(&seen, s->reasons.size);
  while (s->conflict.size) {
    uint32_t id = vec_pop(&s->conflict);
    const uint32_t *parts = s->reasons.at[id].parts;
    if (seen.at[id])
      continue;
    seen.at[id] = true;
    if (parts[1] == NO_ID) {
      vec_push(leaves, parts[0]);
    } else {
      vec_push(&s->conflict, parts[0]);
      vec_push(&s->conflict, parts[1]);
    }
  }
  vec_free(&seen);
}

/* Changes of variables */

static monomial *find_monomial(const linear *sum, uint32_t var) {
  uint32_t low = 0, high = sum->size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (sum->at[middle].var < var)
      low = middle + 1;
    else
      high = middle;
  }
  return low < sum->size && sum->at[low].var == var ? &sum->at[low] : NULL;
}

static void keep_unless_zero(linear *sum, monomial m) {
  if (!rat_is_zero(&m.coeff))
    vec_push(sum, m);
}

/* Adds a multiple of a normal sum to a row, and drops the monomials that are zero. */
static void add_to_row(integer_system *s, uint32_t row, const linear *sum, const rat *factor) {
  linear old = s->rows.at[row].sum, merged = s->scratch;
  uint32_t i = 0;
  vec_each(m, sum) {
    while (i < old.size && old.at[i].var < m->var)
      keep_unless_zero(&merged, old.at[i++]);
    monomial total = {RAT_ZERO, m->var};
    if (i < old.size && old.at[i].var == m->var)
      total = old.at[i++];
    else
      vec_push(&s->vars.at[m->var].rows, row);
    rat_addmul(&total.coeff, &m->coeff, factor);
    budget_spend(s->budget, rat_ticks(&total.coeff));
    keep_unless_zero(&merged, total);
  }
  while (i < old.size)
    keep_unless_zero(&merged, old.at[i++]);
  budget_spend(s->budget, 4 + old.size / 4);
  old.size = 0;
  s->rows.at[row].sum = merged;
  s->scratch = old;
}

static void rewrite_row(integer_system *s, uint32_t row, const integer_change *c, uint32_t reason) {
  integer_row *r = &s->rows.at[row];
  monomial *m = r->dropped ? NULL : find_monomial(&r->sum, c->var);
  if (!m)
    return;
  rat factor = m->coeff;
  m->coeff = RAT_ZERO;
  add_to_row(s, row, &c->sum, &factor);
  rat_neg(&factor, &factor);
  for (integer_limit *l = r->limits; l < r->limits + 2; l++) {
    if (l->reason != NO_ID) {
      rat_addmul(&l->value.real, &factor, &c->constant);
      l->reason = system_join(s, l->reason, reason);
    }
  }
  rat_clear(&factor);
  if (!r->dirty)
    vec_push(&s->dirty, row);
  r->dirty = true;
}

static void evaluate(rat *value, const integer_system *s, const linear *sum) {
  rat_clear(value);
  vec_each(m, sum)
    rat_addmul(value, &m->coeff, &s->vars.at[m->var].value);
  budget_spend(s->budget, 1 + sum->size * rat_ticks(value));
}

/* For a change that keeps its variable: the new guess is the old one, less what the change adds. */
static void follow_change(integer_system *s, const integer_change *c) {
  rat *guess = &s->vars.at[c->var].value, added = RAT_ZERO;
  evaluate(&added, s, &c->sum);
  rat_sub(&added, &added, guess);
  rat_sub(guess, guess, &added);
  rat_clear(&added);
}

void system_substitute(integer_system *s, integer_change change, uint32_t reason) {
  u32_vec *rows = &s->vars.at[change.var].rows;
  budget_spend(s->budget, 10 + rows->size);
  u32_sort_distinct(rows);
  for (uint32_t i = 0, count = rows->size; i < count; i++)
    rewrite_row(s, rows->at[i], &change, reason);
  if (reason == NO_ID)
    follow_change(s, &change);
  system_log(s, change);
}

void system_restore(integer_system *s, uint32_t count) {
  rat value = RAT_ZERO;
  while (s->changes.size > count) {
    integer_change *c = &vec_pop(&s->changes);
    evaluate(&value, s, &c->sum);
    rat_add(&s->vars.at[c->var].value, &value, &c->constant);
    linear_free(&c->sum);
    rat_clear(&c->constant);
  }
  rat_clear(&value);
}

/* Values */

bool system_satisfies(const integer_system *s, const integer_row *r) {
  perturbed value = PERTURBED_ZERO;
  evaluate(&value.real, s, &r->sum);
  bool holds = true;
  for (side d = SIDE_LOWER; d <= SIDE_UPPER; d++)
    holds &=
        !row_has_limit(r, d) || !side_beyond(d, perturbed_compare(&value, &r->limits[d].value));
  perturbed_clear(&value);
  return holds;
}

bool system_is_integral(const integer_system *s, const linear *sum) {
  vec_each(m, sum) {
    if (!s->vars.at[m->var].is_integer)
      return false;
  }
  return true;
}

void round_to_nearest(rat *r, const rat *a) {
  if (rat_is_integer(a)) {
    rat_set(r, a);
    return;
  }
  rat_add(r, a, &(rat){1, 2});
  rat_round_down(r, r, false);
}
