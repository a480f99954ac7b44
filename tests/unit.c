/* The runner of the unit tests. An argument selects the files whose path contains it. */
#include "unit.h"

#include "base/vec.h"

#include <CUnit/Basic.h>
#include <flint/flint.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  const char *file, *name;
  void (*run)(void);
} registration;

static VEC(registration) registered;

void unit_register(const char *file, const char *name, void (*run)(void)) {
  vec_push(&registered, (registration){file, name, run});
}

void for_seeds(unsigned count, void (*property)(rng *r)) {
  const char *scale = getenv("STALSAT_TEST_SCALE");
  unsigned long seeds = count * (scale ? strtoul(scale, NULL, 10) : 1);
  unsigned failures = CU_get_number_of_failures();
  for (unsigned long seed = 0; seed < seeds; seed++) {
    property(&(rng){seed});
    if (CU_get_number_of_failures() > failures) {
      printf("\nthe property fails for seed %lu\n", seed);
      return;
    }
  }
}

int main(int argc, char **argv) {
  if (CU_initialize_registry() != CUE_SUCCESS)
    return EXIT_FAILURE;
  vec_each(test, &registered) {
    if (argc > 1 && !strstr(test->file, argv[1]))
      continue;
    CU_pSuite suite = CU_get_suite(test->file);
    CU_add_test(suite ? suite : CU_add_suite(test->file, NULL, NULL), test->name, test->run);
  }
  CU_basic_run_tests();
  int passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
  CU_cleanup_registry();
  vec_free(&registered);
  flint_cleanup();
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
