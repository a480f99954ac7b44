/* A sequence: random calls on one context of the library, each mirrored in Z3.
 *
 * The tester sees only the public header. Z3 evaluates each model, and confirms each core and
 * lemma. The library's clock counts its own readings, so a seed repeats every timeout exactly.
 */
#ifndef STALSAT_TESTS_CALLS_SEQUENCE_H
#define STALSAT_TESTS_CALLS_SEQUENCE_H

#include "base/random.h"
#include "stalsat.h"

#include <stdbool.h>
#include <z3.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { MAX_ARGS = 4, MAX_SORTS = 5, MAX_SCOPES = 6, MAX_ASSUMPTIONS = 4 };
enum { MAX_FUNCTIONS = 8, MAX_ARITY = 3 };
enum { MAX_CONSTANTS = 256, MAX_KEPT = 512, MAX_ASSERTIONS = 64, MAX_READ = 1 << 16 };

/* One term in both solvers. */
typedef struct {
  stalsat_term ours;
  Z3_ast theirs;
} twin;

typedef struct {
  twin formula;
  bool tracked;
} assertion;

/* How many of each there are, or were at a push. */
typedef struct {
  uint32_t constants, functions, kept, assertions;
} counts;

typedef struct {
  uint64_t sat, unsat, stopped, incomplete, lemmas, facts, refusals, unconfirmed;
} tally;

typedef struct {
  uint64_t seed;
  bool verbose;
  rng rng;
  tally *totals;
  stalsat_context *ctx;
  Z3_context z3;

  stalsat_sort sorts[MAX_SORTS]; /* those that atoms compare */
  uint32_t sort_count;
  stalsat_sort declared; /* one of them, or STALSAT_NO_SORT */
  bool has_functions;
  stalsat_function functions[MAX_FUNCTIONS];
  twin constants[MAX_CONSTANTS];
  twin kept[MAX_KEPT]; /* terms to use again */
  assertion assertions[MAX_ASSERTIONS];
  counts now, scopes[MAX_SCOPES];
  uint32_t depth, names;
  Z3_ast read[MAX_READ]; /* by handle: the results of read_term, until a discard */

  twin assumptions[MAX_ASSUMPTIONS];
  uint32_t assumption_count;
  stalsat_answer answer; /* of the latest check, while the assertions are the same */
  bool is_complete;      /* the chosen engine decides every formula */
  bool interrupted;
  uint32_t lemmas_left; /* to confirm in this check */
} sequence;

static inline uint32_t below(sequence *q, size_t bound) {
  return rng_below(&q->rng, (uint32_t)bound);
}
static inline bool one_in(sequence *q, uint32_t odds) { return below(q, odds) == 0; }

/* main.c */

/* Ends the program, and tells how to repeat the sequence. */
_Noreturn void fail(const sequence *q, const char *file, int line, const char *condition);
#define REQUIRE(q, condition) ((condition) ? (void)0 : fail(q, __FILE__, __LINE__, #condition))

/* Under --verbose, these write the sequence as a script. */
__attribute__((format(printf, 2, 3))) void say(const sequence *q, const char *format, ...);
void say_term(const sequence *q, const char *before, Z3_ast t, const char *after);

/* meaning.c: what the library's sorts, operators and terms are in Z3 */

Z3_sort sort_in_z3(sequence *q, stalsat_sort sort);
Z3_ast number_in_z3(sequence *q, stalsat_sort sort, const char *text);
Z3_func_decl function_in_z3(sequence *q, stalsat_function f);
Z3_ast apply_in_z3(Z3_context z, stalsat_op op, uint32_t count, const Z3_ast *args);
Z3_ast apply_indexed_in_z3(Z3_context z, stalsat_op op, const uint32_t *indices, Z3_ast arg);
Z3_ast read_term(sequence *q, stalsat_term t);

/* terms.c */

void choose_sorts(sequence *q);
stalsat_sort random_sort(sequence *q);
twin random_term(sequence *q, stalsat_sort sort, unsigned depth);
twin random_formula(sequence *q);

/* functions.c */

twin random_call(sequence *q, stalsat_sort sort, unsigned depth);

/* Gives each function the value that it has in the library's model. */
void interpret_functions(sequence *q, Z3_model m);

/* answers.c */

void step_check(sequence *q);
void step_inspect_answer(sequence *q);
void step_learn(sequence *q);
void step_listen(sequence *q);

/* misuse.c */

void step_misuse(sequence *q);
void misuse_in_listener(sequence *q);

/* steps.c */

void run_sequence(sequence *q);

#endif
