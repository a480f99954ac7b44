#include "smtlib/horn_writer.h"

#include "smtlib/commands.h"
#include "smtlib/value_writer.h"

#include <inttypes.h>

static const char *predicate_name(session *s, stalsat_term call) {
  return stalsat_term_arity(s->ctx, call) ? callee_name(s->ctx, call) : leaf_text(s->ctx, call);
}

static const char *sort_of(session *s, stalsat_term t) {
  return sort_name(s->ctx, stalsat_term_sort(s->ctx, t));
}

/* The library gives these unless memory runs out. */
static stalsat_term present(stalsat_term t) {
  if (t == STALSAT_NO_TERM)
    memory_fail();
  return t;
}

/* Invariants */

/* If a clause is missing, any state may be reachable. */
static stalsat_term invariant_of(session *s, const horn_problem *p, uint32_t index) {
  return present(s->gap ? stalsat_apply(s->ctx, STALSAT_OP_TRUE, 0, NULL)
                        : stalsat_horn_invariant(p->system, index));
}

static void write_definition(session *s, stalsat_term pattern, stalsat_term invariant,
                             bool is_in_model) {
  fputs(is_in_model ? "  (define-fun " : "(define-fun ", s->out);
  print_name(s->out, predicate_name(s, pattern));
  fputs(" (", s->out);
  for (size_t i = 0; i < stalsat_term_arity(s->ctx, pattern); i++) {
    stalsat_term parameter = stalsat_term_arg(s->ctx, pattern, i);
    fputs(i ? " (" : "(", s->out);
    print_term(&s->printer, s->out, parameter);
    fprintf(s->out, " %s)", sort_of(s, parameter));
  }
  fputs(is_in_model ? ") Bool\n    " : ") Bool ", s->out);
  write_smt2(s, s->out, invariant);
  fputs(")\n", s->out);
}

static void write_invariant_as_json(session *s, stalsat_term pattern, stalsat_term invariant) {
  fputs("{\"predicate\": ", s->out);
  print_json_string(s->out, predicate_name(s, pattern));
  fputs(", \"parameters\": [", s->out);
  for (size_t i = 0; i < stalsat_term_arity(s->ctx, pattern); i++) {
    stalsat_term parameter = stalsat_term_arg(s->ctx, pattern, i);
    fputs(i ? ", {\"name\": " : "{\"name\": ", s->out);
    print_json_string(s->out, leaf_text(s->ctx, parameter));
    fputs(", \"sort\": ", s->out);
    print_json_string(s->out, sort_of(s, parameter));
    putc('}', s->out);
  }
  fputs("], ", s->out);
  write_json_members(s, invariant);
  putc('}', s->out);
}

void write_invariants(session *s, const horn_problem *p, const char *status) {
  bool is_json = s->format == FORMAT_JSON;
  fprintf(s->out, is_json ? "{\"status\": \"%s\", \"invariants\": [" : "%s\n", status);
  for (uint32_t i = 0; i < p->predicates.size; i++) {
    stalsat_term pattern = p->predicates.at[i].pattern, invariant = invariant_of(s, p, i);
    if (is_json) {
      fputs(i ? ", " : "", s->out);
      write_invariant_as_json(s, pattern, invariant);
    } else if (s->format == FORMAT_TEXT) {
      fprintf(s->out, "%s:\n", infix_whole_text(&s->explainer.infix, pattern));
      write_conjuncts(s, invariant, "  ");
    } else {
      write_definition(s, pattern, invariant, false);
    }
  }
  fputs(is_json ? "]}\n" : "", s->out);
}

/* Models */

static void write_any_definition(session *s, const definition *d) {
  uint32_t handle = symbols_term(&s->reader.symbols, d);
  stalsat_sort sort =
      d->role == ROLE_FUNCTION
          ? stalsat_function_sort(s->ctx, handle, stalsat_function_arity(s->ctx, handle))
          : stalsat_term_sort(s->ctx, handle);
  print_definition(s, d,
                   present(sort == stalsat_bool_sort(s->ctx)
                               ? stalsat_apply(s->ctx, STALSAT_OP_FALSE, 0, NULL)
                               : stalsat_number(s->ctx, sort, "0")));
}

/* The invariants may use the other symbols, and hold whatever those are. */
void write_horn_model(session *s) {
  const horn_problem *p = &s->horn.checked;
  fputs("(\n", s->out);
  vec_each(d, &s->reader.symbols.definitions)
    if (is_declaration(d) &&
        horn_problem_find(p, s->reader.symbols.all.at[d->symbol].function) == NO_ID)
      write_any_definition(s, d);
  for (uint32_t i = 0; i < p->predicates.size; i++)
    write_definition(s, p->predicates.at[i].pattern, invariant_of(s, p, i), true);
  fputs(")\n", s->out);
}

