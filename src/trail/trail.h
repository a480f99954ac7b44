/* The trail: a value of the Cartesian domain that can be undone, and the clauses that refine it.
 *
 * Each variable is true, false or open. Literals are assigned in order, on levels that start with
 * a decision; level 0 is the root. Clauses of three or more literals lie in one arena and are
 * watched by their first two; a binary clause exists only as its two watches.
 */
#ifndef STALSAT_TRAIL_TRAIL_H
#define STALSAT_TRAIL_TRAIL_H

#include "base/budget.h"
#include "base/literal.h"

typedef uint32_t clause_ref; /* an offset into the arena */
#define BINARY_CLAUSE NO_ID

typedef struct {
  uint32_t size;
  uint32_t resume;     /* where the last search for a new watch ended */
  uint32_t glue : 27;  /* 0 if the clause is kept for good; else the levels that it spanned */
  uint32_t credit : 3; /* reductions that it survives unless it is used again */
  uint32_t garbage : 1;
  uint32_t is_vivified : 1;
  lit lits[];
} clause;

typedef struct {
  lit blocker; /* another literal of the clause; if it is true, so is the clause */
  clause_ref ref;
} watch;

typedef VEC(watch) watch_vec;

typedef enum { BY_FIAT, BY_BINARY, BY_CLAUSE, BY_THEORY } reason_kind;

typedef struct {
  uint32_t level : 30;
  uint32_t kind : 2; /* a reason_kind */
  uint32_t reason;   /* the other literal of a binary clause, or a clause_ref */
} assignment;

typedef struct {
  VEC(truth) values;      /* by literal */
  VEC(watch_vec) watches; /* by literal: the clauses to visit when it becomes false */
  VEC(assignment) vars;
  lit_vec lits;   /* in the order of assignment */
  u32_vec levels; /* where each level above the root starts in `lits` */
  uint32_t propagated;
  u32_vec arena;
  lit_vec units;           /* learned above the root, to be assigned again after backtracking */
  lit_vec conflict;        /* after a failure: a clause whose literals are all false */
  clause_ref conflict_ref; /* that clause, if it is in the arena */
  lit_vec violated;        /* a clause that was false when it was added, so no watch will tell */
  uint32_t violated_level; /* the highest of its literals; 0 if there is no such clause */
  bool refuted;            /* the clauses have no model */
  uint64_t propagations;
  budget *budget;
} trail;

/* Starts again with only the constant true, and keeps the room. Also starts a zeroed trail. */
void trail_reset(trail *t, budget *b);
void trail_free(trail *t);

/* Adds open variables until there are `count`. */
void trail_extend(trail *t, uint32_t count);

static inline truth trail_value(const trail *t, lit l) { return t->values.at[l]; }
static inline uint32_t trail_level(const trail *t) { return t->levels.size; }
static inline uint32_t trail_level_of(const trail *t, lit l) {
  return t->vars.at[lit_var(l)].level;
}

static inline clause *trail_clause(const trail *t, clause_ref ref) {
  return (clause *)&t->arena.at[ref];
}

static inline clause_ref trail_next_clause(const trail *t, clause_ref ref) {
  return ref + (uint32_t)(sizeof(clause) / sizeof(lit)) + trail_clause(t, ref)->size;
}

/* `l` must be open. There is always room, since trail_extend reserves it. */
static inline void trail_assign(trail *t, lit l, reason_kind kind, uint32_t reason) {
  t->values.at[l] = IS_TRUE;
  t->values.at[lit_not(l)] = IS_FALSE;
  t->vars.at[lit_var(l)] = (assignment){trail_level(t), kind, reason};
  t->lits.at[t->lits.size++] = l;
}

void trail_decide(trail *t, lit l);
void trail_backtrack(trail *t, uint32_t level);

/* Applies unit propagation until nothing changes. Returns false on a conflict. */
bool trail_propagate(trail *t);

/* Adds a clause without repeated variables, on any level, and assigns its last open literal.
 * `lits` is reordered. Returns false if the clause is false, as propagation then does while it is.
 */
bool trail_add_clause(trail *t, lit *lits, uint32_t count, uint32_t glue);

/* Frees the clauses marked as garbage, and drops what the root has decided from the others.
 * Only at the root, after propagation. */
void trail_collect(trail *t);

#endif
