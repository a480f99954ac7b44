/* stalsat: an SMT solver that joins the branches of its case splits in an abstract domain.
 *
 * All state lives in a context. One thread at a time may use it; two contexts share nothing.
 * Sorts, functions and terms are handles that belong to their context and last as long as it does,
 * unless stalsat_discard is called.
 *
 * A call that fails has no effect. It returns one of the STALSAT_NO_ values, NULL or a status
 * other than STALSAT_OK, and stalsat_error and stalsat_error_message say why. The exception is
 * STALSAT_OUT_OF_MEMORY: after it the context refuses all work, but can still be freed.
 *
 * Later versions may append to the enumerations and the structures.
 */
#ifndef STALSAT_H
#define STALSAT_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Contexts and errors */

typedef struct stalsat_context stalsat_context;

typedef enum {
  STALSAT_OK,
  STALSAT_INVALID,     /* a wrong handle, sort, number of arguments or text */
  STALSAT_UNSUPPORTED, /* meaningful, but beyond stalsat: an unknown option, a non-linear term */
  STALSAT_WRONG_STATE, /* there is no model, core or scope, or a listener may not call this */
  STALSAT_OUT_OF_MEMORY
} stalsat_status;

const char *stalsat_version(void);

/* NULL if memory runs out. */
stalsat_context *stalsat_new(void);

/* Accepts NULL. */
void stalsat_free(stalsat_context *ctx);

/* The latest failure. A call that succeeds leaves both as they are. */
stalsat_status stalsat_error(const stalsat_context *ctx);
const char *stalsat_error_message(const stalsat_context *ctx);

/* Options and statistics */

typedef struct {
  const char *name;
  const char *values;  /* a placeholder such as "SECONDS", or the choices as "a|b|c" */
  const char *initial; /* the value in a new context */
  const char *help;
} stalsat_option;

/* The options in turn, from index 0; NULL past the last. */
const stalsat_option *stalsat_option_at(size_t index);

/* Takes effect at the next check. */
stalsat_status stalsat_set_option(stalsat_context *ctx, const char *name, const char *value);

/* The counters in turn, from index 0; NULL past the last. They add up over all checks. */
const char *stalsat_statistic_name(size_t index);
uint64_t stalsat_statistic_value(const stalsat_context *ctx, size_t index);

/* Sorts and terms */

typedef uint32_t stalsat_sort;
typedef uint32_t stalsat_term;
typedef uint32_t stalsat_function;

#define STALSAT_NO_SORT UINT32_MAX
#define STALSAT_NO_TERM UINT32_MAX
#define STALSAT_NO_FUNCTION UINT32_MAX
#define STALSAT_NO_INDEX UINT32_MAX

/* The operators mean what they do in SMT-LIB, with its chaining and associativity. Where an
 * integer meets a real, it is converted. */
