/* Random terms on a few short words, so short that every assignment can be tried. */
#ifndef STALSAT_TESTS_WORD_FORMULAS_H
#define STALSAT_TESTS_WORD_FORMULAS_H

#include "term/model.h"
#include "term/word.h"
#include "unit.h"

enum { WORD_SYMBOLS = 4 };

typedef struct {
  term_table *terms;
  term symbols[WORD_SYMBOLS]; /* two words of `width`, one of any width up to that, a Boolean */
  uint32_t width;
  term_vec pool; /* words made so far, so that some are shared */
} word_source;

void word_source_init(word_source *s, term_table *terms, rng *r, uint32_t width);
void word_source_free(word_source *s);

/* Often 0, 1, all ones or a power of two. */
term random_word_constant(word_source *s, rng *r, uint32_t width);

/* With every operator, and any widths up to twice the source's on the way. */
term random_word(word_source *s, rng *r, uint32_t width, unsigned depth);
term random_word_formula(word_source *s, rng *r, unsigned depth);

/* For widths up to 8: the number of assignments, and a reset of `m` to one of them. */
uint32_t word_assignments(const word_source *s);
void word_assignment(model *m, const word_source *s, uint32_t index);

/* For any width. */
void random_word_assignment(model *m, word_source *s, rng *r);

#endif
