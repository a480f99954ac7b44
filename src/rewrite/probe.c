/* Probing: a literal is false if the assertions rewrite to false when it is added.
 *
 * That can tell that two circuits agree in each case of an ite, without a look inside them. It
 * costs a pass for each literal, so it is kept for formulas with multipliers or dividers.
 */
#include "rewrite/state.h"
#include "term/word.h"

enum { MAX_TICKS = THRESHOLD(1000000, 3000), PASSES = 2 };

static bool is_nonlinear(const term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  return (kind == KIND_BV_MUL || kind == KIND_BV_UDIV || kind == KIND_BV_UREM) &&
         !term_is_number(tt, term_arg(tt, t, 1));
}

/* The conditions that choose between words, the outermost last. */
static term_vec list_conditions(simplifier *s) {
  term_vec conditions = {0};
  bool nonlinear = false;
  simplifier_survey(s);
  numbering_clear(&s->marks);
  vec_each(e, &s->fanin.entries) {
    if (e->link == NO_TERM)
      continue;
    nonlinear |= is_nonlinear(s->terms, e->node);
    if (term_kind_of(s->terms, e->node) == KIND_ITE && term_width(s->terms, e->node) > 1)
      numbering_add(&s->marks, term_arg(s->terms, e->node, 0));
  }
  for (uint32_t i = 0; nonlinear && i < s->marks.members.size; i++)
    vec_push(&conditions, s->marks.members.at[i]);
  return conditions;
}

static bool is_refuted(const simplifier *s) {
  return s->assertions.size == 1 && s->assertions.at[0] == TERM_FALSE;
}

static bool fails(simplifier *s, term literal) {
  term_vec kept = s->assertions;
  s->assertions = (term_vec){0};
  vec_each(assertion, &kept)
    vec_push(&s->assertions, *assertion);
  vec_push(&s->assertions, literal);
  s->is_probing = true;
  for (int i = 0; i < PASSES && !is_refuted(s); i++)
    simplifier_rewrite(s);
  s->is_probing = false;
  bool refuted = is_refuted(s);
  vec_free(&s->assertions);
  s->assertions = kept;
  return refuted;
}

bool simplifier_probe(simplifier *s) {
  term_vec conditions = list_conditions(s);
  uint64_t last_tick = s->budget->ticks + MAX_TICKS;
  uint64_t pass_ticks = (uint64_t)TICKS_PER_NODE * s->fanin.entries.size;
  uint32_t count = s->assertions.size;
  while (conditions.size && s->budget->ticks + pass_ticks * conditions.size < last_tick &&
         !budget_stopped(s->budget)) {
    term condition = vec_pop(&conditions);
    if (fails(s, condition))
      vec_push(&s->assertions, term_not(condition));
    else if (fails(s, term_not(condition)))
      vec_push(&s->assertions, condition);
  }
  vec_free(&conditions);
  return s->assertions.size > count;
}
