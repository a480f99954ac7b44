#include "trail/spread.h"

#include "base/random.h"
#include "theory/accumulator.h"

/* A second pass uses the room that the first has made. */
enum { PASSES = 2, FRACTIONS = 64 };

/* How far a form or a group may move, downwards and upwards. */
typedef struct {
  rat distance[2];
  bool is_limited[2], is_strict[2];
} leeway;

typedef struct {
  problem *problem;
  const atom_table *atoms;
  VEC(leeway) forms;
  u32_vec leader, next; /* by unknown: a forest of groups, and their rings */
  VEC(linear) columns;  /* by unknown: its coefficients in the forms that are limited */
  accumulator slopes;   /* by form: the sum of those for one group */
  rng random;
} spreader;

static void limit(leeway *room, bool upwards, const rat *distance, bool is_strict) {
  int order = room->is_limited[upwards] ? rat_compare(distance, &room->distance[upwards]) : -1;
  if (order > 0 || (order == 0 && !is_strict))
    return;
  rat_set(&room->distance[upwards], distance);
  room->is_limited[upwards] = true;
  room->is_strict[upwards] = is_strict;
}

static void leeway_clear(leeway *room) {
  rat_clear(&room->distance[false]);
  rat_clear(&room->distance[true]);
}

static void measure_forms(spreader *s) {
  const problem *p = s->problem;
  constraint c = CONSTRAINT_EMPTY;
  rat slack = RAT_ZERO;
  while (s->forms.size < s->atoms->forms.size)
    vec_push(&s->forms, (leeway){.distance = {RAT_ZERO, RAT_ZERO}});
  vec_each(l, &p->trail.lits) {
    uint32_t index = atoms_find(s->atoms, *l);
    if (index == NO_ID || s->atoms->forms.at[s->atoms->atoms.at[index].form].read != READ_REAL)
      continue;
    atoms_constraint(&c, s->atoms, *l);
    linear_evaluate(&slack, &c.sum, p->point.at);
    rat_sub(&slack, &c.bound, &slack);
    if (rat_sign(&slack) >= (c.rel == REL_LT))
      limit(&s->forms.at[s->atoms->atoms.at[index].form], !lit_negated(*l), &slack,
            c.rel == REL_LT);
    budget_spend(p->budget, 4 + 2 * (uint64_t)c.sum.size);
  }
  rat_clear(&slack);
  constraint_free(&c);
}

/* Groups */

static uint32_t leader_of(const spreader *s, uint32_t unknown) {
  uint32_t *leader = s->leader.at;
  while (leader[unknown] != unknown)
    unknown = leader[unknown] = leader[leader[unknown]];
  return unknown;
}

static void unite(spreader *s, uint32_t x, uint32_t y) {
  x = leader_of(s, x);
  y = leader_of(s, y);
  uint32_t after_x = s->next.at[x];
  s->next.at[x] = s->next.at[y];
  s->next.at[y] = after_x;
  s->leader.at[y] = x;
}

static bool is_pinned(const leeway *room) {
  return room->is_limited[false] && room->is_limited[true] && rat_is_zero(&room->distance[false]) &&
         rat_is_zero(&room->distance[true]);
}

static void form_groups(spreader *s, const theory *equal) {
  u32_vec member = {0}; /* by class: plus one */
  vec_extend(&member, equality_class_limit(equal));
  for (uint32_t unknown = 0; unknown < s->atoms->unknowns; unknown++) {
    vec_push(&s->leader, unknown);
    vec_push(&s->next, unknown);
    uint32_t *other = &member.at[equality_class(equal, unknown)];
    if (*other)
      unite(s, *other - 1, unknown);
    *other = unknown + 1;
  }
  vec_free(&member);
  vec_extend(&s->columns, s->atoms->unknowns);
  for (uint32_t id = 0; id < s->forms.size; id++) {
    const linear *sum = &s->atoms->forms.at[id].sum;
    const leeway *room = &s->forms.at[id];
    if (sum->size == 2 && is_pinned(room))
      unite(s, sum->at[0].var, sum->at[1].var);
    for (uint32_t i = 0; (room->is_limited[false] || room->is_limited[true]) && i < sum->size; i++)
      linear_push(&s->columns.at[sum->at[i].var], id, &sum->at[i].coeff);
  }
}

