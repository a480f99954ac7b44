#include "abstract/minimal.h"

#include "abstract/oracle.h"

static void drop_trivial(term_vec *formulas) {
  uint32_t kept = 0;
  vec_each(formula, formulas) {
    if (*formula != TERM_TRUE)
      formulas->at[kept++] = *formula;
  }
  formulas->size = kept;
}

static void drop_implied(term_vec *formulas, oracle *o) {
  for (uint32_t i = formulas->size; i-- > 0 && !budget_stopped(o->setting.budget);) {
    term formula = formulas->at[i];
    formulas->at[i] = term_not(formula);
    bool is_implied = oracle_ask(o, formulas->at, formulas->size) == OUTCOME_REFUTED;
    formulas->at[i] = is_implied ? TERM_TRUE : formula;
  }
  drop_trivial(formulas);
}

void minimal_conjunction(term_vec *formulas, const vocabulary *v) {
  oracle o;
  oracle_init_silent(&o, v->setting, vocabulary_theories(v));
  drop_implied(formulas, &o);
  oracle_free(&o);
}

/* Covers. The first member of a question is a formula, and the others are a cube. */

/* Extends the question, which has a model, to the first cube of all predicates that keeps one. */
static void choose_first_minterm(term_vec *question, oracle *o, const vocabulary *v) {
  u8_vec holds = {0};
  vec_extend(&holds, v->predicates.size);
  outcome latest = OUTCOME_MODEL;
  for (uint32_t i = 0; i < holds.size; i++) {
    for (uint32_t j = i; latest == OUTCOME_MODEL && j < holds.size; j++)
      holds.at[j] = model_holds(oracle_model(o), v->predicates.at[j]);
    vec_push(question, v->predicates.at[i]);
    latest = holds.at[i] ? OUTCOME_OPEN : oracle_ask(o, question->at, question->size);
    if (!holds.at[i] && latest != OUTCOME_MODEL)
      vec_last(question) = term_not(v->predicates.at[i]);
  }
  vec_free(&holds);
}

/* Drops the literals without which the question is still refuted. */
static void make_prime(term_vec *question, oracle *o) {
  for (uint32_t i = question->size; i-- > 1;) {
    term literal = question->at[i];
    question->at[i] = TERM_TRUE;
    if (oracle_ask(o, question->at, question->size) != OUTCOME_REFUTED)
      question->at[i] = literal;
  }
}

term minimal_cover(const vocabulary *v, term formula) {
  term_table *tt = v->setting->terms;
  oracle o;
  oracle_init_silent(&o, v->setting, vocabulary_theories(v));
  term_vec question = {0}, gaps = {0};
  term rest = formula;
  outcome result;
  while ((result = oracle_ask(&o, &rest, 1)) == OUTCOME_MODEL &&
         !budget_stopped(v->setting->budget)) {
    question.size = 0;
    vec_push(&question, rest);
    choose_first_minterm(&question, &o, v);
    question.at[0] = term_not(formula);
    make_prime(&question, &o);
    vec_push(&gaps, term_not(term_and(tt, question.at + 1, question.size - 1)));
    rest = term_and(tt, (term[]){rest, vec_last(&gaps)}, 2);
  }
  if (result == OUTCOME_REFUTED) {
    drop_implied(&gaps, &o);
    formula = term_not(term_and_in_order(tt, &gaps));
  }
  vec_free(&question);
  vec_free(&gaps);
  oracle_free(&o);
  return formula;
}
