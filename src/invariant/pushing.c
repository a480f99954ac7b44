#include "invariant/pushing.h"

static void note_hindrance(frames *f, frame_lemma *l) {
  model *m = frames_model(f);
  l->obstacle = f->asked;
  l->hindrance.size = 0;
  vec_each(input, &frames_clause(f, f->asked)->inputs)
    vec_push(&l->hindrance, model_value(f->terms, m, *input));
}

static bool is_in_frame(frames *f, uint32_t predicate, uint32_t level) {
  const frame_predicate *p = &f->predicates[predicate];
  budget_spend(f->budget, 10 * (uint64_t)p->lemmas.size);
  for (uint32_t i = p->lemmas.size; i-- > 0;)
    if (p->lemmas.at[i].level >= level && !model_holds(&f->model, p->lemmas.at[i].formula))
      return false;
  return model_holds(&f->model, p->invariant);
}

/* Values do not tell that where there are globals or functions. */
static bool is_still_hindered(frames *f, const frame_lemma *l) {
  if (l->obstacle == NO_ID || f->has_globals)
    return false;
  uint32_t next = 0;
  vec_each(p, &frames_clause(f, l->obstacle)->body) {
    model_reset(&f->model);
    vec_each(param, params_of(f->system, *p))
      model_set_value(&f->model, *param, l->hindrance.at[next++]);
    if (!is_in_frame(f, *p, l->level))
      return false;
  }
  return true;
}

/* Returns whether it has risen, which changes the predicate's lemmas. */
static bool push_lemma(frames *f, uint32_t predicate, frame_lemma *l) {
  if (budget_stopped(f->budget) || is_still_hindered(f, l))
    return false;
  term_vec cube = {0};
  terms_append(&cube, l->cube.at, l->cube.size);
  uint32_t level = l->level + 1;
  outcome result = frames_enter(f, predicate, &cube, &level);
  if (result == OUTCOME_REFUTED)
    frames_block(f, predicate, &cube, level);
  else if (result == OUTCOME_MODEL)
    note_hindrance(f, l);
  vec_free(&cube);
  return result == OUTCOME_REFUTED;
}

uint32_t push_level(frames *f, uint32_t level) {
  uint32_t left = 0;
  for (uint32_t p = 0; p < f->goal; p++) {
    const frame_predicate *own = &f->predicates[p];
    for (uint32_t i = 0; i < own->lemmas.size;)
      i += own->lemmas.at[i].level != level || !push_lemma(f, p, &own->lemmas.at[i]);
    vec_each(l, &own->lemmas)
      left += l->level == level;
  }
  return left;
}

bool push_blocker(frames *f, uint32_t predicate, const term_vec *cube, uint32_t level) {
  vec_each(l, &f->predicates[predicate].lemmas) {
    if (l->level == level && cube_has_all(cube, &l->cube) && push_lemma(f, predicate, l))
      return true;
  }
  return false;
}
