/* Frames: for each level, formulas that hold of all that has a derivation no higher than that.
 *
 * A lemma denies a cube over a predicate's parameters. The frame of a level has the lemmas of that
 * level and above, and the task's invariants. That of level 0 is false. The queries count as the
 * clauses of one more predicate, the *goal*. Each clause has a dialogue that knows its guard and
 * the lemmas of its premises.
 */
#ifndef STALSAT_INVARIANT_FRAMES_H
#define STALSAT_INVARIANT_FRAMES_H

#include "invariant/cube.h"
#include "invariant/dialogue.h"
#include "invariant/engine.h"
#include "invariant/projection.h"

/* The level of what is inductive. */
#define FOREVER UINT32_MAX

typedef struct {
  term_vec cube;
  term formula;
  uint32_t level;
  uint32_t obstacle;  /* the clause that kept it from the next level, or NO_ID */
  term_vec hindrance; /* and the values of its inputs then */
} frame_lemma;

typedef struct {
  VEC(frame_lemma) lemmas;
  u32_vec producers, consumers; /* clauses */
  term invariant;               /* the task's, as far as the dialogues know it */
} frame_predicate;

typedef struct {
  dialogue dialogue;
  substitution to_head; /* from the parameters to the head's arguments */
} frame_clause;

/* It must not move once started. */
typedef struct {
  horn_task *task;
  const horn_system *system;
  term_table *terms;
  budget *budget;
  uint32_t goal;
  unsigned theories;
  bool has_globals; /* or functions */
  frame_predicate *predicates;
  frame_clause *clauses;
  term_vec switches; /* by level: symbols that turn its lemmas on */
  term_vec question;
  uint32_t asked; /* the clause of the latest question */
  model model;
  projector projector;
} frames;

void frames_init(frames *f, horn_task *task);
void frames_free(frames *f);

static inline const horn_clause *frames_clause(const frames *f, uint32_t clause) {
  return &f->system->clauses.at[clause];
}

/* Takes in what the task's invariants have gained. */
void frames_refresh(frames *f);

/* A formula over the head's parameters at the clause's arguments. */
static inline term frames_at_head(frames *f, uint32_t clause, term formula) {
  return substitute(&f->clauses[clause].to_head, formula);
}

/* A formula over its predicate's parameters at one premise of a clause. */
term frames_at_premise(frames *f, uint32_t clause, uint32_t premise, term formula);
term_vec frames_inputs(const frames *f, uint32_t clause, uint32_t premise); /* a view */

term frames_formula(frames *f, uint32_t predicate, uint32_t level);

/* That the premises with the head's predicate lie outside the cube. */
term frames_hypothesis(frames *f, uint32_t clause, const term_vec *cube);

/* Whether the clause leads into the cube, from the frames below the level and under one more
 * condition. After OUTCOME_MODEL, frames_model fills `model`. */
outcome frames_ask(frames *f, uint32_t clause, const term_vec *cube, uint32_t level,
                   term condition);
model *frames_model(frames *f);

/* Fills an empty cube with the formula's projection around that model, unless the budget stops. */
void frames_project(term_vec *cube, frames *f, term formula, const term_vec *kept);

/* Whether some clause leads into the cube from outside of it. If none does, the cube shrinks and
 * the level rises as far as the cores allow. */
outcome frames_enter(frames *f, uint32_t predicate, term_vec *cube, uint32_t *level);

/* The highest level of a lemma whose literals are all in the cube, or 0. */
uint32_t frames_blocking_level(frames *f, uint32_t predicate, const term_vec *cube);

/* Adds the lemma that denies the cube, and drops those that it subsumes. */
void frames_block(frames *f, uint32_t predicate, const term_vec *cube, uint32_t level);

/* Gives the task the lemmas of this level and above, which must be inductive together. Returns
 * whether any was new to it. */
bool frames_share(frames *f, uint32_t level);

#endif
