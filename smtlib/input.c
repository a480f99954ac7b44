#include "smtlib/input.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16 };

void input_free(input *in) {
  if (in->is_wide)
    iconv_close(in->converter);
  vec_free(&in->wide);
}

static bool end(input *in, const char *failure) {
  in->ended = true;
  in->failure = failure;
  return false;
}

static bool fetch(input *in, char_vec *bytes) {
  vec_reserve(bytes, (size_t)bytes->size + READ_SIZE + 1);
  if (in->ended)
    return false;
  ssize_t count;
  do
    count = read(in->fd, bytes->at + bytes->size, READ_SIZE);
  while (count < 0 && errno == EINTR);
  if (count <= 0)
    return end(in, count ? strerror(errno) : NULL);
  bytes->size += (uint32_t)count;
  return true;
}

/* The byte at this index of the input's start, or -1. */
static int head_byte(input *in, char_vec *head, uint32_t index) {
  while (head->size <= index)
    if (!fetch(in, head))
      return -1;
  return (uint8_t)head->at[index];
}

/* It asks for two characters at most, and no command is shorter. */
static const char *wide_encoding(input *in, char_vec *head) {
  int first = head_byte(in, head, 0), second = head_byte(in, head, 1);
  if (first == 0 && second == 0)
    return "UTF-32BE";
  if ((first == 0 && second > 0) || (first == 0xfe && second == 0xff))
    return "UTF-16BE";
  if (second != 0 && !(first == 0xff && second == 0xfe))
    return NULL;
  return head_byte(in, head, 2) == 0 && head_byte(in, head, 3) == 0 ? "UTF-32LE" : "UTF-16LE";
}

static bool read_wide(input *in, char_vec *text) {
  for (uint32_t before = text->size;;) {
    size_t left = in->wide.size, room = 2 * left;
    vec_reserve(text, text->size + room + 1);
    char *from = in->wide.at, *to = text->at + text->size;
    bool is_broken = iconv(in->converter, &from, &left, &to, &room) == SIZE_MAX && errno == EILSEQ;
    memmove(in->wide.at, from, left);
    in->wide.size = (uint32_t)left;
    text->size = (uint32_t)(to - text->at);
    if (text->size > before)
      return true;
    if (is_broken || !fetch(in, &in->wide))
      return left ? end(in, "the input starts in UTF-16 or UTF-32, but is not valid here") : false;
  }
}

static bool start(input *in, char_vec *text) {
  in->started = true;
  const char *encoding = wide_encoding(in, text);
  if (!encoding)
    return text->size;
  in->wide = *text;
  *text = (char_vec){0};
  vec_reserve(text, 1);
  in->converter = iconv_open("UTF-8", encoding);
  in->is_wide = (intptr_t)in->converter != -1;
  if (!in->is_wide)
    return end(in, "this system cannot convert UTF-16 or UTF-32; save the input as UTF-8");
  return read_wide(in, text);
}

bool input_read(input *in, char_vec *text) {
  bool arrived = (!in->started ? start : in->is_wide ? read_wide : fetch)(in, text);
  text->at[text->size] = '\0';
  return arrived;
}
