/* The order of decisions: a heap of variables, by how active they were in recent conflicts. */
#ifndef STALSAT_SEARCH_ORDER_H
#define STALSAT_SEARCH_ORDER_H

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
  VEC(double) activity; /* by variable */
  u32_vec position;     /* by variable: its place in the heap, or NO_ID */
  u32_vec heap;
  double increment;
} order;

void order_free(order *o);

/* Adds a variable, outside the heap. Its activity is below that of any bump. */
void order_add(order *o, double activity);

void order_insert(order *o, uint32_t var);
uint32_t order_pop(order *o);

/* Adds `weight` times the activity of one conflict. */
void order_bump(order *o, uint32_t var, double weight);

/* Makes all earlier bumps count `factor` times as much. */
void order_decay(order *o, double factor);

#endif
