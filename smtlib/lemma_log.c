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
  vec_free(&log->scopes);
  vec_free(&log->hints);
  if (!file)
    return true;
  bool written = !ferror(file);
  return fclose(file) == 0 && written;
}

static void declare_up_to(lemma_log *log, printer *p, const symbol_table *names, uint32_t end) {
  for (; log->declared < end; log->declared++) {
    const definition *d = &names->definitions.at[log->declared];
    if (d->role != ROLE_CONSTANT)
      continue;
    fputs("(declare-fun ", log->file);
    print_name(log->file, symbols_name(names, d->symbol));
    fprintf(log->file, " () %s)\n",
            sort_name(p->ctx, stalsat_term_sort(p->ctx, symbols_term(names, d))));
  }
}

void lemma_log_declare(lemma_log *log, printer *p, const char *logic, const symbol_table *names,
                       uint32_t lasting) {
  if (!log->logic || strcmp(logic, log->logic) != 0 || log->is_outdated ||
      log->replacements != names->replacements) {
    fprintf(log->file, "%s(set-logic %s)\n", log->logic ? "(reset)\n" : "", logic);
    log->logic = logic;
    log->declared = log->scopes.size = 0;
    log->replacements = names->replacements;
    log->is_outdated = false;
  }
  declare_up_to(log, p, names, lasting);
  if (log->declared < names->definitions.size) {
    vec_push(&log->scopes, log->declared);
    fputs("(push 1)\n", log->file);
    declare_up_to(log, p, names, names->definitions.size);
  }
}

void lemma_log_withdraw(lemma_log *log, uint32_t count) {
  while (log->declared > count && log->scopes.size) {
    log->declared = vec_pop(&log->scopes);
    fputs("(pop 1)\n", log->file);
  }
  log->is_outdated |= log->declared > count;
}

static void write_assertion(lemma_log *log, printer *p, stalsat_term formula) {
  fputs("(assert ", log->file);
  print_term(p, log->file, formula);
  fputs(")\n", log->file);
}

static void write_query(lemma_log *log, printer *p, const stalsat_event *lemma) {
  fprintf(log->file, "; fact %" PRIu64 "\n(push 1)\n", ++log->facts);
  for (size_t i = 0; i < lemma->premise_count; i++)
    write_assertion(log, p, lemma->premises[i]);
  vec_each(hint, &log->hints) {
    fputs("; a tautology, as a hint\n", log->file);
    write_assertion(log, p, *hint);
  }
  log->hints.size = 0;
  fputs("(assert (not ", log->file);
  print_term(p, log->file, lemma->subject);
  fputs("))\n(check-sat)\n(pop 1)\n", log->file);
}

void lemma_log_tell(lemma_log *log, printer *p, const stalsat_event *event) {
  if (event->kind == STALSAT_EVENT_HINT)
    vec_push(&log->hints, event->subject);
  else if (event->kind == STALSAT_EVENT_LEMMA)
    write_query(log, p, event);
}
