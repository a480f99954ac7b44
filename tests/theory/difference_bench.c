#include "theory/difference_bench.h"

#include "unit.h"

void bench_start(bench *b, uint32_t unknowns) {
  *b = (bench){.atoms = {.unknowns = unknowns}, .work = budget_start(0, 0)};
  b->th = difference_new(&b->atoms, &b->work, &b->stats);
}

void bench_free(bench *b) {
  b->th->methods->release(b->th);
  atoms_free(&b->atoms);
  vec_free(&b->assumed);
  vec_free(&b->conflict);
  vec_free(&b->levels);
}

lit bench_literal(bench *b, uint32_t x, uint32_t y, relation rel, rat bound) {
  constraint c = {.rel = rel, .bound = bound};
  if (x < b->atoms.unknowns)
    vec_push(&c.sum, (monomial){rat_of(1), x});
  if (y < b->atoms.unknowns)
    vec_push(&c.sum, (monomial){rat_of(-1), y});
  linear_normalize(&c.sum);
  uint32_t count = b->atoms.atoms.size;
  lit l = atoms_intern(&b->atoms, &c, count + 1);
  if (b->atoms.atoms.size > count) {
    CU_ASSERT(difference_accepts(&b->atoms, count));
    b->th->methods->attach(b->th, count);
  }
  constraint_free(&c);
  return l;
}

void bench_assume(bench *b, lit l) {
  vec_push(&b->assumed, l);
  b->th->methods->assume(b->th, l);
}

void bench_push(bench *b) {
  vec_push(&b->levels, b->assumed.size);
  b->th->methods->push(b->th);
}

void bench_backtrack(bench *b, uint32_t level) {
  b->assumed.size = b->levels.at[level];
  b->levels.size = level;
  b->th->methods->backtrack(b->th, level);
}

verdict bench_check(bench *b, uint64_t turn) {
  b->conflict.size = 0;
  b->work.turn_end = b->work.ticks + turn;
  return b->th->methods->check(b->th, &b->conflict);
}

verdict bench_finish(bench *b, uint64_t turn) {
  verdict v = VERDICT_UNFINISHED;
  while (v == VERDICT_UNFINISHED)
    v = bench_check(b, turn);
  return v;
}

void bench_check_solution(bench *b) {
  rat_vec point = {0};
  constraint c = CONSTRAINT_EMPTY;
  b->th->methods->solution(b->th, &point);
  CU_ASSERT_EQUAL_FATAL(point.size, b->atoms.unknowns);
  bool holds = true, agrees = true;
  vec_each(l, &b->assumed) {
    atoms_constraint(&c, &b->atoms, *l);
    holds &= constraint_holds(&c, point.at);
  }
  for (uint32_t i = 0; i < b->atoms.atoms.size; i++) {
    atoms_constraint(&c, &b->atoms, b->atoms.atoms.at[i].leaf);
    agrees &= constraint_holds(&c, point.at) == b->th->methods->satisfies(b->th, i);
  }
  CU_ASSERT(holds && agrees);
  constraint_free(&c);
  rat_vec_free(&point);
}

void set_true(truth *values, lit l) {
  values[l] = IS_TRUE;
  values[lit_not(l)] = IS_FALSE;
}
