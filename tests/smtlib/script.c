#include "smtlib/script.h"

#include "unit.h"

#include <stdarg.h>

void script_add(char_vec *script, const char *format, ...) {
  char piece[256];
  va_list args;
  va_start(args, format);
  int length = vsnprintf(piece, sizeof piece, format, args);
  va_end(args);
  CU_ASSERT(length < (int)sizeof piece);
  text_add(script, piece);
}

FILE *script_file(const char_vec *script) {
  FILE *file = tmpfile();
  if (!file)
    abort();
  if (script->size)
    fwrite(script->at, 1, script->size, file);
  rewind(file);
  return file;
}

int script_run(char **replies, const char_vec *script, const char *path) {
  size_t size;
  FILE *in = script_file(script), *out = open_memstream(replies, &size);
  session *s = session_new(out, out);
  int status = session_run(s, fileno(in), path);
  session_free(s);
  fclose(out);
  fclose(in);
  return status;
}

void script_expect(char_vec *script, const char *replies) {
  char *found;
  CU_ASSERT_EQUAL(script_run(&found, script, "test"), EXIT_SUCCESS);
  CU_ASSERT_STRING_EQUAL(found, replies);
  free(found);
  vec_free(script);
}
