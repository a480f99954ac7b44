/* Decisions: the next variable and its value, and taking them back. */
#ifndef STALSAT_SEARCH_DECISIONS_H
#define STALSAT_SEARCH_DECISIONS_H

#include "search/search.h"

/* At a consistent trail. Returns false if no variable is left that needs a value. */
bool search_decide(search *s);

void search_backtrack(search *s, uint32_t level);

#endif
