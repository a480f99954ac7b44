/* Mutation: more models from one, at the price of an evaluation each.
 *
 * A solver's models are much alike, so that a join of them rises slowly. A mutant has other values
 * for some symbols and calls, and for those that asserted equalities define by them. It counts only
 * if the formulas hold.
 */
#ifndef STALSAT_ABSTRACT_MUTATION_H
#define STALSAT_ABSTRACT_MUTATION_H

#include "abstract/vocabulary.h"
#include "base/random.h"
#include "rewrite/term_map.h"
#include "term/model.h"

typedef struct {
  const vocabulary *vocabulary;
  const term_vec *formulas;
  term_map definitions;
  term_vec symbols;    /* and calls, each after those of its definition */
  term_vec calls;      /* each after those in its arguments */
  numbering positions; /* among the symbols */
  uint32_t nodes;
  rat_vec parent; /* the values of the symbols in the latest model */
  model mutant;
  unsigned rarity; /* a symbol changes with a chance of one in 2^rarity */
  rng rng;
} mutator;

void mutator_init(mutator *m, const vocabulary *v, const term_vec *formulas);
void mutator_free(mutator *m);

void mutator_adopt(mutator *m, model *parent);

/* Returns whether `mutant` is now a model. It is then the next parent. */
bool mutator_try(mutator *m);

#endif
