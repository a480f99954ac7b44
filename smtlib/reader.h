/* The reader: names, sorts and terms, from tokens to the library's handles.
 *
 * No syntax tree is built: a term is made as soon as its parenthesis closes. The open parentheses
 * are frames on a stack of the reader's own, so depth costs nothing of the process's stack.
 * Each read_ function starts at the current token and stops at the last token of what it reads.
 * All fail through the lexer.
 */
#ifndef STALSAT_SMTLIB_READER_H
#define STALSAT_SMTLIB_READER_H

#include "smtlib/macros.h"
#include "smtlib/sorts.h"

typedef enum {
  IN_APPLICATION,
  IN_BINDING,
  IN_LET_BODY,
  IN_ANNOTATION,
  IN_FORALL,
  IN_EXISTS
} frame_kind;

typedef struct {
  frame_kind kind;
  uint32_t symbol;   /* the one that is applied, or is being bound */
  meaning function;  /* of an application */
  uint32_t first;    /* where its arguments or its bindings start on their stack */
  stalsat_sort sort; /* that `as` demands of an application, or STALSAT_NO_SORT */
  bool is_whole;     /* unless an application: its term is the value of the whole term */
  position at;
} frame;

/* The variable that shows where a quantifier stands. The assertion must only grow with it. */
typedef struct {
  stalsat_term variable;
  position at;
} quantifier_mark;

/* The name that the current command is to give a meaning. */
typedef struct {
  uint32_t symbol; /* NO_ID for none */
  bool is_sort;
  position at;
} newcomer;

typedef struct {
  stalsat_context *ctx;
  lexer lex;
  meter meter;
  symbol_table symbols;
  macro_table macros;
  sort_table sorts;
  unsigned uses;         /* the theories that the script has mentioned since the last reset */
  bool has_real_numeral; /* the current term has a numeral that was taken for a real */
  bool takes_values;     /* a term may name the elements of declared sorts */
  uint32_t label;        /* the symbol that names the latest whole term, or NO_ID */
  newcomer newcomer;
  lack missing; /* the theory that the latest failure blames, if any */

  bool is_horn;           /* the logic is HORN */
  bool takes_quantifiers; /* a term is a Horn clause */
  u32_vec variables;      /* of the latest term's quantifiers, with their marks */
  VEC(quantifier_mark) marks;

  VEC(frame) frames;
  operand_vec operands;
} reader;

void reader_init(reader *r, stalsat_context *ctx, int fd);
void reader_free(reader *r);

/* How many names of each kind are in force. */
typedef struct {
  uint32_t symbols, definitions, sorts, macros;
} reader_mark;

enum { BUILTIN_SORTS = 2 };

reader_mark reader_now(const reader *r);

/* Withdraws the names that came after the mark. */
void reader_restore(reader *r, reader_mark mark);

/* Lets the names in force be given new meanings. */
void reader_make_stale(reader *r);

/* Fails with the library's latest error. */
_Noreturn void reader_fail(reader *r, position at);

/* Fails on a name that means nothing here, and names its theory if it has one. */
_Noreturn void reader_fail_unknown(reader *r, position at, const char *what, uint32_t id);

_Noreturn void reader_fail_lacking(reader *r, position at, uint32_t id, lack missing);

/* The operand in this sort, which takes at most that an integer is made real; or else it fails. */
operand reader_fit(reader *r, position at, operand o, stalsat_sort sort);

/* Puts the bindings from `first` on in force, unless they bind a name twice. */
void reader_bind(reader *r, position at, uint32_t first);

/* Defines a function name, unless it is taken. */
void reader_define(reader *r, position at, uint32_t id, meaning function, name_role role);

/* Z3 lets a function be declared again. Returns whether this is such a case, after which only the
 * use of the name fails. */
bool reader_overloads(reader *r, uint32_t id);

/* These give a name a meaning that stalsat lacks, so that its use fails. */
void reader_set_function_aside(reader *r, position at, uint32_t id, lack missing);
void reader_set_sort_aside(reader *r, position at, uint32_t id, lack missing);

/* The role of the current token, which is the symbol `id`. */
static inline reserved_word reader_word(const reader *r, uint32_t id) {
  return r->lex.token.quoted ? WORD_NONE : r->symbols.all.at[id].word;
}

/* Any symbol, and one that is no reserved word. */
uint32_t read_symbol(reader *r, const char *what);
uint32_t read_name(reader *r);

/* A name that the command is to give a meaning. It is noted as the newcomer. */
uint32_t read_newcomer(reader *r, bool is_sort);

stalsat_sort read_sort(reader *r);

/* A define-sort and a declare-sort, from the name to the closing parenthesis. */
void read_sort_definition(reader *r);
void read_sort_declaration(reader *r);

operand read_term(reader *r);

/* A new constant, which joins `variables`. */
stalsat_term reader_new_variable(reader *r, position at, stalsat_sort sort, const char *name);

/* If the current token, the symbol `id`, is a quantifier: reads its variables and opens a frame. */
bool reader_open_quantifier(reader *r, uint32_t id, bool is_whole);

/* Replaces the body, on top of the operands, by the whole. */
void reader_close_quantifier(reader *r, const frame *f);

/* A numeral that fits 32 bits. */
uint32_t read_index(reader *r, const char *what);

/* STALSAT_NO_TERM if the library refuses. */
stalsat_term read_word_literal(reader *r);

/* These start at the `_` of an indexed identifier. */
stalsat_sort read_indexed_sort(reader *r);
stalsat_term read_indexed_constant(reader *r);
meaning read_indexed_function(reader *r, uint32_t *id);

/* Makes the frame's indexed function ready to be applied to these arguments, or fails. */
void reader_complete_indexed(reader *r, frame *f, const operand *args, uint32_t count);

/* Notes the theory of a function whose arguments are about to be read. */
void reader_note_function(reader *r, meaning function);

/* Applies the frame's function, or fails. It may convert the arguments. */
operand reader_apply(reader *r, frame *f, operand *args, uint32_t count);

#endif
