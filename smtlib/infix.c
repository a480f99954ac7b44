#include "smtlib/infix.h"

#include "smtlib/print.h"
#include "smtlib/text.h"

/* For a glance, and for a result, which is cut only where sharing would make it explode. */
enum { MAX_ARGUMENTS = 80, MAX_WIDTH = 24, MAX_IN_A_RESULT = 10000000 };

/* From the loosest to the tightest. People disagree on how operators on bits bind, so their
 * arguments get parentheses around any sum, and they get them in any relation. */
enum {
  LEVEL_ANY,
  LEVEL_CONNECTIVE,
  LEVEL_RELATION,
  LEVEL_BITS,
  LEVEL_SUM,
  LEVEL_PRODUCT,
  LEVEL_ATOM
};

typedef struct {
  uint8_t level, inner_level; /* its own, and what it asks of its arguments */
  word_style style;           /* of those that are numbers */
  const char *sign, *negated_sign;
} notation;

static const notation NOTATIONS[] = {
    [STALSAT_OP_AND] = {LEVEL_CONNECTIVE, LEVEL_RELATION, SHOW_NEAREST, " and ", " or "},
    [STALSAT_OP_XOR] = {LEVEL_CONNECTIVE, LEVEL_RELATION, SHOW_NEAREST, " xor ", " <=> "},
    [STALSAT_OP_ITE] = {LEVEL_ANY, LEVEL_CONNECTIVE, SHOW_NEAREST, NULL, NULL},
    [STALSAT_OP_EQUAL] = {LEVEL_RELATION, LEVEL_SUM, SHOW_NEAREST, " = ", " != "},
    [STALSAT_OP_LE] = {LEVEL_RELATION, LEVEL_SUM, SHOW_NEAREST, " <= ", " < "},
    [STALSAT_OP_BV_ULE] = {LEVEL_RELATION, LEVEL_SUM, SHOW_UNSIGNED, " <=u ", " <u "},
    [STALSAT_OP_BV_SLE] = {LEVEL_RELATION, LEVEL_SUM, SHOW_SIGNED, " <=s ", " <s "},
    [STALSAT_OP_BV_AND] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_UNSIGNED, " & ", NULL},
    [STALSAT_OP_BV_OR] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_UNSIGNED, " | ", NULL},
    [STALSAT_OP_BV_XOR] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_UNSIGNED, " ^ ", NULL},
    [STALSAT_OP_BV_SHL] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_UNSIGNED, " << ", NULL},
    [STALSAT_OP_BV_LSHR] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_UNSIGNED, " >>u ", NULL},
    [STALSAT_OP_BV_ASHR] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_NEAREST, " >>s ", NULL},
    [STALSAT_OP_CONCAT] = {LEVEL_BITS, LEVEL_PRODUCT, SHOW_LITERAL, " ++ ", NULL},
    [STALSAT_OP_ADD] = {LEVEL_SUM, LEVEL_SUM, SHOW_NEAREST, " + ", NULL},
    [STALSAT_OP_BV_ADD] = {LEVEL_SUM, LEVEL_SUM, SHOW_NEAREST, " + ", NULL},
    [STALSAT_OP_MUL] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, "*", NULL},
    [STALSAT_OP_BV_MUL] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, "*", NULL},
    [STALSAT_OP_BV_UDIV] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_UNSIGNED, " /u ", NULL},
    [STALSAT_OP_BV_UREM] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_UNSIGNED, " %u ", NULL},
    [STALSAT_OP_BV_NEG] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, "-", NULL},
    [STALSAT_OP_BV_NOT] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, "~", NULL},
    [STALSAT_OP_EXTRACT] = {LEVEL_ATOM, LEVEL_ATOM, SHOW_LITERAL, NULL, NULL},
    [STALSAT_OP_ZERO_EXTEND] = {LEVEL_ATOM, LEVEL_ANY, SHOW_LITERAL, "zext", NULL},
    [STALSAT_OP_SIGN_EXTEND] = {LEVEL_ATOM, LEVEL_ANY, SHOW_LITERAL, "sext", NULL},
    [STALSAT_OP_INT_DIV] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, " div ", NULL},
    [STALSAT_OP_MOD] = {LEVEL_PRODUCT, LEVEL_ATOM, SHOW_NEAREST, " mod ", NULL},
    [STALSAT_OP_TO_INT] = {LEVEL_ATOM, LEVEL_ANY, SHOW_NEAREST, "floor", NULL},
    [STALSAT_OP_CALL] = {LEVEL_ATOM, LEVEL_ANY, SHOW_NEAREST, ", ", NULL},
};

void infix_free(infix_writer *w) {
  vec_free(&w->text);
  vec_free(&w->pending);
}

static void add_text(infix_writer *w, const char *text) {
  vec_push(&w->pending, (infix_piece){.text = text});
}

