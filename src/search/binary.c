#include "search/binary.h"

#include "base/tuning.h"
#include "integrity/counting.h"

enum {
  PATIENCE = THRESHOLD(3000000, 100), /* ticks of the search */
  MAX_NODES = 400000,
  MAX_NODES_EACH = THRESHOLD(20000, 8),
  MAX_BITS = 24 /* of any number, so that all sums fit into 64 bits */
};

typedef struct {
  lit reasons[2];    /* of `low` and `high`, or LIT_TRUE, which is zero */
  int64_t low, high; /* the tightest bounds at the root */
} range;

static bool is_short(const rat *a) { return rat_bits(a) <= MAX_BITS; }

static const linear *sum_of(const problem *p, const atom *a) {
  return &p->circuit.atoms.forms.at[a->form].sum;
}

static range *find_ranges(const problem *p) {
  range *ranges = memory_new(p->circuit.atoms.unknowns, sizeof *ranges);
  vec_each(a, &p->circuit.atoms.atoms) {
    if (!a->integral || sum_of(p, a)->size > 1 || !is_short(&a->bound))
      continue;
    range *r = &ranges[sum_of(p, a)->at[0].var];
    truth value = trail_value(&p->trail, a->leaf);
    if (value == IS_FALSE && (!r->reasons[0] || a->bound.num >= r->low)) {
      r->reasons[0] = lit_not(a->leaf);
      r->low = a->bound.num + 1;
    } else if (value == IS_TRUE && (!r->reasons[1] || a->bound.num < r->high)) {
      r->reasons[1] = a->leaf;
      r->high = a->bound.num;
    }
  }
  return ranges;
}

static bool is_row(const problem *p, const atom *a) {
  return sum_of(p, a)->size > 1 && circuit_needs_either(&p->circuit, a->leaf);
}

static bool is_binary(const problem *p, const atom *a, const range *ranges) {
  if (trail_value(&p->trail, a->leaf) == IS_OPEN || !is_short(&a->bound) ||
      sum_of(p, a)->size >> (62 - 2 * MAX_BITS))
    return false;
  vec_each(m, sum_of(p, a)) {
    const range *r = &ranges[m->var];
    if (!r->reasons[0] || !r->reasons[1] || r->high - r->low > 1 || !is_short(&m->coeff))
      return false;
  }
  return true;
}

/* The literal for "the unknown is at the low end". The theory must keep it within its range. */
static lit low_end(circuit *c, uint32_t unknown, const range *r) {
  circuit_need(c, r->reasons[0]);
  circuit_need(c, r->reasons[1]);
  constraint at_most = {.rel = REL_LE, .bound = rat_view(r->low)};
  linear_push(&at_most.sum, unknown, &(rat){1, 1});
  lit l = circuit_constraint(c, &at_most);
  constraint_free(&at_most);
  return l;
}

static bool add_clauses(problem *p, lit l, const range *ranges, uint32_t *room) {
  constraint row = CONSTRAINT_EMPTY;
  atoms_constraint(&row, &p->circuit.atoms, l);
  weighted_vec items = {0};
  int64_t limit = row.bound.num;
  vec_each(m, &row.sum) {
    const range *r = &ranges[m->var];
    const int64_t coeff = m->coeff.num;
    lit is_low = low_end(&p->circuit, m->var, r);
    limit -= coeff * (coeff > 0 ? r->low : r->high);
    if (r->low < r->high)
      vec_push(&items,
               (weighted_literal){(uint32_t)word_abs(coeff), lit_not_if(is_low, coeff > 0)});
  }
  const uint32_t granted = *room < MAX_NODES_EACH ? *room : MAX_NODES_EACH;
  uint32_t left = granted;
  bool fits = counting_assert(&p->circuit, &items, limit, &left);
  *room -= fits ? granted - left : 0;
  budget_spend(p->budget,
               20 * (uint64_t)row.sum.size + (uint64_t)(fits ? 40 : 1) * (granted - left));
  vec_free(&items);
  constraint_free(&row);
  return fits;
}

static void examine(binary_program *b, problem *p) {
  const atom_table *atoms = &p->circuit.atoms;
  range *ranges = find_ranges(p);
  lit_vec rows = {0};
  bool is_pure = true;
  for (uint32_t i = 0; is_pure && i < atoms->atoms.size; i++) {
    const atom *a = &atoms->atoms.at[i];
    if (is_row(p, a) && (is_pure = is_binary(p, a, ranges)))
      vec_push(&rows, lit_not_if(a->leaf, trail_value(&p->trail, a->leaf) == IS_FALSE));
  }
  uint32_t room = MAX_NODES;
  for (uint32_t i = 0; is_pure && i < rows.size && !budget_stopped(p->budget); i++) {
    if (add_clauses(p, rows.at[i], ranges, &room)) {
      vec_extend(&b->has_clauses, lit_var(rows.at[i]) + 1);
      b->has_clauses.at[lit_var(rows.at[i])] = true;
    }
  }
  problem_load(p);
  vec_free(&rows);
  memory_free(ranges);
}

bool binary_begin_turn(binary_program *b, problem *p, uint64_t ticks) {
  if (!b->is_examined && ticks >= PATIENCE && p->circuit.atoms.integers.size) {
    b->is_examined = true;
    examine(b, p);
  }
  b->is_clausal = b->has_clauses.size && !b->is_clausal;
  return b->has_clauses.size;
}
