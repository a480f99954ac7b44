#include "dilemma/hints.h"

#include "base/memory.h"
#include "term/word.h"

/* Elimination can be cubic, so more leaves than these get no hint. */
enum { MAX_IN_CASE = 32, MAX_IN_CONFLICT = 2048 };

static bool is_congruence(const atom_table *at, lit l) {
  uint32_t id = atoms_find(at, l);
  return id != NO_ID && at->forms.at[at->atoms.at[id].form].read == READ_MODULAR;
}

static void note_leaf(lit_vec *cases, const atom_table *at, lit l) {
  if (!lit_negated(l) && is_congruence(at, l))
    vec_push(cases, l);
}

void hints_note_case(lit_vec *cases, const window *w) {
  const atom_table *at = &w->region.problem->circuit.atoms;
  vec_each(l, &w->context)
    note_leaf(cases, at, *l);
  vec_each(l, &w->region.trail.lits)
    note_leaf(cases, at, region_global(&w->region, *l));
  vec_push(cases, NO_LIT);
}

/* A row has a column for each unknown, then one for the constant, then one for each leaf, which
 * says how often that leaf has been added to it. */
typedef struct {
  const circuit *circuit;
  budget *budget;
  uint32_t width, constant_column;
  const lit *leaves;
  linear *rows; /* the fact's is the first */
  uint32_t count;
} matrix;

static constraint leaf_constraint(const matrix *m, uint32_t index) {
  const atom_table *at = &m->circuit->atoms;
  return atoms_view(at, &at->atoms.at[atoms_find(at, m->leaves[index])]);
}

static void add_row(matrix *m, const constraint *c, uint32_t leaf) {
  const rat one = rat_of(1);
  linear *row = &m->rows[m->count++];
  linear_push_scaled(row, &c->sum, &one);
  linear_push(row, m->constant_column, &c->bound);
  if (leaf != NO_ID)
    linear_push(row, m->constant_column + 1 + leaf, &one);
  linear_wrap(row, &one.num, m->width);
}

/* The cell of an unknown with the fewest factors of two, outside the first row; or NULL. It divides
 * all others of those rows. */
static const monomial *choose_pivot(uint32_t *row, const matrix *m) {
  const monomial *best = NULL;
  for (uint32_t i = 1; i < m->count; i++) {
    vec_each(cell, &m->rows[i]) {
      if (cell->var < m->constant_column &&
          (!best || fmpz_val2(&cell->coeff.num) < fmpz_val2(&best->coeff.num))) {
        best = cell;
        *row = i;
      }
    }
    if (best && fmpz_is_odd(&best->coeff.num))
      break;
  }
  return best;
}

static const monomial *cell_of(const linear *row, uint32_t column) {
  vec_each(cell, row) {
    if (cell->var >= column)
      return cell->var == column ? cell : NULL;
  }
  return NULL;
}

/* Clears the pivot's column in `row`, as far as the pivot divides the cell. */
static void reduce(linear *row, const linear *by, const monomial *pivot, uint32_t width) {
  const monomial *cell = cell_of(row, pivot->var);
  if (!cell)
    return;
  ulong twos = fmpz_val2(&pivot->coeff.num);
  rat factor = RAT_ZERO;
  fmpz odd = 0, inverse = 0;
  fmpz_fdiv_q_2exp(&factor.num, &cell->coeff.num, twos);
  fmpz_fdiv_q_2exp(&odd, &pivot->coeff.num, twos);
  fmpz_neg(&odd, &odd);
  bv_inverse(&inverse, &odd, width);
  fmpz_mul(&factor.num, &factor.num, &inverse);
  linear_push_scaled(row, by, &factor);
  linear_normalize(row);
  linear_wrap(row, &(fmpz){1}, width);
  rat_clear(&factor);
  fmpz_clear(&odd);
  fmpz_clear(&inverse);
}

/* Returns whether adding multiples of the leaves has cancelled the fact. */
static bool eliminate(matrix *m) {
  uint32_t chosen = 0;
  for (const monomial *pivot; !budget_stopped(m->budget) && (pivot = choose_pivot(&chosen, m));) {
    budget_spend(m->budget, m->count + m->rows[chosen].size);
    for (uint32_t i = 0; i < m->count; i++)
      if (i != chosen)
        reduce(&m->rows[i], &m->rows[chosen], pivot, m->width);
    linear_reset(&m->rows[chosen]);
  }
  return m->rows[0].size && m->rows[0].at[0].var > m->constant_column;
}

