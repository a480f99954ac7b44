#include "solver/scopes.h"

void scopes_free(scopes *s) {
  vec_free(&s->assertions);
  vec_free(&s->starts);
  numbering_free(&s->reached);
  vec_free(&s->stack);
}

uint32_t scopes_end(const scopes *s, uint32_t level) {
  return level < scopes_depth(s) ? s->starts.at[level] : s->assertions.size;
}

uint32_t scopes_weight(const scopes *s, uint32_t level) {
  uint32_t end = scopes_end(s, level);
  return end ? s->assertions.at[end - 1].weight : 0;
}

void scopes_push(scopes *s) { vec_push(&s->starts, s->assertions.size); }

void scopes_pop(scopes *s) {
  s->assertions.size = vec_pop(&s->starts);
  numbering_truncate(&s->reached, scopes_weight(s, scopes_depth(s)));
}

static void reach(scopes *s, term formula) {
  vec_push(&s->stack, formula);
  while (s->stack.size) {
    term t = vec_pop(&s->stack);
    if (numbering_has(&s->reached, term_index(t)))
      continue;
    numbering_add(&s->reached, term_index(t));
    for (uint32_t i = 0; i < term_arity(s->terms, t); i++)
      vec_push(&s->stack, term_arg(s->terms, t, i));
  }
}

uint32_t scopes_excess(scopes *s, term formula) {
  uint32_t before = scopes_total(s);
  reach(s, formula);
  uint32_t excess = scopes_total(s) - before;
  numbering_truncate(&s->reached, before);
  return excess;
}

void scopes_assert(scopes *s, term formula, bool tracked) {
  reach(s, formula);
  uint8_t theories = (uint8_t)(scopes_theories(s) | term_theories(s->terms, formula));
  vec_push(&s->assertions, (assertion){formula, scopes_total(s), theories, tracked});
}
