/* The sorts of a script: its definitions, and the library's sort for each that it declares.
 *
 * A sort expression is kept in postfix, with every defined sort expanded. A declared sort with
 * arguments, such as (Pair Int Bool), is to the library a plain sort with that name. One name gives
 * one sort for good, so a dialogue that declares it in every scope does not grow.
 */
#ifndef STALSAT_SMTLIB_SORTS_H
#define STALSAT_SMTLIB_SORTS_H

#include "smtlib/symbols.h"
#include "smtlib/theories.h"

typedef enum { ITEM_SORT, ITEM_PARAMETER, ITEM_DECLARED } sort_item_kind;

typedef struct {
  sort_item_kind kind;
  uint32_t id; /* a stalsat_sort, the parameter's index, or the index of a definition */
} sort_item;

typedef VEC(sort_item) sort_code;

typedef struct {
  uint32_t symbol, arity;
  uint32_t first, length; /* its body; a declared sort has none */
  lack missing;           /* if so, the sort is set aside */
} sort_definition;

typedef struct {
  VEC(sort_definition) definitions;
  uint32_t stale; /* the script's own before this may be replaced */
  sort_code bodies;
  symbol_table made; /* the names that have a sort of the library, which is their `sort` */

  sort_code stack, expansion; /* the expressions that are being read */
  u32_vec starts;             /* of each of them */
  char_vec name;
} sort_table;

void sorts_free(sort_table *st);

/* Adds a definition whose body is the stack, which it empties. */
void sorts_define(sort_table *st, sort_definition definition);
void sorts_truncate(sort_table *st, uint32_t count);

/* Starts a new expression with this item. */
void sorts_push(sort_table *st, sort_item item);

/* Replaces the last expressions, one for each parameter, by the definition applied to them.
 * Returns false if that is too large. */
bool sorts_apply(sort_table *st, uint32_t index);

/* The sort of the only expression, which has no parameter. STALSAT_NO_SORT if it is too large. */
stalsat_sort sorts_evaluate(sort_table *st, stalsat_context *ctx, const symbol_table *names);

#endif
