/* Tangles: random terms that use few subterms many times, as the rules' patterns do. */
#ifndef STALSAT_TESTS_REWRITE_TANGLES_H
#define STALSAT_TESTS_REWRITE_TANGLES_H

#include "word_formulas.h"

typedef struct {
  word_source source;
  term_vec words, formulas;
  uint64_t operators; /* a bit for each kind of step that is in use */
} tangle;

void tangle_init(tangle *t, term_table *terms, rng *r, uint32_t width);
void tangle_free(tangle *t);

/* Makes a word or a formula, mostly from the latest ones. */
term tangle_grow(tangle *t, rng *r);

/* Both pick among what was made. */
term tangle_word(tangle *t, rng *r, uint32_t width);
term tangle_formula(tangle *t, rng *r);

#endif
