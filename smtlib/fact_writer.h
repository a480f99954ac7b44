/* The fact writer: formulas as assertions that any solver takes at this point of the script.
 *
 * A term that the script has named by define-fun is written as that name. A fact is left out if it
 * needs a name that now means something else, or an atom that the logic lacks. Small facts get an
 * assertion each. The large ones share one, and with it their subterms.
 */
#ifndef STALSAT_SMTLIB_FACT_WRITER_H
#define STALSAT_SMTLIB_FACT_WRITER_H

#include "smtlib/print.h"
#include "smtlib/symbols.h"

typedef struct {
  stalsat_term term;
  uint32_t text; /* where its shorthand starts, or NO_ID */
  uint32_t size; /* as a tree, up to a limit; 0 if it cannot be written */
} spelling;

/* A zeroed writer with `names` and the printer's context set is ready. */
typedef struct {
  symbol_table *names;
  bool wants_differences; /* every atom must compare x - y with a number */
  const char *heading;    /* the comment that is still due before the present facts, or NULL */
  printer printer;
  VEC(spelling) spellings;
  table index;
  char_vec texts;
  u32_vec stack, large;
} fact_writer;

void fact_writer_free(fact_writer *w);

void write_facts(fact_writer *w, FILE *out, const char *heading, const stalsat_term *facts,
                 size_t count);

#endif
