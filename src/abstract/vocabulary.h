/* The vocabulary: the terms and the predicates that an abstraction may speak of. */
#ifndef STALSAT_ABSTRACT_VOCABULARY_H
#define STALSAT_ABSTRACT_VOCABULARY_H

#include "rewrite/fanin.h"
#include "solver/setting.h"

/* No list has a node twice. */
typedef struct {
  const solver_setting *setting;
  term_vec terms;
  term_vec numbers, integers, words; /* those among the terms; integers are numbers too */
  term_vec predicates;
  bool is_rough; /* a region may have points that are not whole */
  fanin nodes;   /* below all of them */
} vocabulary;

void vocabulary_init(vocabulary *v, const solver_setting *setting, const term_vec *terms);
void vocabulary_free(vocabulary *v);

/* Call at most one. The second takes those atoms of the formulas whose symbols the terms have. */
void vocabulary_set_predicates(vocabulary *v, const term_vec *predicates);
void vocabulary_collect_atoms(vocabulary *v, const term_vec *formulas);

unsigned vocabulary_theories(const vocabulary *v);

#endif
