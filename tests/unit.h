/* Unit tests: TEST(name) { ... } registers a CUnit test in the suite of its file. */
#ifndef STALSAT_TESTS_UNIT_H
#define STALSAT_TESTS_UNIT_H

#include "base/random.h"

#include <CUnit/CUnit.h>

void unit_register(const char *file, const char *name, void (*run)(void));

#define TEST(name)                                                                                 \
  static void name(void);                                                                          \
  __attribute__((constructor)) static void register_##name(void) {                                 \
    unit_register(__FILE__, #name, name);                                                          \
  }                                                                                                \
  static void name(void)

/* Runs a property on the seeds 0 to count - 1, and names the first seed that fails.
 * STALSAT_TEST_SCALE=N in the environment runs N times as many. */
void for_seeds(unsigned count, void (*property)(rng *r));

#endif
