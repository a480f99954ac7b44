/* Quantifiers, for Horn clauses. The library has none, so each variable becomes a new constant.
 *
 * That is right where the quantifier amounts to a forall around the whole assertion. To tell, an
 * inner (forall v B) is read as (or m B), and (exists v B) as (and (not m) B), with a new variable
 * m, its *mark*. If the assertion only grows with m, then it holds for all m and v exactly if it
 * holds with the quantifier.
 */
#include "smtlib/reader.h"

#include <string.h>

stalsat_term reader_new_variable(reader *r, position at, stalsat_sort sort, const char *name) {
  stalsat_term variable = stalsat_declare(r->ctx, sort, name);
  if (variable == STALSAT_NO_TERM)
    reader_fail(r, at);
  vec_push(&r->variables, variable);
  return variable;
}

static void read_variables(reader *r, const frame *f) {
  lexer *lx = &r->lex;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the variables");
  while (lexer_next(lx) != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_OPEN, "'(' before a variable");
    lexer_next(lx);
    uint32_t id = read_name(r);
    lexer_next(lx);
    stalsat_sort sort = read_sort(r);
    stalsat_term variable = reader_new_variable(r, f->at, sort, symbols_name(&r->symbols, id));
    symbols_push(&r->symbols, id, operand_of(variable));
    lexer_expect(lx, TOKEN_CLOSE, "')' after the variable's sort");
  }
  reader_bind(r, f->at, f->first);
}

bool reader_open_quantifier(reader *r, uint32_t id, bool is_whole) {
  const char *name = symbols_name(&r->symbols, id);
  bool is_universal = strcmp(name, "forall") == 0;
  if (r->lex.token.quoted || (!is_universal && strcmp(name, "exists") != 0))
    return false;
  frame f = {.kind = is_universal ? IN_FORALL : IN_EXISTS,
             .first = r->symbols.bindings.size,
             .is_whole = is_whole && is_universal,
             .at = r->lex.token.at};
  if (!r->takes_quantifiers)
    lexer_fail(&r->lex, f.at, "a quantifier may stand only in an assertion");
  read_variables(r, &f);
  vec_push(&r->frames, f);
  return true;
}

void reader_close_quantifier(reader *r, const frame *f) {
  stalsat_sort boolean = stalsat_bool_sort(r->ctx);
  stalsat_term body = vec_last(&r->operands).term;
  if (stalsat_term_sort(r->ctx, body) != boolean)
    lexer_fail(&r->lex, f->at, "the body of a quantifier must be Bool");
  lexer_expect(&r->lex, TOKEN_CLOSE, "')' after the body of the quantifier");
  symbols_unbind(&r->symbols, f->first);
  if (f->is_whole)
    return;
  stalsat_term mark = reader_new_variable(r, f->at, boolean, "mark");
  vec_push(&r->marks, (quantifier_mark){mark, f->at});
  bool is_universal = f->kind == IN_FORALL;
  stalsat_term args[] = {is_universal ? mark : stalsat_apply(r->ctx, STALSAT_OP_NOT, 1, &mark),
                         body};
  body = stalsat_apply(r->ctx, is_universal ? STALSAT_OP_OR : STALSAT_OP_AND, 2, args);
  if (body == STALSAT_NO_TERM)
    reader_fail(r, f->at);
  vec_last(&r->operands).term = body;
}
