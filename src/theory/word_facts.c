#include "theory/word_facts.h"

#include "base/bv.h"

/* Reasons */

uint32_t word_facts_both(word_facts *f, uint32_t reason, uint32_t other) {
  if (reason == NO_ID || reason == other)
    return other;
  if (other == NO_ID)
    return reason;
  vec_push(&f->pairs, reason);
  vec_push(&f->pairs, other);
  return f->given->size + f->pairs.size / 2 - 1;
}

void word_facts_refute(word_facts *f, uint32_t reason) {
  if (!f->refuted)
    f->refutation = reason;
  f->refuted = true;
}

void word_facts_explain(u32_vec *conflict, const word_facts *f) {
  uint32_t given = f->given->size;
  u8_vec used = {0};
  vec_extend(&used, (size_t)given + f->pairs.size / 2);
  used.at[f->refutation] = true;
  for (uint32_t i = f->pairs.size; i > 0; i -= 2)
    if (used.at[given + i / 2 - 1])
      used.at[f->pairs.at[i - 2]] = used.at[f->pairs.at[i - 1]] = true;
  for (uint32_t i = 0; i < given; i++)
    if (used.at[i])
      vec_push(conflict, i);
  budget_spend(f->budget, used.size / 4);
  vec_free(&used);
}

/* Classes. Paths are not compressed, which keeps their reasons small. */

uint32_t word_facts_root(const word_facts *f, uint32_t var) {
  while (f->members.at[var].parent != var)
    var = f->members.at[var].parent;
  return var;
}

uint32_t word_facts_trace_root(uint32_t *reason, word_facts *f, uint32_t var) {
  for (; f->members.at[var].parent != var; var = f->members.at[var].parent)
    *reason = word_facts_both(f, *reason, f->members.at[var].reason);
  return var;
}

static bool merge(word_facts *f, uint32_t x, uint32_t y, uint32_t reason) {
  if (word_facts_root(f, x) == word_facts_root(f, y))
    return false;
  word_member *a = &f->members.at[word_facts_trace_root(&reason, f, x)];
  word_member *b = &f->members.at[word_facts_trace_root(&reason, f, y)];
  word_member *root = a->size >= b->size ? a : b, *child = root == a ? b : a;
  child->parent = root->parent;
  child->reason = reason;
  root->size += child->size;
  root->low_bits = FLINT_MAX(root->low_bits, child->low_bits);
  root->ordered |= child->ordered;
  return true;
}

/* Returns whether the equality tells the classes something new. */
static bool note_equality(word_facts *f, const constraint *c, uint32_t reason) {
  if (word_facts_compares_words(f, c))
    return merge(f, c->sum.at[0].var, c->sum.at[1].var, reason);
  word_member *root = &f->members.at[word_facts_root(f, c->sum.at[0].var)];
  if (!word_facts_compares_bits(c) || root->low_bits >= c->width)
    return false;
  root->low_bits = c->width;
  return true;
}

/* Facts */

bool word_facts_compares_words(const word_facts *f, const constraint *c) {
  if (c->read != READ_MODULAR || c->sum.size != 2 || !rat_is_zero(&c->bound))
    return false;
  vec_each(m, &c->sum)
    if (f->widths->at[m->var] != c->width || !fmpz_is_pm1(&m->coeff.num))
      return false;
  return c->width == 1 || !rat_equal(&c->sum.at[0].coeff, &c->sum.at[1].coeff);
}

bool word_facts_compares_bits(const constraint *c) {
  return c->read == READ_MODULAR && c->sum.size == 1 && fmpz_is_pm1(&c->sum.at[0].coeff.num);
}

void word_make_low_bits(constraint *c, uint32_t x, const fmpz *value, uint32_t bits) {
  linear_reset(&c->sum);
  vec_push(&c->sum, (monomial){rat_of(1), x});
  bv_signed(&c->bound.num, value, bits);
  c->rel = REL_EQ;
  c->read = READ_MODULAR;
  c->width = bits;
}

void word_make_equality(constraint *c, uint32_t x, uint32_t y, uint32_t width) {
  word_make_low_bits(c, FLINT_MIN(x, y), &(fmpz){0}, width);
  vec_push(&c->sum, (monomial){rat_of(-1), FLINT_MAX(x, y)});
}

void word_facts_derive(word_facts *f, const constraint *c, uint32_t reason) {
  if (!note_equality(f, c, reason))
    return;
  vec_push(&f->derived, CONSTRAINT_EMPTY);
  constraint_set(&vec_last(&f->derived), c);
  vec_push(&f->derived_reasons, reason);
  budget_spend(f->budget, 10);
}

static void note_given(word_facts *f, uint32_t i) {
  const constraint *c = &f->given->at[i];
  if (!c->sum.size) {
    if (!constraint_holds(c, NULL))
      word_facts_refute(f, i);
  } else if (c->read != READ_MODULAR) {
    vec_each(m, &c->sum)
      f->members.at[word_facts_root(f, m->var)].ordered = true;
  } else if (c->rel == REL_EQ) {
    note_equality(f, c, i);
  }
}

void word_facts_init(word_facts *f, const constraint_vec *given, const u32_vec *widths, budget *b) {
  *f = (word_facts){.given = given, .widths = widths, .budget = b};
  for (uint32_t var = 0; var < widths->size; var++)
    vec_push(&f->members, (word_member){.parent = var, .reason = NO_ID, .size = 1});
  for (uint32_t i = 0; i < given->size; i++)
    note_given(f, i);
  budget_spend(b, widths->size + 2 * (uint64_t)given->size);
}

void word_facts_free(word_facts *f) {
  constraint_vec_free(&f->derived);
  vec_free(&f->derived_reasons);
  vec_free(&f->pairs);
  vec_free(&f->members);
}
