/* Logics, and what SMT-LIB has and stalsat lacks, so that an error can name it. */
#ifndef STALSAT_SMTLIB_THEORIES_H
#define STALSAT_SMTLIB_THEORIES_H

#include <stdbool.h>

/* What a script has mentioned, as bits. */
enum { USES_REALS = 1, USES_INTEGERS = 2, USES_WORDS = 4, USES_UNINTERPRETED = 8 };

/* A logic with all of that, which other solvers know. */
const char *logic_for(unsigned uses);

/* Whether its numbers are all integers. */
bool logic_is_of_integers(const char *logic);

typedef enum {
  LACKS_NOTHING,
  LACKS_BRIDGES,
  LACKS_ARRAYS,
  LACKS_FLOATS,
  LACKS_STRINGS,
  LACKS_NON_LINEAR,
  LACKS_QUANTIFIERS,
  LACKS_DATATYPES,
  LACKS_OVERLOADING,
  LACKS_RECURSION,
  LACKS_OPTIMISATION
} lack;

/* The theory that this sort, function, binder or command belongs to.
 * Ask only about names that the script has not defined. */
lack missing_theory(const char *name);

const char *lack_name(lack theory);

#endif