/* Counterexamples. Steps and clauses are counted from 1. */

static void write_premises(session *s, const stalsat_step *step, const char *separator) {
  for (size_t i = 0; i < step->premise_count; i++)
    fprintf(s->out, "%s%u", i ? separator : "", step->premises[i] + 1);
}

static uint64_t line_of(const session *s, const stalsat_step *step) {
  return s->horn.clauses.all.at[step->clause].at.line;
}

static void write_step_as_smt2(session *s, size_t index, const stalsat_step *step) {
  fprintf(s->out, "\n  (step %zu ", index + 1);
  print_table(&s->printer, s->out, step->fact);
  fprintf(s->out, " :clause %zu :premises (", step->clause + 1);
  write_premises(s, step, " ");
  fputs("))", s->out);
}

static void write_fact_as_text(session *s, stalsat_term fact) {
  infix_writer *infix = &s->explainer.infix;
  const horn_problem *p = &s->horn.checked;
  if (!stalsat_term_arity(s->ctx, fact)) {
    fputs(infix_whole_text(infix, fact), s->out);
    return;
  }
  stalsat_term pattern = p->predicates.at[horn_problem_find(p, predicate_of(s->ctx, fact))].pattern;
  print_name(s->out, callee_name(s->ctx, fact));
  for (size_t i = 0; i < stalsat_term_arity(s->ctx, fact); i++) {
    fprintf(s->out, "%s%s = ", i ? ", " : "(",
            infix_whole_text(infix, stalsat_term_arg(s->ctx, pattern, i)));
    fputs(infix_whole_text(infix, stalsat_term_arg(s->ctx, fact, i)), s->out);
  }
  putc(')', s->out);
}

static void write_step_as_text(session *s, size_t index, const stalsat_step *step) {
  fprintf(s->out, "%zu. ", index + 1);
  write_fact_as_text(s, step->fact);
  fprintf(s->out, "  by line %" PRIu64 "%s", line_of(s, step), step->premise_count ? " from " : "");
  write_premises(s, step, ", ");
  putc('\n', s->out);
}

static void write_step_as_json(session *s, size_t index, const stalsat_step *step) {
  fprintf(s->out, "%s{\"step\": %zu, \"predicate\": ", index ? ", " : "", index + 1);
  if (stalsat_term_op(s->ctx, step->fact) == STALSAT_OP_FALSE)
    fputs("null", s->out);
  else
    print_json_string(s->out, predicate_name(s, step->fact));
  fputs(", \"values\": [", s->out);
  for (size_t i = 0; i < stalsat_term_arity(s->ctx, step->fact); i++) {
    fputs(i ? ", " : "", s->out);
    write_smt2_as_json(s, stalsat_term_arg(s->ctx, step->fact, i));
  }
  fprintf(s->out, "], \"clause\": %zu, \"line\": %" PRIu64 ", \"premises\": [", step->clause + 1,
          line_of(s, step));
  write_premises(s, step, ", ");
  fputs("]}", s->out);
}

static void write_steps(session *s, const char *start,
                        void (*write)(session *s, size_t index, const stalsat_step *step),
                        const char *end) {
  fputs(start, s->out);
  const stalsat_step *step;
  for (size_t i = 0; (step = stalsat_horn_step(s->horn.checked.system, i)); i++)
    write(s, i, step);
  if (stalsat_error(s->ctx) == STALSAT_OUT_OF_MEMORY)
    memory_fail();
  fputs(end, s->out);
}

void write_counterexample(session *s) {
  write_steps(s, "(counterexample", write_step_as_smt2, ")\n");
}

void write_verdict(session *s) {
  bool is_json = s->format == FORMAT_JSON;
  if (s->answer == STALSAT_UNKNOWN && is_json)
    fprintf(s->out, "{\"status\": \"unknown\", \"reason\": \"%s\"}\n", s->reason_unknown);
  else if (s->answer == STALSAT_UNKNOWN)
    fputs("unknown\n", s->out);
  else if (s->format == FORMAT_SMT2)
    fputs(s->answer == STALSAT_SAT ? "sat\n" : "unsat\n", s->out);
  else if (s->answer == STALSAT_SAT)
    write_invariants(s, &s->horn.checked, "sat");
  else if (is_json)
    write_steps(s, "{\"status\": \"unsat\", \"steps\": [", write_step_as_json, "]}\n");
  else
    write_steps(s, "unsat\n", write_step_as_text, "");
}
