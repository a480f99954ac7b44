/* The encoder's Boolean half: the order of work, connectives and assertions. */
#include "integrity/encoder.h"

#include "base/tuning.h"

enum { MAX_CHOICES = THRESHOLD(64, 2) };

void encoder_free(encoder *e) {
  vec_each(a, &e->sums) {
    linear_free(&a->sum);
    rat_clear(&a->constant);
  }
  vec_each(o, &e->operands)
    rat_clear(&o->factor);
  vec_free(&e->nodes);
  vec_free(&e->sums);
  choices_free(&e->choices);
  vec_free(&e->symbols);
  vec_free(&e->calls);
  vec_free(&e->elements);
  vec_free(&e->truths);
  vec_free(&e->proxies);
  table_free(&e->proxy_index);
  vec_free(&e->arguments);
  vec_free(&e->agenda);
  vec_free(&e->stack);
  vec_free(&e->conjuncts);
  vec_free(&e->operands);
  vec_free(&e->lits);
}

static uint8_t count_choices(const encoder *e, term t) {
  if (term_kind_of(e->terms, t) != KIND_ITE)
    return term_kind_of(e->terms, t) == KIND_NUMBER;
  unsigned then = encoding_of(e, term_arg(e->terms, t, 1))->choices;
  unsigned otherwise = encoding_of(e, term_arg(e->terms, t, 2))->choices;
  return then && otherwise && then + otherwise <= MAX_CHOICES ? (uint8_t)(then + otherwise) : 0;
}

void encoder_cover_terms(encoder *e) {
  vec_reserve(&e->nodes, e->terms->nodes.size);
  while (e->nodes.size < e->terms->nodes.size) {
    choices_add(&e->choices, e->terms, term_at(e->nodes.size));
    uint8_t choices = count_choices(e, term_at(e->nodes.size));
    vec_push(&e->nodes, (encoding){.result = NO_ID, .replacement = NO_TERM, .choices = choices});
  }
}

void encoder_pin(encoder *e, term t) {
  encoder_cover_terms(e);
  encoding_of(e, t)->pinned = true;
}

static void count_uses(encoder *e, term root) {
  vec_push(&e->stack, root);
  while (e->stack.size) {
    term t = vec_pop(&e->stack);
    encoding *node = encoding_of(e, t);
    node->uses = node->uses ? 2 : 1;
    if (node->uses == 1)
      for (uint32_t i = 0; i < term_arity(e->terms, t); i++)
        vec_push(&e->stack, term_arg(e->terms, t, i));
  }
}

/* Subformulas */

/* Lists the arguments in `conjuncts`, those of private conjunctions within a conjunction too. */
static void list_arguments(encoder *e, term t) {
  const term_table *tt = e->terms;
  term_vec *list = &e->conjuncts;
  list->size = 0;
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    vec_push(list, term_arg(tt, t, i));
  for (uint32_t i = 0; i < list->size && term_kind_of(tt, t) == KIND_AND;) {
    term part = list->at[i];
    if (term_negated(part) || term_kind_of(tt, part) != KIND_AND || !is_private(e, part)) {
      i++;
      continue;
    }
    list->at[i] = term_arg(tt, part, 0);
    for (uint32_t j = 1; j < term_arity(tt, part); j++)
      vec_push(list, term_arg(tt, part, j));
  }
}

/* Fills `lits` with the literals of the node's arguments, or pushes those that have none yet. */
static bool gather_inputs(encoder *e, term t) {
  uint32_t height = e->stack.size;
  list_arguments(e, t);
  for (uint32_t i = e->conjuncts.size; i-- > 0;)
    if (!is_encoded(e, e->conjuncts.at[i]))
      vec_push(&e->stack, e->conjuncts.at[i]);
  if (e->stack.size > height)
    return false;
  e->lits.size = 0;
  vec_each(part, &e->conjuncts)
    vec_push(&e->lits, literal_of(e, *part));
  return true;
}

