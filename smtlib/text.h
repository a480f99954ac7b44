/* Growing strings. After each call a NUL follows the text, and is not counted in its size. */
#ifndef STALSAT_SMTLIB_TEXT_H
#define STALSAT_SMTLIB_TEXT_H

#include "base/vec.h"

#include <stdbool.h>
#include <string.h>

static inline void text_add_bytes(char_vec *text, const char *bytes, size_t count) {
  vec_reserve(text, text->size + count + 1);
  memcpy(text->at + text->size, bytes, count);
  text->size += (uint32_t)count;
  text->at[text->size] = '\0';
}

static inline void text_add(char_vec *text, const char *string) {
  text_add_bytes(text, string, strlen(string));
}

static inline bool is_whole_number(const char *string) {
  return *string && !string[strspn(string, "0123456789")];
}

#endif
