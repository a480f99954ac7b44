#include "smtlib/cubes.h"

#include "smtlib/settings.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>
#include <unistd.h>

static FILE *open_text(memory_text *t) {
  t->file = open_memstream(&t->bytes, &t->size);
  if (!t->file)
    memory_fail();
  return t->file;
}

/* Brings `bytes` and `size` up to date. */
static bool flush_text(memory_text *t) { return fflush(t->file) == 0 && !ferror(t->file); }

static void free_text(memory_text *t) {
  if (t->file)
    fclose(t->file);
  free(t->bytes);
}

FILE *cubes_start(session *s) {
  open_text(&s->cubes.assertions);
  return open_text(&s->cubes.script);
}

void cubes_free(cube_maker *m) {
  free_text(&m->script);
  free_text(&m->assertions);
  vec_free(&m->ends);
}

void cubes_split(session *s) {
  cube_maker *m = &s->cubes;
  lexer *lx = &s->reader.lex;
  if (m->ends.size)
    lexer_fail(lx, lx->command_at, "--cubes takes a script with one check, and this is the second");
  const stalsat_term *cubes;
  size_t count;
  s->checking = true;
  stalsat_status status = stalsat_split(s->ctx, m->wanted, &cubes, &count);
  s->checking = false;
  if (status != STALSAT_OK)
    reader_fail(&s->reader, lx->command_at);
  for (size_t i = 0; i < count; i++) {
    write_facts(&s->preprocess.writer, m->assertions.file, "the cube", &cubes[i], 1);
    if (!flush_text(&m->assertions) || !flush_text(&m->script))
      memory_fail();
    vec_push(&m->ends, m->assertions.size);
  }
  m->check_at = m->script.size;
}

/* Files */

static bool name_cube(char *path, const session *s, uint32_t index) {
  const uint32_t count = s->cubes.ends.size;
  int length = snprintf(path, PATH_MAX, "%s/cube-%0*u-of-%u.smt2", setting_text(s, "cube-dir"),
                        snprintf(NULL, 0, "%u", count), index + 1, count);
  errno = ENAMETOOLONG;
  return length < PATH_MAX;
}

/* It overwrites nothing. */
static bool write_cube(const cube_maker *m, const char *path, uint32_t index) {
  FILE *file = fopen(path, "wx");
  if (!file)
    return false;
  size_t start = index ? m->ends.at[index - 1] : 0;
  fwrite(m->script.bytes, 1, m->check_at, file);
  fwrite(m->assertions.bytes + start, 1, m->ends.at[index] - start, file);
  fwrite(m->script.bytes + m->check_at, 1, m->script.size - m->check_at, file);
  bool written = !ferror(file);
  if (fclose(file) == 0 && written)
    return true;
  int cause = errno;
  unlink(path);
  errno = cause;
  return false;
}

static bool write_all_or_none(session *s) {
  char path[PATH_MAX];
  uint32_t done = 0;
  while (done < s->cubes.ends.size && name_cube(path, s, done) && write_cube(&s->cubes, path, done))
    done++;
  if (done == s->cubes.ends.size)
    return true;
  fprintf(s->err, "stalsat: cannot write '%s': %s\n", path, strerror(errno));
  while (done-- > 0 && name_cube(path, s, done))
    unlink(path);
  return false;
}

static bool complain(session *s, const char *message) {
  fprintf(s->err, "stalsat: no cubes were written: %s\n", message);
  return false;
}

bool cubes_write(session *s) {
  cube_maker *m = &s->cubes;
  if (!m->ends.size)
    return complain(s, s->gap ? "a limit ended the reading" : "the script has no check");
  if (!flush_text(&m->script))
    return complain(s, "out of memory");
  mkdir(setting_text(s, "cube-dir"), S_IRWXU | S_IRWXG | S_IRWXO); /* a failure shows below */
  if (!write_all_or_none(s))
    return false;
  char path[PATH_MAX];
  for (uint32_t i = 0; i < m->ends.size && name_cube(path, s, i); i++)
    fprintf(s->out, "%s\n", path);
  fflush(s->out);
  return true;
}