static term hint_for(const matrix *m, term_table *tt, const constraint *fact) {
  const term *names = m->circuit->unknown_names.at;
  term_vec disjuncts = {0}, sums[2] = {{0}};
  term sides[2];
  decode_congruence_sides(sides, tt, fact, names);
  vec_push(&disjuncts, term_equal(tt, sides[0], sides[1]));
  for (int side = 0; side < 2; side++)
    vec_push(&sums[side], sides[side]);
  vec_each(cell, &m->rows[0]) {
    constraint leaf = leaf_constraint(m, cell->var - m->constant_column - 1);
    decode_congruence_sides(sides, tt, &leaf, names);
    vec_push(&disjuncts, term_not(term_equal(tt, sides[0], sides[1])));
    term factor = term_word(tt, &cell->coeff.num, m->width);
    for (int side = 0; side < 2; side++)
      vec_push(&sums[side],
               term_bv2(tt, KIND_BV_MUL, factor, term_extract(tt, sides[side], 0, m->width)));
  }
  for (int side = 0; side < 2; side++) {
    sides[side] = term_bv(tt, KIND_BV_ADD, sums[side].at, sums[side].size);
    vec_free(&sums[side]);
  }
  vec_push(&disjuncts, term_not(term_equal(tt, sides[0], sides[1])));
  term hint = term_or(tt, disjuncts.at, disjuncts.size);
  vec_free(&disjuncts);
  return hint;
}

static void report_sum(reporter *rep, const lit *leaves, uint32_t count, const constraint *fact) {
  const circuit *c = rep->decoder.circuit;
  budget spare = budget_aside(rep->budget);
  matrix m = {.circuit = c,
              .budget = &spare,
              .width = fact->width,
              .constant_column = c->atoms.unknowns,
              .leaves = leaves,
              .rows = memory_new((size_t)count + 1, sizeof(linear))};
  add_row(&m, fact, NO_ID);
  for (uint32_t i = 0; i < count; i++) {
    constraint leaf = leaf_constraint(&m, i);
    if (leaf.width >= fact->width)
      add_row(&m, &leaf, i);
  }
  if (eliminate(&m))
    report_hint(rep, hint_for(&m, rep->decoder.terms, fact));
  for (uint32_t i = 0; i < m.count; i++)
    linear_free(&m.rows[i]);
  memory_free(m.rows);
  rep->budget->stop = spare.stop;
}

void hints_report(reporter *rep, const lit_vec *cases, const constraint *fact) {
  if (!cases->size || fact->read != READ_MODULAR || fact->rel != REL_EQ)
    return;
  constraint simple = CONSTRAINT_EMPTY;
  constraint_set(&simple, fact);
  constraint_simplify(&simple);
  for (uint32_t start = 0, end = 0; end < cases->size && simple.sum.size; end++) {
    if (cases->at[end] != NO_LIT)
      continue;
    if (end - start <= MAX_IN_CASE)
      report_sum(rep, &cases->at[start], end - start, &simple);
    start = end + 1;
  }
  constraint_free(&simple);
}

/* Conflicts */

static void report_sums(reporter *rep, const lit_vec *conflict) {
  const atom_table *at = &rep->decoder.circuit->atoms;
  lit_vec leaves = {0};
  vec_each(l, conflict)
    note_leaf(&leaves, at, *l);
  vec_each(l, conflict) {
    if (!lit_negated(*l) || !is_congruence(at, *l))
      continue;
    constraint denied = atoms_view(at, &at->atoms.at[atoms_find(at, *l)]);
    report_sum(rep, leaves.at, leaves.size, &denied);
  }
  vec_free(&leaves);
}

/* A leaf that says low <= high, or low < high. */
typedef struct {
  term leaf, low, high;
  term_kind at_most;
  bool strict;
} chain_link;

static bool read_link(chain_link *link, const term_table *tt, term leaf) {
  term_kind kind = term_kind_of(tt, leaf);
  if (kind != KIND_BV_ULE && kind != KIND_BV_SLE)
    return false;
  bool strict = term_negated(leaf);
  *link = (chain_link){leaf, term_arg(tt, leaf, strict), term_arg(tt, leaf, !strict), kind, strict};
  return true;
}

/* Follows the orders from a strict one, each at most once. */
static void report_chain(reporter *rep, const lit_vec *conflict) {
  term_table *tt = rep->decoder.terms;
  VEC(chain_link) links = {0};
  chain_link reached = {.strict = false}, next;
  vec_each(l, conflict) {
    if (!read_link(&next, tt, decode_literal(&rep->decoder, *l)))
      continue;
    if (next.strict && !reached.strict)
      reached = next;
    else
      vec_push(&links, next);
  }
  for (uint32_t i = 0; i < links.size && reached.strict;) {
    next = links.at[i++];
    if (next.low != reached.high || next.at_most != reached.at_most)
      continue;
    term further = term_not(term_bv2(tt, next.at_most, next.high, reached.low));
    report_hint(rep,
                term_or(tt, (term[]){term_not(reached.leaf), term_not(next.leaf), further}, 3));
    reached.leaf = further;
    reached.high = next.high;
    links.at[i - 1] = vec_pop(&links);
    i = 0;
  }
  vec_free(&links);
}

void hints_report_conflict(reporter *rep, const lit_vec *conflict) {
  if (!reporter_is_heard(rep) || conflict->size > MAX_IN_CONFLICT)
    return;
  report_sums(rep, conflict);
  report_chain(rep, conflict);
}
