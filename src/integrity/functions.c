/* The encoder's part for declared functions and sorts. */
#include "integrity/encoder.h"

static lit identity(encoder *e, uint32_t x, uint32_t y) {
  return circuit_equality(e->circuit, x, y, READ_IDENTITY);
}

static uint32_t truth_unknown(encoder *e, bool value) {
  if (!e->truths.size) {
    vec_push(&e->truths, circuit_unknown(e->circuit, TERM_FALSE, SORT_BOOL));
    vec_push(&e->truths, circuit_unknown(e->circuit, TERM_TRUE, SORT_BOOL));
    circuit_assert(e->circuit, (lit[]){lit_not(identity(e, e->truths.at[0], e->truths.at[1]))}, 1);
  }
  return e->truths.at[value];
}

uint32_t encode_element(encoder *e, term number) {
  uint32_t unknown = circuit_unknown(e->circuit, number, term_sort(e->terms, number));
  vec_each(other, &e->elements) {
    if (term_sort(e->terms, e->circuit->unknown_names.at[*other]) == term_sort(e->terms, number))
      circuit_assert(e->circuit, (lit[]){lit_not(identity(e, *other, unknown))}, 1);
  }
  vec_push(&e->elements, unknown);
  e->circuit->calls.has_identities = true;
  return encoder_wrap_unknown(e, unknown);
}

/* Arguments */

static bool is_boolean(const encoder *e, term t) { return term_sort(e->terms, t) == SORT_BOOL; }

typedef struct {
  const encoder *encoder;
  term t;
} probe;

static bool same_argument(const void *key, uint32_t id) {
  const probe *p = key;
  const encoder *e = p->encoder;
  uint32_t result = e->proxies.at[id];
  term name = e->circuit->unknown_names.at[e->proxies.at[id + 1]];
  if (term_sort(e->terms, name) != term_sort(e->terms, p->t))
    return false;
  if (is_boolean(e, p->t))
    return result == literal_of(e, p->t);
  const affine *a = &e->sums.at[result], *b = encoder_sum(e, p->t);
  return linear_equal(&a->sum, &b->sum) && rat_equal(&a->constant, &b->constant);
}

static uint32_t hash_argument(const encoder *e, term t) {
  if (is_boolean(e, t))
    return hash_mix(0, literal_of(e, t));
  return hash_mix(linear_hash(&encoder_sum(e, t)->sum), rat_hash(&encoder_sum(e, t)->constant));
}

static uint32_t add_proxy(encoder *e, term t) {
  uint32_t unknown = circuit_unknown(e->circuit, t, term_sort(e->terms, t));
  if (!is_boolean(e, t))
    encoder_assert_equal(e, unknown, encoder_sum(e, t), 0);
  for (int value = 0; value < 2 && is_boolean(e, t); value++) {
    lit rule[] = {lit_not_if(literal_of(e, t), value),
                  identity(e, unknown, truth_unknown(e, value))};
    circuit_assert(e->circuit, rule, 2);
  }
  vec_push(&e->proxies, is_boolean(e, t) ? literal_of(e, t) : encoding_of(e, t)->result);
  vec_push(&e->proxies, unknown);
  return unknown;
}

/* The unknown of the term's own sort that its sum consists of, or NO_ID. */
static uint32_t plain_unknown(const encoder *e, term t) {
  const affine *a = encoder_sum(e, t);
  if (a->sum.size != 1 || !rat_is_one(&a->sum.at[0].coeff) || !rat_is_zero(&a->constant))
    return NO_ID;
  term name = e->circuit->unknown_names.at[a->sum.at[0].var];
  return term_sort(e->terms, name) == term_sort(e->terms, t) ? a->sum.at[0].var : NO_ID;
}

uint32_t encoder_argument(encoder *e, term t) {
  if (is_boolean(e, t) && lit_var(literal_of(e, t)) == 0)
    return truth_unknown(e, literal_of(e, t) == LIT_TRUE);
  if (!is_boolean(e, t) && plain_unknown(e, t) != NO_ID)
    return plain_unknown(e, t);
  uint32_t hash = hash_argument(e, t);
  uint32_t id = table_find(&e->proxy_index, hash, same_argument, &(probe){e, t});
  if (id != NO_ID)
    return e->proxies.at[id + 1];
  table_insert(&e->proxy_index, hash, e->proxies.size);
  return add_proxy(e, t);
}

/* Calls */

/* The arguments may have had definitions, which a lemma about the call must not depend on. */
static term name_call(encoder *e, term function) {
  vec_each(arg, &e->arguments)
    *arg = e->circuit->unknown_names.at[*arg];
  term name = term_call(e->terms, function, e->arguments.at);
  encoder_cover_terms(e);
  return name;
}

uint32_t encode_call(encoder *e, term t) {
  const term_table *tt = e->terms;
  circuit *c = e->circuit;
  uint32_t height = e->stack.size;
  for (uint32_t i = term_arity(tt, t); i-- > 0;)
    encoder_has(e, term_arg(tt, t, i));
  if (e->stack.size > height)
    return NO_ID;
  e->arguments.size = 0;
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    vec_push(&e->arguments, encoder_argument(e, term_arg(tt, t, i)));
  uint32_t result =
      call_graph_intern(&c->calls, term_callee(tt, t), &e->arguments, c->atoms.unknowns);
  if (result == c->atoms.unknowns)
    circuit_unknown(c, name_call(e, term_callee(tt, t)), term_sort(tt, t));
  vec_push(&e->calls, t);
  return is_boolean(e, t) ? identity(e, result, truth_unknown(e, true))
                          : encoder_wrap_unknown(e, result);
}
