#include "invariant/frames.h"

static void add_clause(frames *f, uint32_t index) {
  const horn_clause *c = frames_clause(f, index);
  frame_clause *own = &f->clauses[index];
  dialogue_init(&own->dialogue, f->task->setting);
  own->to_head.terms = f->terms;
  if (c->head != QUERY)
    substitution_set_all(&own->to_head, params_of(f->system, c->head)->at, c->args.at,
                         c->args.size);
  vec_push(&f->predicates[c->head == QUERY ? f->goal : c->head].producers, index);
  vec_each(p, &c->body) {
    u32_vec *consumers = &f->predicates[*p].consumers;
    if (!consumers->size || vec_last(consumers) != index)
      vec_push(consumers, index);
  }
  f->theories |= term_theories(f->terms, c->guard) | theories_of(f->terms, &c->args) |
                 theories_of(f->terms, &c->inputs);
  f->has_globals |= term_has_calls(f->terms, c->guard);
  vec_each(arg, &c->args)
    f->has_globals |= term_has_calls(f->terms, *arg);
}

void frames_init(frames *f, horn_task *task) {
  const horn_system *s = task->system;
  *f = (frames){.task = task,
                .system = s,
                .terms = s->terms,
                .budget = task->setting->budget,
                .goal = s->predicates.size,
                .has_globals = s->globals.members.size > 0,
                .model.terms = s->terms};
  f->predicates = memory_new(f->goal + 1, sizeof *f->predicates);
  f->clauses = memory_new(s->clauses.size + 1, sizeof *f->clauses);
  for (uint32_t i = 0; i < s->clauses.size; i++)
    add_clause(f, i);
  projector_init(&f->projector, s, f->budget);
}

static void lemma_free(frame_lemma *l) {
  vec_free(&l->cube);
  vec_free(&l->hindrance);
}

void frames_free(frames *f) {
  for (uint32_t p = 0; p <= f->goal; p++) {
    vec_each(l, &f->predicates[p].lemmas)
      lemma_free(l);
    vec_free(&f->predicates[p].lemmas);
    vec_free(&f->predicates[p].producers);
    vec_free(&f->predicates[p].consumers);
  }
  for (uint32_t i = 0; i < f->system->clauses.size; i++) {
    dialogue_free(&f->clauses[i].dialogue);
    substitution_free(&f->clauses[i].to_head);
  }
  memory_free(f->predicates);
  memory_free(f->clauses);
  vec_free(&f->switches);
  vec_free(&f->question);
  model_free(&f->model);
  projector_free(&f->projector);
}

/* Formulas */

term_vec frames_inputs(const frames *f, uint32_t clause, uint32_t premise) {
  const horn_clause *c = frames_clause(f, clause);
  uint32_t start = 0, count = params_of(f->system, c->body.at[premise])->size;
  for (uint32_t i = 0; i < premise; i++)
    start += params_of(f->system, c->body.at[i])->size;
  return (term_vec){count ? &c->inputs.at[start] : NULL, count, count};
}

term frames_at_premise(frames *f, uint32_t clause, uint32_t premise, term formula) {
  return apply_formula(&f->task->sub, f->system, frames_clause(f, clause)->body.at[premise],
                       formula, frames_inputs(f, clause, premise).at);
}

static term at_premises(frames *f, uint32_t clause, uint32_t predicate, term formula) {
  const u32_vec *body = &frames_clause(f, clause)->body;
  term all = TERM_TRUE;
  for (uint32_t i = 0; i < body->size; i++)
    if (body->at[i] == predicate)
      all = term_both(f->terms, all, frames_at_premise(f, clause, i, formula));
  return all;
}

term frames_hypothesis(frames *f, uint32_t clause, const term_vec *cube) {
  const horn_clause *c = frames_clause(f, clause);
  if (!clause_uses(c, c->head))
    return TERM_TRUE;
  return at_premises(f, clause, c->head, term_not(cube_formula(f->terms, cube)));
}

term frames_formula(frames *f, uint32_t predicate, uint32_t level) {
  term_vec parts = {0};
  vec_push(&parts, level ? f->predicates[predicate].invariant : TERM_FALSE);
  vec_each(l, &f->predicates[predicate].lemmas) {
    if (l->level >= level)
      vec_push(&parts, l->formula);
  }
  term formula = term_and(f->terms, parts.at, parts.size);
  budget_spend(f->budget, 10 * (uint64_t)parts.size);
  vec_free(&parts);
  return formula;
}

static term switch_of(frames *f, uint32_t level) {
  while (f->switches.size <= level)
    vec_push(&f->switches, term_symbol(f->terms, "", SORT_BOOL));
  return f->switches.at[level];
}

/* The dialogues */

static void tell(frames *f, uint32_t clause, uint32_t predicate, term formula, uint32_t level) {
  formula = at_premises(f, clause, predicate, formula);
  if (level != FOREVER)
    formula = term_either(f->terms, term_not(switch_of(f, level)), formula);
  dialogue_assert(&f->clauses[clause].dialogue, formula);
}

static void announce(frames *f, uint32_t predicate, term formula, uint32_t level) {
  vec_each(clause, &f->predicates[predicate].consumers) {
    if (f->clauses[*clause].dialogue.is_open)
      tell(f, *clause, predicate, formula, level);
  }
}