static void add_arg(infix_writer *w, stalsat_term t, size_t index, const notation *n) {
  stalsat_term arg = stalsat_term_arg(w->ctx, t, index);
  vec_push(&w->pending, (infix_piece){.term = arg, .level = n->inner_level, .style = n->style});
}

/* NULL if `t` is no number. The text is valid until the next call. */
static const char *number_text(infix_writer *w, stalsat_term t, word_style style) {
  if (stalsat_term_op(w->ctx, t) != STALSAT_OP_NUMBER)
    return NULL;
  const char *text = leaf_text(w->ctx, t);
  return *text == '#' ? word_text(&w->decimal, text, style) : text;
}

/* The first of two arguments, if that is a number. */
static const char *leading_number(infix_writer *w, stalsat_term t) {
  if (stalsat_term_arity(w->ctx, t) != 2)
    return NULL;
  return number_text(w, stalsat_term_arg(w->ctx, t, 0), SHOW_NEAREST);
}

/* Whether `t` is a negation, a negative number or a product with one. */
static bool has_minus(infix_writer *w, stalsat_term t) {
  stalsat_op op = stalsat_term_op(w->ctx, t);
  bool is_product = op == STALSAT_OP_MUL || op == STALSAT_OP_BV_MUL;
  const char *number = is_product ? leading_number(w, t) : number_text(w, t, SHOW_NEAREST);
  return op == STALSAT_OP_BV_NEG || (number && *number == '-');
}

static void add_list(infix_writer *w, infix_piece p, stalsat_op op) {
  const notation *n = &NOTATIONS[op];
  const char *separator = p.negated && n->negated_sign ? n->negated_sign : n->sign;
  size_t arity = stalsat_term_arity(w->ctx, p.term);
  for (size_t i = 0; i < arity && i < w->max_width; i++) {
    bool subtract =
        n->level == LEVEL_SUM && i > 0 && has_minus(w, stalsat_term_arg(w->ctx, p.term, i));
    if (i > 0)
      add_text(w, subtract ? " - " : separator);
    add_arg(w, p.term, i, n);
    vec_last(&w->pending).negated = p.negated && op == STALSAT_OP_AND;
    vec_last(&w->pending).unsigned_only = subtract;
  }
  if (arity > w->max_width) {
    add_text(w, separator);
    add_text(w, "...");
  }
}

/* A number ends an equality. */
static void add_comparison(infix_writer *w, infix_piece p, stalsat_op op) {
  const notation *n = &NOTATIONS[op];
  bool backwards = op == STALSAT_OP_EQUAL ? leading_number(w, p.term) != NULL : p.negated;
  add_arg(w, p.term, backwards, n);
  add_text(w, p.negated ? n->negated_sign : n->sign);
  add_arg(w, p.term, !backwards, n);
}

static void add_ite(infix_writer *w, infix_piece p, const notation *n) {
  static const char *const words[] = {"if ", " then ", " else "};
  for (size_t i = 0; i < 3; i++) {
    add_text(w, words[i]);
    add_arg(w, p.term, i, n);
    vec_last(&w->pending).negated = p.negated && i > 0;
  }
}

/* A factor that is a number comes first, so it is written at once. */
static void add_product(infix_writer *w, infix_piece p, stalsat_op op) {
  const char *factor = leading_number(w, p.term);
  if (!factor) {
    add_list(w, p, op);
    return;
  }
  factor += p.unsigned_only;
  if (strcmp(factor, "-1") == 0) {
    text_add(&w->text, "-");
  } else if (strcmp(factor, "1") != 0) {
    text_add(&w->text, factor);
    text_add(&w->text, "*");
  }
  add_arg(w, p.term, 1, &NOTATIONS[op]);
}

static void add_prefixed(infix_writer *w, infix_piece p, const notation *n) {
  add_text(w, p.unsigned_only ? "" : n->sign);
  add_arg(w, p.term, 0, n);
  if (p.unsigned_only)
    vec_last(&w->pending).level = LEVEL_PRODUCT;
}

static void write_integer(infix_writer *w, const char *before, uint32_t value, const char *after) {
  char digits[sizeof "4294967295"];
  snprintf(digits, sizeof digits, "%u", value);
  text_add(&w->text, before);
  text_add(&w->text, digits);
  text_add(&w->text, after);
}

static void add_extension(infix_writer *w, stalsat_term t, const notation *n) {
  write_integer(w, n->sign, stalsat_sort_width(w->ctx, stalsat_term_sort(w->ctx, t)), "(");
  add_arg(w, t, stalsat_term_arity(w->ctx, t) - 1, n);
  add_text(w, ")");
}

