/* A difference procedure with its atoms, and a record of what it was told. */
#ifndef STALSAT_TESTS_THEORY_DIFFERENCE_BENCH_H
#define STALSAT_TESTS_THEORY_DIFFERENCE_BENCH_H

#include "theory/theory.h"

typedef struct {
  atom_table atoms;
  budget work;
  statistics stats;
  theory *th;
  lit_vec assumed, conflict;
  u32_vec levels;
} bench;

void bench_start(bench *b, uint32_t unknowns);
void bench_free(bench *b);
/* The attached literal for x - y <= bound, or <. The variable `unknowns` stands for zero. */
lit bench_literal(bench *b, uint32_t x, uint32_t y, relation rel, rat bound);
void bench_assume(bench *b, lit l);
void bench_push(bench *b);
void bench_backtrack(bench *b, uint32_t level);
verdict bench_check(bench *b, uint64_t turn);
verdict bench_finish(bench *b, uint64_t turn);
void bench_check_solution(bench *b);
void set_true(truth *values, lit l);

#endif
