/* What SMT-LIB has and stalsat lacks, so that an error can name it. */
#ifndef STALSAT_SMTLIB_THEORIES_H
#define STALSAT_SMTLIB_THEORIES_H

typedef enum {
  LACKS_NOTHING,
  LACKS_INTEGERS,
  LACKS_ARRAYS,
  LACKS_FLOATS,
  LACKS_STRINGS,
  LACKS_NON_LINEAR,
  LACKS_QUANTIFIERS,
  LACKS_DATATYPES,
  LACKS_SORTS,
  LACKS_FUNCTIONS,
  LACKS_RECURSION,
  LACKS_OPTIMISATION
} lack;

/* The theory that this sort, function, binder or command belongs to.
 * Ask only about names that the script has not defined. */
lack missing_theory(const char *name);

const char *lack_name(lack theory);

#endif
