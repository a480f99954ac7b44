#include "term/model.h"

#include "term/word.h"

enum { UNTOUCHED, FORGOTTEN, KNOWN };

void model_reset(model *m) {
  while (m->touched.size) {
    uint32_t index = vec_pop(&m->touched);
    rat_clear(&m->values.at[index]);
    m->states.at[index] = UNTOUCHED;
  }
  interpretation_free(&m->functions);
}

void model_free(model *m) {
  rat_vec_free(&m->values);
  vec_free(&m->states);
  vec_free(&m->touched);
  interpretation_free(&m->functions);
  vec_free(&m->stack);
  vec_free(&m->arguments);
}

static void cover_all_terms(model *m) {
  rat_vec_extend(&m->values, m->terms->nodes.size);
  vec_extend(&m->states, m->terms->nodes.size);
}

static bool is_known(const model *m, term t) { return m->states.at[term_index(t)] == KNOWN; }

static void make_known(model *m, term t) {
  if (m->states.at[term_index(t)] == UNTOUCHED)
    vec_push(&m->touched, term_index(t));
  m->states.at[term_index(t)] = KNOWN;
}

void model_set_number(model *m, term symbol, const rat *value) {
  cover_all_terms(m);
  rat_set(&m->values.at[term_index(symbol)], value);
  make_known(m, symbol);
}

void model_set_bool(model *m, term symbol, bool value) {
  const rat number = rat_of(value);
  model_set_number(m, symbol, &number);
}

void model_set_value(model *m, term symbol, term value) {
  if (term_sort(m->terms, value) == SORT_BOOL)
    model_set_bool(m, symbol, value == TERM_TRUE);
  else
    model_set_number(m, symbol, term_value(m->terms, value));
}

void model_forget(model *m, term t) {
  model_set_bool(m, t, false);
  m->states.at[term_index(t)] = FORGOTTEN;
}

void model_finish_calls(model *m) {
  vec_each(index, &m->touched) {
    if (term_has_calls(m->terms, term_at(*index)))
      model_forget(m, term_at(*index));
  }
}

void model_copy_older(model *m, const model *other, uint32_t count) {
  model_reset(m);
  vec_each(index, &other->touched) {
    term t = term_at(*index);
    if (*index < count && is_known(other, t) && term_kind_of(m->terms, t) == KIND_SYMBOL)
      model_set_number(m, t, &other->values.at[*index]);
  }
  interpretation_copy(&m->functions, &other->functions, m->terms);
}

static const rat *value_of(const model *m, term t) { return &m->values.at[term_index(t)]; }

static bool truth_of(const model *m, term t) {
  return rat_is_zero(value_of(m, t)) == term_negated(t);
}

/* The arguments are known. */
static const function_point *find_point(model *m, term call) {
  m->arguments.size = 0;
  for (uint32_t i = 0; i < term_arity(m->terms, call); i++) {
    term arg = term_arg(m->terms, call, i);
    vec_push(&m->arguments, term_negated(arg) ? rat_of(truth_of(m, arg)) : *value_of(m, arg));
  }
  return interpretation_find(&m->functions, m->terms, call, m->arguments.at);
}

term model_set_call(model *m, term call, const rat *value) {
  for (uint32_t i = 0; i < term_arity(m->terms, call); i++)
    model_evaluate(m, term_arg(m->terms, call, i), NULL);
  const function_point *known = find_point(m, call);
  if (!known)
    interpretation_add(&m->functions, m->terms, call, m->arguments.at, value);
  return known ? known->call : call;
}

static void compute_call(rat *value, model *m, term call) {
  const function_point *p = find_point(m, call);
  rat_set(value, p ? point_value(&m->functions, m->terms, p) : &RAT_ZERO);
}

static bool compute_truth(const model *m, term t, const term *args) {
  switch (term_kind_of(m->terms, t)) {
  case KIND_AND:
    for (uint32_t i = 0; i < term_arity(m->terms, t); i++)
      if (!truth_of(m, args[i]))
        return false;
    return true;
  case KIND_XOR:
    return truth_of(m, args[0]) != truth_of(m, args[1]);
  case KIND_ITE:
    return truth_of(m, args[truth_of(m, args[0]) ? 1 : 2]);
  case KIND_EQUAL:
    return rat_equal(value_of(m, args[0]), value_of(m, args[1]));
  default:
    return rat_compare(value_of(m, args[0]), value_of(m, args[1])) <= 0;
  }
}

