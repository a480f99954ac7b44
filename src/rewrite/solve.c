/* Assertions that define symbols.
 *
 * Each assertion proposes a value for at most one symbol, and each symbol takes one proposal. One
 * depth-first search through all of them then orders the symbols. A proposal stands if it mentions
 * only earlier symbols, which all do unless there is a cycle.
 */
#include "rewrite/state.h"
#include "term/word.h"

/* x is found in -(3 * x) + y. */
enum { MAX_NESTING = 3 };

/* In the order of preference. */
typedef enum {
  EFFORT_VALUE,  /* the symbol equals a constant */
  EFFORT_SIDE,   /* it is one side */
  EFFORT_SUM,    /* other operands are moved to the other side */
  EFFORT_PRODUCT /* and that is divided by an odd number */
} effort;

typedef struct {
  term symbol;
  uint32_t assertion;
} proposal;

typedef struct {
  simplifier *s;
  VEC(proposal) proposals; /* their values are the simplifier's images */
  u8_vec proposing;        /* by assertion */
  uint32_t assertion;      /* the one at hand */
  effort effort;
} solving;

static void propose(solving *v, term symbol, term value) {
  term_map_set(&v->s->images, symbol, value);
  vec_push(&v->proposals, (proposal){term_at(term_index(symbol)), v->assertion});
  v->proposing.at[v->assertion] = true;
}

static bool is_available(const solving *v, term t) {
  simplifier *s = v->s;
  return ledger_removable(&s->ledger, t) && !term_map_has(&s->images, t) &&
         ledger_meet(&s->ledger, t)->refused != s->assertions.at[v->assertion];
}

/* Looks for a symbol in `t`, and sets `path` to the arguments that lead to it. */
static bool find_symbol(uint32_t *path, solving *v, term t, uint32_t levels, bool divided) {
  const term_table *tt = v->s->terms;
  if (is_available(v, t))
    return !divided || !numbering_has(&v->s->marks, term_index(t));
  divided |= term_kind_of(tt, t) == KIND_BV_MUL;
  if (!levels || (divided && v->effort < EFFORT_PRODUCT) || term_map_has(&v->s->settled, t))
    return false;
  uint32_t arity = term_arity(tt, t);
  for (uint32_t tried = 0; tried < arity && tried < MAX_MONOMIALS; tried++) {
    budget_spend(v->s->budget, 1);
    *path = arity - 1 - tried;
    if (simplifier_is_invertible(tt, t, *path) &&
        find_symbol(path + 1, v, term_arg(tt, t, *path), levels - 1, divided))
      return true;
  }
  return false;
}

static bool isolate(solving *v, term side, term value) {
  term_table *tt = v->s->terms;
  uint32_t path[MAX_NESTING] = {0};
  if (v->effort == EFFORT_VALUE && !term_is_number(tt, value) && value != TERM_TRUE)
    return false;
  if (!find_symbol(path, v, side, v->effort < EFFORT_SUM ? 0 : MAX_NESTING, false))
    return false;
  for (uint32_t level = 0; term_arity(tt, side); level++) {
    value = simplifier_invert(v->s, side, path[level], value);
    side = term_arg(tt, side, path[level]);
  }
  propose(v, side, value);
  return true;
}

static bool try_assertion(solving *v, term t) {
  const term_table *tt = v->s->terms;
  bool is_xor = term_kind_of(tt, t) == KIND_XOR;
  if (!is_xor && (term_kind_of(tt, t) != KIND_EQUAL || term_negated(t)))
    return isolate(v, t, TERM_TRUE);
  term a = term_arg(tt, t, 0), b = term_not_if(term_arg(tt, t, 1), is_xor && !term_negated(t));
  return isolate(v, b, a) || isolate(v, a, b);
}

/* The inverse of an odd number is long. It stays out of the circuit only where the symbol's other
 * uses are in polynomials too, so this marks all terms that have other uses. */