static void open_dialogue(frames *f, uint32_t clause) {
  const horn_clause *c = frames_clause(f, clause);
  dialogue_open(&f->clauses[clause].dialogue, f->theories);
  dialogue_assert(&f->clauses[clause].dialogue, c->guard);
  numbering told = {0};
  vec_each(p, &c->body)
    numbering_add(&told, *p);
  vec_each(p, &told.members) {
    tell(f, clause, *p, f->predicates[*p].invariant, FOREVER);
    vec_each(l, &f->predicates[*p].lemmas)
      tell(f, clause, *p, l->formula, l->level);
  }
  numbering_free(&told);
}

void frames_refresh(frames *f) {
  for (uint32_t p = 0; p < f->goal; p++) {
    term invariant = f->task->invariants.at[p];
    if (f->predicates[p].invariant != invariant)
      announce(f, p, invariant, FOREVER);
    f->predicates[p].invariant = invariant;
  }
}

/* The question has the switches from the highest down, then the condition, then the cube. */
outcome frames_ask(frames *f, uint32_t clause, const term_vec *cube, uint32_t level,
                   term condition) {
  bool has_premises = frames_clause(f, clause)->body.size > 0;
  f->question.size = 0;
  f->asked = clause;
  if (level == 1 && has_premises)
    return OUTCOME_REFUTED;
  if (dialogue_is_worn(&f->clauses[clause].dialogue))
    open_dialogue(f, clause);
  for (uint32_t i = f->switches.size; has_premises && i-- > 1;)
    vec_push(&f->question, term_not_if(f->switches.at[i], i < level - 1));
  vec_push(&f->question, condition);
  vec_each(literal, cube)
    vec_push(&f->question, frames_at_head(f, clause, *literal));
  return dialogue_ask(&f->clauses[clause].dialogue, &f->question);
}

model *frames_model(frames *f) {
  dialogue_model(&f->model, &f->clauses[f->asked].dialogue);
  return &f->model;
}

void frames_project(term_vec *cube, frames *f, term formula, const term_vec *kept) {
  project(cube, &f->projector, &f->model, formula, kept);
  cube_split(cube, &f->task->sub, &f->model);
  budget_spend(f->budget, 100 * (uint64_t)cube->size);
}

/* What the refutations of one cube have needed. */
typedef struct {
  u8_vec is_needed; /* by literal */
  uint32_t level;   /* they hold up to this one */
} refutation;

static void refutation_extend(refutation *r, const frames *f) {
  if (!f->question.size) {
    r->level = 1;
    return;
  }
  uint32_t switches = f->question.size - r->is_needed.size - 1;
  vec_each(position, dialogue_core(&f->clauses[f->asked].dialogue)) {
    if (*position > switches)
      r->is_needed.at[*position - switches - 1] = true;
    else if (*position < switches && !term_negated(f->question.at[*position]) &&
             switches - *position + 1 < r->level)
      r->level = switches - *position + 1;
  }
}

outcome frames_enter(frames *f, uint32_t predicate, term_vec *cube, uint32_t *level) {
  const u32_vec *producers = &f->predicates[predicate].producers;
  refutation r = {.level = FOREVER};
  vec_extend(&r.is_needed, cube->size);
  outcome result = OUTCOME_REFUTED;
  for (uint32_t i = 0; i < producers->size && result == OUTCOME_REFUTED; i++) {
    uint32_t clause = producers->at[i];
    result = frames_ask(f, clause, cube, *level, frames_hypothesis(f, clause, cube));
    if (result == OUTCOME_REFUTED)
      refutation_extend(&r, f);
  }
  if (result == OUTCOME_REFUTED) {
    *level = r.level;
    cube->size = 0;
    for (uint32_t i = 0; i < r.is_needed.size; i++)
      if (r.is_needed.at[i])
        cube->at[cube->size++] = cube->at[i];
  }
  vec_free(&r.is_needed);
  return result;
}

/* Lemmas */

uint32_t frames_blocking_level(frames *f, uint32_t predicate, const term_vec *cube) {
  uint32_t level = 0;
  vec_each(l, &f->predicates[predicate].lemmas) {
    if (l->level > level && cube_has_all(cube, &l->cube))
      level = l->level;
  }
  budget_spend(f->budget, 2 * (uint64_t)f->predicates[predicate].lemmas.size);
  return level;
}

void frames_block(frames *f, uint32_t predicate, const term_vec *cube, uint32_t level) {
  frame_predicate *p = &f->predicates[predicate];
  frame_lemma fresh = {.level = level, .obstacle = NO_ID};
  terms_append(&fresh.cube, cube->at, cube->size);
  fresh.formula = term_not(cube_formula(f->terms, cube));
  uint32_t kept = 0;
  vec_each(l, &p->lemmas) {
    if (l->level <= level && cube_has_all(&l->cube, cube))
      lemma_free(l);
    else
      p->lemmas.at[kept++] = *l;
  }
  p->lemmas.size = kept;
  budget_spend(f->budget, 100 + 2 * (uint64_t)kept);
  vec_push(&p->lemmas, fresh);
  announce(f, predicate, fresh.formula, level);
}

bool frames_share(frames *f, uint32_t level) {
  bool any = false;
  for (uint32_t p = 0; p < f->goal; p++) {
    term stronger = frames_formula(f, p, level);
    any |= stronger != f->predicates[p].invariant;
    f->task->invariants.at[p] = stronger;
    uint32_t kept = 0;
    vec_each(l, &f->predicates[p].lemmas) {
      if (l->level >= level)
        lemma_free(l);
      else
        f->predicates[p].lemmas.at[kept++] = *l;
    }
    f->predicates[p].lemmas.size = kept;
  }
  frames_refresh(f);
  return any;
}