typedef enum {
  STALSAT_OP_NONE,     /* describes a wrong handle */
  STALSAT_OP_CONSTANT, /* describes a result of stalsat_declare */
  STALSAT_OP_NUMBER,   /* describes a result of stalsat_number, or any other value */
  STALSAT_OP_TRUE,
  STALSAT_OP_FALSE,
  STALSAT_OP_NOT,
  STALSAT_OP_AND,
  STALSAT_OP_OR,
  STALSAT_OP_IMPLIES,
  STALSAT_OP_XOR,
  STALSAT_OP_EQUAL,
  STALSAT_OP_DISTINCT,
  STALSAT_OP_ITE,
  STALSAT_OP_ADD,
  STALSAT_OP_SUB, /* negates a single argument */
  STALSAT_OP_MUL, /* every factor but one is a number, or an ite over numbers */
  STALSAT_OP_DIV, /* every divisor is a number other than 0, or an ite over such numbers */
  STALSAT_OP_LT,
  STALSAT_OP_LE,
  STALSAT_OP_GT,
  STALSAT_OP_GE,

  /* On bit-vectors. Terms show only NOT, NEG, AND, OR, XOR, ADD, MUL, UDIV, UREM, the shifts, ULE,
   * SLE, CONCAT, EXTRACT and SIGN_EXTEND; the others are written in those. */
  STALSAT_OP_BV_NOT,
  STALSAT_OP_BV_NEG,
  STALSAT_OP_BV_AND,
  STALSAT_OP_BV_OR,
  STALSAT_OP_BV_XOR,
  STALSAT_OP_BV_NAND,
  STALSAT_OP_BV_NOR,
  STALSAT_OP_BV_XNOR,
  STALSAT_OP_BV_COMP,
  STALSAT_OP_BV_REDOR,  /* one bit: whether any is set */
  STALSAT_OP_BV_REDAND, /* one bit: whether all are set */
  STALSAT_OP_BV_ADD,
  STALSAT_OP_BV_SUB,
  STALSAT_OP_BV_MUL,
  STALSAT_OP_BV_UDIV, /* a quotient by 0 is all ones */
  STALSAT_OP_BV_UREM, /* a remainder by 0 is the dividend */
  STALSAT_OP_BV_SDIV,
  STALSAT_OP_BV_SREM,
  STALSAT_OP_BV_SMOD,
  STALSAT_OP_BV_SHL,
  STALSAT_OP_BV_LSHR,
  STALSAT_OP_BV_ASHR,
  STALSAT_OP_BV_ULT,
  STALSAT_OP_BV_ULE,
  STALSAT_OP_BV_UGT,
  STALSAT_OP_BV_UGE,
  STALSAT_OP_BV_SLT,
  STALSAT_OP_BV_SLE,
  STALSAT_OP_BV_SGT,
  STALSAT_OP_BV_SGE,
  STALSAT_OP_BV_NEGO,
  STALSAT_OP_BV_UADDO,
  STALSAT_OP_BV_SADDO,
  STALSAT_OP_BV_USUBO,
  STALSAT_OP_BV_SSUBO,
  STALSAT_OP_BV_UMULO,
  STALSAT_OP_BV_SMULO,
  STALSAT_OP_BV_SDIVO,
  STALSAT_OP_CONCAT,

  /* For stalsat_apply_indexed. */
  STALSAT_OP_EXTRACT,
  STALSAT_OP_ZERO_EXTEND,
  STALSAT_OP_SIGN_EXTEND,
  STALSAT_OP_REPEAT,
  STALSAT_OP_ROTATE_LEFT,
  STALSAT_OP_ROTATE_RIGHT,
  STALSAT_OP_DIVISIBLE, /* of an integer */

  /* On integers. Terms show only INT_DIV, MOD, TO_REAL and TO_INT. */
  STALSAT_OP_INT_DIV, /* divisors are as for DIV */
  STALSAT_OP_MOD,
  STALSAT_OP_REM, /* as in Z3: MOD with the sign of the divisor */
  STALSAT_OP_ABS,
  STALSAT_OP_TO_REAL,
  STALSAT_OP_TO_INT,
  STALSAT_OP_IS_INT,

  STALSAT_OP_CALL /* describes a result of stalsat_call */
} stalsat_op;

stalsat_sort stalsat_bool_sort(stalsat_context *ctx);
stalsat_sort stalsat_real_sort(stalsat_context *ctx);
stalsat_sort stalsat_int_sort(stalsat_context *ctx);

/* A new uninterpreted sort at every call. The name is copied, and serves only for printing. Its
 * values are numbered from 0, and stalsat_number gives them: terms that differ, and no more. */
stalsat_sort stalsat_declare_sort(stalsat_context *ctx, const char *name);

/* Bit-vectors have from 1 to 2^20 bits. Any other sort has the width 0. */
stalsat_sort stalsat_bv_sort(stalsat_context *ctx, uint32_t width);
uint32_t stalsat_sort_width(stalsat_context *ctx, stalsat_sort sort);

/* As SMT-LIB spells them. NULL for a wrong sort, and for an operator that only describes. */
const char *stalsat_sort_name(stalsat_context *ctx, stalsat_sort sort);
const char *stalsat_op_name(stalsat_op op);

/* How many indices the operator has: 2 for an extraction, 1 or 0 for the others. */
size_t stalsat_op_indices(stalsat_op op);

/* A new constant at every call. The name is copied, and serves only for printing. */
stalsat_term stalsat_declare(stalsat_context *ctx, stalsat_sort sort, const char *name);

/* An exact number of any length, written like "12", "-0.5" or "22/7".
 * A bit-vector is written like "12", "-1", "#b1100" or "#x0c", and taken modulo 2^width. */
stalsat_term stalsat_number(stalsat_context *ctx, stalsat_sort sort, const char *text);

/* An argument that is STALSAT_NO_TERM fails the call and keeps the earlier error, so that one
 * test after building a whole formula is enough. stalsat_assert does the same. */
stalsat_term stalsat_apply(stalsat_context *ctx, stalsat_op op, size_t count,
                           const stalsat_term *args);

/* The indices are those of SMT-LIB, in its order: {7, 0} extracts the lowest byte. */
stalsat_term stalsat_apply_indexed(stalsat_context *ctx, stalsat_op op, size_t count,
                                   const uint32_t *indices, stalsat_term arg);

