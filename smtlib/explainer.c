#include "smtlib/explainer.h"

#include "smtlib/print.h"

#include <inttypes.h>

/* A conflict can have a premise for every line of the script. */
enum { MAX_PREMISES = 40 };
enum { MAX_DOT_LINE = 1000 };

#define PLAIN_BOX ""
#define SPLIT_BOX "style=filled, fillcolor=lightyellow, "
#define JOIN_BOX "style=filled, fillcolor=palegreen, "
#define ANSWER_BOX "style=bold, "

void explainer_free(explainer *ex) {
  infix_free(&ex->infix);
  vec_free(&ex->dilemmas);
}

static void close_box(explainer *ex) {
  if (ex->box_open && ex->form == EXPLAIN_DOT)
    fputs("\"];\n", ex->out);
  ex->box_open = false;
}

static void draw_edge(explainer *ex, uint64_t from, uint64_t to) {
  close_box(ex);
  if (ex->form == EXPLAIN_DOT && from)
    fprintf(ex->out, "  n%" PRIu64 " -> n%" PRIu64 ";\n", from, to);
}

static void open_box(explainer *ex, uint64_t from, uint64_t box, const char *style) {
  draw_edge(ex, from, box);
  ex->last_box = box;
  ex->box_open = true;
  if (ex->form == EXPLAIN_DOT)
    fprintf(ex->out, "  n%" PRIu64 " [%slabel=\"", box, style);
}

void explainer_set_form(explainer *ex, explain_form form) {
  if (form == ex->form)
    return;
  close_box(ex);
  if (ex->form == EXPLAIN_DOT)
    fputs("}\n", ex->out);
  if (form == EXPLAIN_DOT)
    fputs("digraph dilemmas {\n  node [shape=box, fontname=monospace];\n", ex->out);
  ex->form = form;
}

/* Names may hold any byte. Graphviz gives a meaning to three, and limits the length of a line. */
static void write_label(FILE *out, const char *text) {
  for (size_t count = 1; *text; count++) {
    bool is_ampersand = *text == '&';
    if (*text == '"' || *text == '\\')
      putc('\\', out);
    text += print_character(out, text, "\\\\");
    if (is_ampersand)
      fputs("amp;", out);
    if (count % MAX_DOT_LINE == 0)
      fputs("\\l", out);
  }
}

static void write_text(explainer *ex, const char *text) {
  if (ex->form == EXPLAIN_DOT)
    write_label(ex->out, text);
  else
    while (*text)
      text += print_character(ex->out, text, "\\");
}

/* An open dilemma indents what it holds, and so does an open case. */
static int indentation(const explainer *ex) {
  if (ex->form == EXPLAIN_DOT || !ex->dilemmas.size)
    return 0;
  return 4 * (int)ex->dilemmas.size - (vec_last(&ex->dilemmas).in_case ? 0 : 2);
}

static void write_line(explainer *ex, const char *words, stalsat_term subject) {
  const char *formula = subject == STALSAT_NO_TERM ? "" : infix_text(&ex->infix, subject);
  if (!ex->box_open)
    open_box(ex, ex->last_box, ++ex->box_count, PLAIN_BOX);
  fprintf(ex->out, "%*s%s", indentation(ex), "", words);
  write_text(ex, formula);
  fputs(ex->form == EXPLAIN_DOT ? "\\l" : "\n", ex->out);
}

static void write_premises(explainer *ex, const stalsat_event *event, const char *first_words) {
  for (size_t i = 0; i < event->premise_count && i < MAX_PREMISES; i++)
    write_line(ex, i ? "       " : first_words, event->premises[i]);
  if (event->premise_count > MAX_PREMISES) {
    char more[sizeof "   and 18446744073709551615 more"];
    snprintf(more, sizeof more, "   and %zu more", event->premise_count - MAX_PREMISES);
    write_line(ex, more, STALSAT_NO_TERM);
  }
}

