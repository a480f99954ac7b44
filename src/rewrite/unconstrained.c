/* Unconstrained terms, after Brummayer and Bruttomesso.
 *
 * A symbol with one use is *free*. If free arguments can give an operator any value, a fresh symbol
 * takes its place, and they get witnesses that produce the value. That symbol may be free in turn.
 */
#include "rewrite/state.h"
#include "term/word.h"

/* The free symbols are the simplifier's marks. */
static bool is_free(const simplifier *s, term t, uint32_t index) {
  return numbering_has(&s->marks, term_index(term_arg(s->terms, t, index)));
}

static void witness(simplifier *s, term t, uint32_t index, term value) {
  ledger_witness(&s->ledger, term_arg(s->terms, t, index), value);
}

static term fresh_like(simplifier *s, term t) {
  return ledger_fresh(&s->ledger, term_sort(s->terms, t));
}

static term replace_equality(simplifier *s, term t, uint32_t index) {
  term_table *tt = s->terms;
  term v = fresh_like(s, t), other = term_arg(tt, t, 1 - index);
  witness(s, t, index, term_ite(tt, v, other, term_bv1(tt, KIND_BV_NOT, other)));
  return v;
}

/* x <= t can always hold, and can fail unless t is the greatest word. */
static term replace_order(simplifier *s, term t, uint32_t index) {
  term_table *tt = s->terms;
  term other = term_arg(tt, t, 1 - index);
  fmpz least = 0;
  if (term_kind_of(tt, t) == KIND_BV_SLE)
    fmpz_setbit(&least, term_width(tt, other) - 1);
  term ends[2] = {term_word(tt, &least, term_width(tt, other))};
  ends[1] = term_bv1(tt, KIND_BV_NOT, ends[0]);
  fmpz_clear(&least);

  /* A constant could fold a shared parent to a symbol that is marked as free. */
  if (other == ends[1 - index])
    return NO_TERM;
  term v = fresh_like(s, t);
  witness(s, t, index, term_ite(tt, v, ends[index], ends[1 - index]));
  if (!is_free(s, t, 1 - index))
    return term_or(tt, (term[]){v, term_equal(tt, other, ends[1 - index])}, 2);
  witness(s, t, 1 - index, ends[index]);
  return v;
}

static term try_ite(simplifier *s, term t) {
  if (is_free(s, t, 0) + is_free(s, t, 1) + is_free(s, t, 2) < 2)
    return NO_TERM;
  term v = fresh_like(s, t);
  for (uint32_t branch = 1; branch <= 2; branch++)
    if (is_free(s, t, branch))
      witness(s, t, branch, v);
  if (is_free(s, t, 0))
    witness(s, t, 0, term_not_if(TERM_TRUE, !is_free(s, t, 1)));
  return v;
}

static term replace_slice(simplifier *s, term t) {
  term_table *tt = s->terms;
  term v = fresh_like(s, t);
  uint32_t width = term_width(tt, term_arg(tt, t, 0));
  term low = term_small_word(tt, (int32_t)term_low_bit(tt, t), width);
  witness(s, t, 0, term_bv2(tt, KIND_BV_SHL, term_zero_extend(tt, v, width), low));
  return v;
}

static term replace_concat(simplifier *s, term t) {
  term v = fresh_like(s, t);
  uint32_t low = 0;
  for (uint32_t i = term_arity(s->terms, t); i--;) {
    uint32_t width = term_width(s->terms, term_arg(s->terms, t, i));
    witness(s, t, i, term_extract(s->terms, v, low, width));
    low += width;
  }
  return v;
}

/* What leaves the first argument of the operator as it is. */
static term neutral(term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_AND)
    return TERM_TRUE;
  int32_t value = kind == KIND_BV_AND ? -1 : kind == KIND_BV_MUL || kind == KIND_BV_UDIV;
  return term_small_word(tt, value, term_width(tt, t));
}

static term replace_by_first(simplifier *s, term t) {
  term v = fresh_like(s, t), rest = term_arity(s->terms, t) > 1 ? neutral(s->terms, t) : NO_TERM;
  for (uint32_t i = 0; i < term_arity(s->terms, t); i++)
    witness(s, t, i, i ? rest : v);
  return v;
}

static term try_replacing(simplifier *s, term t) {
  term_table *tt = s->terms;
  uint32_t index = 0, count = 0;
  for (uint32_t i = 0; i < term_arity(tt, t); i++) {
    if (is_free(s, t, i)) {
      index = i;
      count++;
    }
  }
  if (!count)
    return NO_TERM;
  if (simplifier_is_invertible(tt, t, index)) {
    term v = fresh_like(s, t);
    witness(s, t, index, simplifier_invert(s, t, index, v));
    return v;
  }
  switch (term_kind_of(tt, t)) {
  case KIND_EQUAL:
    return replace_equality(s, t, index);
  case KIND_BV_ULE:
  case KIND_BV_SLE:
    return replace_order(s, t, index);
  case KIND_ITE:
    return try_ite(s, t);
  case KIND_EXTRACT:
    return replace_slice(s, t);
  case KIND_SIGN_EXTEND:
    return NO_TERM;
  case KIND_CONCAT:
    return count == term_arity(tt, t) ? replace_concat(s, t) : NO_TERM;
  default:
    return count == term_arity(tt, t) ? replace_by_first(s, t) : NO_TERM;
  }
}

static term image_or_self(const simplifier *s, term t) {
  term image = term_map_get(&s->images, t);
  return image == NO_TERM ? t : image;
}

static term with_images(term_vec *args, simplifier *s, const fanin_entry *e) {
  bool changed = false;
  args->size = 0;
  for (uint32_t i = 0; i < fanin_successors(&s->fanin, e); i++) {
    term old = fanin_successor(&s->fanin, e, i);
    vec_push(args, image_or_self(s, old));
    changed |= vec_last(args) != old;
  }
  return changed ? term_rebuild(s->terms, e->node, args->at) : e->node;
}

static void visit(term_vec *args, simplifier *s, const fanin_entry *e) {
  term t = with_images(args, s, e), replacement = try_replacing(s, term_at(term_index(t)));
  if (replacement != NO_TERM) {
    replacement = term_not_if(replacement, term_negated(t));
    ledger_drop(&s->ledger, term_equal(s->terms, t, replacement));
    s->stats->unconstrained_terms++;
    t = replacement;
  }
  if (t != e->node) {
    term_map_set(&s->images, e->node, t);
    term_map_set(&s->successors, e->node, t);
  }
  bool is_new = replacement != NO_TERM || t == e->node;
  if (is_new && e->uses == 1 && ledger_removable(&s->ledger, t))
    numbering_add(&s->marks, term_index(t));
}

bool simplifier_unconstrain(simplifier *s) {
  simplifier_survey(s);
  term_map_clear(&s->images);
  numbering_clear(&s->marks);
  term_vec args = {0};
  for (uint32_t i = 0; i < s->fanin.entries.size && !budget_stopped(s->budget); i++) {
    budget_spend(s->budget, TICKS_PER_NODE);
    visit(&args, s, &s->fanin.entries.at[i]);
  }
  vec_free(&args);
  vec_each(assertion, &s->assertions)
    *assertion = image_or_self(s, *assertion);
  return s->images.values.size;
}
