/* get-abstraction, and --abstract. */
#include "smtlib/commands.h"
#include "smtlib/settings.h"
#include "smtlib/value_writer.h"

/* Asking */

static void start_request(abstraction_request *q) {
  q->domains.size = q->method.size = q->over.size = q->predicates.size = 0;
  q->has_over = q->has_predicates = false;
}

static void take_all_constants(session *s) {
  vec_each(d, &s->reader.symbols.definitions) {
    if (d->role == ROLE_CONSTANT)
      vec_push(&s->request.over, symbols_term(&s->reader.symbols, d));
  }
}

/* STALSAT_NO_TERM if the library refuses. */
static stalsat_term abstract_in(session *s, stalsat_domain *d) {
  const abstraction_request *q = &s->request;
  if (q->has_predicates &&
      stalsat_domain_set_predicates(d, q->predicates.size, q->predicates.at) != STALSAT_OK)
    return STALSAT_NO_TERM;
  if (q->method.size && stalsat_set_option(s->ctx, "method", q->method.at) != STALSAT_OK)
    return STALSAT_NO_TERM;
  session_listen(s);
  s->checking = true;
  stalsat_term value = stalsat_abstract_assertions(d);
  s->checking = false;
  stalsat_set_option(s->ctx, "method", setting_text(s, "method"));
  return value;
}

/* With a part of the problem missing, the value is still a consequence. */
static command_outcome answer_request(session *s) {
  abstraction_request *q = &s->request;
  if (s->reader.is_horn)
    return abstract_clauses(s);
  if (!q->has_over)
    take_all_constants(s);
  stalsat_domain *d = stalsat_domain_new(s->ctx, q->domains.at, q->over.size, q->over.at);
  stalsat_term value = d ? abstract_in(s, d) : STALSAT_NO_TERM;
  bool is_best = d && stalsat_is_best(d) && !s->gap;
  stalsat_domain_free(d);
  if (value == STALSAT_NO_TERM)
    reader_fail(&s->reader, s->reader.lex.command_at);
  if (s->explainer.form != EXPLAIN_NOTHING)
    explainer_conclude(&s->explainer, is_best ? "best" : "sound");
  write_value(s, value, is_best);
  return REPLIED;
}

/* The command */

static void read_domains(lexer *lx, char_vec *names) {
  bool is_list = lexer_next(lx) == TOKEN_OPEN;
  names->size = 0;
  if (is_list)
    lexer_next(lx);
  do {
    lexer_require(lx, TOKEN_SYMBOL, "the name of a domain");
    text_add(names, names->size ? "," : "");
    text_add(names, lexer_text(lx));
  } while (is_list && lexer_next(lx) != TOKEN_CLOSE);
}

static void read_terms(session *s, u32_vec *terms, stalsat_sort sort) {
  lexer_expect(&s->reader.lex, TOKEN_OPEN, "'(' before the terms");
  read_term_list(s, sort);
  vec_each(t, &s->values)
    vec_push(terms, *t);
}

static void read_request_attribute(session *s) {
  lexer *lx = &s->reader.lex;
  abstraction_request *q = &s->request;
  const char *key = lexer_text(lx);
  if (strcmp(key, ":domain") == 0) {
    read_domains(lx, &q->domains);
  } else if (strcmp(key, ":over") == 0) {
    read_terms(s, &q->over, STALSAT_NO_SORT);
    q->has_over = true;
  } else if (strcmp(key, ":predicates") == 0) {
    if (s->reader.is_horn)
      read_candidate_lists(s);
    else
      read_terms(s, &q->predicates, stalsat_bool_sort(s->ctx));
    q->has_predicates = true;
  } else if (strcmp(key, ":method") == 0) {
    lexer_expect(lx, TOKEN_SYMBOL, "the name of a method");
    q->method.size = 0;
    text_add(&q->method, lexer_text(lx));
  } else {
    lexer_unexpected(lx, ":domain, :over, :predicates or :method");
  }
}

command_outcome command_get_abstraction(session *s) {
  lexer *lx = &s->reader.lex;
  start_request(&s->request);
  while (lexer_next(lx) == TOKEN_KEYWORD)
    read_request_attribute(s);
  require_command_end(s);
  if (!s->request.domains.size)
    lexer_fail(lx, lx->command_at, "get-abstraction needs a :domain");
  return answer_request(s);
}

/* The flags */

/* Takes the first name of the list, which may stand between bars, and returns the rest. */
static const char *take_name(session *s, const char *list) {
  symbol_table *names = &s->reader.symbols;
  list += strspn(list, " ");
  bool has_bars = *list == '|' && strchr(list + 1, '|');
  size_t length = strcspn(list + has_bars, has_bars ? "|" : ", ");
  uint32_t id = symbols_intern(names, list + has_bars, (uint32_t)length);
  if (names->all.at[id].function.kind != MEANS_TERM)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "--over names '%.80s', which is no constant of the script", symbols_name(names, id));
  vec_push(&s->request.over, names->all.at[id].function.id);
  list += length + (has_bars ? 2 : 0);
  return list + strspn(list, ", ");
}

void abstract_script(session *s) {
  start_request(&s->request);
  text_add(&s->request.domains, setting_text(s, "abstract"));
  const char *list = setting_text(s, "over");
  s->request.has_over = *list;
  while (*list && !s->reader.is_horn)
    list = take_name(s, list);
  answer_request(s);
  fflush(s->out);
}