static lit encode_connective(encoder *e, term t) {
  if (!gather_inputs(e, t))
    return NO_LIT;
  lit *in = e->lits.at;
  switch (term_kind_of(e->terms, t)) {
  case KIND_AND:
    return circuit_and(e->circuit, in, e->lits.size);
  case KIND_XOR:
    return circuit_xor(e->circuit, in[0], in[1]);
  default:
    return circuit_ite(e->circuit, in[0], in[1], in[2]);
  }
}

static lit encode_boolean_symbol(encoder *e, term symbol, term definition) {
  if (definition == NO_TERM)
    return circuit_input(e->circuit, symbol);
  lit l = literal_of(e, definition);
  variable *v = &e->circuit->vars.at[lit_var(l)];
  if (v->arity && v->name == NO_TERM)
    v->name = term_not_if(symbol, lit_negated(l));
  e->circuit->stats->solved_equalities++;
  return l;
}

static uint32_t encode_symbol(encoder *e, term symbol) {
  encoding *node = encoding_of(e, symbol);
  term definition = node->replacement;
  if (definition != NO_TERM && !is_encoded(e, definition)) {
    if (!node->entered) {
      node->entered = true;
      vec_push(&e->stack, definition);
      return NO_ID;
    }
    definition = node->replacement = NO_TERM; /* it contains the symbol */
  }
  vec_push(&e->symbols, symbol);
  return term_sort(e->terms, symbol) == SORT_BOOL ? encode_boolean_symbol(e, symbol, definition)
                                                  : encode_numeric_symbol(e, symbol, definition);
}

static lit encode_atom(encoder *e, term t) {
  term lifted = lift_comparison(e, t);
  if (lifted != NO_TERM)
    return encoder_has(e, lifted) ? literal_of(e, lifted) : NO_LIT;
  if (term_theories(e->terms, t) & THEORY_NUMBERS)
    return encode_comparison(e, t);
  return term_kind_of(e->terms, t) == KIND_EQUAL ? encode_word_equality(e, t) : encode_order(e, t);
}

static uint32_t encode_node(encoder *e, term t) {
  switch (term_kind_of(e->terms, t)) {
  case KIND_TRUE:
    return LIT_TRUE;
  case KIND_SYMBOL:
    return encode_symbol(e, t);
  case KIND_CALL:
    return encode_call(e, t);
  case KIND_EQUAL:
  case KIND_LE:
  case KIND_BV_ULE:
  case KIND_BV_SLE:
    return encode_atom(e, t);
  default:
    return term_sort(e->terms, t) == SORT_BOOL ? encode_connective(e, t) : encode_number(e, t);
  }
}

/* The width of a word, or of the words that an atom compares. */
static uint32_t working_width(const term_table *tt, term t) {
  bool is_formula = term_sort(tt, t) == SORT_BOOL && term_arity(tt, t);
  return term_width(tt, is_formula ? term_arg(tt, t, 0) : t);
}

/* Returns false if the budget stops first. */
static bool encode_stack(encoder *e) {
  while (e->stack.size) {
    budget_spend(e->budget, 4);
    if (budget_stopped(e->budget))
      return false;
    term t = term_at(term_index(vec_last(&e->stack)));
    if (is_encoded(e, t)) {
      e->stack.size--;
      continue;
    }
    budget_spend(e->budget, bv_extra_ticks(working_width(e->terms, t)));
    uint32_t result = encode_node(e, t);
    encoding_of(e, t)->result = result;
  }
  return true;
}

/* Assertions */

static bool offer_definition(encoder *e, term symbol, term definition) {
  encoding *node = encoding_of(e, symbol);
  if (term_kind_of(e->terms, symbol) != KIND_SYMBOL || node->replacement != NO_TERM ||
      is_encoded(e, symbol) || node->pinned)
    return false;
  node->replacement = definition;
  return true;
}

static void offer_definitions(encoder *e, term formula) {
  const term_table *tt = e->terms;
  term_kind kind = term_kind_of(tt, formula);
  if (kind != KIND_XOR && (kind != KIND_EQUAL || term_negated(formula)))
    return;
  if (kind == KIND_EQUAL && lift_comparison(e, formula) != NO_TERM)
    return;
  bool opposite = kind == KIND_XOR && !term_negated(formula);
  term older = term_arg(tt, formula, 0), newer = term_arg(tt, formula, 1);
  if (!offer_definition(e, newer, term_not_if(older, opposite)))
    offer_definition(e, older, term_not_if(newer, opposite));
}