static void begin_dilemma(explainer *ex, stalsat_term split) {
  char words[sizeof "dilemma 18446744073709551615: split on "];
  snprintf(words, sizeof words, "dilemma %" PRIu64 ": split on ", ++ex->dilemma_count);
  open_dilemma d = {.split = ex->box_count + 1, .join = ex->box_count + 2};
  ex->box_count = d.join;
  open_box(ex, ex->last_box, d.split, SPLIT_BOX);
  write_line(ex, words, split);
  vec_push(&ex->dilemmas, d);
}

static void begin_case(explainer *ex, stalsat_term assumption) {
  open_dilemma *d = &vec_last(&ex->dilemmas);
  open_box(ex, d->split, ++ex->box_count, PLAIN_BOX);
  write_line(ex, "case ", assumption);
  d->in_case = true;
}

/* Returns whether this is the first line of the innermost dilemma's join. */
static bool begin_join(explainer *ex) {
  if (!ex->dilemmas.size || vec_last(&ex->dilemmas).in_case || vec_last(&ex->dilemmas).joined)
    return false;
  vec_last(&ex->dilemmas).joined = true;
  open_box(ex, 0, vec_last(&ex->dilemmas).join, JOIN_BOX);
  return true;
}

static void end_innermost(explainer *ex) {
  open_dilemma *d = &vec_last(&ex->dilemmas);
  if (d->in_case) {
    draw_edge(ex, ex->last_box, d->join);
    d->in_case = false;
    return;
  }
  if (begin_join(ex))
    write_line(ex, "join: nothing new", STALSAT_NO_TERM);
  close_box(ex);
  ex->dilemmas.size--;
}

static void tell_join(explainer *ex, stalsat_term fact) {
  begin_join(ex);
  if (stalsat_term_op(ex->infix.ctx, fact) == STALSAT_OP_FALSE)
    write_line(ex, "join: both cases are impossible", STALSAT_NO_TERM);
  else
    write_line(ex, "join: in either case ", fact);
}

static void tell_conflict(explainer *ex, const stalsat_event *event) {
  write_line(ex,
             event->premise_count ? "conflict: these cannot all hold"
                                  : "conflict: a formula is both true and false",
             STALSAT_NO_TERM);
  write_premises(ex, event, "       ");
}

void explainer_tell(explainer *ex, const stalsat_event *event) {
  switch (event->kind) {
  case STALSAT_EVENT_SPLIT:
    begin_dilemma(ex, event->subject);
    break;
  case STALSAT_EVENT_KNOWN:
    write_line(ex, "known ", event->subject);
    break;
  case STALSAT_EVENT_CASE:
    begin_case(ex, event->subject);
    break;
  case STALSAT_EVENT_IMPLIED:
    write_line(ex, "implies ", event->subject);
    break;
  case STALSAT_EVENT_REFUTED:
    write_line(ex, "is impossible", STALSAT_NO_TERM);
    break;
  case STALSAT_EVENT_COVERED:
    write_line(ex, "adds nothing to the cases before it", STALSAT_NO_TERM);
    break;
  case STALSAT_EVENT_CONFLICT:
    tell_conflict(ex, event);
    break;
  case STALSAT_EVENT_JOIN:
    tell_join(ex, event->subject);
    break;
  case STALSAT_EVENT_LEMMA:
    begin_join(ex);
    write_line(ex, "learn ", event->subject);
    write_premises(ex, event, "  from ");
    break;
  case STALSAT_EVENT_HINT:
    break;
  case STALSAT_EVENT_END:
    end_innermost(ex);
  }
}

void explainer_conclude(explainer *ex, const char *answer) {
  ex->dilemmas.size = 0;
  if (!ex->last_box)
    write_line(ex,
               "no dilemma took part; --engine=dilemma leaves out the search, which is not shown",
               STALSAT_NO_TERM);
  open_box(ex, ex->last_box, ++ex->box_count, ANSWER_BOX);
  fputs("answer: ", ex->out);
  write_line(ex, answer, STALSAT_NO_TERM);
  close_box(ex);
  ex->last_box = 0;
}
