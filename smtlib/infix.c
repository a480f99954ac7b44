#include "smtlib/infix.h"

#include "base/memory.h"
#include "smtlib/print.h"
#include "smtlib/text.h"

enum { MAX_ARGUMENTS = 80, MAX_WIDTH = 24 };

/* From the loosest to the tightest. */
enum { LEVEL_ANY, LEVEL_CONNECTIVE, LEVEL_RELATION, LEVEL_SUM, LEVEL_PRODUCT, LEVEL_ATOM };

void infix_free(infix_writer *w) {
  vec_free(&w->text);
  vec_free(&w->pending);
}

static void add_text(infix_writer *w, const char *text) {
  vec_push(&w->pending, (infix_piece){.text = text});
}

static void add_arg(infix_writer *w, stalsat_term t, size_t index, uint8_t level, bool negated) {
  stalsat_term arg = stalsat_term_arg(w->ctx, t, index);
  vec_push(&w->pending, (infix_piece){.term = arg, .level = level, .negated = negated});
}

static const char *text_of(const infix_writer *w, stalsat_term t) {
  const char *text = stalsat_term_text(w->ctx, t);
  if (!text)
    memory_fail();
  return text;
}

/* Whether `t` is a negative number or a product with one. */
static bool has_minus(const infix_writer *w, stalsat_term t) {
  if (stalsat_term_op(w->ctx, t) == STALSAT_OP_MUL)
    t = stalsat_term_arg(w->ctx, t, 0);
  return stalsat_term_op(w->ctx, t) == STALSAT_OP_NUMBER && *text_of(w, t) == '-';
}

static void add_list(infix_writer *w, stalsat_term t, const char *separator, uint8_t level,
                     bool negated) {
  bool is_sum = stalsat_term_op(w->ctx, t) == STALSAT_OP_ADD;
  size_t arity = stalsat_term_arity(w->ctx, t);
  for (size_t i = 0; i < arity && i < MAX_WIDTH; i++) {
    bool subtract = is_sum && i > 0 && has_minus(w, stalsat_term_arg(w->ctx, t, i));
    if (i > 0)
      add_text(w, subtract ? " - " : separator);
    add_arg(w, t, i, level, negated);
    vec_last(&w->pending).unsigned_only = subtract;
  }
  if (arity > MAX_WIDTH) {
    add_text(w, separator);
    add_text(w, "...");
  }
}

static void add_comparison(infix_writer *w, stalsat_term t, bool negated) {
  add_arg(w, t, negated ? 1 : 0, LEVEL_SUM, false);
  add_text(w, negated ? " < " : " <= ");
  add_arg(w, t, negated ? 0 : 1, LEVEL_SUM, false);
}

static void add_ite(infix_writer *w, stalsat_term t, bool negated) {
  static const char *const words[] = {"if ", " then ", " else "};
  for (size_t i = 0; i < 3; i++) {
    add_text(w, words[i]);
    add_arg(w, t, i, LEVEL_CONNECTIVE, negated && i > 0);
  }
}

/* The factor comes first, so it is written at once. */
static void add_product(infix_writer *w, infix_piece p) {
  const char *factor = text_of(w, stalsat_term_arg(w->ctx, p.term, 0)) + p.unsigned_only;
  if (strcmp(factor, "-1") == 0) {
    text_add(&w->text, "-");
  } else if (strcmp(factor, "1") != 0) {
    text_add(&w->text, factor);
    text_add(&w->text, "*");
  }
  add_arg(w, p.term, 1, LEVEL_ATOM, false);
}

static uint8_t level_of(stalsat_op op) {
  switch (op) {
  case STALSAT_OP_AND:
  case STALSAT_OP_XOR:
    return LEVEL_CONNECTIVE;
  case STALSAT_OP_EQUAL:
  case STALSAT_OP_LE:
    return LEVEL_RELATION;
  case STALSAT_OP_ADD:
    return LEVEL_SUM;
  case STALSAT_OP_MUL:
    return LEVEL_PRODUCT;
  default:
    return LEVEL_ANY;
  }
}

/* Adds the pieces of a compound term in reading order. */
static void add_parts(infix_writer *w, infix_piece p, stalsat_op op) {
  switch (op) {
  case STALSAT_OP_AND:
    add_list(w, p.term, p.negated ? " or " : " and ", LEVEL_RELATION, p.negated);
    break;
  case STALSAT_OP_XOR:
    add_list(w, p.term, p.negated ? " <=> " : " xor ", LEVEL_RELATION, false);
    break;
  case STALSAT_OP_EQUAL:
    add_list(w, p.term, p.negated ? " != " : " = ", LEVEL_SUM, false);
    break;
  case STALSAT_OP_LE:
    add_comparison(w, p.term, p.negated);
    break;
  case STALSAT_OP_ADD:
    add_list(w, p.term, " + ", LEVEL_SUM, false);
    break;
  case STALSAT_OP_MUL:
    add_product(w, p);
    break;
  default:
    add_ite(w, p.term, p.negated);
  }
}

static void expand(infix_writer *w, infix_piece p, stalsat_op op) {
  uint32_t first = w->pending.size;
  bool parenthesised = level_of(op) < p.level;
  if (parenthesised)
    text_add(&w->text, "(");
  add_parts(w, p, op);
  if (parenthesised)
    add_text(w, ")");
  for (uint32_t i = first, j = w->pending.size - 1; i < j; i++, j--) {
    infix_piece swapped = w->pending.at[i];
    w->pending.at[i] = w->pending.at[j];
    w->pending.at[j] = swapped;
  }
}

static void write_constant(infix_writer *w, const char *name) {
  const char *bar = name_needs_bars(name) ? "|" : "";
  text_add(&w->text, bar);
  text_add(&w->text, name);
  text_add(&w->text, bar);
}

static void write_handle(infix_writer *w, stalsat_term t) {
  char handle[sizeof "#4294967295"];
  snprintf(handle, sizeof handle, "#%u", t);
  text_add(&w->text, handle);
}

static void write_term(infix_writer *w, infix_piece p) {
  if (stalsat_term_op(w->ctx, p.term) == STALSAT_OP_NOT) {
    p.term = stalsat_term_arg(w->ctx, p.term, 0);
    p.negated = !p.negated;
  }
  stalsat_op op = stalsat_term_op(w->ctx, p.term);
  size_t arity = stalsat_term_arity(w->ctx, p.term);
  if (op == STALSAT_OP_NUMBER) {
    text_add(&w->text, text_of(w, p.term) + p.unsigned_only);
  } else if (op == STALSAT_OP_TRUE || op == STALSAT_OP_FALSE) {
    text_add(&w->text, (op == STALSAT_OP_TRUE) != p.negated ? "true" : "false");
  } else if (arity && (w->room || p.unsigned_only)) {
    size_t shown = arity < MAX_WIDTH ? arity : MAX_WIDTH;
    w->room -= shown < w->room ? shown : w->room;
    expand(w, p, op);
  } else {
    text_add(&w->text, p.negated ? "not " : "");
    if (arity)
      write_handle(w, p.term);
    else
      write_constant(w, text_of(w, p.term));
  }
}

const char *infix_text(infix_writer *w, stalsat_term t) {
  w->text.size = w->pending.size = 0;
  w->room = MAX_ARGUMENTS;
  write_term(w, (infix_piece){.term = t});
  while (w->pending.size) {
    infix_piece p = vec_pop(&w->pending);
    if (p.text)
      text_add(&w->text, p.text);
    else
      write_term(w, p);
  }
  return w->text.at;
}
