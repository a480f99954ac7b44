/* The context behind the public API, and how its entry points fail.
 *
 * Public handles are the term table's own. Every entry point checks its arguments, so that the
 * layers below may assume them right, and runs whatever allocates under GUARDED. So does whatever
 * frees a number, since FLINT allocates for its cache.
 */
#ifndef STALSAT_API_CONTEXT_H
#define STALSAT_API_CONTEXT_H

#include "abstract/catalog.h"
#include "abstract/optimiser.h"
#include "base/memory.h"
#include "solver/solver.h"
#include "stalsat.h"

enum { MESSAGE_SIZE = 200 };

typedef struct {
  char text[48];
} sort_text;

struct stalsat_context {
  memory_owner memory;
  term_table terms;
  uint32_t client_nodes; /* the client may hold this many of the table's oldest nodes */
  u32_vec scopes;        /* that number at each push */
  solver *solver;
  solver_options options;
  statistics stats;
  objective_vec objectives;
  u32_vec objective_scopes; /* by objective: how many scopes were open */
  model optimal_model;      /* takes the place of the solver's while there are objectives */

  tracer trace; /* forwards to the two listeners */
  void (*on_event)(void *data, const stalsat_event *event);
  void (*on_progress)(void *data);
  void *event_data, *progress_data;

  bool checking;         /* so the caller is a listener */
  bool exhausted;        /* an allocation failed midway, and no invariant can be trusted */
  stalsat_answer answer; /* of the latest check, while the assertions are the same */
  const char *reason_unknown;

  VEC(sort_text *) sort_names; /* by sort: those of words that the client has asked for */
  VEC(char *) declared_sorts;  /* their names */

  stalsat_status error;
  char message[MESSAGE_SIZE];

  term_vec converted; /* scratch for arguments that are made real */
  term_vec operands;  /* scratch for one application */
  term_vec branches;  /* scratch for one ite over numbers */
  char_vec digits;    /* scratch for reading one number */
  char_vec text;      /* a number that was written for the client, or a name on its way in */
};

/* Records the failure and returns `status`. */
__attribute__((format(printf, 3, 4))) stalsat_status
context_fail(stalsat_context *ctx, stalsat_status status, const char *format, ...);

/* Records that memory ran out, for good. */
void context_exhaust(stalsat_context *ctx);

/* Each returns false after recording why not. */
bool context_may_change(stalsat_context *ctx);
bool context_has_term(stalsat_context *ctx, stalsat_term t);
bool context_has_formula(stalsat_context *ctx, stalsat_term t, const char *role);
/* With a role, they must be formulas. */
bool context_has_terms(stalsat_context *ctx, size_t count, const stalsat_term *terms,
                       const char *role);
bool context_has_sort(stalsat_context *ctx, stalsat_sort s);
bool context_has_width(stalsat_context *ctx, uint64_t width);

/* The result of an application, or NO_TERM after recording that its constants have folded to too
 * large a number. A short script could otherwise square a number until memory ends. */
term context_limit_folding(stalsat_context *ctx, term t);

/* Every term that the client gets goes through here, unless it is part of one that did. */
static inline term context_hand_out(stalsat_context *ctx, term t) {
  if (t != NO_TERM && term_index(t) >= ctx->client_nodes)
    ctx->client_nodes = term_index(t) + 1;
  return t;
}

/* A sort's name for a message, which takes no allocation. */
sort_text context_sort_text(const stalsat_context *ctx, sort s);

/* A copy of a name that stays in place while terms are made. */
const char *context_keep_name(stalsat_context *ctx, const char *name);

/* That of the latest check, or NULL after recording that there is none. */
model *context_model(stalsat_context *ctx);

/* The domains of these names, if they suit the terms; else none, after recording why. */
domain_set context_parse_domains(stalsat_context *ctx, const char *names, size_t count,
                                 const term *over);

/* Also sets the reason for an unknown answer. */
stalsat_answer context_translate_result(stalsat_context *ctx, solver_result result);

/* A check with objectives. */
solver_result context_optimise(stalsat_context *ctx, uint32_t count, const term *assumptions);

void context_reset_options(stalsat_context *ctx);

/* Enters the guard on behalf of the context. */
void context_guard(stalsat_context *ctx, memory_guard *guard);

/* These enclose a call of the client's code, whose allocations are its own affair. */
void context_yield(void);
void context_resume(stalsat_context *ctx);

/* Runs `statement`. If memory runs out in it, the calling function returns `failure`. */
#define GUARDED(ctx, failure, statement)                                                           \
  do {                                                                                             \
    memory_guard guard;                                                                            \
    context_guard(ctx, &guard);                                                                    \
    if (setjmp(guard.target)) {                                                                    \
      context_exhaust(ctx);                                                                        \
      return failure;                                                                              \
    }                                                                                              \
    statement;                                                                                     \
    memory_guard_leave(&guard);                                                                    \
  } while (0)

#endif
