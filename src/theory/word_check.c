/* Orders and congruences are decided apart, and tell each other the equalities that they find. */
#include "theory/word_check.h"

#include "theory/word_doubt.h"
#include "theory/word_entailed.h"
#include "theory/word_point.h"

enum { MAX_EXCHANGES = 4, SPARE_TICKS = 10000 };

/* Unless the facts are done, leaves both sides built on the same classes. */
static void exchange(word_orders *o, word_echelon *e, rng *r) {
  word_facts *f = o->facts;
  for (int round = 1; !word_facts_done(f); round++) {
    uint32_t eliminated = round == 1 ? NO_ID : word_facts_count(f);
    word_orders_free(o);
    word_orders_propagate(o);
    if (word_facts_done(f) || word_facts_count(f) == eliminated)
      return;
    word_echelon_free(e);
    word_eliminate(e);
    if (!word_facts_done(f))
      word_check_disequalities(e, r);
    uint32_t ordered = word_facts_count(f);
    if (round < MAX_EXCHANGES && !word_facts_done(f))
      word_derive_equalities(e, r);
    if (word_facts_count(f) == ordered)
      return;
  }
}

verdict word_check(u32_vec *conflict, rat_vec *point, const constraint_vec *known,
                   const u32_vec *widths, budget *b) {
  word_facts facts;
  word_facts_init(&facts, known, widths, b);
  word_orders orders = {.facts = &facts};
  word_echelon echelon = {.facts = &facts};
  rng r = {0};
  exchange(&orders, &echelon, &r);
  if (!word_facts_done(&facts))
    word_guess_point(point, &orders, &echelon, &r);
  verdict result = word_facts_done(&facts) ? VERDICT_UNFINISHED : VERDICT_CONSISTENT;
  if (facts.refuted) {
    word_facts_explain(conflict, &facts);
    result = VERDICT_CONFLICT;
  }
  word_orders_free(&orders);
  word_echelon_free(&echelon);
  word_facts_free(&facts);
  return result;
}

void word_refute_each(u32_vec *refuted, const constraint_vec *doubts, const constraint_vec *known,
                      const u32_vec *widths, budget *b) {
  uint64_t start = b->ticks;
  word_facts facts;
  word_facts_init(&facts, known, widths, b);
  word_orders orders = {.facts = &facts};
  word_echelon echelon = {.facts = &facts};
  exchange(&orders, &echelon, &(rng){0});
  if (!word_facts_done(&facts))
    word_settle_doubts(refuted, doubts, &orders, &echelon, SPARE_TICKS + b->ticks - start);
  word_orders_free(&orders);
  word_echelon_free(&echelon);
  word_facts_free(&facts);
}
