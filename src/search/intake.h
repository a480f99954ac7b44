/* The search's intake: which variables it decides, and which theories get their atoms. */
#ifndef STALSAT_SEARCH_INTAKE_H
#define STALSAT_SEARCH_INTAKE_H

#include "search/search.h"

static inline bool search_needs(const search *s, uint32_t var) {
  return (circuit_needs_either(&s->problem->circuit, lit_of(var)) || s->extra.at[var]) &&
         !binary_omits(&s->binary, lit_of(var));
}

/* Makes room for the circuit's new variables. */
void search_cover_variables(search *s);

/* At the root: also puts them in the order of decisions, and attaches their atoms. */
void search_import_variables(search *s);

#endif
