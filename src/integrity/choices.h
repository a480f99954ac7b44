/* Choices: what an ite of numbers can be, when all its arms end in constants.
 *
 * Program counters and states are such terms. They are heavily shared, and compared with many
 * constants, of which each arm can take only a few. A summary of the arm then decides most
 * comparisons at once.
 */
#ifndef STALSAT_INTEGRITY_CHOICES_H
#define STALSAT_INTEGRITY_CHOICES_H

#include "base/numbering.h"
#include "term/term.h"

enum { CHOICE_WORDS = 16 };

typedef struct {
  term least, greatest;
  uint64_t bits[CHOICE_WORDS]; /* a Bloom filter: a constant's bit goes by its number */
} choice_summary;

/* A zeroed table is empty. */
typedef struct {
  numbering ites, constants; /* of term indices */
  VEC(choice_summary) summaries;
  numbering labels; /* of the switch in hand */
} choice_table;

void choices_free(choice_table *c);

/* Summarises the term if it is such an ite. Its arms must have come before. */
void choices_add(choice_table *c, const term_table *tt, term t);

static inline bool choices_has(const choice_table *c, term t) {
  return numbering_has(&c->ites, term_index(t));
}

static inline const choice_summary *choices_summary(const choice_table *c, term ite) {
  return &c->summaries.at[numbering_find(&c->ites, term_index(ite))];
}

/* The comparison `t` with `arm` as its argument at `side`; a constant if summaries decide it. */
term choices_compare(const choice_table *c, term_table *tt, term t, uint32_t side, term arm);

/* For a comparison whose argument at `side` is a *switch*: a chain of ites whose conditions equate
 * one term with different constants. Those exclude each other, so the result names only the cases
 * that can satisfy the comparison. Returns NO_TERM for any other ite. */
term choices_lift_switch(choice_table *c, term_table *tt, term t, uint32_t side);

#endif