static void mark_beyond_polynomials(simplifier *s) {
  simplifier_survey(s);
  numbering_clear(&s->marks);
  for (uint32_t i = s->fanin.entries.size; i--;) {
    const fanin_entry *e = &s->fanin.entries.at[i];
    term_kind kind = term_kind_of(s->terms, e->node);
    bool is_polynomial = kind >= KIND_BV_NEG && kind <= KIND_BV_MUL &&
                         !numbering_has(&s->marks, term_index(e->node));
    for (uint32_t j = 0; j < fanin_successors(&s->fanin, e); j++)
      if (kind != KIND_EQUAL && !is_polynomial)
        numbering_add(&s->marks, term_index(fanin_successor(&s->fanin, e, j)));
  }
}

static void gather_proposals(solving *v) {
  simplifier *s = v->s;
  vec_extend(&v->proposing, s->assertions.size);
  for (v->effort = EFFORT_VALUE; v->effort <= EFFORT_PRODUCT; v->effort++) {
    if (v->effort == EFFORT_PRODUCT) {
      if (v->proposals.size)
        return;
      mark_beyond_polynomials(s);
    }
    for (v->assertion = 0; v->assertion < s->assertions.size; v->assertion++)
      if (!v->proposing.at[v->assertion] && !budget_stopped(s->budget))
        try_assertion(v, s->assertions.at[v->assertion]);
  }
}

/* Cycles */

static term follow_arguments(void *context, term node) {
  const simplifier *s = context;
  return term_map_has(&s->settled, node) ? NO_TERM : node;
}

static term follow_proposal(void *context, term node) {
  const simplifier *s = context;
  term value = term_map_get(&s->images, node);
  return value == NO_TERM ? follow_arguments(context, node) : value;
}

/* Numbers the proposed symbols in the marks, each after those that it needs if that can be. */
static void order_symbols(const solving *v) {
  simplifier *s = v->s;
  fanin_clear(&s->fanin);
  vec_each(p, &v->proposals)
    fanin_add(&s->fanin, p->symbol, follow_proposal, s);
  numbering_clear(&s->marks);
  vec_each(e, &s->fanin.entries)
    if (term_map_has(&s->images, e->node))
      numbering_add(&s->marks, term_index(e->node));
}

/* By position in the fan-in of the values: one more than the highest number of a symbol within. */
static u32_vec rank_values(const solving *v) {
  simplifier *s = v->s;
  u32_vec ranks = {0};
  fanin_clear(&s->fanin);
  vec_each(p, &v->proposals)
    fanin_add(&s->fanin, term_map_get(&s->images, p->symbol), follow_arguments, s);
  vec_each(e, &s->fanin.entries) {
    uint32_t rank = numbering_find(&s->marks, term_index(e->node)) + 1;
    for (uint32_t i = 0; i < fanin_successors(&s->fanin, e); i++) {
      uint32_t below = ranks.at[fanin_position(&s->fanin, fanin_successor(&s->fanin, e, i))];
      rank = below > rank ? below : rank;
    }
    vec_push(&ranks, rank);
  }
  budget_spend(s->budget, (uint64_t)TICKS_PER_NODE * ranks.size);
  return ranks;
}

bool simplifier_solve(simplifier *s) {
  solving v = {.s = s};
  term_map_clear(&s->images);
  gather_proposals(&v);
  order_symbols(&v);
  u32_vec ranks = rank_values(&v);
  uint32_t solved = 0;
  vec_each(p, &v.proposals) {
    term value = term_map_get(&s->images, p->symbol);
    term *assertion = &s->assertions.at[p->assertion];
    if (ranks.at[fanin_position(&s->fanin, value)] >
        numbering_find(&s->marks, term_index(p->symbol))) {
      ledger_meet(&s->ledger, p->symbol)->refused = *assertion;
      continue;
    }
    ledger_define(&s->ledger, p->symbol, value);
    *assertion = TERM_TRUE;
    solved++;
  }
  s->stats->solved_equalities += solved;
  vec_free(&ranks);
  vec_free(&v.proposals);
  vec_free(&v.proposing);
  return solved;
}

void simplifier_survey(simplifier *s) {
  fanin_clear(&s->fanin);
  vec_each(assertion, &s->assertions)
    fanin_add(&s->fanin, *assertion, follow_arguments, s);
  fanin_count_uses(&s->fanin, &s->assertions);
  budget_spend(s->budget, (uint64_t)TICKS_PER_NODE * s->fanin.entries.size);
}
