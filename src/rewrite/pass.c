/* One pass of the rewriter over the assertions.
 *
 * An assertion *claims* a value for its node, and an equality with a number for its other side.
 * Every other use of the node gets that value. The assertion itself is made from the node's
 * *image*, which relies only on claims further down, so no claim ever justifies itself.
 */
#include "rewrite/state.h"
#include "term/word.h"

#include <string.h>

enum {
  MOVABLE = 1, /* it holds a symbol that can be removed */
  INNER = 2    /* its only use is under the same associative operator, which takes its arguments */
};

typedef struct {
  simplifier *s;
  u8_vec flags; /* by position in the fan-in */
  term_vec args, stack;
} pass;

static term follow_definition(void *context, term node) {
  simplifier *s = context;
  term_table *tt = s->terms;
  if (term_map_has(&s->settled, node))
    return NO_TERM;
  if (term_kind_of(tt, node) != KIND_SYMBOL)
    return node;
  ledger_meet(&s->ledger, node);
  if (ledger_has_witness(&s->ledger, node))
    vec_push(&s->assertions, ledger_restore(&s->ledger, node));
  if (term_width(tt, node) == 1 && ledger_removable(&s->ledger, node)) {
    term formula = ledger_fresh(&s->ledger, SORT_BOOL), one = term_small_word(tt, 1, 1);
    ledger_define(&s->ledger, node, term_ite(tt, formula, one, term_small_word(tt, 0, 1)));
  }
  term definition = ledger_value(&s->ledger, node);
  return definition == NO_TERM ? node : definition;
}

static uint8_t *flags_of(const pass *p, term t) {
  return &p->flags.at[fanin_position(&p->s->fanin, t)];
}

static bool is_associative(term_kind kind) {
  return kind == KIND_AND || kind == KIND_CONCAT || (kind >= KIND_BV_ADD && kind <= KIND_BV_XOR);
}

static void set_flags(pass *p) {
  const simplifier *s = p->s;
  vec_extend(&p->flags, s->fanin.entries.size);
  vec_each(e, &s->fanin.entries) {
    term_kind kind = term_kind_of(s->terms, e->node);
    bool movable = ledger_removable(&s->ledger, e->node);
    for (uint32_t i = 0; i < fanin_successors(&s->fanin, e); i++) {
      term below = fanin_successor(&s->fanin, e, i);
      if (!(*flags_of(p, below) & MOVABLE))
        continue;
      movable = true;
      if (is_associative(kind) && term_kind_of(s->terms, below) == kind && !term_negated(below) &&
          fanin_find(&s->fanin, below)->uses == 1)
        *flags_of(p, below) |= INNER;
    }
    *flags_of(p, e->node) = movable ? MOVABLE : 0;
  }
}

/* Claims */

/* For an equality with a number: sets the number and returns the other side. Else NO_TERM. */
static term fixed_side(term *number, const term_table *tt, term formula) {
  if (term_negated(formula) || term_kind_of(tt, formula) != KIND_EQUAL)
    return NO_TERM;
  uint32_t index = term_is_number(tt, term_arg(tt, formula, 1));
  *number = term_arg(tt, formula, index);
  return term_is_number(tt, *number) ? term_arg(tt, formula, 1 - index) : NO_TERM;
}

static void claim(simplifier *s, term t, term value) {
  if (!term_map_has(&s->claims, t))
    term_map_set(&s->claims, t, value);
}

/* What is settled must not depend on this batch's assertions. */
static void make_claims(pass *p) {
  vec_each(assertion, &p->s->assertions) {
    if (!(*flags_of(p, *assertion) & MOVABLE))
      continue;
    claim(p->s, *assertion, TERM_TRUE);
    term number = NO_TERM, side = fixed_side(&number, p->s->terms, *assertion);
    if (side != NO_TERM)
      claim(p->s, side, number);
  }
}

static term value_of(const simplifier *s, term t) {
  term claimed = term_map_get(&s->claims, t);
  return claimed == NO_TERM ? term_map_get(&s->images, t) : claimed;
}

static term rewritten_assertion(simplifier *s, term assertion) {
  term number = NO_TERM, side = fixed_side(&number, s->terms, assertion);
  if (side == NO_TERM || term_map_get(&s->claims, side) != number)
    return term_map_get(&s->images, assertion);
  return rewriter_apply(&s->rewriter, term_equal(s->terms, term_map_get(&s->images, side), number));
}

/* Images */

static void stack_args(term_vec *stack, const term_table *tt, term t) {
  for (uint32_t i = term_arity(tt, t); i--;)
    vec_push(stack, term_arg(tt, t, i));
}

/* Whether the numbers among the arguments may be taken together, and there are many wide ones. */
static bool has_long_fold(const pass *p, term t) {
  const term_table *tt = p->s->terms;
  if (!bv_extra_ticks(term_width(tt, t)))
    return false;
  uint32_t numbers = 0;
  vec_each(next, &p->args)
    numbers += term_is_number(tt, *next);
  return numbers > 2 && (term_kind_of(tt, t) != KIND_CONCAT || numbers == p->args.size);
}

