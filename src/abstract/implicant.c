#include "abstract/implicant.h"

/* A longer sum gets a variable, since many atoms may share it. */
enum { MAX_INLINE_ARITY = 8 };

void implicant_free(implicant *im) {
  vec_free(&im->literals);
  cell_free(&im->cell);
  numbering_free(&im->visited);
  numbering_free(&im->variables);
  vec_free(&im->stack);
}

static term chosen_arm(implicant *im, term ite) {
  const term_table *tt = im->model->terms;
  vec_push(&im->stack, term_arg(tt, ite, 0));
  return term_arg(tt, ite, model_holds(im->model, term_arg(tt, ite, 0)) ? 1 : 2);
}

/* Rows */

static uint32_t variable_of(implicant *im, term t) {
  uint32_t var = numbering_add(&im->variables, term_index(t));
  if (var == im->cell.point.size)
    vec_push(&im->cell.point, rat_copy(model_number(im->model, t)));
  return var;
}

static void add_operand(constraint *row, implicant *im, term t, int sign) {
  const term_table *tt = im->model->terms;
  rat factor = rat_of(sign);
  if (term_kind_of(tt, t) == KIND_SCALE) {
    rat_mul(&factor, &factor, term_value(tt, term_arg(tt, t, 0)));
    t = term_arg(tt, t, 1);
  }
  if (term_kind_of(tt, t) == KIND_NUMBER) {
    rat_neg(&factor, &factor);
    rat_addmul(&row->bound, &factor, term_value(tt, t));
  } else {
    linear_push(&row->sum, variable_of(im, t), &factor);
  }
  rat_clear(&factor);
}

static void add_side(constraint *row, implicant *im, term t, int sign, uint32_t max_arity) {
  const term_table *tt = im->model->terms;
  if (term_kind_of(tt, t) != KIND_ADD || term_arity(tt, t) > max_arity) {
    add_operand(row, im, t, sign);
    return;
  }
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    add_operand(row, im, term_arg(tt, t, i), sign);
}

static void define_variable(implicant *im, uint32_t var) {
  term t = term_at(im->variables.members.at[var]);
  term_kind kind = term_kind_of(im->model->terms, t);
  if (kind == KIND_SYMBOL)
    return;
  constraint row = {.rel = REL_EQ, .bound = RAT_ZERO};
  const rat minus_one = rat_of(-1);
  linear_push(&row.sum, var, &minus_one);
  add_side(&row, im, kind == KIND_ITE ? chosen_arm(im, t) : t, 1,
           kind == KIND_ITE ? MAX_INLINE_ARITY : UINT32_MAX);
  cell_add(&im->cell, &row);
}

static void add_comparison(implicant *im, term atom) {
  const term_table *tt = im->model->terms;
  term left = term_arg(tt, atom, 0), right = term_arg(tt, atom, 1);
  constraint row = {.rel = term_kind_of(tt, atom) == KIND_EQUAL ? REL_EQ : REL_LE,
                    .bound = RAT_ZERO};
  int sign = 1;
  if (!model_holds(im->model, atom)) {
    row.rel = REL_LT;
    sign = rat_compare(model_number(im->model, left), model_number(im->model, right)) < 0 ? 1 : -1;
  }
  add_side(&row, im, left, sign, MAX_INLINE_ARITY);
  add_side(&row, im, right, -sign, MAX_INLINE_ARITY);
  cell_add(&im->cell, &row);
}

/* Formulas */

/* The false argument that costs least: one that is justified already, or else one without reals. */
static term false_argument(implicant *im, term conjunction) {
  const term_table *tt = im->model->terms;
  term choice = NO_TERM;
  for (uint32_t i = 0; i < term_arity(tt, conjunction); i++) {
    term arg = term_arg(tt, conjunction, i);
    if (model_holds(im->model, arg))
      continue;
    if (numbering_has(&im->visited, term_index(arg)))
      return arg;
    if (choice == NO_TERM || !(term_theories(tt, arg) & THEORY_NUMBERS))
      choice = arg;
  }
  return choice;
}

static void push_arguments(implicant *im, term t) {
  for (uint32_t i = 0; i < term_arity(im->model->terms, t); i++)
    vec_push(&im->stack, term_arg(im->model->terms, t, i));
}

/* Fixes the value of a formula, or of a word as far as reals bear on it. */
static void justify(implicant *im, term t) {
  const term_table *tt = im->model->terms;
  term_kind kind = term_kind_of(tt, t);
  bool is_formula = term_sort(tt, t) == SORT_BOOL;
  if (kind == KIND_AND && !model_holds(im->model, t)) {
    term arg = false_argument(im, t);
    vec_push(&im->stack, arg);
  } else if (kind == KIND_AND || kind == KIND_XOR) {
    push_arguments(im, t);
  } else if (kind == KIND_ITE && is_formula) {
    term arm = chosen_arm(im, t);
    vec_push(&im->stack, arm);
  } else if (kind != KIND_TRUE) {
    if (is_formula)
      vec_push(&im->literals, term_not_if(t, !model_holds(im->model, t)));
    if (is_formula && kind != KIND_SYMBOL && term_sort(tt, term_arg(tt, t, 0)) == SORT_REAL)
      add_comparison(im, t);
    else if (term_theories(tt, t) & THEORY_NUMBERS)
      push_arguments(im, t);
  }
}

void implicant_find(implicant *im, const term_vec *formulas, const term_vec *reals) {
  im->cell.dims = reals->size;
  vec_each(t, reals)
    variable_of(im, *t);
  vec_each(formula, formulas)
    vec_push(&im->stack, *formula);
  while (im->stack.size || im->defined < im->variables.members.size) {
    budget_spend(im->cell.budget, 4);
    if (!im->stack.size) {
      define_variable(im, im->defined++);
      continue;
    }
    uint32_t index = term_index(vec_pop(&im->stack));
    if (!numbering_has(&im->visited, index)) {
      numbering_add(&im->visited, index);
      justify(im, term_at(index));
    }
  }
}
