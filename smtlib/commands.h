/* The commands. Each starts at its name and reads through its closing parenthesis. */
#ifndef STALSAT_SMTLIB_COMMANDS_H
#define STALSAT_SMTLIB_COMMANDS_H

#include "smtlib/session.h"

/* Runs the command whose opening parenthesis is the current token, and flushes its reply. */
void run_command(session *s);

/* Ends the current command without an error, if its failure calls for none: it has reached a limit
 * of the meter, or declares for a peer what stalsat lacks. It may fail again. */
bool excuse_command(session *s);

/* A command that has written no reply is acknowledged if :print-success asks for it. */
typedef enum { REPLIED, SUCCEEDED } command_outcome;

/* A '(' here may start a command that a misplaced ')' has swallowed, and that would be lost. */
static inline void require_command_end(session *s) {
  if (s->reader.lex.token.kind == TOKEN_OPEN)
    s->error_ends_file = true;
  lexer_require(&s->reader.lex, TOKEN_CLOSE, "')' to end the command");
}

static inline void expect_command_end(session *s) {
  lexer_next(&s->reader.lex);
  require_command_end(s);
}

/* declarations.c */
command_outcome command_declare_const(session *s);
command_outcome command_declare_fun(session *s);
command_outcome command_declare_sort(session *s);
command_outcome command_define_const(session *s);
command_outcome command_define_fun(session *s);
command_outcome command_define_sort(session *s);
command_outcome command_assert(session *s);

/* set_aside.c */
command_outcome command_declare_datatype(session *s);
command_outcome command_declare_datatypes(session *s);

/* scopes.c */
command_outcome command_push(session *s);
command_outcome command_pop(session *s);
command_outcome command_reset(session *s);
command_outcome command_reset_assertions(session *s);
void open_scope(session *s, uint64_t depth);
uint64_t script_depth(const session *s);

/* checks.c */
command_outcome command_check_sat(session *s);
command_outcome command_check_sat_assuming(session *s);
command_outcome command_get_unsat_assumptions(session *s);
command_outcome command_get_unsat_core(session *s);
void session_listen(session *s);

/* abstractions.c */
command_outcome command_get_abstraction(session *s);
void abstract_script(session *s); /* as --abstract and --over ask */

/* objectives.c */
command_outcome command_minimize(session *s);
command_outcome command_maximize(session *s);
command_outcome command_get_objectives(session *s);

/* models.c */
command_outcome command_get_model(session *s);
void print_model(session *s);
void print_definition(session *s, const definition *d, stalsat_term value);

/* horn_commands.c */
command_outcome command_declare_candidates(session *s);
command_outcome command_check_clauses(session *s);
command_outcome command_get_invariants(session *s);
command_outcome command_get_counterexample(session *s);
void assert_clause(session *s, stalsat_term formula); /* that was just read */
void read_candidate_lists(session *s);                /* the value of :predicates */
command_outcome abstract_clauses(session *s);         /* as the request asks */

/* queries.c */
command_outcome command_get_assertions(session *s);
command_outcome command_get_assignment(session *s);
command_outcome command_get_value(session *s);
command_outcome command_get_info(session *s);
command_outcome command_eval(session *s);
void require_model(session *s);
void print_statistics(const session *s, FILE *out, output_format format);

/* Reads terms up to a ')' into `values` and `echo`. The sort may be STALSAT_NO_SORT for any. */
void read_term_list(session *s, stalsat_sort sort);

#endif
