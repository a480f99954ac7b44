/* Backward assertion checking, after Tiwari and Gulwani, "Logical Interpretation".
 *
 * What a query denies is an *obligation* of its predicate, and goes backwards through the clauses
 * by substitution. Each equality is replaced by its unifiers on the way. That makes it stronger,
 * but loses nothing where functions are uninterpreted, and ends a chain such as f(x) = f(y),
 * f(f(x)) = f(f(y)), ... at x = y. If the facts meet the obligations, these are the invariants.
 */
#include "invariant/elimination.h"
#include "invariant/engine.h"
#include "invariant/normal.h"
#include "term/function.h"

enum { MAX_DEPTH = 64, MAX_STEPS = 4000, OBLIGATIONS_PER_CLAUSE = 64 };

typedef struct {
  uint32_t clause;
  term formula; /* over its head's parameters */
} obligation;

typedef struct {
  horn_task *task;
  term_table *terms;
  clause_index index;
  eliminator eliminator;
  substitution atoms;
  term_vec formulas; /* by predicate: its obligations so far */
  VEC(obligation) agenda;
  uint32_t done, steps;
} checker;

/* Unifiers */

static term unify(checker *x, term a, term b, unsigned depth);

static term unify_calls(checker *x, term a, term b, unsigned depth) {
  term_table *tt = x->terms;
  term all = term_callee(tt, a) == term_callee(tt, b) ? TERM_TRUE : TERM_FALSE;
  for (uint32_t i = 0; all != TERM_FALSE && i < term_arity(tt, a); i++)
    all = term_both(tt, all, unify(x, term_arg(tt, a, i), term_arg(tt, b, i), depth + 1));
  return all;
}

/* In a sum of nothing but calls, the first must cancel against some other. */
static term unify_sum(checker *x, constraint *c, term equality, unsigned depth) {
  term_table *tt = x->terms;
  vec_each(m, &c->sum) {
    if (!term_is_call(tt, m->var))
      return equality;
  }
  term any = TERM_FALSE, first = c->sum.at[0].var;
  sort s = term_sort(tt, first);
  for (uint32_t i = 1; i < c->sum.size; i++) {
    term same = unify_calls(x, first, c->sum.at[i].var, depth);
    if (same == TERM_FALSE)
      continue;
    c->sum.at[0].var = c->sum.at[i].var;
    term rest = sum_term(tt, &c->sum, &RAT_ZERO, s);
    any = term_either(
        tt, any, term_both(tt, same, unify(x, rest, term_constant(tt, &c->bound, s), depth + 1)));
  }
  return any;
}

static term unify_numbers(checker *x, term equality, unsigned depth) {
  substitution_clear(&x->task->sub);
  equality = normalise(&x->task->sub, equality);
  if (term_kind_of(x->terms, equality) != KIND_EQUAL)
    return equality;
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, x->terms, equality);
  term unifiers = unify_sum(x, &c, equality, depth);
  constraint_free(&c);
  return unifiers;
}

/* A formula that implies the equality. */
static term unify(checker *x, term a, term b, unsigned depth) {
  term_table *tt = x->terms;
  term equality = term_equal(tt, a, b);
  if (term_kind_of(tt, equality) != KIND_EQUAL || !term_has_calls(tt, equality) ||
      depth > MAX_DEPTH || ++x->steps > MAX_STEPS)
    return equality;
  if (term_kind_of(tt, b) == KIND_ITE && term_kind_of(tt, a) != KIND_ITE)
    return unify(x, b, a, depth + 1);
  if (term_kind_of(tt, a) == KIND_ITE) {
    term condition = term_arg(tt, a, 0);
    bool is_alike = term_kind_of(tt, b) == KIND_ITE && term_arg(tt, b, 0) == condition;
    term then = unify(x, term_arg(tt, a, 1), is_alike ? term_arg(tt, b, 1) : b, depth + 1);
    return term_ite(tt, condition, then,
                    unify(x, term_arg(tt, a, 2), is_alike ? term_arg(tt, b, 2) : b, depth + 1));
  }
  if (term_is_call(tt, a) && term_is_call(tt, b))
    return unify_calls(x, a, b, depth);
  return sort_is_numeric(term_sort(tt, a)) ? unify_numbers(x, equality, depth) : equality;
}

static term unify_atom(void *context, term node, term t) {
  checker *x = context;
  if (term_kind_of(x->terms, node) != KIND_EQUAL || term_kind_of(x->terms, t) != KIND_EQUAL)
    return t;
  x->steps = 0;
  return unify(x, term_arg(x->terms, t, 0), term_arg(x->terms, t, 1), 0);
}

/* Obligations */

static void *start(horn_task *task) {
  const horn_system *s = task->system;
  checker *x = memory_new(1, sizeof *x);
  *x = (checker){task, s->terms, clause_index_of(s), .atoms.terms = s->terms,
                 .eliminator = {.system = s, .budget = task->setting->budget}};
  vec_extend(&x->formulas, s->predicates.size);
  if (horn_system_has_calls(s) && horn_system_is_linear(s))
    vec_each(id, &x->index.queries)
      vec_push(&x->agenda, (obligation){*id, TERM_FALSE});
  return x;
}

static void release(void *state) {
  checker *x = state;
  clause_index_free(&x->index);
  eliminator_free(&x->eliminator);
  substitution_free(&x->atoms);
  vec_free(&x->formulas);
  vec_free(&x->agenda);
  memory_free(x);
}

/* A condition on the inputs under which the clause meets the obligation, whatever the locals are.
 */
static term precondition(checker *x, const horn_clause *c, term formula) {
  const horn_system *s = x->task->system;
  if (c->head != QUERY)
    formula = apply_formula(&x->task->sub, s, c->head, formula, c->args.at);
  formula =
      substitute_with(&x->atoms, term_either(x->terms, term_not(c->guard), formula), unify_atom, x);
  eliminator_keep(&x->eliminator, &c->inputs);
  return term_not(forget_others(&x->eliminator, term_not(formula)));
}

/* Returns false if the budget stops first. */
static bool pass_back(checker *x, obligation next) {
  const horn_clause *c = &x->task->system->clauses.at[next.clause];
  if (!c->body.size)
    return true;
  uint32_t p = c->body.at[0];
  term before = precondition(x, c, next.formula);
  outcome result =
      inquire(&x->task->inquiry, term_both(x->terms, x->formulas.at[p], term_not(before)));
  if (result != OUTCOME_MODEL)
    return result == OUTCOME_REFUTED;
  x->formulas.at[p] = term_both(x->terms, x->formulas.at[p], before);
  vec_each(id, &x->index.into.at[p])
    vec_push(&x->agenda, (obligation){*id, before});
  return true;
}

static turn_result run(void *state) {
  checker *x = state;
  horn_task *task = x->task;
  const horn_system *s = task->system;
  for (; x->done < x->agenda.size && x->done < OBLIGATIONS_PER_CLAUSE * s->clauses.size; x->done++)
    if (!pass_back(x, x->agenda.at[x->done]))
      return TURN_PAUSED;
  for (uint32_t i = 0; x->agenda.size && i < s->clauses.size; i++) {
    outcome result =
        inquire(&task->inquiry, clause_violation(&task->sub, s, &s->clauses.at[i], x->formulas.at));
    if (result != OUTCOME_REFUTED)
      return result == OUTCOME_OPEN ? TURN_PAUSED : TURN_FINISHED;
  }
  task_strengthen(task, x->formulas.at);
  return TURN_FINISHED;
}

const horn_engine unification_engine = {start, run, release};
