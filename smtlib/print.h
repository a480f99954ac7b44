/* SMT-LIB text for names, strings and terms. */
#ifndef STALSAT_SMTLIB_PRINT_H
#define STALSAT_SMTLIB_PRINT_H

#include "base/table.h"
#include "stalsat.h"

#include <stdio.h>

enum { MAX_ELEMENT_DIGITS = 20 };

/* These treat a NULL from the library as the lack of memory that it is. */
const char *sort_name(stalsat_context *ctx, stalsat_sort sort);
const char *leaf_text(stalsat_context *ctx, stalsat_term t);
const char *callee_name(stalsat_context *ctx, stalsat_term call);

bool is_declared_sort(stalsat_context *ctx, stalsat_sort sort);

/* One symbol that is made of a sort's name, which may be compound, and of text around it. */
void print_sort_symbol(FILE *out, const char *before, const char *sort, const char *after);

void print_name(FILE *out, const char *name);
void text_add_name(char_vec *text, const char *name);

/* Prints the first character of a text that is for people, and returns its length. A line break or
 * a tab becomes a space. Any other control, and a byte that is not UTF-8, becomes `backslash` and
 * a code such as xE9. */
size_t print_character(FILE *out, const char *text, const char *backslash);

/* Part of a string literal, without its quotes and on one line. */
void print_escaped(FILE *out, const char *text);

/* With its quotes. A byte that is not UTF-8 is taken for Latin-1. */
void print_json_string(FILE *out, const char *text);

typedef struct {
  stalsat_term term;
  uint32_t uses;
  bool bound; /* by a let that is already printed */
} subterm;

typedef struct {
  stalsat_term term;
  uint32_t next_arg;
} print_frame;

/* Working memory. A zeroed printer with `ctx` set is ready. */
typedef struct {
  stalsat_context *ctx;
  VEC(subterm) subterms; /* the compound ones, arguments first */
  table index;
  VEC(print_frame) stack;
  size_t marks; /* a let variable starts with more question marks than any constant in the term */
  bool is_in_table;
  bool writes_as_z3; /* an element of a declared sort is U!val!0, and not (as @U_0 U) */
  bool has_numerals; /* whole reals are written without .0 */

  /* If set: the text to write in the place of a compound term, or NULL. */
  const char *(*shorthand)(const void *source, stalsat_term t);
  const void *source;
  u8_vec mirrored; /* by term: if it is an equality, it is written from right to left */
} printer;

void printer_free(printer *p);

/* On one line, with a let for each compound subterm that is used twice. */
void print_term(printer *p, FILE *out, stalsat_term t);

/* The value of a function as clients expect it: without a let, and each parameter before its
 * number.
 */
void print_table(printer *p, FILE *out, stalsat_term t);

/* Appends the elements of declared sorts that are in the term, perhaps more than once. */
void list_elements(printer *p, u32_vec *elements, stalsat_term t);

#endif
