#include "theory/word_doubt.h"

enum { SAMPLES = 2 };

typedef struct {
  word_facts *facts;
  word_orders *orders;
  word_echelon *echelon;
  rat_vec samples[SAMPLES]; /* solutions of the congruences */
  numbering reached;        /* twice a vertex, plus one if a strict arc lies on the way */
} inquiry;

/* It fails always if it fails once and its sum is fixed. */
static bool refutes_congruence(inquiry *q, const constraint *doubt) {
  constraint fixed = {doubt->sum, REL_EQ, RAT_ZERO, READ_MODULAR, doubt->width};
  linear_evaluate(&fixed.bound, &doubt->sum, q->samples[0].at);
  budget_spend(q->facts->budget, 3 * doubt->sum.size * word_ticks(doubt->width));
  uint32_t reason;
  bool refuted = !constraint_holds(doubt, q->samples[0].at) &&
                 constraint_holds(&fixed, q->samples[1].at) &&
                 word_echelon_entails(&reason, q->echelon, &fixed);
  rat_clear(&fixed.bound);
  return refuted;
}

static bool rises(inquiry *q, const word_graph *g, uint32_t from, uint32_t to, bool strictly) {
  numbering_clear(&q->reached);
  numbering_add(&q->reached, 2 * from + !strictly);
  for (uint32_t i = 0; i < q->reached.members.size && !numbering_has(&q->reached, 2 * to + 1);
       i++) {
    uint32_t state = q->reached.members.at[i];
    for (uint32_t arc = g->first.at[state / 2]; arc != NO_ID; arc = g->arcs.at[arc].next) {
      int gap = fmpz_sgn(&g->arcs.at[arc].gap);
      if (gap >= 0)
        numbering_add(&q->reached, 2 * g->arcs.at[arc].to + (state % 2 || gap > 0));
      budget_spend(q->facts->budget, 1);
    }
  }
  return numbering_has(&q->reached, 2 * to + 1);
}

static bool refutes_comparison(inquiry *q, const constraint *doubt) {
  bool first_is_lower = rat_sign(&doubt->sum.at[0].coeff) > 0;
  uint32_t lower = word_orders_vertex(q->orders, doubt->sum.at[!first_is_lower].var);
  uint32_t upper = word_orders_vertex(q->orders, doubt->sum.at[first_is_lower].var);
  return lower != NO_ID && upper != NO_ID && rat_sign(&doubt->bound) <= 0 &&
         rises(q, &q->orders->graphs[doubt->read == READ_SIGNED], upper, lower,
               rat_is_zero(&doubt->bound));
}

/* A bound fails always if it fails at the end of the range that favours it. */
static bool refutes_bound(const inquiry *q, const constraint *doubt) {
  monomial only = {doubt->sum.at[0].coeff, 0};
  uint32_t vertex = word_orders_vertex(q->orders, doubt->sum.at[0].var);
  if (vertex == NO_ID)
    return false;
  unsigned view =
      (rat_sign(&only.coeff) < 0 ? VIEW_DOWN : 0) | (doubt->read == READ_SIGNED ? VIEW_SIGNED : 0);
  rat end = RAT_ZERO;
  word_flip(&end.num, &q->orders->ranges.at[vertex].least[view], view, doubt->width);
  constraint renamed = *doubt;
  renamed.sum.at = &only;
  bool refuted = !constraint_holds(&renamed, &end);
  rat_clear(&end);
  return refuted;
}

static bool refutes(inquiry *q, const constraint *doubt) {
  if (doubt->read == READ_MODULAR)
    return refutes_congruence(q, doubt);
  if (doubt->read == READ_MASKED || !doubt->sum.size)
    return false;
  return doubt->sum.size == 1 ? refutes_bound(q, doubt) : refutes_comparison(q, doubt);
}

void word_settle_doubts(u32_vec *refuted, const constraint_vec *doubts, word_orders *o,
                        word_echelon *e, uint64_t spare) {
  inquiry q = {.facts = e->facts, .orders = o, .echelon = e};
  budget *b = q.facts->budget;
  rng r = {0};
  for (int i = 0; i < SAMPLES; i++) {
    rat_vec_extend(&q.samples[i], q.facts->widths->size);
    word_echelon_sample(q.samples[i].at, e, &r);
  }
  uint64_t end = b->ticks + spare;
  for (uint32_t i = 0; i < doubts->size && b->ticks < end && !budget_exhausted(b); i++) {
    uint64_t start = b->ticks;
    if (!refutes(&q, &doubts->at[i]))
      continue;
    vec_push(refuted, i);
    end += b->ticks - start;
    budget_extend_turn(b, end - b->ticks + spare);
  }
  for (int i = 0; i < SAMPLES; i++)
    rat_vec_free(&q.samples[i]);
  numbering_free(&q.reached);
}
