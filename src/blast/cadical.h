/* The calls of CaDiCaL, with its exceptions turned into the jump of base/memory.h.
 *
 * CaDiCaL does not promise that an instance can be destroyed once a call on it was cut short, so
 * such an instance is never released. Any other goes with its owner.
 */
#ifndef STALSAT_BLAST_CADICAL_H
#define STALSAT_BLAST_CADICAL_H

#include <stdbool.h>

typedef struct memory_handle cadical;

/* A search asks `must_stop` as often as it can, and calls `on_conflict` for each learned clause. */
typedef struct {
  void *state;
  bool (*must_stop)(void *state);
  void (*on_conflict)(void *state);
} cadical_watcher;

cadical *cadical_new(cadical_watcher watcher);

/* Accepts NULL. */
void cadical_free(cadical *c);

/* Before the first clause. An option that this version lacks is ignored. */
void cadical_set(cadical *c, const char *option, int value);

/* As in IPASIR. */
void cadical_add(cadical *c, int literal);
void cadical_assume(cadical *c, int literal);
int cadical_solve(cadical *c);
int cadical_value(cadical *c, int literal);
bool cadical_failed(cadical *c, int literal);

/* The variables that are neither fixed nor eliminated. */
int cadical_active(cadical *c);

#endif
