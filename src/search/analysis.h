/* Conflict analysis: from a false clause to a minimised first-UIP clause. */
#ifndef STALSAT_SEARCH_ANALYSIS_H
#define STALSAT_SEARCH_ANALYSIS_H

#include "trail/leaves.h"

/* Clauses of at most this glue are never deleted, and those of the second tier only when idle. */
enum { CORE_GLUE = 2, TIER_TWO_GLUE = 6 };

typedef struct {
  uint32_t var;
  uint32_t start; /* of its antecedents that are still to be visited, in `pending` */
} analysis_frame;

typedef struct {
  lit_vec learned;   /* its first literal is the only one on the conflict's level */
  uint32_t glue;     /* the number of its levels */
  uint32_t backjump; /* the highest level of its other literals */
  bool has_resolved; /* the conflict had more than one literal on its level */
  u32_vec resolved;  /* every variable that took part */

  u8_vec marks; /* by variable */
  u32_vec marked;
  u32_vec level_stamps;
  uint32_t stamp;
  lit_vec pending;
  VEC(analysis_frame) frames;
} analysis;

void analysis_free(analysis *a);

/* The trail's conflict must have a literal on the current level, which is above the root. */
void analysis_run(analysis *a, trail *t, const leaf_rules *rules);

#endif
