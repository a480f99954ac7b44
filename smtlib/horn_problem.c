#include "smtlib/horn_problem.h"

#include "smtlib/print.h"
#include "smtlib/text.h"

void horn_problem_free(horn_problem *p) {
  stalsat_horn_free(p->system);
  p->system = NULL;
  vec_free(&p->predicates);
  table_free(&p->index);
  vec_free(&p->parameters);
  vec_free(&p->name);
}

/* Predicates */

meaning predicate_of(stalsat_context *ctx, stalsat_term call) {
  if (stalsat_term_op(ctx, call) == STALSAT_OP_CALL)
    return (meaning){.kind = MEANS_FUNCTION, .id = stalsat_term_function(ctx, call)};
  return (meaning){.kind = MEANS_TERM, .id = call};
}

typedef struct {
  const horn_problem *problem;
  meaning function;
} predicate_key;

static bool is_same_predicate(const void *key, uint32_t id) {
  const predicate_key *k = key;
  meaning known = k->problem->predicates.at[id].function;
  return known.kind == k->function.kind && known.id == k->function.id;
}

uint32_t horn_problem_find(const horn_problem *p, meaning function) {
  return table_find(&p->index, hash_mix(0, function.id), is_same_predicate,
                    &(predicate_key){p, function});
}

static problem_predicate *note_predicate(horn_problem *p, meaning function) {
  uint32_t id = horn_problem_find(p, function);
  if (id != NO_ID)
    return &p->predicates.at[id];
  vec_push(&p->predicates, (problem_predicate){function, .example = STALSAT_NO_TERM});
  table_insert(&p->index, hash_mix(0, function.id), p->predicates.size - 1);
  return &vec_last(&p->predicates);
}

static bool is_named(stalsat_context *ctx, stalsat_term call, size_t index) {
  return call != STALSAT_NO_TERM &&
         stalsat_term_op(ctx, stalsat_term_arg(ctx, call, index)) == STALSAT_OP_CONSTANT;
}

static void note_uses(horn_problem *p, reader *r, const clause_list *cl, const script_clause *c) {
  for (uint32_t i = 0; i < c->use_count; i++) {
    predicate_use use = cl->uses.at[c->first_use + i];
    problem_predicate *known = note_predicate(p, predicate_of(r->ctx, use.call));
    size_t merit = use.is_premise;
    for (size_t j = 0; j < stalsat_term_arity(r->ctx, use.call); j++)
      merit += is_named(r->ctx, use.call, j) ? 2 : 0;
    if (merit > known->merit) {
      known->example = use.call;
      known->merit = merit;
    }
  }
}

/* Patterns */

static bool is_free(const symbol *s) {
  return s->function.kind == MEANS_NOTHING && s->binding == NO_ID && s->word == WORD_NONE &&
         s->theory_op == STALSAT_OP_NONE;
}

/* The name stays bound, so that no other parameter gets it. */
static operand new_parameter(horn_problem *p, reader *r, const problem_predicate *of,
                             uint32_t index) {
  symbol_table *names = &r->symbols;
  bool has_name = is_named(r->ctx, of->example, index);
  char number[sizeof "_4294967295"];
  snprintf(number, sizeof number, "_%u", index + 1);
  p->name.size = 0;
  text_add(&p->name,
           has_name ? leaf_text(r->ctx, stalsat_term_arg(r->ctx, of->example, index)) : "x");
  text_add(&p->name, has_name ? "" : number + 1);
  uint32_t id = symbols_intern(names, p->name.at, p->name.size);
  while (!is_free(&names->all.at[id])) {
    text_add(&p->name, number);
    id = symbols_intern(names, p->name.at, p->name.size);
  }
  stalsat_sort sort = stalsat_function_sort(r->ctx, of->function.id, index);
  operand parameter = operand_of(stalsat_declare(r->ctx, sort, p->name.at));
  symbols_push(names, id, parameter);
  symbols_bind(names, names->bindings.size - 1);
  return parameter;
}

static stalsat_term new_pattern(horn_problem *p, reader *r, const problem_predicate *of) {
  if (of->function.kind == MEANS_TERM)
    return of->function.id;
  p->parameters.size = 0;
  for (uint32_t i = 0; i < stalsat_function_arity(r->ctx, of->function.id); i++) {
    operand parameter = new_parameter(p, r, of, i);
    vec_push(&p->parameters, parameter);
  }
  symbols_unbind(&r->symbols, 0);
  return macros_apply(&r->macros, of->function, p->parameters.at, p->parameters.size).term;
}

/* The system */

static void open_system(horn_problem *p, reader *r) {
  p->system = stalsat_horn_new(r->ctx);
  if (!p->system)
    reader_fail(r, r->lex.command_at);
  vec_each(predicate, &p->predicates) {
    predicate->pattern = new_pattern(p, r, predicate);
    if (stalsat_horn_add_predicate(p->system, predicate->pattern) != STALSAT_OK)
      reader_fail(r, r->lex.command_at);
  }
}

static void add_clause(horn_problem *p, reader *r, const clause_list *cl, const script_clause *c) {
  const stalsat_term *variables = c->variable_count ? &cl->variables.at[c->first_variable] : NULL;
  if (stalsat_horn_add_clause(p->system, c->variable_count, variables, c->formula) != STALSAT_OK)
    reader_fail(r, c->at);
}

static void add_candidate(horn_problem *p, reader *r, const script_candidate *c) {
  uint32_t id = horn_problem_find(p, c->predicate);
  stalsat_term pattern = p->predicates.at[id].pattern;
  p->parameters.size = 0;
  for (size_t i = 0; i < stalsat_term_arity(r->ctx, pattern); i++)
    vec_push(&p->parameters, operand_of(stalsat_term_arg(r->ctx, pattern, i)));
  stalsat_term formula = apply_candidate(r, c, &p->parameters);
  if (stalsat_horn_add_candidate(p->system, id, formula) != STALSAT_OK)
    reader_fail(r, c->at);
}

/* A name may have been declared again, so the clauses can have predicates beside these. */
static void note_declarations(horn_problem *p, reader *r) {
  vec_each(d, &r->symbols.definitions) {
    meaning function = r->symbols.all.at[d->symbol].function;
    if (is_declaration(d) && is_predicate(r->ctx, function))
      note_predicate(p, function);
  }
}

void horn_problem_build(horn_problem *p, reader *r, const clause_list *cl,
                        uint32_t first_candidate) {
  horn_problem_free(p);
  note_declarations(p, r);
  vec_each(c, &cl->all)
    note_uses(p, r, cl, c);
  for (uint32_t i = first_candidate; i < cl->candidates.size; i++)
    note_predicate(p, cl->candidates.at[i].predicate);
  open_system(p, r);
  for (uint32_t i = first_candidate; i < cl->candidates.size; i++)
    add_candidate(p, r, &cl->candidates.at[i]);
  vec_each(c, &cl->all)
    add_clause(p, r, cl, c);
}

void horn_problem_try_clause(horn_problem *p, reader *r, const clause_list *cl,
                             const script_clause *c) {
  horn_problem_free(p);
  note_uses(p, r, cl, c);
  open_system(p, r);
  add_clause(p, r, cl, c);
}