/* The constructors would do the same, but without a look at the budget. */
static bool fold_numbers(pass *p, term t) {
  term_table *tt = p->s->terms;
  uint32_t width = term_width(tt, t), kept = 0, folded = 0;
  fmpz value = 0;
  vec_each(next, &p->args) {
    if (!term_is_number(tt, *next))
      p->args.at[kept++] = *next;
    else if (budget_allows(p->s->budget, bv_extra_ticks(width)))
      word_operator_step(&value, term_operator(tt, t), folded++, term_bits(tt, *next),
                         term_width(tt, *next));
  }
  p->args.size = kept;
  vec_push(&p->args, term_word(tt, &value, width));
  fmpz_clear(&value);
  return !budget_stopped(p->s->budget);
}

static term rebuild(pass *p, term t) {
  term_table *tt = p->s->terms;
  p->args.size = 0;
  stack_args(&p->stack, tt, t);
  while (p->stack.size) {
    term next = vec_pop(&p->stack);
    if (*flags_of(p, next) & INNER)
      stack_args(&p->stack, tt, next);
    else
      vec_push(&p->args, value_of(p->s, next));
  }
  term_kind kind = term_kind_of(tt, t);
  if (has_long_fold(p, t) && !fold_numbers(p, t))
    return t;
  if (p->args.size == term_arity(tt, t)) {
    const term *old = &tt->args.at[term_node_of(tt, t)->data];
    return memcmp(old, p->args.at, p->args.size * sizeof(term)) ? term_rebuild(tt, t, p->args.at)
                                                                : t;
  }
  return kind == KIND_AND ? term_and(tt, p->args.at, p->args.size)
                          : term_bv(tt, kind, p->args.at, p->args.size);
}

static term image_of(pass *p, const fanin_entry *e) {
  simplifier *s = p->s;
  if (e->link == NO_TERM)
    return term_map_get(&s->settled, e->node);
  if (e->link != e->node)
    return value_of(s, e->link);
  if (!term_arity(s->terms, e->node))
    return e->node;
  return rewriter_apply(&s->rewriter, rebuild(p, e->node));
}

static void visit(pass *p, const fanin_entry *e) {
  simplifier *s = p->s;
  bool movable = *flags_of(p, e->node) & MOVABLE;
  term image = image_of(p, e);
  term_map_set(&s->images, e->node, image);
  if (e->uses > 1 || !movable)
    rewriter_share(&s->rewriter, image);
  if (!movable) {
    term_map_set(&s->settled, e->node, image);
    if (!term_map_has(&s->settled, image))
      term_map_set(&s->settled, image, image);
  } else if (image != e->node && !s->is_probing) {
    term_map_set(&s->successors, e->node, image);
  }
}

static void visit_all(pass *p, bool movable) {
  simplifier *s = p->s;
  for (uint32_t i = 0; i < s->fanin.entries.size && !budget_stopped(s->budget); i++) {
    if ((bool)(p->flags.at[i] & MOVABLE) != movable)
      continue;
    budget_spend(s->budget, TICKS_PER_NODE);
    if (!(p->flags.at[i] & INNER))
      visit(p, &s->fanin.entries.at[i]);
  }
}

/* Sets the assertions to the distinct conjuncts of the stacked formulas. */
static void take_conjuncts(pass *p) {
  simplifier *s = p->s;
  numbering_clear(&s->marks);
  s->assertions.size = 0;
  while (p->stack.size) {
    term t = vec_pop(&p->stack);
    if (t == TERM_FALSE || numbering_has(&s->marks, term_not(t))) {
      s->assertions.size = p->stack.size = 0;
      vec_push(&s->assertions, TERM_FALSE);
    } else if (t != TERM_TRUE && !numbering_has(&s->marks, t)) {
      numbering_add(&s->marks, t);
      if (!term_negated(t) && term_kind_of(s->terms, t) == KIND_AND)
        stack_args(&p->stack, s->terms, t);
      else
        vec_push(&s->assertions, t);
    }
  }
}

static bool replace_assertions(pass *p) {
  simplifier *s = p->s;
  bool changed = false;
  for (uint32_t i = s->assertions.size; i--;) {
    vec_push(&p->stack, rewritten_assertion(s, s->assertions.at[i]));
    changed |= vec_last(&p->stack) != s->assertions.at[i];
  }
  uint32_t count = s->assertions.size;
  take_conjuncts(p);
  return changed || s->assertions.size != count;
}

bool simplifier_rewrite(simplifier *s) {
  pass p = {.s = s};
  rewriter_reset(&s->rewriter);
  term_map_clear(&s->images);
  term_map_clear(&s->claims);
  fanin_clear(&s->fanin);
  for (uint32_t i = 0; i < s->assertions.size; i++)
    fanin_add(&s->fanin, s->assertions.at[i], follow_definition, s);
  fanin_count_uses(&s->fanin, &s->assertions);
  set_flags(&p);
  make_claims(&p);

  /* The rewriter may answer with any equal term that it has seen, even one with more symbols. So
   * what is to be settled goes first, or it could come to hide a symbol that is then removed. */
  visit_all(&p, false);
  visit_all(&p, true);
  bool changed = !budget_stopped(s->budget) && replace_assertions(&p);
  vec_free(&p.flags);
  vec_free(&p.args);
  vec_free(&p.stack);
  return changed;
}
