#include "rewrite/trial.h"

#include "rewrite/fanin.h"

enum { MAX_BITS = 10 };

void trial_init(trial *b) {
  *b = (trial){.budget = budget_start(0, 0),
               .original = {.terms = &b->terms},
               .simplified = {.terms = &b->terms}};
  term_table_init(&b->terms);
  b->simplifier = simplifier_new(&b->terms, &b->budget, &b->stats);
}

void trial_free(trial *b) {
  simplifier_free(b->simplifier);
  vec_free(&b->input);
  vec_free(&b->output);
  model_free(&b->original);
  model_free(&b->simplified);
  term_table_free(&b->terms);
}

bool trial_add(trial *b) {
  bool finished =
      simplifier_add(&b->output, b->simplifier, &b->input.at[b->added], b->input.size - b->added);
  if (finished)
    b->added = b->input.size;
  return finished;
}

bool trial_all_hold(model *m, const term_vec *formulas) {
  vec_each(formula, formulas)
    if (!model_holds(m, *formula))
      return false;
  return true;
}

bool trial_extends(trial *b) {
  model_reset(&b->original);
  CU_ASSERT(simplifier_extend_model(&b->original, b->simplifier, &b->simplified));
  return trial_all_hold(&b->original, &b->input);
}

static term itself(void *context, term node) {
  (void)context;
  return node;
}

/* Returns the number of nodes below the formulas, and appends the symbols among them. */
static uint32_t list_symbols(term_vec *symbols, const term_table *tt, const term_vec *formulas) {
  fanin c = {.terms = tt};
  vec_each(formula, formulas)
    fanin_add(&c, *formula, itself, NULL);
  vec_each(e, &c.entries)
    if (term_kind_of(tt, e->node) == KIND_SYMBOL)
      vec_push(symbols, e->node);
  uint32_t size = c.entries.size;
  fanin_free(&c);
  return size;
}

uint32_t trial_output_size(const trial *b) {
  term_vec symbols = {0};
  uint32_t size = list_symbols(&symbols, &b->terms, &b->output);
  vec_free(&symbols);
  return size;
}

static uint32_t symbol_bits(const term_table *tt, term symbol) {
  return term_width(tt, symbol) ? term_width(tt, symbol) : 1;
}

static void assign(model *m, const term_vec *symbols, uint32_t index) {
  model_reset(m);
  vec_each(symbol, symbols) {
    uint32_t bits = symbol_bits(m->terms, *symbol);
    const rat value = rat_of((int32_t)(index & ((1U << bits) - 1)));
    model_set_number(m, *symbol, &value);
    index >>= bits;
  }
}

/* Whether the input has a model. Each candidate becomes a fact, or else the negation of one. */
static bool solve_input(trial *b, const tangle *t, term_vec *facts) {
  bool satisfiable = false;
  for (uint32_t i = 0; i < word_assignments(&t->source); i++) {
    word_assignment(&b->original, &t->source, i);
    if (!trial_all_hold(&b->original, &b->input))
      continue;
    vec_each(fact, facts)
      if (!model_holds(&b->original, *fact))
        *fact = satisfiable ? TERM_TRUE : term_not(*fact);
    satisfiable = true;
  }
  return satisfiable;
}

void trial_check(trial *b, const tangle *t) {
  term_vec facts = {0}, symbols = {0};
  vec_each(formula, &t->formulas)
    vec_push(&facts, *formula);
  bool expected = solve_input(b, t, &facts), found = false, sound = true;
  vec_each(fact, &facts) {
    *fact = simplifier_translate(b->simplifier, *fact);
    *fact = *fact == NO_TERM ? TERM_TRUE : *fact;
  }
  list_symbols(&symbols, &b->terms, &b->output);
  uint32_t bits = 0;
  vec_each(symbol, &symbols)
    bits += symbol_bits(&b->terms, *symbol);
  for (uint32_t i = 0; bits <= MAX_BITS && i < 1U << bits; i++) {
    assign(&b->simplified, &symbols, i);
    if (trial_all_hold(&b->simplified, &b->output)) {
      found = true;
      sound &= trial_extends(b) && trial_all_hold(&b->simplified, &facts);
    }
  }
  CU_ASSERT(sound);
  CU_ASSERT(found == expected || bits > MAX_BITS);
  vec_free(&facts);
  vec_free(&symbols);
}
