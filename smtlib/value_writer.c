#include "smtlib/value_writer.h"

#include "base/memory.h"
#include "smtlib/commands.h"

/* Connectives below these come from the user's predicates, and may share much. */
enum { OPEN_LEVELS = 3 };

/* SMT-LIB as a person would write it: the library has no `or` and no `<`. */

static const char *strict_order(stalsat_op op) {
  return op == STALSAT_OP_LE       ? "<"
         : op == STALSAT_OP_BV_ULE ? "bvult"
         : op == STALSAT_OP_BV_SLE ? "bvslt"
                                   : NULL;
}

static void write_backwards(printer *p, FILE *out, const char *relation, stalsat_term atom) {
  fprintf(out, "(%s ", relation);
  print_term(p, out, stalsat_term_arg(p->ctx, atom, 1));
  putc(' ', out);
  print_term(p, out, stalsat_term_arg(p->ctx, atom, 0));
  putc(')', out);
}

static void write_literal(printer *p, FILE *out, stalsat_term atom, bool negated) {
  stalsat_op op = stalsat_term_op(p->ctx, atom);
  if (negated && strict_order(op)) {
    write_backwards(p, out, strict_order(op), atom);
    return;
  }
  fputs(negated ? "(not " : "", out);
  if (op == STALSAT_OP_EQUAL &&
      stalsat_term_op(p->ctx, stalsat_term_arg(p->ctx, atom, 0)) == STALSAT_OP_NUMBER)
    write_backwards(p, out, "=", atom);
  else
    print_term(p, out, atom);
  fputs(negated ? ")" : "", out);
}

static void write_formula(printer *p, FILE *out, stalsat_term t, bool negated, int levels) {
  if (stalsat_term_op(p->ctx, t) == STALSAT_OP_NOT) {
    t = stalsat_term_arg(p->ctx, t, 0);
    negated = !negated;
  }
  if (stalsat_term_op(p->ctx, t) != STALSAT_OP_AND || !levels) {
    write_literal(p, out, t, negated);
    return;
  }
  fputs(negated ? "(or" : "(and", out);
  for (size_t i = 0; i < stalsat_term_arity(p->ctx, t); i++) {
    putc(' ', out);
    write_formula(p, out, stalsat_term_arg(p->ctx, t, i), negated, levels - 1);
  }
  putc(')', out);
}

/* Where there are integers, a numeral would be one. */
void write_smt2(session *s, FILE *out, stalsat_term t) {
  s->printer.has_numerals = !(s->reader.uses & USES_INTEGERS);
  write_formula(&s->printer, out, t, false, OPEN_LEVELS);
  s->printer.has_numerals = false;
}

/* Conjuncts */

static void list_conjuncts(session *s, stalsat_term value) {
  s->values.size = 0;
  stalsat_op op = stalsat_term_op(s->ctx, value);
  for (size_t i = 0; op == STALSAT_OP_AND && i < stalsat_term_arity(s->ctx, value); i++)
    vec_push(&s->values, stalsat_term_arg(s->ctx, value, i));
  if (op != STALSAT_OP_AND)
    vec_push(&s->values, value);
}

void write_conjuncts(session *s, stalsat_term value, const char *indent) {
  list_conjuncts(s, value);
  vec_each(t, &s->values)
    fprintf(s->out, "%s%s\n", indent, infix_whole_text(&s->explainer.infix, *t));
}

void write_smt2_as_json(session *s, stalsat_term t) {
  char *text = NULL;
  size_t size = 0;
  FILE *buffer = open_memstream(&text, &size);
  if (!buffer)
    memory_fail();
  write_smt2(s, buffer, t);
  bool is_whole = !ferror(buffer);
  is_whole &= fclose(buffer) == 0 && text;
  if (is_whole)
    print_json_string(s->out, text);
  free(text);
  if (!is_whole)
    memory_fail();
}

void write_json_members(session *s, stalsat_term value) {
  fputs("\"formula\": ", s->out);
  write_smt2_as_json(s, value);
  fputs(", \"conjuncts\": [", s->out);
  list_conjuncts(s, value);
  for (uint32_t i = 0; i < s->values.size && stalsat_term_op(s->ctx, value) != STALSAT_OP_TRUE;
       i++) {
    fputs(i ? ", {\"smt2\": " : "{\"smt2\": ", s->out);
    write_smt2_as_json(s, s->values.at[i]);
    fputs(", \"text\": ", s->out);
    print_json_string(s->out, infix_whole_text(&s->explainer.infix, s->values.at[i]));
    putc('}', s->out);
  }
  putc(']', s->out);
}

void write_value(session *s, stalsat_term value, bool is_best) {
  const char *status = is_best ? "best" : "sound";
  if (s->format == FORMAT_JSON) {
    fprintf(s->out, "{\"status\": \"%s\", ", status);
    write_json_members(s, value);
    fputs("}\n", s->out);
  } else if (s->format == FORMAT_TEXT) {
    fprintf(s->out, "%s\n", status);
    write_conjuncts(s, value, "");
  } else {
    fprintf(s->out, "%s\n(define-fun abstraction () Bool ", status);
    write_smt2(s, s->out, value);
    fputs(")\n", s->out);
  }
}
