/* A malloc that fails on demand. Linking it replaces malloc, calloc, realloc, free and C++'s
 * operator new for the whole process, the C library included. */
#ifndef STALSAT_TESTS_MEMORY_FAILING_H
#define STALSAT_TESTS_MEMORY_FAILING_H

#include <stdint.h>

/* The allocations are numbered from 0. Those from `first` to `last` fail. */
typedef struct {
  uint64_t first, last;
  uint64_t count;    /* the allocations so far */
  uint64_t refusals; /* those that failed */
  int64_t held;      /* the blocks allocated, less those freed */
  int was_cxx;       /* whether the first to fail was one of C++ */
} failure_plan;

/* The calling thread follows the plan and keeps its counts. NULL lets all allocations pass. */
void failing_follow(failure_plan *plan);

/* For operator new. */
void *failing_cxx_malloc(uint64_t size);

#endif
