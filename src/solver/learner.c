#include "solver/learner.h"

#include "solver/lookahead.h"

/* In ticks. Windows that learn something prolong the first round, as they prolong a turn. */
enum {
  FIRST_ROUND = 10000000,
  FIRST_ROUND_PER_CLAUSE = 200,
  LATER_ROUNDS = 20000000,
  LATER_ROUNDS_PER_WINDOW = 20000
};

static void end_run(learner *l) {
  dilemma_free(&l->dilemma);
  problem_free(&l->problem);
  vec_free(&l->conjuncts);
  numbering_free(&l->seen);
  *l = (learner){.facts = l->facts, .cubes = l->cubes};
}

void learner_free(learner *l) {
  end_run(l);
  vec_free(&l->facts);
  vec_free(&l->cubes);
}

/* Lists the formula, or if it mixes the theories those of its conjuncts that do not. */
static void list_pure_part(learner *l, term formula, unsigned theory) {
  const term_table *tt = l->problem.encoder.terms;
  term_vec *list = &l->conjuncts;
  uint32_t next = list->size;
  vec_push(list, formula);
  while (next < list->size) {
    term t = list->at[next];
    if (problem_takes(tt, t, theory)) {
      next++;
      continue;
    }
    list->at[next] = vec_pop(list);
    if (term_kind_of(tt, t) != KIND_AND || term_negated(t) || numbering_has(&l->seen, t))
      continue;
    numbering_add(&l->seen, t);
    for (uint32_t i = 0; i < term_arity(tt, t); i++)
      vec_push(list, term_arg(tt, t, i));
  }
}

static void list_assertions(learner *l, const scopes *stack, bool tracked, unsigned theory) {
  l->conjuncts.size = 0;
  vec_each(next, &stack->assertions) {
    if (next->tracked == tracked)
      list_pure_part(l, next->formula, theory);
  }
}

static void pose(learner *l, const scopes *stack, const term *assumptions, uint32_t count,
                 unsigned theory) {
  list_assertions(l, stack, false, theory);
  vec_each(formula, &l->conjuncts)
    problem_assert(&l->problem, *formula);
  list_assertions(l, stack, true, theory);
  for (uint32_t i = 0; i < count; i++)
    list_pure_part(l, assumptions[i], theory);
  problem_set_assumptions(&l->problem, l->conjuncts.at, l->conjuncts.size);
}

static void learn(learner *l) {
  problem *p = &l->problem;
  budget *b = p->budget;
  findings found = {.dilemma = &l->dilemma, .input_nodes = p->encoder.terms->nodes.size};
  budget_spend(b, found.input_nodes);
  if (!problem_encode(p))
    return;
  b->turn_end = b->ticks + FIRST_ROUND + (uint64_t)FIRST_ROUND_PER_CLAUSE * p->circuit.clauses.size;
  outcome result = dilemma_survey(&l->dilemma);
  found.first_round = p->circuit.clauses.size;
  if (result == OUTCOME_OPEN && !budget_stopped(b)) {
    b->turn_end = b->ticks + LATER_ROUNDS + LATER_ROUNDS_PER_WINDOW * l->dilemma.sweep.fruitful;
    result = dilemma_run(&l->dilemma);
  }
  found.refuted = result == OUTCOME_REFUTED;
  if (found.refuted && circuit_has_words(&p->circuit))
    global_report_summary(&l->dilemma.global);
  facts_choose(&l->facts, &found);
}

void learner_run(learner *l, const solver_setting *setting, const scopes *stack,
                 const term *assumptions, uint32_t count) {
  unsigned theories = scopes_theories(stack);
  for (uint32_t i = 0; i < count; i++)
    theories |= term_theories(setting->terms, assumptions[i]);
  theories = theories ? theories : THEORY_NUMBERS;
  l->facts.size = 0;
  for (unsigned theory = THEORY_NUMBERS; theory <= THEORY_WORDS; theory++) {
    if (!(theories & theory) || setting->options->engine == ENGINE_SEARCH)
      continue;
    problem_init(&l->problem, setting->terms, setting->budget, setting->stats);
    dilemma_init(&l->dilemma, &l->problem, setting->trace);
    dilemma_restart(&l->dilemma, setting->options->depth, setting->options->seed);
    pose(l, stack, assumptions, count, theory);
    learn(l);
    end_run(l);
  }
  setting->stats->dilemma_ticks += setting->budget->ticks;
}

void learner_split(learner *l, const solver_setting *setting, const scopes *stack, uint32_t count) {
  unsigned theory = scopes_theories(stack) == THEORY_WORDS ? THEORY_WORDS : THEORY_NUMBERS;
  problem_init(&l->problem, setting->terms, setting->budget, setting->stats);
  pose(l, stack, NULL, 0, theory);
  l->cubes.size = 0;
  lookahead_split(&l->cubes, &l->problem, count);
  end_run(l);
}
