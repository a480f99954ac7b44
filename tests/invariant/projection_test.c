#include "invariant/projection.h"
#include "invariant/workshop.h"
#include "term/function.h"
#include "term/integer.h"

enum { SYMBOLS = 6, KEPT = 3, POINTS = 3 };

/* Reads the function as the absolute value. */
static term interpret_call(void *context, term node, term t) {
  (void)node;
  workshop *w = context;
  term_table *tt = &w->terms;
  if (!term_is_call(tt, t))
    return t;
  term arg = term_arg(tt, t, 0);
  term is_positive = term_le(tt, workshop_constant(w, SORT_INT, 0), arg);
  return term_ite(tt, is_positive, arg, term_scale(tt, &(rat){-1, 1}, arg));
}

static term interpret(workshop *w, term t) {
  return substitute_with(&w->task.sub, t, interpret_call, w);
}

static void check_points(workshop *w, term formula, term projection, const term_vec *symbols) {
  term_table *tt = &w->terms;
  inquiry *q = &w->task.inquiry;
  formula = interpret(w, formula);
  projection = interpret(w, projection);
  for (int i = 0; i < POINTS; i++) {
    term elsewhere = interpret(w, workshop_formula(w, symbols, 1)), point = formula;
    if (inquire(q, term_both(tt, projection, elsewhere)) != OUTCOME_MODEL)
      continue;
    for (uint32_t j = 0; j < KEPT; j++)
      point = term_both(tt, point,
                        term_equal(tt, symbols->at[j], model_value(tt, &q->model, symbols->at[j])));
    CU_ASSERT(inquire(q, point) == OUTCOME_MODEL);
  }
}

static void projection_is_sound(rng *r) {
  const sort pairs[][2] = {{SORT_INT, SORT_INT},
                           {SORT_REAL, SORT_REAL},
                           {SORT_INT, SORT_REAL},
                           {word_sort(4), word_sort(4)},
                           {SORT_INT, word_sort(3)}};
  const sort *sorts = pairs[rng_below(r, sizeof pairs / sizeof *pairs)];
  workshop w;
  workshop_init(&w, r);
  if (rng_below(r, 3) == 0)
    w.function = term_function(&w.terms, "f", &(sort){SORT_INT}, 1, SORT_INT);
  term_vec symbols = {0}, literals = {0};
  for (uint32_t i = 0; i < SYMBOLS; i++)
    vec_push(&symbols, term_symbol(&w.terms, "", i % KEPT == 2 ? SORT_BOOL : sorts[i % KEPT]));
  term formula = TERM_TRUE;
  for (int i = 0; i < 3; i++)
    formula = term_both(&w.terms, formula, workshop_formula(&w, &symbols, 2));
  if (inquire(&w.task.inquiry, formula) == OUTCOME_MODEL) {
    const term_vec kept = {symbols.at, KEPT, KEPT};
    project_model(&literals, &w.system, &w.budget, &w.task.inquiry.model, formula, &kept);
    term projection = term_and(&w.terms, literals.at, literals.size);
    eliminator e = {.system = &w.system, .budget = &w.budget};
    eliminator_keep(&e, &kept);
    CU_ASSERT(is_eliminated(&e, projection));
    eliminator_free(&e);
    CU_ASSERT(model_holds(&w.task.inquiry.model, projection));
    check_points(&w, formula, projection, &symbols);
  }
  vec_free(&symbols);
  vec_free(&literals);
  workshop_free(&w);
}

TEST(projections_hold_in_the_model_and_imply_a_witness) { for_seeds(600, projection_is_sound); }

TEST(an_integer_leaves_its_divisibility) {
  workshop w;
  workshop_init(&w, NULL);
  term_table *tt = &w.terms;
  term x = term_symbol(tt, "x", SORT_INT), y = term_symbol(tt, "y", SORT_INT);
  term formula = term_equal(tt, x, term_scale(tt, &(rat){3, 1}, y));
  term_vec literals = {0};
  project_model(&literals, &w.system, &w.budget, &w.task.inquiry.model, formula,
                &(term_vec){&x, 1, 1});
  term multiple = term_equal(tt, term_mod(tt, x, workshop_constant(&w, SORT_INT, 3)),
                             workshop_constant(&w, SORT_INT, 0));
  CU_ASSERT(proves_empty(&w.task.inquiry,
                         term_xor(tt, multiple, term_and(tt, literals.at, literals.size))));
  vec_free(&literals);
  workshop_free(&w);
}
