/* Ranges: the values left to one word by its bounds in both readings and by its bits.
 *
 * A *view* sorts the words of a width: unsigned or signed, upwards or downwards. A word's *key* is
 * its place in that order, and differs from it by flipped bits. So all four bounds are lower
 * bounds on keys, and one procedure serves them all.
 */
#ifndef STALSAT_THEORY_WORD_RANGE_H
#define STALSAT_THEORY_WORD_RANGE_H

#include "theory/word_facts.h"

/* A view is a set of these flags. */
enum { VIEW_DOWN = 1, VIEW_SIGNED = 2, VIEWS = 4 };

/* The bits under the mask. No other bit is set. */
typedef struct {
  fmpz mask, bits;
  uint32_t reason;
} word_pattern;

/* Zeroed but for the width and with no reason, a range holds every word. */
typedef struct {
  uint32_t width;
  fmpz least[VIEWS];
  fmpz mask, bits;
  VEC(word_pattern) excluded;
  uint32_t reason; /* for all but the excluded patterns */
  bool loose;      /* whether it has changed since it was tightened */
} word_range;

void word_range_free(word_range *range);

/* Turns a word into its key, or back. */
void word_flip(fmpz *r, const fmpz *a, unsigned view, uint32_t width);

/* Returns whether the bound is new. */
bool word_range_raise(word_range *range, word_facts *f, unsigned view, const fmpz *key,
                      uint32_t reason);

/* Says that the word has a pattern, or that it does not. */
void word_range_match(word_range *range, word_facts *f, const word_pattern *p);
void word_range_exclude(word_range *range, word_facts *f, const word_pattern *p);

/* Raises the key to that of the next member, or returns false if there is none. Among very many
 * excluded patterns it may stop short. */
bool word_range_advance(fmpz *key, word_range *range, word_facts *f, unsigned view);

/* Moves each bound to a member, and refutes the facts if there is none. */
void word_range_tighten(word_range *range, word_facts *f);

/* How many low bits all members share, as far as is plain to see. `value` gets them. */
uint32_t word_range_low_bits(fmpz *value, const word_range *range);

#endif
