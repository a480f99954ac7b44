/* A simplifier on trial, and the comparison of its output with its input by enumeration. */
#ifndef STALSAT_TESTS_REWRITE_TRIAL_H
#define STALSAT_TESTS_REWRITE_TRIAL_H

#include "rewrite/simplifier.h"
#include "rewrite/tangles.h"

typedef struct {
  term_table terms;
  budget budget;
  statistics stats;
  simplifier *simplifier;
  term_vec input, output;
  uint32_t added;
  model original, simplified;
} trial;

void trial_init(trial *b);
void trial_free(trial *b);

/* Passes the new input on as one batch. */
bool trial_add(trial *b);

bool trial_all_hold(model *m, const term_vec *formulas);

/* Whether the simplified model extends to one of the input. */
bool trial_extends(trial *b);

uint32_t trial_output_size(const trial *b);

/* Asserts that the output has a model just if the input does, that each extends, and that each
 * satisfies the translations of those formulas of the tangle which the input decides. */
void trial_check(trial *b, const tangle *t);

#endif
