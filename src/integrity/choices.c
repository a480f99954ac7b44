#include "integrity/choices.h"

#include "term/word.h"

void choices_free(choice_table *c) {
  numbering_free(&c->ites);
  numbering_free(&c->constants);
  numbering_free(&c->labels);
  vec_free(&c->summaries);
}

static bool is_choice(const choice_table *c, const term_table *tt, term t) {
  return term_is_number(tt, t) || choices_has(c, t);
}

/* A constant that no ite ends in has no bit. */
static choice_summary summary_of(const choice_table *c, term t) {
  if (choices_has(c, t))
    return *choices_summary(c, t);
  choice_summary s = {t, t, {0}};
  uint32_t number = numbering_find(&c->constants, term_index(t));
  if (number != NO_ID)
    s.bits[number / 64 % CHOICE_WORDS] = (uint64_t)1 << number % 64;
  return s;
}

static bool is_below(const term_table *tt, term a, term b) {
  return rat_compare(term_value(tt, a), term_value(tt, b)) < 0;
}

void choices_add(choice_table *c, const term_table *tt, term t) {
  sort s = term_sort(tt, t);
  if (term_kind_of(tt, t) != KIND_ITE || (s != SORT_INT && s != SORT_REAL))
    return;
  const term arms[] = {term_arg(tt, t, 1), term_arg(tt, t, 2)};
  if (!is_choice(c, tt, arms[0]) || !is_choice(c, tt, arms[1]))
    return;
  for (uint32_t i = 0; i < 2; i++)
    if (term_is_number(tt, arms[i]))
      numbering_add(&c->constants, term_index(arms[i]));
  choice_summary both = summary_of(c, arms[0]), other = summary_of(c, arms[1]);
  both.least = is_below(tt, other.least, both.least) ? other.least : both.least;
  both.greatest = is_below(tt, both.greatest, other.greatest) ? other.greatest : both.greatest;
  for (uint32_t i = 0; i < CHOICE_WORDS; i++)
    both.bits[i] |= other.bits[i];
  numbering_add(&c->ites, term_index(t));
  vec_push(&c->summaries, both);
}

/* Returns NO_TERM if the summaries do not decide. */
static term decide(const choice_table *c, const term_table *tt, term_kind kind, term a, term b) {
  if (!is_choice(c, tt, a) || !is_choice(c, tt, b) || !(choices_has(c, a) || choices_has(c, b)))
    return NO_TERM;
  const choice_summary x = summary_of(c, a), y = summary_of(c, b);
  if (is_below(tt, y.greatest, x.least))
    return TERM_FALSE;
  if (kind == KIND_LE)
    return is_below(tt, y.least, x.greatest) ? NO_TERM : TERM_TRUE;
  uint64_t common = 0;
  for (uint32_t i = 0; i < CHOICE_WORDS; i++)
    common |= x.bits[i] & y.bits[i];
  return common ? NO_TERM : TERM_FALSE;
}

term choices_compare(const choice_table *c, term_table *tt, term t, uint32_t side, term arm) {
  term args[2] = {term_arg(tt, t, 0), term_arg(tt, t, 1)};
  args[side] = arm;
  term decided = decide(c, tt, term_kind_of(tt, t), args[0], args[1]);
  return decided != NO_TERM ? decided : term_rebuild(tt, t, args);
}

/* Whether the term is one more case of the switch on `selector`, which the first case sets. */
static bool add_case(term *selector, choice_table *c, const term_table *tt, term t) {
  if (term_kind_of(tt, t) != KIND_ITE || term_kind_of(tt, term_arg(tt, t, 0)) != KIND_EQUAL)
    return false;
  term test = term_arg(tt, t, 0);
  uint32_t side = term_is_number(tt, term_arg(tt, test, 1));
  term label = term_arg(tt, test, side), tested = term_arg(tt, test, !side);
  if (!term_is_number(tt, label) || numbering_has(&c->labels, term_index(label)) ||
      (*selector != NO_TERM && *selector != tested))
    return false;
  *selector = tested;
  numbering_add(&c->labels, term_index(label));
  return true;
}

term choices_lift_switch(choice_table *c, term_table *tt, term t, uint32_t side) {
  term selector = NO_TERM, rest = term_arg(tt, t, side), lifted = NO_TERM;
  term_vec failed = {0}, misses = {0}; /* negations: of the tests, and of the cases that satisfy */
  numbering_clear(&c->labels);
  for (; add_case(&selector, c, tt, rest); rest = term_arg(tt, rest, 2)) {
    term test = term_arg(tt, rest, 0), arm = choices_compare(c, tt, t, side, term_arg(tt, rest, 1));
    vec_push(&failed, term_not(test));
    if (arm != TERM_FALSE)
      vec_push(&misses, term_not(term_and(tt, (term[]){test, arm}, 2)));
  }
  if (failed.size > 1) {
    term last = choices_compare(c, tt, t, side, rest);
    if (last != TERM_FALSE)
      last = term_and(tt, (term[]){term_and(tt, failed.at, failed.size), last}, 2);
    vec_push(&misses, term_not(last));
    lifted = term_not(term_and(tt, misses.at, misses.size));
  }
  vec_free(&failed);
  vec_free(&misses);
  return lifted;
}
