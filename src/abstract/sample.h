/* Samples: a model of some formulas, and the region around it in which they hold as well. */
#ifndef STALSAT_ABSTRACT_SAMPLE_H
#define STALSAT_ABSTRACT_SAMPLE_H

#include "abstract/implicant.h"
#include "abstract/vocabulary.h"

/* A zeroed sample with the first three set is ready. The rest is found on demand. */
typedef struct {
  const vocabulary *vocabulary;
  const term_vec *formulas;
  model *model;
  implicant implicant;
  lp program;
  u32_vec integers; /* among its variables */
  bool is_projected;
} sample;

void sample_free(sample *s);

const term_vec *sample_literals(sample *s);

/* A formula whose models all lie in the region. The sample's is one of them. */
term sample_formula(sample *s);

/* For a sum of the vocabulary's numbers: returns false if it is unbounded in the region. Otherwise
 * gives a value that it reaches there and, unless the budget stops, one that it does not pass. They
 * are the same if there are no integers. Call it before sample_project. */
bool sample_maximize(perturbed *value, perturbed *ceiling, sample *s, const linear *sum);

/* A part of the region that has the model, on those numbers and perhaps some more integers. NULL if
 * the budget stops. */
const cell *sample_project(sample *s);

#endif
