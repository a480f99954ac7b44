#include "smtlib/narrator.h"

#include <inttypes.h>

/* A conflict can have a premise for every line of the script. */
enum { MAX_PREMISES = 40 };

#define PLAIN_BOX ""
#define SPLIT_BOX "style=filled, fillcolor=lightyellow, "
#define JOIN_BOX "style=filled, fillcolor=palegreen, "
#define ANSWER_BOX "style=bold, "

void narrator_free(narrator *n) {
  infix_free(&n->infix);
  vec_free(&n->dilemmas);
}

static void close_box(narrator *n) {
  if (n->box_open)
    fputs("\"];\n", n->out);
  n->box_open = false;
}

static void draw_edge(narrator *n, uint64_t from, uint64_t to) {
  close_box(n);
  if (n->form == NARRATE_DOT && from)
    fprintf(n->out, "  n%" PRIu64 " -> n%" PRIu64 ";\n", from, to);
}

static void open_box(narrator *n, uint64_t from, uint64_t box, const char *style) {
  draw_edge(n, from, box);
  n->last_box = box;
  n->box_open = n->form == NARRATE_DOT;
  if (n->box_open)
    fprintf(n->out, "  n%" PRIu64 " [%slabel=\"", box, style);
}

void narrator_set_form(narrator *n, narration form) {
  if (form == n->form)
    return;
  close_box(n);
  if (n->form == NARRATE_DOT)
    fputs("}\n", n->out);
  if (form == NARRATE_DOT)
    fputs("digraph dilemmas {\n  node [shape=box, fontname=monospace];\n", n->out);
  n->form = form;
}

/* Names may hold any byte. Graphviz gives a meaning to three, and none may break the line. */
static void write_text(narrator *n, const char *text) {
  for (; *text; text++) {
    if (n->form == NARRATE_DOT && (*text == '"' || *text == '\\'))
      putc('\\', n->out);
    putc((uint8_t)*text < ' ' ? ' ' : *text, n->out);
    if (n->form == NARRATE_DOT && *text == '&')
      fputs("amp;", n->out);
  }
}

/* An open dilemma indents what it holds, and so does an open case. */
static int indentation(const narrator *n) {
  if (n->form == NARRATE_DOT || !n->dilemmas.size)
    return 0;
  return 4 * (int)n->dilemmas.size - (vec_last(&n->dilemmas).in_case ? 0 : 2);
}

static void write_line(narrator *n, const char *words, stalsat_term subject) {
  const char *formula = subject == STALSAT_NO_TERM ? "" : infix_text(&n->infix, subject);
  if (n->form == NARRATE_DOT && !n->box_open)
    open_box(n, n->last_box, ++n->box_count, PLAIN_BOX);
  fprintf(n->out, "%*s%s", indentation(n), "", words);
  write_text(n, formula);
  fputs(n->form == NARRATE_DOT ? "\\l" : "\n", n->out);
}

static void write_premises(narrator *n, const stalsat_event *event, const char *first_words) {
  for (size_t i = 0; i < event->premise_count && i < MAX_PREMISES; i++)
    write_line(n, i ? "   and " : first_words, event->premises[i]);
  if (event->premise_count > MAX_PREMISES) {
    char more[sizeof "   and 18446744073709551615 more"];
    snprintf(more, sizeof more, "   and %zu more", event->premise_count - MAX_PREMISES);
    write_line(n, more, STALSAT_NO_TERM);
  }
}

static void begin_dilemma(narrator *n, stalsat_term split) {
  char words[sizeof "dilemma 18446744073709551615: split on "];
  snprintf(words, sizeof words, "dilemma %" PRIu64 ": split on ", ++n->dilemma_count);
  open_dilemma d = {.split = n->box_count + 1, .join = n->box_count + 2};
  n->box_count = d.join;
  open_box(n, n->last_box, d.split, SPLIT_BOX);
  write_line(n, words, split);
  vec_push(&n->dilemmas, d);
}

static void begin_case(narrator *n, stalsat_term assumption) {
  open_dilemma *d = &vec_last(&n->dilemmas);
  open_box(n, d->split, ++n->box_count, PLAIN_BOX);
  write_line(n, "case ", assumption);
  d->in_case = true;
}

/* Returns whether this is the first line of the innermost dilemma's join. */
static bool begin_join(narrator *n) {
  if (!n->dilemmas.size || vec_last(&n->dilemmas).in_case || vec_last(&n->dilemmas).joined)
    return false;
  vec_last(&n->dilemmas).joined = true;
  open_box(n, 0, vec_last(&n->dilemmas).join, JOIN_BOX);
  return true;
}

static void end_innermost(narrator *n) {
  open_dilemma *d = &vec_last(&n->dilemmas);
  if (d->in_case) {
    draw_edge(n, n->last_box, d->join);
    d->in_case = false;
    return;
  }
  if (begin_join(n))
    write_line(n, "join: nothing new", STALSAT_NO_TERM);
  close_box(n);
  n->dilemmas.size--;
}

static void tell_join(narrator *n, stalsat_term fact) {
  begin_join(n);
  if (stalsat_term_op(n->infix.ctx, fact) == STALSAT_OP_FALSE)
    write_line(n, "join: both cases are impossible", STALSAT_NO_TERM);
  else
    write_line(n, "join: in either case ", fact);
}

static void tell_conflict(narrator *n, const stalsat_event *event) {
  write_line(n,
             event->premise_count ? "conflict: these cannot all hold"
                                  : "conflict: a formula is both true and false",
             STALSAT_NO_TERM);
  write_premises(n, event, "       ");
}

void narrator_tell(narrator *n, const stalsat_event *event) {
  switch (event->kind) {
  case STALSAT_EVENT_SPLIT:
    begin_dilemma(n, event->subject);
    break;
  case STALSAT_EVENT_KNOWN:
    write_line(n, "known ", event->subject);
    break;
  case STALSAT_EVENT_CASE:
    begin_case(n, event->subject);
    break;
  case STALSAT_EVENT_IMPLIED:
    write_line(n, "implies ", event->subject);
    break;
  case STALSAT_EVENT_REFUTED:
    write_line(n, "is impossible", STALSAT_NO_TERM);
    break;
  case STALSAT_EVENT_COVERED:
    write_line(n, "adds nothing to the cases before it", STALSAT_NO_TERM);
    break;
  case STALSAT_EVENT_CONFLICT:
    tell_conflict(n, event);
    break;
  case STALSAT_EVENT_JOIN:
    tell_join(n, event->subject);
    break;
  case STALSAT_EVENT_LEMMA:
    begin_join(n);
    write_line(n, "learn ", event->subject);
    write_premises(n, event, "  from ");
    break;
  case STALSAT_EVENT_END:
    end_innermost(n);
  }
}

void narrator_conclude(narrator *n, const char *answer) {
  n->dilemmas.size = 0;
  open_box(n, n->last_box, ++n->box_count, ANSWER_BOX);
  fputs("answer: ", n->out);
  write_line(n, answer, STALSAT_NO_TERM);
  close_box(n);
  n->last_box = 0;
}
