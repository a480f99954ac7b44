/* Arbitrary bytes as text for people, in string literals and in JSON. */
#include "smtlib/print.h"

#include <string.h>

/* The length of the printable character of UTF-8 that the text starts with, or 0. */
static size_t character_length(const uint8_t *text) {
  static const uint32_t least[] = {0, 0, 0xa0, 0x800, 0x10000};
  if (text[0] < 0xc0 || text[0] >= 0xf8)
    return text[0] >= ' ' && text[0] <= '~';
  size_t length = text[0] < 0xe0 ? 2 : text[0] < 0xf0 ? 3 : 4;
  uint32_t code = text[0] & 0x7f >> length;
  for (size_t i = 1; i < length; i++) {
    if ((text[i] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (text[i] & 0x3f);
  }
  bool is_character = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff) && (code | 1) != 0xffff;
  return code >= least[length] && is_character ? length : 0;
}

size_t print_character(FILE *out, const char *text, const char *backslash) {
  size_t length = character_length((const uint8_t *)text);
  for (size_t i = 0; i < length; i++)
    putc(text[i], out);
  if (length)
    return length;
  if (strchr("\t\n\r", *text))
    putc(' ', out);
  else
    fprintf(out, "%sx%02X", backslash, (uint8_t)*text);
  return 1;
}

void print_escaped(FILE *out, const char *text) {
  while (*text) {
    if (*text == '"')
      putc('"', out);
    text += print_character(out, text, "\\");
  }
}

void print_json_string(FILE *out, const char *text) {
  putc('"', out);
  for (size_t length; *text; text += length ? length : 1) {
    length = strchr("\"\\", *text) ? 0 : character_length((const uint8_t *)text);
    if (length)
      fwrite(text, 1, length, out);
    else
      fprintf(out, "\\u%04x", (uint8_t)*text);
  }
  putc('"', out);
}