/* A new uninterpreted function at every call, with at least one parameter. */
stalsat_function stalsat_declare_function(stalsat_context *ctx, const char *name, size_t count,
                                          const stalsat_sort *parameters, stalsat_sort result);
stalsat_term stalsat_call(stalsat_context *ctx, stalsat_function f, size_t count,
                          const stalsat_term *args);

/* The sort at an index below the arity is that of a parameter, and at the arity that of the result.
 * The name is valid until the next call on the context. */
const char *stalsat_function_name(stalsat_context *ctx, stalsat_function f);
size_t stalsat_function_arity(stalsat_context *ctx, stalsat_function f);
stalsat_sort stalsat_function_sort(stalsat_context *ctx, stalsat_function f, size_t index);

/* Terms are simplified as they are made, so these may show another form than the one applied.
 * Equal handles mean the same term. */
stalsat_sort stalsat_term_sort(stalsat_context *ctx, stalsat_term t);
stalsat_op stalsat_term_op(stalsat_context *ctx, stalsat_term t);
size_t stalsat_term_arity(stalsat_context *ctx, stalsat_term t);
stalsat_term stalsat_term_arg(stalsat_context *ctx, stalsat_term t, size_t index);
uint32_t stalsat_term_index(stalsat_context *ctx, stalsat_term t, size_t index);
stalsat_function stalsat_term_function(stalsat_context *ctx, stalsat_term call);

/* The name of a constant, or a number in lowest terms, like "-3" or "22/7". A bit-vector is
 * a literal of its width: like "#x0c" if that is a multiple of 4, and else like "#b01100".
 * The text is valid until the next call on the context. */
const char *stalsat_term_text(stalsat_context *ctx, stalsat_term t);

/* Solving */

typedef enum { STALSAT_UNKNOWN, STALSAT_SAT, STALSAT_UNSAT } stalsat_answer;

stalsat_status stalsat_assert(stalsat_context *ctx, stalsat_term formula);

/* The same for an assertion that a core may name. The solver cannot simplify with it. */
stalsat_status stalsat_assert_tracked(stalsat_context *ctx, stalsat_term formula);

/* A push opens a scope, and a pop withdraws the assertions of the innermost one. */
stalsat_status stalsat_push(stalsat_context *ctx);
stalsat_status stalsat_pop(stalsat_context *ctx);
size_t stalsat_scope_count(const stalsat_context *ctx);

/* A pop that also gives up every term and function first obtained within the scope, so that its
 * memory can be used again. Those handles must not be used any more. */
stalsat_status stalsat_discard(stalsat_context *ctx);

/* Decides the conjunction of all assertions in force, and for this check of the assumptions, which
 * may be any formulas. A call that fails gives STALSAT_UNKNOWN, with the reason "error". */
stalsat_answer stalsat_check(stalsat_context *ctx);
stalsat_answer stalsat_check_assuming(stalsat_context *ctx, size_t count,
                                      const stalsat_term *assumptions);

/* Makes the running check give STALSAT_UNKNOWN soon, and does nothing if none runs. It alone may
 * be called from another thread or from a signal handler. */
void stalsat_interrupt(stalsat_context *ctx);

/* "timeout", "memout", "interrupted", "incomplete" or "error" if the latest check gave
 * STALSAT_UNKNOWN, else NULL. */
const char *stalsat_reason_unknown(const stalsat_context *ctx);

/* After STALSAT_SAT and until the next assertion, push or pop: the value of any term in the model,
 * which is a number, true or false. The options timeout and memory limit each such call too. */
stalsat_term stalsat_value(stalsat_context *ctx, stalsat_term t);

/* For as long: what the function is in the model, as a chain of ites over the given terms, which
 * are usually constants that serve as its parameters. */
stalsat_term stalsat_function_value(stalsat_context *ctx, stalsat_function f, size_t count,
                                    const stalsat_term *parameters);

/* After STALSAT_UNSAT and for as long: tracked assertions and assumptions that contradict the other
 * assertions. The core need not be minimal, and may be empty. */
stalsat_status stalsat_core(stalsat_context *ctx, const stalsat_term **formulas, size_t *count);

/* Learns facts that are likely to help any solver with a check under these assumptions. They follow
 * from the untracked assertions in force alone, so asserting them changes no answer, model or core.
 * None is a constant, even if the assertions have no model.
 *
 * It does a bounded amount of work, and obeys options, listeners and interrupts as a check does.
 * When it is stopped, it gives the facts so far. The array is valid until the next such call or
 * pop. The answer of the latest check stays, with its model or core. */
stalsat_status stalsat_learn(stalsat_context *ctx, size_t count, const stalsat_term *assumptions,
                             const stalsat_term **facts, size_t *fact_count);

