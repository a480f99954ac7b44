/* What SMT-LIB has and stalsat lacks, so that an error can name it. */
#ifndef STALSAT_SMTLIB_THEORIES_H
#define STALSAT_SMTLIB_THEORIES_H

/* The theory that this sort, function, binder or command belongs to, or NULL.
 * Ask only about names that the script has not defined. */
const char *missing_theory(const char *name);

#endif
