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
  vec_free(&log->sorts);
  vec_free(&log->hints);
  if (!file)
    return true;
  bool written = !ferror(file);
  return fclose(file) == 0 && written;
}

/* A sort like (Pair Int Bool) becomes a plain one, whose name is that text between bars. */
static void write_sort(lemma_log *log, stalsat_context *ctx, stalsat_sort sort) {
  if (is_declared_sort(ctx, sort))
    print_sort_symbol(log->file, "", sort_name(ctx, sort), "");
  else
    fputs(sort_name(ctx, sort), log->file);
}

static void need_sort(lemma_log *log, stalsat_context *ctx, stalsat_sort sort) {
  if (!is_declared_sort(ctx, sort))
    return;
  vec_each(known, &log->sorts)
    if (known->sort == sort)
      return;
  vec_push(&log->sorts, (logged_sort){sort, log->declared});
  fputs("(declare-sort ", log->file);
  write_sort(log, ctx, sort);
  fputs(" 0)\n", log->file);
}

static void declare(lemma_log *log, stalsat_context *ctx, const char *name, uint32_t handle,
                    bool is_function) {
  size_t arity = is_function ? stalsat_function_arity(ctx, handle) : 0;
  stalsat_sort result =
      is_function ? stalsat_function_sort(ctx, handle, arity) : stalsat_term_sort(ctx, handle);
  for (size_t i = 0; i < arity; i++)
    need_sort(log, ctx, stalsat_function_sort(ctx, handle, i));
  need_sort(log, ctx, result);
  fputs("(declare-fun ", log->file);
  print_name(log->file, name);
  fputs(" (", log->file);
  for (size_t i = 0; i < arity; i++) {
    fputs(i ? " " : "", log->file);
    write_sort(log, ctx, stalsat_function_sort(ctx, handle, i));
  }
  fputs(") ", log->file);
  write_sort(log, ctx, result);
  fputs(")\n", log->file);
}

static void declare_up_to(lemma_log *log, printer *p, const symbol_table *names, uint32_t end) {
  for (; log->declared < end; log->declared++) {
    const definition *d = &names->definitions.at[log->declared];
    if (is_declaration(d))
      declare(log, p->ctx, symbols_name(names, d->symbol), symbols_term(names, d),
              d->role == ROLE_FUNCTION);
  }
}

void lemma_log_declare(lemma_log *log, printer *p, const char *logic, const symbol_table *names,
                       uint32_t lasting) {
  if (!log->logic || strcmp(logic, log->logic) != 0 || log->is_outdated ||
      log->replacements != names->replacements) {
    fprintf(log->file, "%s(set-logic %s)\n", log->logic ? "(reset)\n" : "", logic);
    log->logic = logic;
    log->declared = log->scopes.size = log->sorts.size = 0;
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
  while (log->sorts.size && vec_last(&log->sorts).definition >= log->declared)
    log->sorts.size--;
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