static void add_call(infix_writer *w, infix_piece p, stalsat_op op) {
  text_add(&w->text, p.negated ? "not " : "");
  if (op == STALSAT_OP_CALL)
    text_add_name(&w->text, callee_name(w->ctx, p.term));
  else
    text_add(&w->text, NOTATIONS[op].sign);
  text_add(&w->text, "(");
  add_list(w, p, op);
  add_text(w, ")");
}

static void write_range(infix_writer *w, stalsat_term extraction) {
  uint32_t high = stalsat_term_index(w->ctx, extraction, 0);
  uint32_t low = stalsat_term_index(w->ctx, extraction, 1);
  if (high != low)
    write_integer(w, "[", high, ":");
  write_integer(w, high != low ? "" : "[", low, "]");
}

/* Adds the pieces of a compound term in reading order. */
static void add_parts(infix_writer *w, infix_piece p, stalsat_op op) {
  const notation *n = &NOTATIONS[op];
  switch (op) {
  case STALSAT_OP_EQUAL:
  case STALSAT_OP_LE:
  case STALSAT_OP_BV_ULE:
  case STALSAT_OP_BV_SLE:
    add_comparison(w, p, op);
    break;
  case STALSAT_OP_MUL:
  case STALSAT_OP_BV_MUL:
    add_product(w, p, op);
    break;
  case STALSAT_OP_BV_NEG:
  case STALSAT_OP_BV_NOT:
    add_prefixed(w, p, n);
    break;
  case STALSAT_OP_ZERO_EXTEND:
  case STALSAT_OP_SIGN_EXTEND:
    add_extension(w, p.term, n);
    break;
  case STALSAT_OP_EXTRACT:
    add_arg(w, p.term, 0, n);
    vec_push(&w->pending, (infix_piece){.term = p.term, .range_only = true});
    break;
  case STALSAT_OP_TO_INT:
  case STALSAT_OP_CALL:
    add_call(w, p, op);
    break;
  case STALSAT_OP_ITE:
    add_ite(w, p, n);
    break;
  default:
    add_list(w, p, op);
  }
}

/* The library writes a zero extension as a concatenation. */
static stalsat_op shown_op(infix_writer *w, stalsat_term t) {
  stalsat_op op = stalsat_term_op(w->ctx, t);
  const char *high = op == STALSAT_OP_CONCAT ? leading_number(w, t) : NULL;
  return high && strcmp(high, "0") == 0 ? STALSAT_OP_ZERO_EXTEND : op;
}

static void expand(infix_writer *w, infix_piece p, stalsat_op op) {
  uint32_t first = w->pending.size;
  bool parenthesised = NOTATIONS[op].level < p.level;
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

static void write_term(infix_writer *w, infix_piece p) {
  if (stalsat_term_op(w->ctx, p.term) == STALSAT_OP_NOT) {
    p.term = stalsat_term_arg(w->ctx, p.term, 0);
    p.negated = !p.negated;
  }
  if (stalsat_term_op(w->ctx, p.term) == STALSAT_OP_TO_REAL)
    p.term = stalsat_term_arg(w->ctx, p.term, 0);
  stalsat_op op = shown_op(w, p.term);
  size_t arity = stalsat_term_arity(w->ctx, p.term);
  if (op == STALSAT_OP_NUMBER) {
    text_add(&w->text, number_text(w, p.term, p.style) + p.unsigned_only);
  } else if (op == STALSAT_OP_TRUE || op == STALSAT_OP_FALSE) {
    text_add(&w->text, (op == STALSAT_OP_TRUE) != p.negated ? "true" : "false");
  } else if (arity && (w->room || p.unsigned_only)) {
    size_t shown = arity < w->max_width ? arity : w->max_width;
    w->room -= shown < w->room ? shown : w->room;
    expand(w, p, op);
  } else {
    text_add(&w->text, p.negated ? "not " : "");
    if (arity)
      write_integer(w, "#", p.term, "");
    else
      text_add_name(&w->text, leaf_text(w->ctx, p.term));
  }
}

static const char *write_within(infix_writer *w, stalsat_term t, uint32_t room, uint32_t width) {
  w->text.size = w->pending.size = 0;
  w->room = room;
  w->max_width = width;
  write_term(w, (infix_piece){.term = t});
  while (w->pending.size) {
    infix_piece p = vec_pop(&w->pending);
    if (p.text)
      text_add(&w->text, p.text);
    else if (p.range_only)
      write_range(w, p.term);
    else
      write_term(w, p);
  }
  return w->text.at;
}

const char *infix_text(infix_writer *w, stalsat_term t) {
  return write_within(w, t, MAX_ARGUMENTS, MAX_WIDTH);
}

const char *infix_whole_text(infix_writer *w, stalsat_term t) {
  return write_within(w, t, MAX_IN_A_RESULT, MAX_IN_A_RESULT);
}
