/* Definitions that are spread over the two cases of a condition, in assertions of their own. */
#include "rewrite/rules.h"
#include "rewrite/state.h"

typedef struct {
  term guard, consequence;
  uint32_t assertion;
} implication;

typedef VEC(implication) implication_vec;

static int compare_guards(const void *a, const void *b) {
  const implication *x = a, *y = b;
  return x->guard != y->guard ? u32_compare(&x->guard, &y->guard)
                              : u32_compare(&x->assertion, &y->assertion);
}

/* A clause of two is read in each direction in which it implies an equality or a conjunction. */
static implication_vec list_implications(const simplifier *s) {
  const rewriter *rw = &s->rewriter;
  implication_vec found = {0};
  for (uint32_t n = 0; n < s->assertions.size; n++) {
    term t = s->assertions.at[n];
    if (!term_negated(t) || !is(rw, t, KIND_AND) || arity_of(rw, t) != 2)
      continue;
    for (uint32_t i = 0; i < 2; i++) {
      term denied = arg(rw, t, i);
      if (term_negated(denied) && (is(rw, denied, KIND_EQUAL) || is(rw, denied, KIND_AND)))
        vec_push(&found, (implication){arg(rw, t, 1 - i), term_not(denied), n});
    }
  }
  vec_sort(&found, compare_guards);
  return found;
}

/* What the implications with this very guard say, as far as they are still asserted. */
static term consequences(simplifier *s, const implication *group, uint32_t count, term guard) {
  const rewriter *rw = &s->rewriter;
  term_vec parts = {0};
  for (const implication *i = group; i < group + count; i++) {
    if (i->guard != guard || s->assertions.at[i->assertion] == TERM_TRUE)
      continue;
    if (is(rw, i->consequence, KIND_AND) && arity_of(rw, i->consequence) <= MAX_FLAT)
      push_args(&parts, rw, i->consequence);
    else
      vec_push(&parts, i->consequence);
  }
  term result = term_and(s->terms, parts.at, parts.size);
  vec_free(&parts);
  return result;
}

/* The guards are one condition, and then its negation. */
static bool join_group(simplifier *s, const implication *group, uint32_t count) {
  term condition = group->guard;
  if (group[count - 1].guard == condition)
    return false;
  term then = consequences(s, group, count, condition);
  term otherwise = consequences(s, group, count, term_not(condition));
  term joint = rewrite_branches(&s->rewriter, condition, then, otherwise);
  if (joint == NO_TERM)
    return false;
  for (uint32_t i = 0; i < count; i++)
    s->assertions.at[group[i].assertion] = TERM_TRUE;
  vec_push(&s->assertions, joint);
  return true;
}

bool simplifier_join(simplifier *s) {
  implication_vec all = list_implications(s);
  budget_spend(s->budget, (uint64_t)TICKS_PER_NODE * all.size);
  bool changed = false;
  for (uint32_t start = 0, end = 0; start < all.size; start = end) {
    while (end < all.size && term_index(all.at[end].guard) == term_index(all.at[start].guard))
      end++;
    changed |= join_group(s, &all.at[start], end - start);
  }
  vec_free(&all);
  return changed;
}
