#include "invariant/workshop.h"

#include "term/function.h"
#include "term/integer.h"
#include "term/word.h"

void workshop_init(workshop *w, rng *r) {
  *w = (workshop){.budget = budget_start(0, 0), .random = r, .function = NO_TERM};
  term_table_init(&w->terms);
  w->setting = (solver_setting){&w->terms, &w->options, &w->stats, &w->trace, &w->budget, NULL};
  w->system.terms = &w->terms;
  w->task = (horn_task){.setting = &w->setting, .system = &w->system, .sub.terms = &w->terms};
  inquiry_init(&w->task.inquiry, &w->setting);
}

void workshop_free(workshop *w) {
  vec_free(&w->task.invariants);
  vec_free(&w->task.candidates);
  derivation_free(&w->task.counterexample);
  inquiry_free(&w->task.inquiry);
  substitution_free(&w->task.sub);
  horn_system_free(&w->system);
  term_table_free(&w->terms);
}

term workshop_constant(workshop *w, sort s, int32_t n) {
  if (s == SORT_BOOL)
    return term_not_if(TERM_FALSE, n & 1);
  return sort_width(s) ? term_small_word(&w->terms, n, sort_width(s))
                       : term_constant(&w->terms, &(rat){n, 1}, s);
}

static term pick_symbol(workshop *w, const term_vec *symbols) {
  return symbols->at[rng_below(w->random, symbols->size)];
}

static term pick_leaf(workshop *w, const term_vec *symbols, sort s) {
  if (rng_below(w->random, 4) == 0)
    return workshop_constant(w, s, (int32_t)rng_below(w->random, 5) - 1);
  for (;;) {
    term symbol = pick_symbol(w, symbols);
    if (term_sort(&w->terms, symbol) == s)
      return symbol;
    if (s == SORT_REAL && term_is_integer(&w->terms, symbol))
      return term_to_real(&w->terms, symbol);
  }
}

static term change_number(workshop *w, term t) {
  term_table *tt = &w->terms;
  int32_t factor = 2 + (int32_t)rng_below(w->random, 3);
  uint32_t choice = term_is_integer(tt, t) ? rng_below(w->random, 6) : rng_below(w->random, 2);
  if (choice == 2)
    return term_mod(tt, t, workshop_constant(w, SORT_INT, factor));
  if (choice == 3)
    return term_div(tt, t, workshop_constant(w, SORT_INT, factor));
  if (choice > 3 && w->function != NO_TERM)
    return term_call(tt, w->function, &t);
  return term_scale(tt, &(rat){choice ? factor : 1 - factor, 1}, t);
}

term workshop_term(workshop *w, const term_vec *symbols, sort s, unsigned depth) {
  static const term_kind on_words[] = {KIND_BV_ADD, KIND_BV_ADD, KIND_BV_MUL, KIND_BV_XOR};
  term_table *tt = &w->terms;
  if (s == SORT_BOOL)
    return workshop_formula(w, symbols, depth);
  uint32_t choice = rng_below(w->random, 6);
  if (depth == 0 || choice == 0)
    return pick_leaf(w, symbols, s);
  term a = workshop_term(w, symbols, s, depth - 1), b = workshop_term(w, symbols, s, depth - 1);
  if (choice == 1)
    return term_ite(tt, workshop_formula(w, symbols, 0), a, b);
  if (sort_width(s))
    return term_bv2(tt, on_words[choice - 2], a, b);
  return term_add(tt, (term[]){choice < 4 ? a : change_number(w, a), b}, 2);
}

static term make_atom(workshop *w, const term_vec *symbols, unsigned depth) {
  term_table *tt = &w->terms;
  term symbol = pick_symbol(w, symbols);
  sort s = term_sort(tt, symbol);
  if (s == SORT_BOOL)
    return symbol;
  term a = workshop_term(w, symbols, s, depth), b = workshop_term(w, symbols, s, depth / 2);
  uint32_t choice = rng_below(w->random, 3);
  if (choice == 0)
    return term_equal(tt, a, b);
  return sort_width(s) ? term_bv2(tt, choice == 1 ? KIND_BV_ULE : KIND_BV_SLE, a, b)
                       : term_le(tt, a, b);
}

term workshop_formula(workshop *w, const term_vec *symbols, unsigned depth) {
  uint32_t choice = rng_below(w->random, 6);
  bool negate = rng_below(w->random, 3) == 0;
  if (depth == 0 || choice < 2)
    return term_not_if(make_atom(w, symbols, depth), negate);
  term a = workshop_formula(w, symbols, depth - 1), b = workshop_formula(w, symbols, depth - 1);
  return term_not_if(choice == 2 ? term_xor(&w->terms, a, b) : term_both(&w->terms, a, b), negate);
}
