#include "abstract/implicant.h"

#include "term/integer.h"

/* A longer sum gets a variable, since many atoms may share it. */
enum { MAX_INLINE_ARITY = 8 };

void implicant_free(implicant *im) {
  vec_free(&im->literals);
  cell_free(&im->cell);
  numbering_free(&im->visited);
  numbering_free(&im->variables);
  vec_free(&im->orderings);
  vec_free(&im->calls);
  vec_free(&im->stack);
}

void implicant_clear(implicant *im) {
  cell_free(&im->cell);
  numbering_clear(&im->visited);
  numbering_clear(&im->variables);
  im->literals.size = im->orderings.size = im->calls.size = im->defined = 0;
}

static term chosen_arm(implicant *im, term ite) {
  const term_table *tt = im->model->terms;
  vec_push(&im->stack, term_arg(tt, ite, 0));
  return term_arg(tt, ite, model_holds(im->model, term_arg(tt, ite, 0)) ? 1 : 2);
}

/* Rows */

static uint32_t variable_of(implicant *im, term t) {
  uint32_t var = numbering_add(&im->variables, t);
  if (var == im->cell.point.size)
    cell_add_variable(&im->cell, model_number(im->model, t), term_is_integer(im->model->terms, t));
  return var;
}

static void add_operand(constraint *row, implicant *im, term t, int sign) {
  const term_table *tt = im->model->terms;
  rat factor = rat_of(sign);
  if (term_kind_of(tt, t) == KIND_SCALE) {
    rat_mul(&factor, &factor, term_value(tt, term_arg(tt, t, 0)));
    t = term_arg(tt, t, 1);
  }
  if (term_kind_of(tt, t) == KIND_TO_REAL)
    t = term_arg(tt, t, 0);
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

static void add_relation(implicant *im, term left, relation rel, term right) {
  constraint row = {.rel = rel, .bound = RAT_ZERO};
  add_side(&row, im, left, 1, MAX_INLINE_ARITY);
  add_side(&row, im, right, -1, MAX_INLINE_ARITY);
  cell_add(&im->cell, &row);
}

/* The one of <, = and > that holds in the model. Returns whether that is =. */
static bool add_order(implicant *im, term a, term b) {
  model_evaluate(im->model, b, NULL);
  int order = rat_compare(model_number(im->model, a), model_number(im->model, b));
  const ordering found = {order > 0 ? b : a, order > 0 ? a : b, order == 0};
  add_relation(im, found.left, order ? REL_LT : REL_EQ, found.right);
  vec_push(&im->orderings, found);
  return order == 0;
}

static void add_comparison(implicant *im, term atom) {
  const term_table *tt = im->model->terms;
  term left = term_arg(tt, atom, 0), right = term_arg(tt, atom, 1);
  if (term_kind_of(tt, atom) == KIND_LE && model_holds(im->model, atom))
    add_relation(im, left, REL_LE, right);
  else
    add_order(im, left, right);
}

/* Definitions */

/* sign * (t - divisor * quotient), in a row without a bound so far. */
static constraint rest_of(implicant *im, term t, const rat *divisor, uint32_t quotient, int sign) {
  constraint row = CONSTRAINT_EMPTY;
  rat factor = rat_of(-sign);
  rat_mul(&factor, &factor, divisor);
  add_side(&row, im, t, sign, MAX_INLINE_ARITY);
  linear_push(&row.sum, quotient, &factor);
  rat_clear(&factor);
  return row;
}

static void define_quotient(implicant *im, uint32_t quotient, term t, const rat *divisor) {
  constraint low = rest_of(im, t, divisor, quotient, -1),
             high = rest_of(im, t, divisor, quotient, 1);
  high.rel = REL_LT;
  rat_add(&high.bound, &high.bound, divisor);
  cell_add(&im->cell, &low);
  cell_add(&im->cell, &high);
}

static void define_remainder(implicant *im, uint32_t var, term remainder) {
  const term_table *tt = im->model->terms;
  term dividend = term_arg(tt, remainder, 0);
  const rat *divisor = term_value(tt, term_arg(tt, remainder, 1));
  rat value = RAT_ZERO;
  fmpz_fdiv_q(&value.num, &model_number(im->model, dividend)->num, &divisor->num);
  numbering_add(&im->variables, term_not(remainder));
  uint32_t quotient = cell_add_variable(&im->cell, &value, true);
  rat_clear(&value);
  constraint row = rest_of(im, dividend, divisor, quotient, 1);
  row.rel = REL_EQ;
  linear_push(&row.sum, var, &(rat){-1, 1});
  cell_add(&im->cell, &row);
}

static void define_as(implicant *im, uint32_t var, term t, uint32_t max_arity) {
  constraint row = {.rel = REL_EQ, .bound = RAT_ZERO};
  linear_push(&row.sum, var, &(rat){-1, 1});
  add_side(&row, im, t, 1, max_arity);
  cell_add(&im->cell, &row);
}

static void define_variable(implicant *im, uint32_t var) {
  const term_table *tt = im->model->terms;
  term t = im->variables.members.at[var];
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_DIV || term_negated(t))
    define_quotient(im, var, term_arg(tt, t, 0), term_value(tt, term_arg(tt, t, 1)));
  else if (kind == KIND_TO_INT)
    define_quotient(im, var, term_arg(tt, t, 0), &(rat){1, 1});
  else if (kind == KIND_MOD)
    define_remainder(im, var, t);
  else if (kind == KIND_CALL)
    vec_push(&im->stack, t);
  else if (kind == KIND_ITE)
    define_as(im, var, chosen_arm(im, t), MAX_INLINE_ARITY);
  else if (kind != KIND_SYMBOL)
    define_as(im, var, t, UINT32_MAX);
}

