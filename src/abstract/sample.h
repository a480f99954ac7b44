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
} sample;

void sample_free(sample *s);

const term_vec *sample_literals(sample *s);

/* For a sum of the vocabulary's numbers: returns false if it is unbounded in the region, and else
 * gives a value that it reaches there. Unless the budget stops, none is greater where the integers
 * are those of the model. */
bool sample_maximize(perturbed *value, sample *s, const linear *sum);

/* A part of the region that has the model, on those numbers and perhaps some more integers. NULL if
 * the budget stops. */
const cell *sample_project(sample *s);

#endif
