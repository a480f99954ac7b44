#include "invariant/dialogue.h"

enum { TICKS_PER_QUESTION = 300, TICKS_PER_NEW_NODE = 100, TICKS_PER_NODE = 3 };

/* A new start costs as much as carrying each node through this many questions. */
enum { QUESTIONS_PER_START = 60, NODES_PER_START = 100 };

void dialogue_init(dialogue *d, const solver_setting *setting) {
  *d = (dialogue){0};
  inquiry_init(&d->room, setting);
}

void dialogue_free(dialogue *d) {
  if (d->is_open)
    oracle_free(&d->oracle);
  inquiry_free(&d->room);
  vec_free(&d->question);
}

void dialogue_open(dialogue *d, unsigned theories) {
  if (d->is_open)
    oracle_free(&d->oracle);
  inquiry_begin(&d->room);
  oracle_init(&d->oracle, &d->room.setting, theories);
  d->oracle.options.engine = ENGINE_SEARCH;
  d->is_open = true;
  d->litter = d->waste = 0;
}

static uint64_t size_of(const dialogue *d) { return d->room.forth.images.values.size; }

bool dialogue_is_worn(const dialogue *d) {
  return !d->is_open || d->waste > QUESTIONS_PER_START * (size_of(d) - d->litter + NODES_PER_START);
}

static term import(dialogue *d, term t) {
  uint64_t size = size_of(d);
  t = substitute(&d->room.forth, t);
  budget_spend(d->room.outer->budget, TICKS_PER_NEW_NODE * (size_of(d) - size));
  return t;
}

void dialogue_assert(dialogue *d, term formula) { oracle_assert(&d->oracle, import(d, formula)); }

outcome dialogue_ask(dialogue *d, const term_vec *assumptions) {
  if (!budget_allows(d->room.outer->budget, TICKS_PER_QUESTION + TICKS_PER_NODE * size_of(d)))
    return OUTCOME_OPEN;
  uint64_t size = size_of(d);
  d->question.size = 0;
  vec_each(t, assumptions)
    vec_push(&d->question, import(d, *t));
  d->litter += size_of(d) - size;
  d->waste += d->litter;
  return oracle_ask(&d->oracle, d->question.at, d->question.size);
}

void dialogue_model(model *m, dialogue *d) {
  model_reset(m);
  inquiry_return_model(m, &d->room, oracle_model(&d->oracle));
  budget_spend(d->room.outer->budget, TICKS_PER_NODE * size_of(d));
}
