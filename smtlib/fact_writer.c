#include "smtlib/fact_writer.h"

#include "base/memory.h"
#include "smtlib/differences.h"
#include "smtlib/text.h"

/* A fact is large if it has this many nodes as a tree. */
enum { LARGE = 64 };

void fact_writer_free(fact_writer *w) {
  printer_free(&w->printer);
  vec_free(&w->spellings);
  table_free(&w->index);
  vec_free(&w->texts);
  vec_free(&w->stack);
  vec_free(&w->large);
}

static stalsat_term apply(const fact_writer *w, stalsat_op op, size_t count,
                          const stalsat_term *args) {
  stalsat_term t = stalsat_apply(w->printer.ctx, op, count, args);
  if (t == STALSAT_NO_TERM)
    memory_fail();
  return t;
}

/* Spellings */

typedef struct {
  const fact_writer *writer;
  stalsat_term term;
} spelling_key;

static bool is_spelling(const void *key, uint32_t id) {
  const spelling_key *k = key;
  return k->writer->spellings.at[id].term == k->term;
}

static const spelling *spelling_of(const fact_writer *w, stalsat_term t) {
  uint32_t id = table_find(&w->index, hash_mix(0, t), is_spelling, &(spelling_key){w, t});
  return id == NO_ID ? NULL : &w->spellings.at[id];
}

static const char *shorthand(const void *source, stalsat_term t) {
  const fact_writer *w = source;
  const spelling *known = spelling_of(w, t);
  return known && known->text != NO_ID ? &w->texts.at[known->text] : NULL;
}

/* Its shorthand is what `texts` has from `text` on, unless that is NO_ID. */
static void add_spelling(fact_writer *w, stalsat_term t, uint32_t text, uint32_t size) {
  w->texts.size += text != NO_ID; /* keeps the terminator */
  vec_push(&w->spellings, (spelling){t, text, size});
  table_insert(&w->index, hash_mix(0, t), w->spellings.size - 1);
}

static void add_name(fact_writer *w, const char *name, stalsat_term t) {
  stalsat_context *ctx = w->printer.ctx;
  bool negated = stalsat_term_op(ctx, t) == STALSAT_OP_NOT;
  stalsat_term node = negated ? stalsat_term_arg(ctx, t, 0) : t;
  if (!stalsat_term_arity(ctx, node) || spelling_of(w, node))
    return;
  for (int sign = 0; sign <= negated; sign++) {
    uint32_t start = w->texts.size;
    text_add(&w->texts, sign ? "(not " : "");
    text_add_name(&w->texts, name);
    text_add(&w->texts, sign ? ")" : "");
    add_spelling(w, sign ? node : t, start, 1);
  }
}

/* Solvers differ on whether a label is a term, and on whether names outlive reset-assertions. */
static void add_defined_names(fact_writer *w) {
  const symbol_table *names = w->names;
  for (uint32_t i = names->stale; i < names->definitions.size; i++) {
    const definition *d = &names->definitions.at[i];
    if (d->role == ROLE_NONE && names->all.at[d->symbol].function.kind == MEANS_TERM)
      add_name(w, symbols_name(names, d->symbol), symbols_term(names, d));
  }
}

static meaning meaning_of(fact_writer *w, const char *name) {
  uint32_t id = symbols_intern(w->names, name, (uint32_t)strlen(name));
  return w->names->all.at[id].function;
}

/* Whether the name of its constant, its function or its operator still means that. */
static bool is_in_scope(fact_writer *w, stalsat_term t) {
  stalsat_op op = stalsat_term_op(w->printer.ctx, t);
  if (op == STALSAT_OP_CONSTANT) {
    meaning now = meaning_of(w, leaf_text(w->printer.ctx, t));
    return now.kind == MEANS_TERM && now.id == t;
  }
  if (op == STALSAT_OP_CALL) {
    meaning now = meaning_of(w, callee_name(w->printer.ctx, t));
    return now.kind == MEANS_FUNCTION && now.id == stalsat_term_function(w->printer.ctx, t);
  }
  return op < STALSAT_OP_BV_NOT || meaning_of(w, stalsat_op_name(op)).kind == MEANS_NOTHING;
}

static bool is_unknown(stalsat_context *ctx, stalsat_term t) {
  return stalsat_term_op(ctx, t) == STALSAT_OP_CONSTANT ||
         stalsat_term_op(ctx, t) == STALSAT_OP_CALL;
}

