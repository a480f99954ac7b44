/* Symbols: each name is stored once, with what it means now.
 *
 * A name has up to three meanings, as in SMT-LIB: as a sort, as a function, and as a local
 * variable, which hides the function. Local bindings form a stack. The operators on words and on
 * integers stand behind all of these, since a script in another logic may use their names as it
 * likes.
 */
#ifndef STALSAT_SMTLIB_SYMBOLS_H
#define STALSAT_SMTLIB_SYMBOLS_H

#include "base/table.h"
#include "stalsat.h"

/* What the reader makes of a term. Inside a define-fun, one that depends on a parameter cannot be
 * built yet: it has a slot in the macro, and `term` is only a stand-in of the right sort. */
typedef struct {
  stalsat_term term;
  uint32_t slot; /* NO_ID for a finished term */
} operand;

typedef VEC(operand) operand_vec;

static inline operand operand_of(stalsat_term t) { return (operand){t, NO_ID}; }

typedef enum {
  MEANS_NOTHING,
  MEANS_TERM,
  MEANS_OPERATOR,
  MEANS_INDEXED,
  MEANS_FUNCTION,
  MEANS_MACRO,
  MEANS_LACK
} meaning_kind;

typedef struct {
  meaning_kind kind;
  uint32_t id; /* a term, an operator, a function, the index of a macro or a lack */
  uint32_t indices[2];
} meaning;

/* The reserved words that shape terms. They lose their role between bars. */
typedef enum { WORD_NONE, WORD_LET, WORD_ANNOTATE, WORD_AS, WORD_INDEXED } reserved_word;

typedef struct {
  uint32_t name, length; /* in the table's text */
  meaning function;
  uint32_t definition; /* the position of the one that gave it that, or NO_ID */
  uint32_t sort;       /* an index among the sort definitions, or NO_ID */
  uint32_t binding;    /* the innermost one in force, or NO_ID */
  reserved_word word;
  bool is_overloaded;   /* it was declared again for a peer, so it may not be applied */
  stalsat_op theory_op; /* the operator on words or integers of this name, if any */
} symbol;

typedef struct {
  uint32_t symbol;
  uint32_t hidden; /* the symbol's binding before this one came into force */
  operand value;
} binding;

typedef enum { ROLE_NONE, ROLE_CONSTANT, ROLE_FUNCTION, ROLE_LABEL } name_role;

/* A function name that the script has given a meaning. A label comes from :named. */
typedef struct {
  uint32_t symbol;
  name_role role;
} definition;

static inline bool is_declaration(const definition *d) {
  return d->role == ROLE_CONSTANT || d->role == ROLE_FUNCTION;
}

typedef struct {
  VEC(symbol) all;
  uint32_t needed; /* the symbols from here on mean nothing */
  char_vec text;
  table index;
  VEC(binding) bindings;
  VEC(definition) definitions;
  uint32_t committed; /* those from here on are the current command's */
  uint32_t stale;     /* those before this may be replaced */
  uint32_t replacements;
} symbol_table;

void symbols_free(symbol_table *st);

/* The index of this name in `all`. A new name moves the symbols and their text. */
uint32_t symbols_intern(symbol_table *st, const char *name, uint32_t length);

static inline const char *symbols_name(const symbol_table *st, uint32_t id) {
  return st->text.at + st->all.at[id].name;
}

/* The handle that a constant, a label or a declared function stands for. */
static inline stalsat_term symbols_term(const symbol_table *st, const definition *d) {
  return st->all.at[d->symbol].function.id;
}

/* Keeps a name from being forgotten. */
static inline void symbols_need(symbol_table *st, uint32_t id) {
  st->needed = id < st->needed ? st->needed : id + 1;
}

/* Gives a function name a meaning. Returns false if it has one that may not be replaced. */
bool symbols_define(symbol_table *st, uint32_t id, meaning function, name_role role);

/* Goes back to these counts of definitions and of needed symbols. */
void symbols_restore(symbol_table *st, uint32_t definitions, uint32_t needed);

/* A command ends with one of these. The second undoes its definitions and bindings. */
void symbols_commit(symbol_table *st);
void symbols_roll_back(symbol_table *st);

/* A let binds in parallel, so bindings are first pushed and later put in force together.
 * symbols_bind does that for those from `first` on, and returns a name bound twice, or NO_ID. */
void symbols_push(symbol_table *st, uint32_t id, operand value);
uint32_t symbols_bind(symbol_table *st, uint32_t first);
void symbols_unbind(symbol_table *st, uint32_t first);

#endif
