#include "smtlib/print.h"

#include "base/memory.h"
#include "smtlib/lexer.h"
#include "smtlib/text.h"

#include <string.h>

/* The standard reserves the names of its commands too. */
static bool is_reserved(const char *name) {
  static const char reserved[] =
      " ! _ as BINARY DECIMAL exists forall HEXADECIMAL lambda let match NUMERAL par STRING assert"
      " check-sat check-sat-assuming declare-const declare-datatype declare-datatypes declare-fun"
      " declare-sort define-const define-fun define-fun-rec define-funs-rec define-sort echo exit"
      " get-assertions get-assignment get-info get-model get-option get-proof"
      " get-unsat-assumptions get-unsat-core get-value pop push reset reset-assertions set-info"
      " set-logic set-option ";
  for (const char *at = strstr(reserved, name); at; at = strstr(at + 1, name))
    if (at[-1] == ' ' && at[strlen(name)] == ' ')
      return true;
  return false;
}

static bool name_needs_bars(const char *name) {
  char first = name[name[0] == '-'];
  return !*name || (first >= '0' && first <= '9') || name[strspn(name, SYMBOL_CHARACTERS)] ||
         is_reserved(name);
}

static const char *present(const char *text) {
  if (!text)
    memory_fail();
  return text;
}

const char *sort_name(stalsat_context *ctx, stalsat_sort sort) {
  return present(stalsat_sort_name(ctx, sort));
}

const char *leaf_text(stalsat_context *ctx, stalsat_term t) {
  return present(stalsat_term_text(ctx, t));
}

const char *callee_name(stalsat_context *ctx, stalsat_term call) {
  return present(stalsat_function_name(ctx, stalsat_term_function(ctx, call)));
}

bool is_declared_sort(stalsat_context *ctx, stalsat_sort sort) {
  return sort != stalsat_bool_sort(ctx) && sort != stalsat_real_sort(ctx) &&
         sort != stalsat_int_sort(ctx) && !stalsat_sort_width(ctx, sort);
}

void print_sort_symbol(FILE *out, const char *before, const char *sort, const char *after) {
  const char *bar = sort[strspn(sort, SYMBOL_CHARACTERS)] ? "|" : "";
  fprintf(out, "%s%s", bar, before);
  for (; *sort; sort++)
    if (*sort != '|')
      putc(*sort, out);
  fprintf(out, "%s%s", after, bar);
}

void print_name(FILE *out, const char *name) {
  fprintf(out, name_needs_bars(name) ? "|%s|" : "%s", name);
}

void text_add_name(char_vec *text, const char *name) {
  const char *bar = name_needs_bars(name) ? "|" : "";
  text_add(text, bar);
  text_add(text, name);
  text_add(text, bar);
}

static void print_element(const printer *p, FILE *out, stalsat_term t) {
  const char *sort = sort_name(p->ctx, stalsat_term_sort(p->ctx, t));
  char ending[sizeof "!val!" + MAX_ELEMENT_DIGITS];
  snprintf(ending, sizeof ending, "%s%s", p->writes_as_z3 ? "!val!" : "_", leaf_text(p->ctx, t));
  fputs(p->writes_as_z3 ? "" : "(as ", out);
  print_sort_symbol(out, p->writes_as_z3 ? "" : "@", sort, ending);
  if (!p->writes_as_z3)
    fprintf(out, " %s)", sort);
}

static void print_number(const printer *p, FILE *out, stalsat_term t) {
  bool is_integer = stalsat_term_sort(p->ctx, t) == stalsat_int_sort(p->ctx);
  const char *text = leaf_text(p->ctx, t);
  if (*text == '#') {
    fputs(text, out);
    return;
  }
  bool negative = *text == '-';
  const char *digits = text + negative, *slash = strchr(digits, '/');
  fputs(negative ? "(- " : "", out);
  if (slash)
    fprintf(out, "(/ %.*s.0 %s.0)", (int)(slash - digits), digits, slash + 1);
  else
    fprintf(out, p->has_numerals || is_integer ? "%s" : "%s.0", digits);
  fputs(negative ? ")" : "", out);
}

static const char *shorthand_for(const printer *p, stalsat_term t) {
  return p->shorthand ? p->shorthand(p->source, t) : NULL;
}

static bool is_swapped(const printer *p, stalsat_term t) {
  if (stalsat_term_op(p->ctx, t) != STALSAT_OP_EQUAL)
    return false;
  if (p->is_in_table)
    return stalsat_term_op(p->ctx, stalsat_term_arg(p->ctx, t, 0)) == STALSAT_OP_NUMBER;
  return t < p->mirrored.size && p->mirrored.at[t];
}

static stalsat_term argument_at(const printer *p, stalsat_term t, size_t place) {
  return stalsat_term_arg(p->ctx, t, is_swapped(p, t) ? 1 - place : place);
}

static bool is_element(const printer *p, stalsat_term t) {
  return stalsat_term_op(p->ctx, t) == STALSAT_OP_NUMBER &&
         is_declared_sort(p->ctx, stalsat_term_sort(p->ctx, t));
}

static void print_leaf(const printer *p, FILE *out, stalsat_term t) {
  stalsat_op op = stalsat_term_op(p->ctx, t);
  if (shorthand_for(p, t))
    fputs(shorthand_for(p, t), out);
  else if (op == STALSAT_OP_CONSTANT)
    print_name(out, stalsat_term_text(p->ctx, t));
  else if (is_element(p, t))
    print_element(p, out, t);
  else if (op == STALSAT_OP_NUMBER)
    print_number(p, out, t);
  else
    fputs(stalsat_op_name(op), out);
}