static void compute_number(rat *value, const model *m, term t, const term *args) {
  switch (term_kind_of(m->terms, t)) {
  case KIND_ITE:
    rat_set(value, value_of(m, args[truth_of(m, args[0]) ? 1 : 2]));
    break;
  case KIND_SCALE:
    rat_mul(value, value_of(m, args[0]), value_of(m, args[1]));
    break;
  case KIND_TO_INT:
    fmpz_fdiv_q(&value->num, &value_of(m, args[0])->num, &value_of(m, args[0])->den);
    break;
  case KIND_DIV:
    fmpz_fdiv_q(&value->num, &value_of(m, args[0])->num, &value_of(m, args[1])->num);
    break;
  case KIND_MOD:
    fmpz_fdiv_r(&value->num, &value_of(m, args[0])->num, &value_of(m, args[1])->num);
    break;
  default:
    for (uint32_t i = 0; i < term_arity(m->terms, t); i++)
      rat_add(value, value, value_of(m, args[i]));
  }
}

/* One step on very wide words takes milliseconds, so the budget is asked before each. */
static bool compute_word(rat *value, const model *m, term t, const term *args, budget *b) {
  word_operator op = term_operator(m->terms, t);
  for (uint32_t i = 0; i < term_arity(m->terms, t); i++) {
    if (b && !budget_allows(b, bv_extra_ticks(term_width(m->terms, t))))
      return false;
    word_operator_step(&value->num, op, i, &value_of(m, args[i])->num,
                       term_width(m->terms, args[i]));
  }
  return true;
}

/* The arguments are known. The value of a numeric term is still zero. */
static bool compute(model *m, term t, budget *b) {
  const term_node *node = term_node_of(m->terms, t);
  rat *value = &m->values.at[term_index(t)];
  if (node->kind == KIND_NUMBER)
    rat_set(value, term_value(m->terms, t));
  else if (node->arity == 0)
    *value = rat_of(node->kind == KIND_TRUE);
  else if (node->kind == KIND_CALL)
    compute_call(value, m, t);
  else if (node->kind >= KIND_BV_NOT)
    return compute_word(value, m, t, &m->terms->args.at[node->data], b);
  else if (node->sort == SORT_BOOL)
    *value = rat_of(compute_truth(m, t, &m->terms->args.at[node->data]));
  else
    compute_number(value, m, t, &m->terms->args.at[node->data]);
  return true;
}

/* A number costs as much as a word of its length. */
static bool can_afford_number(budget *b, const model *m, term t) {
  for (uint32_t i = 0; i < term_arity(m->terms, t); i++) {
    const rat *value = value_of(m, term_arg(m->terms, t, i));
    budget_spend(b, rat_is_small(value) ? 0 : bv_extra_ticks((uint32_t)rat_bits(value)));
  }
  return !budget_stopped(b);
}

bool model_evaluate(model *m, term root, budget *b) {
  cover_all_terms(m);
  m->stack.size = 0;
  vec_push(&m->stack, root);
  while (m->stack.size) {
    term t = vec_last(&m->stack);
    uint32_t height = m->stack.size;
    if (is_known(m, t)) {
      m->stack.size--;
      continue;
    }
    for (uint32_t i = 0; i < term_arity(m->terms, t); i++)
      if (!is_known(m, term_arg(m->terms, t, i)))
        vec_push(&m->stack, term_arg(m->terms, t, i));
    if (m->stack.size > height)
      continue;
    if (b && sort_is_numeric(term_sort(m->terms, t)) && !can_afford_number(b, m, t))
      return false;
    if (!compute(m, t, b))
      return false;
    make_known(m, t);
  }
  return true;
}

const rat *model_number(model *m, term t) {
  model_evaluate(m, t, NULL);
  return value_of(m, t);
}

bool model_holds(model *m, term t) { return model_evaluate(m, t, m->budget) && truth_of(m, t); }

bool model_satisfies(model *m, const term_vec *formulas) {
  vec_each(formula, formulas) {
    if (!model_holds(m, *formula))
      return false;
  }
  return true;
}

term model_value(term_table *tt, model *m, term t) {
  if (term_sort(tt, t) == SORT_BOOL)
    return model_holds(m, t) ? TERM_TRUE : TERM_FALSE;
  return term_constant(tt, model_number(m, t), term_sort(tt, t));
}