/* Splits the work of a check into cubes: conjunctions of which exactly one holds, whatever the
 * values are. There are as many as `wanted`, from 1 to 65,536, unless the assertions have too
 * little to split on. In all else it is like stalsat_learn. */
stalsat_status stalsat_split(stalsat_context *ctx, size_t wanted, const stalsat_term **cubes,
                             size_t *count);

/* Optimisation */

typedef enum { STALSAT_MINIMIZE, STALSAT_MAXIMIZE } stalsat_sense;

typedef enum {
  STALSAT_OPTIMUM_UNKNOWN,
  STALSAT_OPTIMUM_ATTAINED,
  STALSAT_OPTIMUM_APPROACHED, /* models come as close to it as one likes, but none has it */
  STALSAT_OPTIMUM_UNBOUNDED
} stalsat_optimum_kind;

/* Adds an objective, which lasts as an assertion would: a number, or an unsigned bit-vector. Each
 * check then finds the optima, by the option "opt.priority". Its model attains the first, and under
 * "lex" the others, up to one that no model attains; those after that one stay unknown. */
stalsat_status stalsat_add_objective(stalsat_context *ctx, stalsat_sense sense, stalsat_term t);

/* What the latest check found for an objective, counted from 0. `value` may be NULL, and else
 * receives a number, or STALSAT_NO_TERM where there is none. */
stalsat_optimum_kind stalsat_optimum(stalsat_context *ctx, size_t index, stalsat_term *value);

/* Abstraction
 *
 * An abstract value is the formula that describes it: true is the top of every domain, and false
 * the bottom. Each operation gives the strongest value that it can, under the options "method",
 * "timeout" and "memory"; stopped by those or by stalsat_interrupt, it gives a weaker one. Only
 * stalsat_abstract_assertions looks at the assertions, and none changes a model or a core.
 */

typedef struct stalsat_domain stalsat_domain;

/* The names of the domains in turn, from index 0; NULL past the last. */
const char *stalsat_domain_name(size_t index);

/* The domain, or with names like "interval,bits" the reduced product, over any terms. It must be
 * freed before the context, and serves for as long as its terms last. NULL after a failure; a call
 * that is given NULL fails too, and keeps that error. */
stalsat_domain *stalsat_domain_new(stalsat_context *ctx, const char *names, size_t count,
                                   const stalsat_term *over);
void stalsat_domain_free(stalsat_domain *d);

/* For "cartesian" and "predicate". Without this call, the predicates of each operation are those
 * atoms of its operands that mention only constants of the domain's terms; a widening takes those
 * of the older value. */
stalsat_status stalsat_domain_set_predicates(stalsat_domain *d, size_t count,
                                             const stalsat_term *predicates);

/* For transitions: the constants of a state, and their copies in the next state. */
stalsat_status stalsat_domain_set_states(stalsat_domain *d, size_t count,
                                         const stalsat_term *before, const stalsat_term *after);

/* The strongest consequence of any formula, and so also of a value of another domain. */
stalsat_term stalsat_abstract(stalsat_domain *d, stalsat_term formula);
stalsat_term stalsat_abstract_assertions(stalsat_domain *d);

/* 1 if the domain's latest result is proved to be the strongest, else 0. */
int stalsat_is_best(const stalsat_domain *d);

/* 1 if `a` is proved to imply `b`, else 0. */
int stalsat_leq(stalsat_domain *d, stalsat_term a, stalsat_term b);

/* Any formula may stand for a value in these. */
stalsat_term stalsat_assume(stalsat_domain *d, stalsat_term value, stalsat_term formula);
stalsat_term stalsat_meet(stalsat_domain *d, stalsat_term a, stalsat_term b);
stalsat_term stalsat_join(stalsat_domain *d, stalsat_term a, stalsat_term b);

/* A value above both, such that repeated widening comes to rest. It gives `older` itself if that
 * is above `newer`, and need not be minimal. */
stalsat_term stalsat_widen(stalsat_domain *d, stalsat_term older, stalsat_term newer);

/* For a domain over the states before: those that the transition leads to from the value, and
 * those from which it can lead into the value. */
stalsat_term stalsat_post(stalsat_domain *d, stalsat_term value, stalsat_term transition);
stalsat_term stalsat_pre(stalsat_domain *d, stalsat_term value, stalsat_term transition);

/* For a domain over both states, whose values are transformers: one after the other. */
stalsat_term stalsat_compose(stalsat_domain *d, stalsat_term first, stalsat_term second);

