#include "smtlib/clauses.h"

void clauses_free(clause_list *cl) {
  vec_free(&cl->all);
  vec_free(&cl->variables);
  vec_free(&cl->uses);
  vec_free(&cl->candidates);
  vec_free(&cl->signs);
  vec_free(&cl->visited);
  vec_free(&cl->stack);
  vec_free(&cl->names);
}

/* Signs: whether the formula grows or shrinks with a subterm. */

enum { POSITIVE = 1, NEGATIVE = 2, BOTH = 3, IS_VARIABLE = 4 };

static void add_signs(clause_list *cl, stalsat_term t, uint8_t signs) {
  vec_extend(&cl->signs, (size_t)t + 1);
  if (!(signs & ~cl->signs.at[t]))
    return;
  if (!cl->signs.at[t])
    vec_push(&cl->visited, t);
  cl->signs.at[t] |= signs;
  vec_push(&cl->stack, t);
}

static uint8_t signs_of_argument(stalsat_op op, size_t index, uint8_t signs) {
  if (op == STALSAT_OP_NOT)
    return signs == BOTH ? BOTH : signs ^ BOTH;
  return op == STALSAT_OP_AND || (op == STALSAT_OP_ITE && index) ? signs : BOTH;
}

static void find_signs(clause_list *cl, reader *r, stalsat_term formula) {
  vec_each(t, &cl->visited)
    cl->signs.at[*t] = 0;
  cl->visited.size = cl->stack.size = 0;
  vec_each(variable, &r->variables)
    add_signs(cl, *variable, IS_VARIABLE);
  add_signs(cl, formula, POSITIVE);
  while (cl->stack.size) {
    meter_step(&r->meter);
    stalsat_term t = vec_pop(&cl->stack);
    stalsat_op op = stalsat_term_op(r->ctx, t);
    for (size_t i = stalsat_term_arity(r->ctx, t); i-- > 0;)
      add_signs(cl, stalsat_term_arg(r->ctx, t, i),
                signs_of_argument(op, i, cl->signs.at[t] & BOTH));
  }
}

static bool is_use(const clause_list *cl, stalsat_context *ctx, stalsat_term t) {
  stalsat_op op = stalsat_term_op(ctx, t);
  return (op == STALSAT_OP_CALL || op == STALSAT_OP_CONSTANT) && !(cl->signs.at[t] & IS_VARIABLE) &&
         stalsat_term_sort(ctx, t) == stalsat_bool_sort(ctx);
}

script_clause clauses_prepare(clause_list *cl, reader *r, stalsat_term formula, position at) {
  find_signs(cl, r, formula);
  vec_each(mark, &r->marks)
    if (cl->signs.at[mark->variable] & NEGATIVE)
      lexer_fail(&r->lex, mark->at,
                 "this is no Horn clause: forall may stand only around a clause or in its head, "
                 "and exists only in its body");
  script_clause last = cl->all.size ? vec_last(&cl->all) : (script_clause){0};
  script_clause c = {.formula = formula, .at = at, .variable_count = r->variables.size};
  c.first_variable = cl->variables.size = last.first_variable + last.variable_count;
  c.first_use = cl->uses.size = last.first_use + last.use_count;
  vec_each(variable, &r->variables)
    vec_push(&cl->variables, *variable);
  vec_each(t, &cl->visited)
    if (is_use(cl, r->ctx, *t))
      vec_push(&cl->uses, (predicate_use){*t, cl->signs.at[*t] & NEGATIVE});
  c.use_count = cl->uses.size - c.first_use;
  return c;
}

/* Candidates */

bool is_predicate(stalsat_context *ctx, meaning function) {
  stalsat_sort boolean = stalsat_bool_sort(ctx);
  if (function.kind == MEANS_FUNCTION)
    return stalsat_function_sort(ctx, function.id, stalsat_function_arity(ctx, function.id)) ==
           boolean;
  return function.kind == MEANS_TERM && stalsat_term_op(ctx, function.id) == STALSAT_OP_CONSTANT &&
         stalsat_term_sort(ctx, function.id) == boolean;
}

stalsat_term apply_candidate(reader *r, const script_candidate *c, const operand_vec *args) {
  if (c->formula.kind == MEANS_TERM)
    return c->formula.id;
  stalsat_term formula = macros_apply(&r->macros, c->formula, args->at, args->size).term;
  if (formula == STALSAT_NO_TERM)
    reader_fail(r, c->at);
  return formula;
}

/* Leaves the parameters in `names`. */
static meaning read_pattern(clause_list *cl, reader *r) {
  lexer *lx = &r->lex;
  lexer_expect(lx, TOKEN_OPEN, "'(' before a predicate and its parameters");
  lexer_next(lx);
  position at = lx->token.at;
  uint32_t id = read_name(r);
  meaning predicate = r->symbols.all.at[id].function;
  if (!is_predicate(r->ctx, predicate))
    lexer_fail(lx, at, "'%.80s' is no predicate", symbols_name(&r->symbols, id));
  for (cl->names.size = 0; lexer_next(lx) != TOKEN_CLOSE;) {
    uint32_t name = read_name(r);
    vec_push(&cl->names, name);
  }
  size_t arity = predicate.kind == MEANS_TERM ? 0 : stalsat_function_arity(r->ctx, predicate.id);
  if (cl->names.size != arity)
    lexer_fail(lx, at, "'%.80s' has %zu parameter%s, not %u", symbols_name(&r->symbols, id), arity,
               arity == 1 ? "" : "s", cl->names.size);
  return predicate;
}

/* Only a call shows whether the formula is linear, and what it is made of. */
static void try_candidate(clause_list *cl, reader *r, const script_candidate *c) {
  r->operands.size = 0;
  for (uint32_t i = 0; i < cl->names.size; i++) {
    stalsat_sort sort = stalsat_function_sort(r->ctx, c->predicate.id, i);
    vec_push(&r->operands, operand_of(reader_new_variable(r, c->at, sort, "parameter")));
  }
  find_signs(cl, r, apply_candidate(r, c, &r->operands));
  vec_each(t, &cl->visited)
    if (is_use(cl, r->ctx, *t))
      lexer_fail(&r->lex, c->at, "a candidate may not have a predicate in it");
}

void read_candidates(clause_list *cl, reader *r) {
  meaning predicate = read_pattern(cl, r);
  position pattern_at = r->lex.token.at;
  while (lexer_next(&r->lex) != TOKEN_CLOSE) {
    position at = r->lex.token.at;
    macros_begin(&r->macros);
    for (uint32_t i = 0; i < cl->names.size; i++)
      symbols_push(
          &r->symbols, cl->names.at[i],
          macros_add_parameter(&r->macros, stalsat_function_sort(r->ctx, predicate.id, i)));
    reader_bind(r, pattern_at, 0);
    operand body = reader_fit(r, at, read_term(r), stalsat_bool_sort(r->ctx));
    symbols_unbind(&r->symbols, 0);
    meaning formula = macros_end(&r->macros, body);
    vec_push(&cl->candidates, (script_candidate){predicate, formula, at});
    try_candidate(cl, r, &vec_last(&cl->candidates));
  }
}
