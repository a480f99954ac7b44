/* The commands that open and end scopes. */
#include "base/memory.h"
#include "smtlib/commands.h"
#include "smtlib/settings.h"

#include <inttypes.h>
#include <string.h>

/* Sums of such counts cannot overflow. */
enum { MAX_COUNT_DIGITS = 9 };

uint64_t script_depth(const session *s) { return vec_last(&s->scopes).depth; }

/* With a scope to end, and outside a check, the library can only run out of memory. */
static void require(stalsat_status status) {
  if (status != STALSAT_OK)
    memory_fail();
}

void open_scope(session *s, uint64_t depth) {
  vec_push(&s->scopes,
           (script_scope){depth, reader_now(&s->reader), s->named.size, s->assertions.size,
                          s->preprocess.facts.size, s->objectives.size, s->horn.clauses.all.size,
                          s->horn.candidates, s->gap});
  require(stalsat_push(s->ctx));
  s->answer = STALSAT_UNKNOWN;
}

static void end_scope(session *s, bool keeps_names) {
  script_scope scope = vec_pop(&s->scopes);
  s->named.size = scope.named;
  s->assertions.size = scope.assertions;
  s->preprocess.facts.size = scope.facts;
  s->objectives.size = scope.objectives;
  s->horn.clauses.all.size = scope.clauses;
  s->horn.clauses.candidates.size = s->horn.candidates = scope.candidates;
  horn_problem_free(&s->horn.checked);
  horn_problem_free(&s->horn.passing);
  if (s->gap == GAP_REFUSED || !keeps_names || !s->global_declarations)
    s->gap = scope.gap; /* else the declarations that were passed over would still hold */
  s->answer = STALSAT_UNKNOWN;
  require((keeps_names ? stalsat_pop : stalsat_discard)(s->ctx));
  if (keeps_names)
    return;
  reader_restore(&s->reader, scope.names);
  lemma_log_withdraw(&s->lemmas, scope.names.definitions);
}

static void pop_to(session *s, uint64_t depth) {
  while (script_depth(s) > depth)
    end_scope(s, s->global_declarations);
  if (script_depth(s) < depth)
    open_scope(s, depth);
}

/* The count may be left out, as the peers allow. */
static uint64_t read_count(session *s) {
  lexer *lx = &s->reader.lex;
  if (lexer_next(lx) == TOKEN_CLOSE)
    return 1;
  const char *digits = lexer_text(lx);
  if (lx->token.kind != TOKEN_NUMBER || digits[strspn(digits, "0123456789")] ||
      strlen(digits) > MAX_COUNT_DIGITS)
    lexer_unexpected(lx, "a number of levels below 10^9");
  uint64_t count = strtoull(digits, NULL, 10);
  expect_command_end(s);
  return count;
}

command_outcome command_push(session *s) {
  uint64_t count = read_count(s);
  if (count)
    open_scope(s, script_depth(s) + count);
  return SUCCEEDED;
}

command_outcome command_pop(session *s) {
  uint64_t count = read_count(s), depth = script_depth(s);
  if (count > depth)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "cannot pop %" PRIu64 " level%s: %" PRIu64 " %s open", count, count == 1 ? "" : "s",
               depth, depth == 1 ? "is" : "are");
  pop_to(s, depth - count);
  return SUCCEEDED;
}

static void restart_level_zero(session *s, bool keeps_names) {
  pop_to(s, 0);
  reader_mark first = s->scopes.at[0].names;
  end_scope(s, keeps_names);
  open_scope(s, 0);
  s->scopes.at[0].names = first;
}

/* The standard withdraws the names of level 0, and Z3 keeps them. To serve the clients of both they
 * stay, but may be declared again; a script that has done so gets the standard's rule. */
command_outcome command_reset_assertions(session *s) {
  expect_command_end(s);
  restart_level_zero(s, s->global_declarations || !s->reader.symbols.replacements);
  if (!s->global_declarations)
    reader_make_stale(&s->reader);
  return SUCCEEDED;
}

command_outcome command_reset(session *s) {
  expect_command_end(s);
  restart_level_zero(s, false);
  settings_reset(s);
  s->reader.uses = 0;
  s->reader.is_horn = s->has_asserted = false;
  s->logic_set = s->preprocess.writer.wants_differences = false;
  return SUCCEEDED;
}
