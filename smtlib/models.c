/* get-model. Every value is found before any is printed, so a failure leaves no half reply. */
#include "smtlib/commands.h"

/* The parameters are named as Z3 names them. They hide nothing, since a value has no constant. */
static stalsat_term function_value(session *s, stalsat_function f) {
  s->parameters.size = 0;
  for (uint32_t i = 0; i < stalsat_function_arity(s->ctx, f); i++) {
    char name[sizeof "x!4294967295"];
    snprintf(name, sizeof name, "x!%u", i);
    vec_push(&s->parameters, stalsat_declare(s->ctx, stalsat_function_sort(s->ctx, f, i), name));
  }
  return stalsat_function_value(s->ctx, f, s->parameters.size, s->parameters.at);
}

static void find_values(session *s) {
  s->values.size = 0;
  vec_each(d, &s->reader.symbols.definitions) {
    if (!is_declaration(d))
      continue;
    meter_step(&s->reader.meter);
    uint32_t handle = symbols_term(&s->reader.symbols, d);
    stalsat_term value =
        d->role == ROLE_FUNCTION ? function_value(s, handle) : stalsat_value(s->ctx, handle);
    if (value == STALSAT_NO_TERM)
      reader_fail(&s->reader, s->reader.lex.command_at);
    vec_push(&s->values, value);
  }
}

/* Z3's names for elements are not abstract values, so its models declare them. */
static void declare_elements(session *s) {
  s->elements.size = 0;
  vec_each(value, &s->values)
    list_elements(&s->printer, &s->elements, *value);
  vec_sort(&s->elements, u32_compare);
  vec_each(element, &s->elements) {
    if (element > s->elements.at && element[-1] == *element)
      continue;
    fputs("  (declare-fun ", s->out);
    print_term(&s->printer, s->out, *element);
    fprintf(s->out, " () %s)\n", sort_name(s->ctx, stalsat_term_sort(s->ctx, *element)));
  }
}

static void print_parameters(session *s, stalsat_function f) {
  for (size_t i = 0; i < stalsat_function_arity(s->ctx, f); i++)
    fprintf(s->out, "%s(x!%zu %s)", i ? " " : "", i,
            sort_name(s->ctx, stalsat_function_sort(s->ctx, f, i)));
}

void print_definition(session *s, const definition *d, stalsat_term value) {
  fputs("  (define-fun ", s->out);
  print_name(s->out, symbols_name(&s->reader.symbols, d->symbol));
  fputs(" (", s->out);
  if (d->role == ROLE_FUNCTION)
    print_parameters(s, symbols_term(&s->reader.symbols, d));
  fprintf(s->out, ") %s\n    ", sort_name(s->ctx, stalsat_term_sort(s->ctx, value)));
  print_table(&s->printer, s->out, value);
  fputs(")\n", s->out);
}

void print_model(session *s) {
  require_model(s);
  find_values(s);
  fputs("(\n", s->out);
  if (s->printer.writes_as_z3)
    declare_elements(s);
  uint32_t next = 0;
  vec_each(d, &s->reader.symbols.definitions) {
    if (is_declaration(d))
      print_definition(s, d, s->values.at[next++]);
  }
  fputs(")\n", s->out);
}

command_outcome command_get_model(session *s) {
  expect_command_end(s);
  print_model(s);
  return REPLIED;
}
