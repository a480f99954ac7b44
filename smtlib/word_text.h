/* The values of words, for people: in decimal where that is short, and else as literals. */
#ifndef STALSAT_SMTLIB_WORD_TEXT_H
#define STALSAT_SMTLIB_WORD_TEXT_H

#include <stdint.h>

typedef enum {
  SHOW_NEAREST, /* unsigned, unless the word is a byte or more and a little below zero */
  SHOW_SIGNED,
  SHOW_UNSIGNED,
  SHOW_LITERAL
} word_style;

typedef struct {
  char text[sizeof "-2147483648"];
} word_decimal;

/* Returns the literal, which starts with #b or #x, or the text of `decimal`. */
const char *word_text(word_decimal *decimal, const char *literal, word_style style);

#endif
