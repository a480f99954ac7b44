/* Splitting symbols, so that slices become symbols which other steps can remove. */
#include "rewrite/state.h"
#include "term/word.h"

typedef struct {
  term symbol;
  uint32_t low, high;
  bool is_defined; /* an assertion equates it with something */
} slice_use;

typedef VEC(slice_use) slice_uses;

static int compare_uses(const void *a, const void *b) {
  const slice_use *x = a, *y = b;
  return x->symbol != y->symbol ? u32_compare(&x->symbol, &y->symbol)
                                : u32_compare(&x->low, &y->low);
}

static term sliced_term(const term_table *tt, term t) {
  return term_kind_of(tt, t) == KIND_EXTRACT ? term_arg(tt, t, 0) : NO_TERM;
}

/* Two slices of one symbol would overlap anew after each split. */
static void mark_defined_slices(simplifier *s) {
  const term_table *tt = s->terms;
  numbering_clear(&s->marks);
  vec_each(assertion, &s->assertions) {
    if (term_kind_of(tt, *assertion) != KIND_EQUAL)
      continue;
    term a = term_arg(tt, *assertion, 0), b = term_arg(tt, *assertion, 1);
    if ((term_negated(*assertion) && term_width(tt, a) > 1) ||
        sliced_term(tt, a) == sliced_term(tt, b))
      continue;
    numbering_add(&s->marks, term_index(a));
    numbering_add(&s->marks, term_index(b));
  }
}

static slice_uses find_uses(const simplifier *s) {
  slice_uses uses = {0};
  vec_each(e, &s->fanin.entries) {
    term whole = sliced_term(s->terms, e->node);
    if (whole == NO_TERM || !ledger_removable(&s->ledger, whole))
      continue;
    uint32_t low = term_low_bit(s->terms, e->node);
    vec_push(&uses, (slice_use){whole, low, low + term_width(s->terms, e->node),
                                numbering_has(&s->marks, term_index(e->node))});
  }
  vec_sort(&uses, compare_uses);
  return uses;
}

/* The uses are all slices of one symbol. */
static bool split_symbol(simplifier *s, const slice_use *uses, uint32_t count) {
  bool is_apart = fanin_find(&s->fanin, uses->symbol)->uses == count;
  for (uint32_t i = 1; i < count; i++)
    is_apart &= uses[i - 1].high <= uses[i].low;
  u32_vec cuts = {0};
  for (uint32_t i = 0; i < count; i++) {
    if (is_apart || uses[i].is_defined) {
      vec_push(&cuts, uses[i].low);
      vec_push(&cuts, uses[i].high);
    }
  }
  bool splits = cuts.size;
  vec_sort(&cuts, u32_compare);
  if (splits)
    ledger_split(&s->ledger, uses->symbol, cuts.at, cuts.size);
  vec_free(&cuts);
  return splits;
}

bool simplifier_split(simplifier *s) {
  simplifier_survey(s);
  mark_defined_slices(s);
  slice_uses uses = find_uses(s);
  bool changed = false;
  for (uint32_t start = 0, end = 0; start < uses.size; start = end) {
    while (end < uses.size && uses.at[end].symbol == uses.at[start].symbol)
      end++;
    changed |= split_symbol(s, &uses.at[start], end - start);
  }
  vec_free(&uses);
  return changed;
}