void printer_free(printer *p) {
  vec_free(&p->mirrored);
  vec_free(&p->subterms);
  table_free(&p->index);
  vec_free(&p->stack);
}

typedef struct {
  const printer *printer;
  stalsat_term term;
} subterm_key;

static bool is_subterm(const void *key, uint32_t id) {
  const subterm_key *k = key;
  return k->printer->subterms.at[id].term == k->term;
}

static uint32_t find_subterm(const printer *p, stalsat_term t) {
  return table_find(&p->index, hash_mix(0, t), is_subterm, &(subterm_key){p, t});
}

static void avoid_names_in(printer *p, const char *text) {
  for (size_t run = 0; *text; text++) {
    run = *text == '?' ? run + 1 : 0;
    p->marks = run < p->marks ? p->marks : run + 1;
  }
}

static void count_use(printer *p, stalsat_term t) {
  uint32_t id = find_subterm(p, t);
  if (id != NO_ID) {
    p->subterms.at[id].uses++;
  } else if (shorthand_for(p, t)) {
    avoid_names_in(p, shorthand_for(p, t));
  } else if (stalsat_term_arity(p->ctx, t)) {
    if (stalsat_term_op(p->ctx, t) == STALSAT_OP_CALL)
      avoid_names_in(p, callee_name(p->ctx, t));
    vec_push(&p->stack, (print_frame){t, 0});
  } else if (stalsat_term_op(p->ctx, t) == STALSAT_OP_CONSTANT) {
    avoid_names_in(p, stalsat_term_text(p->ctx, t));
  }
}

static void collect_subterms(printer *p, stalsat_term root) {
  table_free(&p->index);
  p->subterms.size = p->stack.size = 0;
  p->marks = 1;
  count_use(p, root);
  while (p->stack.size) {
    print_frame *top = &vec_last(&p->stack);
    if (top->next_arg < stalsat_term_arity(p->ctx, top->term)) {
      count_use(p, stalsat_term_arg(p->ctx, top->term, top->next_arg++));
      continue;
    }
    stalsat_term t = vec_pop(&p->stack).term;
    vec_push(&p->subterms, (subterm){.term = t, .uses = 1});
    table_insert(&p->index, hash_mix(0, t), p->subterms.size - 1);
  }
}

static void print_variable(const printer *p, FILE *out, uint32_t id) {
  for (size_t i = 0; i < p->marks; i++)
    putc('?', out);
  fprintf(out, "%u", id);
}

static void print_operator(const printer *p, FILE *out, stalsat_term t) {
  stalsat_op op = stalsat_term_op(p->ctx, t);
  if (op == STALSAT_OP_CALL) {
    print_name(out, callee_name(p->ctx, t));
    return;
  }
  size_t indices = stalsat_op_indices(op);
  fprintf(out, indices ? "(_ %s" : "%s", stalsat_op_name(op));
  for (size_t i = 0; i < indices; i++)
    fprintf(out, " %u", stalsat_term_index(p->ctx, t, i));
  fputs(indices ? ")" : "", out);
}

static void print_start(printer *p, FILE *out, stalsat_term t) {
  uint32_t id = find_subterm(p, t);
  if (id == NO_ID) {
    print_leaf(p, out, t);
  } else if (p->subterms.at[id].bound) {
    print_variable(p, out, id);
  } else {
    putc('(', out);
    print_operator(p, out, t);
    vec_push(&p->stack, (print_frame){t, 0});
  }
}

static void print_tree(printer *p, FILE *out, stalsat_term root) {
  print_start(p, out, root);
  while (p->stack.size) {
    print_frame *top = &vec_last(&p->stack);
    if (top->next_arg < stalsat_term_arity(p->ctx, top->term)) {
      putc(' ', out);
      print_start(p, out, argument_at(p, top->term, top->next_arg++));
    } else {
      putc(')', out);
      p->stack.size--;
    }
  }
}

void print_term(printer *p, FILE *out, stalsat_term t) {
  collect_subterms(p, t);
  uint32_t lets = 0;
  vec_each(shared, &p->subterms) {
    if (shared->uses == 1)
      continue;
    fputs("(let ((", out);
    print_variable(p, out, (uint32_t)(shared - p->subterms.at));
    putc(' ', out);
    print_tree(p, out, shared->term);
    fputs(")) ", out);
    shared->bound = true;
    lets++;
  }
  print_tree(p, out, t);
  while (lets--)
    putc(')', out);
}

void print_table(printer *p, FILE *out, stalsat_term t) {
  collect_subterms(p, t);
  p->is_in_table = true;
  print_tree(p, out, t);
  p->is_in_table = false;
}

void list_elements(printer *p, u32_vec *elements, stalsat_term t) {
  if (is_element(p, t))
    vec_push(elements, t);
  collect_subterms(p, t);
  vec_each(compound, &p->subterms)
    for (size_t i = 0; i < stalsat_term_arity(p->ctx, compound->term); i++)
      if (is_element(p, stalsat_term_arg(p->ctx, compound->term, i)))
        vec_push(elements, stalsat_term_arg(p->ctx, compound->term, i));
}
