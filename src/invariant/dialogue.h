/* Dialogues: many questions about formulas that only grow, put to one solver in a table of its own.
 *
 * The solver goes on deciding the atoms of old questions, so a dialogue wears out.
 */
#ifndef STALSAT_INVARIANT_DIALOGUE_H
#define STALSAT_INVARIANT_DIALOGUE_H

#include "abstract/oracle.h"
#include "invariant/inquiry.h"

/* It must not move once started. */
typedef struct {
  inquiry room;
  oracle oracle;
  bool is_open;
  term_vec question;
  uint64_t litter; /* the nodes that only questions have needed */
  uint64_t waste;  /* the sum of that over the questions */
} dialogue;

void dialogue_init(dialogue *d, const solver_setting *setting);
void dialogue_free(dialogue *d);

/* Starts afresh, for formulas and questions of these theories. */
void dialogue_open(dialogue *d, unsigned theories);

/* Whether it is not open, or a new start would pay. */
bool dialogue_is_worn(const dialogue *d);

void dialogue_assert(dialogue *d, term formula);

/* Whether these can hold along with the formulas. Only the budget makes it give up. */
outcome dialogue_ask(dialogue *d, const term_vec *assumptions);

/* After OUTCOME_MODEL: overwrites a model over the outer table. */
void dialogue_model(model *m, dialogue *d);

/* After OUTCOME_REFUTED: the positions of the assumptions that it needs. */
static inline const u32_vec *dialogue_core(const dialogue *d) {
  return &d->oracle.engines.leader.instance.problem.core;
}

#endif