/* Puts each conjunct of the formula on the agenda, once. */
static void schedule(encoder *e, term formula) {
  vec_push(&e->stack, formula);
  while (e->stack.size) {
    term t = vec_pop(&e->stack);
    uint8_t sign = term_negated(t) ? 2 : 1;
    if (encoding_of(e, t)->asserted & sign)
      continue;
    encoding_of(e, t)->asserted |= sign;
    if (term_kind_of(e->terms, t) == KIND_AND && !term_negated(t)) {
      for (uint32_t i = term_arity(e->terms, t); i-- > 0;)
        vec_push(&e->stack, term_arg(e->terms, t, i));
    } else {
      vec_push(&e->agenda, t);
    }
  }
}

static bool assert_disjunction(encoder *e, term formula) {
  while (!gather_inputs(e, formula))
    if (!encode_stack(e))
      return false;
  vec_each(l, &e->lits)
    *l = lit_not(*l);
  circuit_assert(e->circuit, e->lits.at, e->lits.size);
  return true;
}

static bool assert_conjunct(encoder *e, term formula) {
  if (term_kind_of(e->terms, formula) == KIND_AND && term_negated(formula) &&
      is_private(e, formula))
    return assert_disjunction(e, formula);
  vec_push(&e->stack, formula);
  if (!encode_stack(e))
    return false;
  circuit_assert(e->circuit, (lit[]){literal_of(e, formula)}, 1);
  return true;
}

/* A symbol that was left entered merely loses its definition. */
bool encoder_assert(encoder *e, const term *formulas, uint32_t count) {
  uint32_t offered = e->agenda.size;
  e->stack.size = 0;
  encoder_cover_terms(e);
  for (uint32_t i = 0; i < count; i++) {
    count_uses(e, formulas[i]);
    schedule(e, formulas[i]);
  }
  while (offered < e->agenda.size)
    offer_definitions(e, e->agenda.at[offered++]);
  /* The agenda grows by the definition of each ite that gets an unknown. */
  for (; e->done < e->agenda.size; e->done++)
    if (!assert_conjunct(e, e->agenda.at[e->done]))
      return false;
  e->agenda.size = e->done = 0;
  return true;
}

static bool encode_term(encoder *e, term t) {
  e->stack.size = 0;
  encoder_cover_terms(e);
  count_uses(e, t);
  vec_push(&e->stack, t);
  return encode_stack(e);
}

uint32_t encoder_unknown(encoder *e, term t) {
  return encode_term(e, t) ? encoder_argument(e, t) : NO_ID;
}

lit encoder_assume(encoder *e, term formula) {
  if (!encode_term(e, formula))
    return NO_LIT;
  circuit_need(e->circuit, literal_of(e, formula));
  return literal_of(e, formula);
}

static void read_value(rat *value, const encoder *e, term t, const truth *values,
                       const rat *point) {
  rat_clear(value);
  if (term_sort(e->terms, t) == SORT_BOOL) {
    *value = rat_of(values[literal_of(e, t)] == IS_TRUE);
    return;
  }
  linear_evaluate(value, &encoder_sum(e, t)->sum, point);
  rat_add(value, value, &encoder_sum(e, t)->constant);
  if (term_width(e->terms, t))
    bv_reduce(&value->num, &value->num, term_width(e->terms, t));
}

void encoder_fill_model(model *m, encoder *e, const truth *values, const rat *point) {
  rat value = RAT_ZERO;
  vec_each(symbol, &e->symbols) {
    read_value(&value, e, *symbol, values, point);
    model_set_number(m, *symbol, &value);
  }
  vec_sort(&e->calls, u32_compare);
  vec_each(t, &e->calls) {
    read_value(&value, e, *t, values, point);
    model_set_call(m, *t, &value);
  }
  if (e->calls.size)
    model_finish_calls(m);
  rat_clear(&value);
}