/* Whether it compares numbers. A call and a constant, or two calls, stay as they are. */
static bool needs_difference(stalsat_context *ctx, stalsat_term t) {
  stalsat_op op = stalsat_term_op(ctx, t);
  if (op != STALSAT_OP_LE && op != STALSAT_OP_EQUAL)
    return false;
  stalsat_term a = stalsat_term_arg(ctx, t, 0), b = stalsat_term_arg(ctx, t, 1);
  if (is_unknown(ctx, a) && is_unknown(ctx, b) &&
      (stalsat_term_arity(ctx, a) || stalsat_term_arity(ctx, b)))
    return false;
  stalsat_sort sort = stalsat_term_sort(ctx, a);
  return sort == stalsat_real_sort(ctx) || sort == stalsat_int_sort(ctx);
}

/* Unless some arguments have no spelling yet, which it pushes. */
static void spell_node(fact_writer *w, stalsat_term t) {
  stalsat_context *ctx = w->printer.ctx;
  uint32_t height = w->stack.size, size = is_in_scope(w, t), text = NO_ID;
  for (size_t i = 0; i < stalsat_term_arity(ctx, t); i++) {
    const spelling *arg = spelling_of(w, stalsat_term_arg(ctx, t, i));
    if (!arg)
      vec_push(&w->stack, stalsat_term_arg(ctx, t, i));
    else if (size)
      size = !arg->size ? 0 : size + arg->size < LARGE ? size + arg->size : LARGE;
  }
  if (w->stack.size > height)
    return;
  if (size && w->wants_differences && needs_difference(ctx, t)) {
    uint32_t start = w->texts.size;
    size = text_add_difference(&w->texts, ctx, t);
    text = size ? start : NO_ID;
  }
  add_spelling(w, t, text, size);
}

static uint32_t written_size(fact_writer *w, stalsat_term fact) {
  vec_push(&w->stack, fact);
  while (w->stack.size) {
    if (spelling_of(w, vec_last(&w->stack)))
      w->stack.size--;
    else
      spell_node(w, vec_last(&w->stack));
  }
  return spelling_of(w, fact)->size;
}

/* Small facts are written for people too, with `<` and `or` in the place of negations. */

/* What `t` is the negation of, unless one of them has a shorthand; else STALSAT_NO_TERM. */
static stalsat_term plain_opposite(const fact_writer *w, stalsat_term t) {
  if (stalsat_term_op(w->printer.ctx, t) != STALSAT_OP_NOT || shorthand(w, t))
    return STALSAT_NO_TERM;
  stalsat_term opposite = stalsat_term_arg(w->printer.ctx, t, 0);
  return shorthand(w, opposite) ? STALSAT_NO_TERM : opposite;
}

static bool is_negated(const fact_writer *w, stalsat_term t, stalsat_op op) {
  stalsat_term opposite = plain_opposite(w, t);
  return opposite != STALSAT_NO_TERM && stalsat_term_op(w->printer.ctx, opposite) == op;
}

static void write_literal(fact_writer *w, FILE *out, stalsat_term t) {
  if (!is_negated(w, t, STALSAT_OP_LE)) {
    print_term(&w->printer, out, t);
    return;
  }
  fputs("(<", out);
  for (size_t i = 2; i-- > 0;) {
    putc(' ', out);
    print_term(&w->printer, out, stalsat_term_arg(w->printer.ctx, plain_opposite(w, t), i));
  }
  putc(')', out);
}

static void write_clause(fact_writer *w, FILE *out, stalsat_term t) {
  if (!is_negated(w, t, STALSAT_OP_AND)) {
    write_literal(w, out, t);
    return;
  }
  stalsat_term conjunction = plain_opposite(w, t);
  fputs("(or", out);
  for (size_t i = 0; i < stalsat_term_arity(w->printer.ctx, conjunction); i++) {
    stalsat_term conjunct = stalsat_term_arg(w->printer.ctx, conjunction, i);
    putc(' ', out);
    write_literal(w, out, apply(w, STALSAT_OP_NOT, 1, &conjunct));
  }
  putc(')', out);
}

static void write_assertion(fact_writer *w, FILE *out, stalsat_term t, bool is_large) {
  if (w->heading)
    fprintf(out, "; %s\n", w->heading);
  w->heading = NULL;
  fputs("(assert ", out);
  if (is_large)
    print_term(&w->printer, out, t);
  else
    write_clause(w, out, t);
  fputs(")\n", out);
}

void write_facts(fact_writer *w, FILE *out, const char *heading, const stalsat_term *facts,
                 size_t count) {
  w->printer.shorthand = shorthand;
  w->printer.source = w;
  w->heading = heading;
  w->spellings.size = w->texts.size = w->large.size = 0;
  table_free(&w->index);
  add_defined_names(w);
  for (size_t i = 0; i < count; i++) {
    uint32_t size = written_size(w, facts[i]);
    if (size == LARGE)
      vec_push(&w->large, facts[i]);
    else if (size)
      write_assertion(w, out, facts[i], false);
  }
  if (w->large.size)
    write_assertion(w, out, apply(w, STALSAT_OP_AND, w->large.size, w->large.at), true);
}
