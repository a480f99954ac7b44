/* Conjunctions of constraints on words, as the tests of the global check build and judge them. */
#ifndef STALSAT_TESTS_WORD_SYSTEMS_H
#define STALSAT_TESTS_WORD_SYSTEMS_H

#include "theory/word_check.h"
#include "unit.h"

/* A zeroed system is empty. */
typedef struct {
  u32_vec widths;
  constraint_vec known;
  u32_vec conflict; /* of the last check, like the next two */
  rat_vec point;
  uint64_t ticks;
} word_system;

typedef struct {
  int64_t coeff;
  uint32_t var;
} addend;

void system_free(word_system *s);

/* Returns the first of `count` new words. */
uint32_t system_words(word_system *s, uint32_t count, uint32_t width);

/* Takes the constraint over, and simplifies it. */
void system_add(word_system *s, constraint c);

/* SYSTEM_STATE(s, READ_SIGNED, 8, REL_LT, 0, {1, x}, {-1, y}) says that x - y < 0. */
#define SYSTEM_STATE(s, read, width, rel, bound, ...)                                              \
  system_state(s, read, width, rel, bound, (addend[]){__VA_ARGS__, {0}})
void system_state(word_system *s, reading read, uint32_t width, relation rel, int64_t bound,
                  const addend *sum);

void system_shuffle(word_system *s, rng *r);
verdict system_check(word_system *s);

/* Whether the point satisfies every constraint. */
bool system_solved(const word_system *s);

/* Whether the constraints at these positions, or all of them, have a solution. By enumeration. */
bool system_satisfiable(const word_system *s, const u32_vec *positions);

#endif