/* Horn clauses
 *
 * A system of clauses is safe if its predicates have definitions, the *invariants*, under which
 * every clause is valid. Any other function, and any constant that is no variable of its clause, is
 * the same in all clauses; the invariants hold whatever it is. The assertions play no part. The
 * options, listeners on progress and stalsat_interrupt work as for a check.
 */

typedef struct stalsat_horn stalsat_horn;

/* It must be freed before the context, and serves for as long as its terms last. */
stalsat_horn *stalsat_horn_new(stalsat_context *ctx);
void stalsat_horn_free(stalsat_horn *h);

/* The pattern is a Boolean constant, or a call of a Boolean function on distinct constants, its
 * *parameters*. Predicates and clauses are each counted from 0, in the order of these calls. A
 * predicate must be added before any clause that has it. */
stalsat_status stalsat_horn_add_predicate(stalsat_horn *h, stalsat_term pattern);

/* The formula holds for all values of the variables, which are constants. It is usually an
 * implication from predicates and a constraint to a predicate or false, but may be anything that
 * falls apart into such clauses. */
stalsat_status stalsat_horn_add_clause(stalsat_horn *h, size_t count, const stalsat_term *variables,
                                       stalsat_term formula);

/* A formula over a predicate's parameters that its invariant may be made of. Once there is one, the
 * domains "cartesian" and "predicate" use these alone, and none that are mined from the clauses. */
stalsat_status stalsat_horn_add_candidate(stalsat_horn *h, size_t predicate, stalsat_term formula);

/* STALSAT_SAT if the system is safe, and STALSAT_UNSAT if there is a counterexample. Both are
 * checked against the clauses. stalsat_reason_unknown tells why there is neither. */
stalsat_answer stalsat_horn_check(stalsat_horn *h);

/* Finds invariants in a domain or product for the clauses whose head is a predicate. */
stalsat_status stalsat_horn_abstract(stalsat_horn *h, const char *names);

/* After that: 1 if they are proved to be the strongest inductive ones in the domain, else 0. */
int stalsat_horn_is_best(const stalsat_horn *h);

/* After that or STALSAT_SAT, and until the system changes: a formula over the parameters. */
stalsat_term stalsat_horn_invariant(stalsat_horn *h, size_t predicate);

typedef struct {
  size_t clause;
  stalsat_term fact;        /* a predicate on values; false in the last step */
  const uint32_t *premises; /* earlier steps */
  size_t premise_count;
} stalsat_step;

/* After STALSAT_UNSAT and for as long: the steps of the counterexample in turn, from index 0; NULL
 * past the last. The step is valid until the next call on the system. */
const stalsat_step *stalsat_horn_step(stalsat_horn *h, size_t index);

/* Watching a check
 *
 *   steps   = (dilemma | IMPLIED | JOIN | HINT | LEMMA | CONFLICT | REFUTED)*
 *   dilemma = SPLIT KNOWN* case [case] (JOIN | HINT | LEMMA)* END
 *   case    = CASE steps [COVERED] END
 *
 * A CONFLICT outside every dilemma refutes the assertions and assumptions. Ignore kinds that you
 * do not know.
 */

typedef enum {
  STALSAT_EVENT_SPLIT,    /* a dilemma on the subject begins */
  STALSAT_EVENT_KNOWN,    /* the subject is context for both cases */
  STALSAT_EVENT_CASE,     /* the case that assumes the subject begins */
  STALSAT_EVENT_IMPLIED,  /* the subject follows by propagation */
  STALSAT_EVENT_REFUTED,  /* the case is impossible */
  STALSAT_EVENT_COVERED,  /* the case adds nothing to the join of those before it */
  STALSAT_EVENT_CONFLICT, /* the premises, where given, contradict each other */
  STALSAT_EVENT_JOIN,     /* the subject holds in both cases, and is new */
  STALSAT_EVENT_LEMMA,    /* the subject is learned; the premises alone imply it */
  STALSAT_EVENT_END,      /* the innermost case or dilemma ends */
  STALSAT_EVENT_HINT      /* the subject is a tautology that helps to confirm the next LEMMA */
} stalsat_event_kind;

typedef struct {
  stalsat_event_kind kind;
  stalsat_term subject; /* STALSAT_NO_TERM where the kind has none */
  const stalsat_term *premises;
  size_t premise_count;
} stalsat_event;

/* Listeners run inside stalsat_check. They may read terms and statistics, but change nothing.
 * NULL removes a listener. Progress is reported about once a second. */
void stalsat_on_event(stalsat_context *ctx,
                      void (*listener)(void *data, const stalsat_event *event), void *data);
void stalsat_on_progress(stalsat_context *ctx, void (*listener)(void *data), void *data);

#ifdef __cplusplus
}
#endif

#endif
