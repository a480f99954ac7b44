/* Blame: from a value that a term should have, to one that an argument should have.
 *
 * These are the inverse values of Niemetz, Preiner and Biere, "Precise and Complete Propagation
 * Based Local Search for Satisfiability Modulo Theories". They are only guesses: where none exists
 * or is cheap to find, the value is random.
 */
#ifndef STALSAT_SEARCH_BLAME_H
#define STALSAT_SEARCH_BLAME_H

#include "base/bv.h"
#include "term/model.h"

/* For a term of Booleans and words that has arguments. A Boolean's value is 0 or 1. Returns the
 * argument, and replaces `wanted` by its value. */
term blame_argument(fmpz *wanted, model *m, term t, rng *r);

#endif
