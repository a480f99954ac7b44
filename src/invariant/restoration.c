#include "invariant/restoration.h"

#include "abstract/abstraction.h"
#include "invariant/projection.h"

enum { FIRST_CUBES = 8, MORE_CUBES = 400, ABSTRACTION_TICKS = 50000000 };

/* The states that reach the predicate, and those that lead from it to a violation. */
enum { GIVEN, FATAL };

typedef struct {
  const reduction *reduction;
  const inlining *step;
  term *definitions;
  inquiry *inquiry;
  eliminator eliminator;
  substitution sub;
  term sides[2];  /* over the parameters and locals; NO_TERM if a body has the predicate twice */
  term covers[2]; /* subsets of those, over the parameters alone */
} restorer;

static term simplified(restorer *x, term formula) {
  return eliminate(&x->eliminator, formula, &(term_vec){0});
}

static term given_by(restorer *x, const horn_clause *c) {
  return simplified(x, clause_image(&x->sub, x->reduction->given, c, x->definitions));
}

/* The predicate's own definition is true meanwhile, and its inputs are its parameters. */
static term fatal_for(restorer *x, const horn_clause *c) {
  if (clause_uses(c, x->step->predicate) > 1)
    return NO_TERM;
  return simplified(x, clause_violation(&x->sub, x->reduction->given, c, x->definitions));
}

/* Merged clauses are taken one by one, since each defines its locals in its own way. */
static term describe_side(restorer *x, int side) {
  const reduction *r = x->reduction;
  const u32_vec *ids = side == GIVEN ? &x->step->into : &x->step->out;
  u32_vec pending = {0};
  terms_append(&pending, ids->at, ids->size);
  term all = TERM_FALSE;
  while (pending.size && all != NO_TERM) {
    uint32_t id = vec_pop(&pending);
    if (r->stems.at[id].kind == STEM_MERGED) {
      vec_push(&pending, r->stems.at[id].first);
      vec_push(&pending, r->stems.at[id].second);
      continue;
    }
    term one = (side == GIVEN ? given_by : fatal_for)(x, &r->history.at[id]);
    all = one == NO_TERM ? NO_TERM : term_either(r->given->terms, all, one);
  }
  vec_free(&pending);
  return all;
}

static bool adopt(restorer *x, int side, term formula) {
  x->definitions[x->step->predicate] = term_not_if(formula, side == FATAL);
  return true;
}

/* For a superset of one side. */
static bool try_superset(restorer *x, int side, term formula) {
  const reduction *r = x->reduction;
  if (x->sides[!side] != NO_TERM)
    return proves_empty(x->inquiry, term_both(r->given->terms, formula, x->sides[!side])) &&
           adopt(x, side, formula);
  adopt(x, side, formula);
  vec_each(id, &x->step->out) {
    term violation = clause_violation(&x->sub, r->given, &r->history.at[*id], x->definitions);
    if (!proves_empty(x->inquiry, violation))
      return false;
  }
  return true;
}

static bool try_exact(restorer *x, int side) {
  return is_eliminated(&x->eliminator, x->sides[side]) && adopt(x, side, x->sides[side]);
}

static bool try_forgetting(restorer *x, int side) {
  return try_superset(x, side, forget_others(&x->eliminator, x->sides[side]));
}

/* Leaves out of a cube what it does not need in order to avoid the other side. */
static term widen_cube(restorer *x, term_vec *literals, term other) {
  term_table *tt = x->sub.terms;
  for (uint32_t i = literals->size; other != NO_TERM && i-- > 0;) {
    term literal = literals->at[i];
    literals->at[i] = TERM_TRUE;
    if (!proves_empty(x->inquiry, term_both(tt, other, term_and(tt, literals->at, literals->size))))
      literals->at[i] = literal;
  }
  return term_and(tt, literals->at, literals->size);
}

static bool try_next_cube(restorer *x, int side) {
  const horn_system *s = x->reduction->given;
  outcome result =
      inquire(x->inquiry, term_both(s->terms, x->sides[side], term_not(x->covers[side])));
  if (result != OUTCOME_MODEL)
    return result == OUTCOME_REFUTED && adopt(x, side, x->covers[side]);
  term_vec literals = {0};
  project_model(&literals, s, x->reduction->budget, &x->inquiry->model, x->sides[side],
                params_of(s, x->step->predicate));
  x->covers[side] =
      term_either(s->terms, x->covers[side], widen_cube(x, &literals, x->sides[!side]));
  vec_free(&literals);
  return false;
}

static bool on_either_side(restorer *x, bool (*attempt)(restorer *x, int side)) {
  return attempt(x, GIVEN) || (x->sides[FATAL] != NO_TERM && attempt(x, FATAL));
}

static bool try_cubes(restorer *x, int count) {
  for (int i = 0; i < count && !budget_stopped(x->reduction->budget); i++)
    if (on_either_side(x, try_next_cube))
      return true;
  return false;
}

static bool try_domains(restorer *x) {
  static const char *const products[] = {
      "affine,congruence,interval,signed-interval,order,constant",
      "polyhedra,congruence,herbrand,constant"};
  const horn_system *s = x->reduction->given;
  domain_choice choice = {0};
  list_vocabulary(&choice.terms, s, x->step->predicate);
  term known = forget_others(&x->eliminator, x->sides[GIVEN]);
  bool found = false;
  for (size_t i = 0; i < sizeof products / sizeof *products && !found; i++) {
    choice.domains = catalog_parse(products[i]);
    budget_limits outer = budget_limit(x->reduction->budget, ABSTRACTION_TICKS, 1);
    term value =
        abstraction_of(x->inquiry->outer, &choice, &(term_vec){&x->sides[GIVEN], 1, 1}).formula;
    budget_unlimit(x->reduction->budget, outer);
    found =
        try_superset(x, GIVEN, value) || try_superset(x, GIVEN, term_both(s->terms, value, known));
  }
  domain_choice_free(&choice);
  return found;
}

static bool restore(restorer *x) {
  x->definitions[x->step->predicate] = TERM_TRUE;
  if (!x->step->out.size)
    return true;
  eliminator_keep(&x->eliminator, params_of(x->reduction->given, x->step->predicate));
  for (int side = GIVEN; side <= FATAL; side++) {
    x->sides[side] = describe_side(x, side);
    x->covers[side] = TERM_FALSE;
  }
  return on_either_side(x, try_exact) || on_either_side(x, try_forgetting) ||
         try_cubes(x, FIRST_CUBES) || try_domains(x) || try_cubes(x, MORE_CUBES);
}

uint32_t restore_definitions(term *definitions, const reduction *r, inquiry *q) {
  restorer x = {r, .definitions = definitions, .inquiry = q,
                .eliminator = {.system = r->given, .budget = r->budget},
                .sub.terms = r->given->terms};
  for (uint32_t p = 0; p < r->is_relevant.size; p++)
    definitions[p] = r->is_relevant.at[p] ? definitions[p] : TERM_TRUE;
  uint32_t failure = NO_ID;
  for (uint32_t i = r->inlined.size; i-- > 0 && failure == NO_ID;) {
    x.step = &r->inlined.at[i];
    failure = !budget_stopped(r->budget) && restore(&x) ? NO_ID : x.step->predicate;
  }
  eliminator_free(&x.eliminator);
  substitution_free(&x.sub);
  return failure;
}