/* Shifts */

static void measure_group(leeway *room, const spreader *s) {
  rat distance = RAT_ZERO;
  vec_each(id, &s->slopes.support) {
    const rat *slope = &s->slopes.coeffs.at[*id];
    const leeway *form_room = &s->forms.at[*id];
    for (int upwards = 0; upwards < 2 && !rat_is_zero(slope); upwards++) {
      if (!form_room->is_limited[upwards])
        continue;
      rat_div(&distance, &form_room->distance[upwards], slope);
      fmpz_abs(&distance.num, &distance.num);
      limit(room, upwards == (rat_sign(slope) > 0), &distance, form_room->is_strict[upwards]);
    }
  }
  rat_clear(&distance);
}

/* Few of the shifts in so wide a range bring two groups together again. */
static void choose_shift(rat *shift, spreader *s, leeway *room, bool is_whole) {
  const slong count = s->atoms->unknowns, widest = FLINT_MIN(4 * count * count, INT32_MAX / 2);
  slong steps[2];
  for (int upwards = 0; upwards < 2; upwards++) {
    limit(room, upwards, &(rat){widest, 1}, false);
    rat_round_down(shift, &room->distance[upwards], room->is_strict[upwards]);
    steps[upwards] = FLINT_MAX(shift->num, 0);
  }
  if (is_whole || steps[false] + steps[true] > FRACTIONS) {
    *shift = (rat){(slong)rng_below(&s->random, steps[false] + steps[true] + 1) - steps[false], 1};
    return;
  }
  rat_add(shift, &room->distance[false], &room->distance[true]);
  rat_mul(shift, shift, &(rat){1 + 2 * (slong)rng_below(&s->random, FRACTIONS / 2), FRACTIONS});
  rat_sub(shift, shift, &room->distance[false]);
}

static void shift_group(spreader *s, uint32_t leader) {
  bool is_whole = false;
  uint32_t member = leader;
  do {
    is_whole |= atoms_is_integer(s->atoms, member);
    vec_each(m, &s->columns.at[member])
      accumulator_add(&s->slopes, m->var, &m->coeff, &(rat){1, 1});
    budget_spend(s->problem->budget, 8 + 8 * (uint64_t)s->columns.at[member].size);
  } while ((member = s->next.at[member]) != leader);

  leeway room = {.distance = {RAT_ZERO, RAT_ZERO}};
  rat shift = RAT_ZERO, change = RAT_ZERO;
  measure_group(&room, s);
  choose_shift(&shift, s, &room, is_whole);
  do
    rat_add(&s->problem->point.at[member], &s->problem->point.at[member], &shift);
  while ((member = s->next.at[member]) != leader);
  vec_each(id, &s->slopes.support) {
    rat *distance = s->forms.at[*id].distance;
    rat_mul(&change, &shift, &s->slopes.coeffs.at[*id]);
    rat_add(&distance[false], &distance[false], &change);
    rat_sub(&distance[true], &distance[true], &change);
  }
  accumulator_reset(&s->slopes);
  leeway_clear(&room);
  rat_clear(&shift);
  rat_clear(&change);
}

void spread_point(problem *p, const theory *equal) {
  const circuit *c = &p->circuit;
  spreader s = {.problem = p, .atoms = &c->atoms, .random.state = c->vars.size};
  measure_forms(&s);
  form_groups(&s, equal);
  accumulator_extend(&s.slopes, s.forms.size);
  for (int pass = 0; pass < PASSES; pass++)
    for (uint32_t unknown = 0; unknown < c->atoms.unknowns && !budget_stopped(p->budget); unknown++)
      if (s.leader.at[unknown] == unknown &&
          sort_is_numeric(term_sort(p->encoder.terms, c->unknown_names.at[unknown])))
        shift_group(&s, unknown);
  vec_each(room, &s.forms)
    leeway_clear(room);
  vec_each(column, &s.columns)
    linear_free(column);
  vec_free(&s.forms);
  vec_free(&s.leader);
  vec_free(&s.next);
  vec_free(&s.columns);
  accumulator_free(&s.slopes);
}
