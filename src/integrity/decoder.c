#include "integrity/decoder.h"

#include "term/integer.h"

void decoder_free(decoder *d) {
  vec_free(&d->of_var);
  vec_free(&d->parts);
}

/* The monomials of `sum - bound` that have this sign, made positive. A lone side keeps the whole
 * bound, so that x < -3 does not read x + 3 < 0. */
static term decode_side(term_table *tt, const constraint *c, const term *names, sort s, int sign) {
  const rat unit = rat_of(sign);
  rat factor = RAT_ZERO;
  term_vec parts = {0};
  vec_each(m, &c->sum) {
    rat_mul(&factor, &m->coeff, &unit);
    if (rat_sign(&factor) > 0)
      vec_push(&parts,
               term_scale(tt, &factor,
                          s == SORT_REAL ? term_to_real(tt, names[m->var]) : names[m->var]));
  }
  rat_mul(&factor, &c->bound, &unit);
  rat_neg(&factor, &factor);
  if (!parts.size || (parts.size < c->sum.size && rat_sign(&factor) > 0))
    vec_push(&parts, term_constant(tt, &factor, s));
  term side = term_add(tt, parts.at, parts.size);
  rat_clear(&factor);
  vec_free(&parts);
  return side;
}

static term decode_comparison(term_table *tt, const constraint *c, const term *names, sort s) {
  if (!c->sum.size)
    return term_not_if(TERM_FALSE, constraint_holds(c, NULL));
  term left = decode_side(tt, c, names, s, 1), right = decode_side(tt, c, names, s, -1);
  if (c->rel == REL_EQ)
    return term_equal(tt, left, right);
  return c->rel == REL_LE ? term_le(tt, left, right) : term_not(term_le(tt, right, left));
}

static bool is_on_integers(const term_table *tt, const constraint *c, const term *names) {
  vec_each(m, &c->sum) {
    if (!term_is_integer(tt, names[m->var]))
      return false;
  }
  return c->sum.size > 0;
}

term decode_named(term_table *tt, const constraint *c, const term *names) {
  if (c->sum.size && c->read == READ_IDENTITY)
    return term_not_if(term_equal(tt, names[c->sum.at[0].var], names[c->sum.at[1].var]),
                       c->rel == REL_NE);
  if (c->sum.size && c->read != READ_REAL)
    return decode_word_constraint(tt, c, names);
  if (!is_on_integers(tt, c, names))
    return decode_comparison(tt, c, names, SORT_REAL);
  constraint tight = CONSTRAINT_EMPTY;
  constraint_set(&tight, c);
  constraint_tighten(&tight);
  term result = decode_comparison(tt, &tight, names, SORT_INT);
  constraint_free(&tight);
  return result;
}

term decode_constraint(decoder *d, const constraint *c) {
  return decode_named(d->terms, c, d->circuit->unknown_names.at);
}

static term decode_leaf(decoder *d, lit leaf, bool as_equality) {
  constraint c = CONSTRAINT_EMPTY;
  atoms_constraint(&c, &d->circuit->atoms, leaf);
  if (as_equality)
    c.rel = REL_EQ;
  term t = decode_constraint(d, &c);
  constraint_free(&c);
  return t;
}

/* Whether the conjunction of the two literals says f <= b and not f < b. */
static bool is_equality(const atom_table *at, lit x, lit y) {
  if (atoms_find(at, x) == NO_ID || atoms_find(at, y) == NO_ID)
    return false;
  return atoms_pin_form(at, x, y) || atoms_pin_form(at, y, x);
}

static term decoded(const decoder *d, lit l) {
  return term_not_if(d->of_var.at[lit_var(l)], lit_negated(l));
}

static term decode_gate(decoder *d, const variable *gate) {
  const lit *in = &d->circuit->inputs.at[gate->first_input];
  if (gate->kind == VAR_XOR)
    return term_xor(d->terms, decoded(d, in[0]), decoded(d, in[1]));
  if (gate->kind == VAR_ITE)
    return term_ite(d->terms, decoded(d, in[0]), decoded(d, in[1]), decoded(d, in[2]));
  if (gate->arity == 2 && is_equality(&d->circuit->atoms, in[0], in[1]))
    return decode_leaf(d, in[0], true);
  d->parts.size = 0;
  for (uint32_t i = 0; i < gate->arity; i++)
    vec_push(&d->parts, decoded(d, in[i]));
  return term_and(d->terms, d->parts.at, d->parts.size);
}

term decode_literal(decoder *d, lit l) {
  while (d->of_var.size <= lit_var(l)) {
    const variable *v = &d->circuit->vars.at[d->of_var.size];
    term t = v->kind == VAR_TRUE   ? TERM_TRUE
             : v->name != NO_TERM  ? v->name
             : v->kind == VAR_LEAF ? decode_leaf(d, lit_of(d->of_var.size), false)
                                   : decode_gate(d, v);
    vec_push(&d->of_var, t);
  }
  return decoded(d, l);
}

term decode_clause(decoder *d, const lit *lits, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    decode_literal(d, lits[i]); /* first, since it uses `parts` itself */
  d->parts.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&d->parts, decoded(d, lits[i]));
  return term_or(d->terms, d->parts.at, count);
}