/* Calls */

typedef struct {
  model *model;
  term call;
} call_site;

static bool is_numeric(const term_table *tt, term t) { return sort_is_numeric(term_sort(tt, t)); }

static int compare_arguments(const call_site *a, const call_site *b, bool numeric) {
  model *m = a->model;
  int order = 0;
  for (uint32_t i = 0; !order && i < term_arity(m->terms, a->call); i++) {
    term x = term_arg(m->terms, a->call, i), y = term_arg(m->terms, b->call, i);
    if (is_numeric(m->terms, x) != numeric)
      continue;
    order = term_sort(m->terms, x) == SORT_BOOL
                ? model_holds(m, x) - model_holds(m, y)
                : rat_compare(model_number(m, x), model_number(m, y));
  }
  return order;
}

/* By the function and by the arguments that are the same all over the cell. */
static int compare_fixed_parts(const call_site *a, const call_site *b) {
  term f = term_callee(a->model->terms, a->call), g = term_callee(a->model->terms, b->call);
  return f == g ? compare_arguments(a, b, false) : u32_compare(&f, &g);
}

static int compare_sites(const void *first, const void *second) {
  const call_site *a = first, *b = second;
  int order = compare_fixed_parts(a, b);
  order = order ? order : compare_arguments(a, b, true);
  return order ? order : u32_compare(&a->call, &b->call);
}

static void relate_calls(implicant *im, term a, term b) {
  const term_table *tt = im->model->terms;
  for (uint32_t i = 0; i < term_arity(tt, a); i++)
    if (is_numeric(tt, term_arg(tt, a, i)) &&
        !add_order(im, term_arg(tt, a, i), term_arg(tt, b, i)))
      return;
  if (is_numeric(tt, a))
    add_order(im, a, b);
}

static void order_calls(implicant *im) {
  VEC(call_site) sites = {0};
  vec_each(call, &im->calls)
    vec_push(&sites, (call_site){im->model, *call});
  vec_sort(&sites, compare_sites);
  for (uint32_t i = 1; i < sites.size; i++)
    if (compare_fixed_parts(&sites.at[i - 1], &sites.at[i]) == 0)
      relate_calls(im, sites.at[i - 1].call, sites.at[i].call);
  vec_free(&sites);
}

/* Formulas */

/* The false argument that costs least: one that is justified already, or else one without numbers.
 */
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
  const term_table *tt = im->model->terms;
  for (uint32_t i = 0; i < term_arity(tt, t); i++) {
    if (is_numeric(tt, term_arg(tt, t, i)))
      variable_of(im, term_arg(tt, t, i));
    else
      vec_push(&im->stack, term_arg(tt, t, i));
  }
}

/* Fixes the value of a formula, or of a word or an element as far as numbers bear on it. */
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
    if (kind == KIND_CALL)
      vec_push(&im->calls, t);
    if ((kind == KIND_LE || kind == KIND_EQUAL) && is_numeric(tt, term_arg(tt, t, 0)))
      add_comparison(im, t);
    else if (term_theories(tt, t) & THEORY_NUMBERS)
      push_arguments(im, t);
  }
}

void implicant_find(implicant *im, const term_vec *formulas, const term_vec *numbers) {
  im->cell.dims = numbers->size;
  vec_each(t, numbers)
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
  order_calls(im);
}
