#include "smtlib/lemma_log.h"

#include <inttypes.h>
#include <string.h>

bool lemma_log_open(lemma_log *log, const char *path) {
  *log = (lemma_log){.file = fopen(path, "w")};
  if (log->file)
    fputs("; The facts that stalsat learned. Each query is unsat.\n", log->file);
  return log->file != NULL;
}

bool lemma_log_close(lemma_log *log) {
  FILE *file = log->file;
  log->file = NULL;
  if (!file)
    return true;
  bool written = !ferror(file);
  return fclose(file) == 0 && written;
}

void lemma_log_declare(lemma_log *log, printer *p, const char *logic, const u32_vec *constants) {
  if (!log->logic || strcmp(logic, log->logic) != 0) {
    fprintf(log->file, "%s(set-logic %s)\n", log->logic ? "(reset)\n" : "", logic);
    log->logic = logic;
    log->declared = 0;
  }
  for (; log->declared < constants->size; log->declared++) {
    stalsat_term constant = constants->at[log->declared];
    fputs("(declare-fun ", log->file);
    print_name(log->file, stalsat_term_text(p->ctx, constant));
    fprintf(log->file, " () %s)\n", sort_name(p->ctx, stalsat_term_sort(p->ctx, constant)));
  }
}

void lemma_log_add(lemma_log *log, printer *p, const stalsat_event *lemma) {
  fprintf(log->file, "; fact %" PRIu64 "\n(push 1)\n", ++log->facts);
  for (size_t i = 0; i < lemma->premise_count; i++) {
    fputs("(assert ", log->file);
    print_term(p, log->file, lemma->premises[i]);
    fputs(")\n", log->file);
  }
  fputs("(assert (not ", log->file);
  print_term(p, log->file, lemma->subject);
  fputs("))\n(check-sat)\n(pop 1)\n", log->file);
}
