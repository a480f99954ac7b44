#include "formulas.h"

void workbench_init(workbench *w, engine e) {
  *w = (workbench){.options = {.engine = e, .depth = ANY_DEPTH}};
  term_table_init(&w->terms);
  w->point.terms = &w->terms;
  for (int i = 0; i < REALS; i++)
    w->reals[i] = term_symbol(&w->terms, "x", SORT_REAL);
  for (int i = 0; i < BOOLS; i++)
    w->bools[i] = term_symbol(&w->terms, "p", SORT_BOOL);
  w->solver = solver_new(&w->terms, &w->options, &w->stats, &w->trace);
}

void workbench_free(workbench *w) {
  solver_free(w->solver);
  model_free(&w->point);
  vec_free(&w->numeric_pool);
  vec_free(&w->boolean_pool);
  vec_free(&w->assertions);
  term_table_free(&w->terms);
}

term make_number(workbench *w, int32_t n) {
  const rat value = rat_of(n);
  return term_number(&w->terms, &value);
}

term make_less(workbench *w, term a, term b) { return term_not(term_le(&w->terms, b, a)); }
term make_or(workbench *w, term a, term b) { return term_or(&w->terms, (term[]){a, b}, 2); }
term make_and(workbench *w, term a, term b) { return term_and(&w->terms, (term[]){a, b}, 2); }

void make_assertion(workbench *w, term formula) {
  vec_push(&w->assertions, formula);
  solver_assert(w->solver, formula);
}

static term random_number(workbench *w, rng *r, unsigned depth) {
  if (w->numeric_pool.size && rng_below(r, 6) == 0)
    return w->numeric_pool.at[rng_below(r, w->numeric_pool.size)];
  if (depth == 0 || rng_below(r, 3) == 0)
    return rng_below(r, 3) ? w->reals[rng_below(r, REALS)] : make_number(w, rng_between(r, -2, 2));
  term a = random_number(w, r, depth - 1), b = random_number(w, r, depth - 1), made;
  const rat factor = rat_of(rng_between(r, -2, 2));
  switch (rng_below(r, 3)) {
  case 0:
    made = term_add(&w->terms, (term[]){a, b}, 2);
    break;
  case 1:
    made = term_scale(&w->terms, &factor, a);
    break;
  default:
    made = term_ite(&w->terms, random_formula(w, r, depth - 1), a, b);
  }
  vec_push(&w->numeric_pool, made);
  return made;
}

static term random_atom(workbench *w, rng *r, unsigned depth) {
  if (rng_below(r, 4) == 0)
    return w->bools[rng_below(r, BOOLS)];
  term a = random_number(w, r, depth), b = random_number(w, r, depth);
  return rng_below(r, 4) ? term_le(&w->terms, a, b) : term_equal(&w->terms, a, b);
}

static term random_connective(workbench *w, rng *r, unsigned depth) {
  term parts[3];
  for (int i = 0; i < 3; i++)
    parts[i] = random_formula(w, r, depth - 1);
  switch (rng_below(r, 5)) {
  case 0:
    return term_xor(&w->terms, parts[0], parts[1]);
  case 1:
    return term_ite(&w->terms, parts[0], parts[1], parts[2]);
  default:
    return term_and(&w->terms, parts, 2 + rng_below(r, 2));
  }
}

term random_formula(workbench *w, rng *r, unsigned depth) {
  term made = w->boolean_pool.size && rng_below(r, 6) == 0
                  ? w->boolean_pool.at[rng_below(r, w->boolean_pool.size)]
              : depth == 0 || rng_below(r, 3) == 0 ? random_atom(w, r, depth)
                                                   : random_connective(w, r, depth);
  vec_push(&w->boolean_pool, made);
  return term_not_if(made, rng_below(r, 2));
}

void assert_random(workbench *w, rng *r, unsigned count) {
  while (count--) {
    unsigned choice = rng_below(r, 8);
    term symbol = choice ? w->reals[rng_below(r, REALS)] : w->bools[rng_below(r, BOOLS)];
    term body = choice == 1 ? random_number(w, r, 2) : random_formula(w, r, 2);
    make_assertion(w, choice < 2 ? term_equal(&w->terms, symbol, body) : body);
  }
}

void random_point(workbench *w, rng *r) {
  model_reset(&w->point);
  for (int i = 0; i < REALS; i++) {
    const rat value = rat_of(rng_between(r, -2, 2));
    model_set_number(&w->point, w->reals[i], &value);
  }
  for (int i = 0; i < BOOLS; i++)
    model_set_bool(&w->point, w->bools[i], rng_below(r, 2));
}

bool all_hold(model *m, const term *formulas, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    if (!model_holds(m, formulas[i]))
      return false;
  return true;
}
