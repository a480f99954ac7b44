/* The search on words: the simplifier, then the blaster, with the Dilemma engine's facts. */
#ifndef STALSAT_SOLVER_BIT_SEARCH_H
#define STALSAT_SOLVER_BIT_SEARCH_H

#include "blast/blaster.h"
#include "integrity/decoder.h"
#include "rewrite/simplifier.h"
#include "trail/problem.h"

/* A zeroed search with `problem` and `decoder` set is ready. */
typedef struct {
  problem *problem;
  decoder *decoder;
  simplifier *simplifier;
  blaster *blaster;
  uint32_t assertions, clauses; /* how many of the problem's have been passed on */
  model model;                  /* of the simplified assertions */
} bit_search;

void bit_search_free(bit_search *s);

/* Searches until the turn ends. */
outcome bit_search_run(bit_search *s);

#endif
