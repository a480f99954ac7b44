/* What an engine has found when its turn ends. */
#ifndef STALSAT_BASE_OUTCOME_H
#define STALSAT_BASE_OUTCOME_H

typedef enum {
  OUTCOME_OPEN,    /* nothing is decided yet */
  OUTCOME_REFUTED, /* there is no model */
  OUTCOME_MODEL    /* there is one, and the engine holds it */
} outcome;

#endif
