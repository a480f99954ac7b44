#include "search/worksheet.h"

#include <assert.h>
#include <float.h>
#include <math.h>

void worksheet_free(worksheet *w) {
  fanin_free(&w->nodes);
  vec_free(&w->inputs);
  vec_free(&w->steps);
  vec_free(&w->operands);
  vec_free(&w->goals);
  vec_free(&w->values);
}

/* Definitions */

typedef struct {
  const term_table *terms;
  numbering symbols;
  term_vec meanings; /* by number of the symbol */
} definitions;

static bool is_symbol(const term_table *tt, term t) { return term_kind_of(tt, t) == KIND_SYMBOL; }

static bool define(definitions *d, term conjunct, bool by_symbol) {
  const term_table *tt = d->terms;
  term_kind kind = term_kind_of(tt, conjunct);
  bool is_equation = kind == KIND_XOR || (kind == KIND_EQUAL && !term_negated(conjunct));
  for (uint32_t side = 0; is_equation && side < 2; side++) {
    term symbol = term_arg(tt, conjunct, side), meaning = term_arg(tt, conjunct, 1 - side);
    if (is_symbol(tt, symbol) && is_symbol(tt, meaning) == by_symbol &&
        !numbering_has(&d->symbols, symbol)) {
      numbering_add(&d->symbols, symbol);
      vec_push(&d->meanings, term_not_if(meaning, kind == KIND_XOR && !term_negated(conjunct)));
      return true;
    }
  }
  return false;
}

/* Leaves the conjuncts that define nothing. */
static void take_definitions(definitions *d, term_vec *conjuncts, bool by_symbol) {
  uint32_t kept = 0;
  vec_each(conjunct, conjuncts)
    if (!define(d, *conjunct, by_symbol))
      conjuncts->at[kept++] = *conjunct;
  conjuncts->size = kept;
}

static term follow_definition(void *context, term node) {
  const definitions *d = context;
  uint32_t number = numbering_find(&d->symbols, node);
  return number == NO_ID ? node : d->meanings.at[number];
}

/* Steps and inputs */

static uint32_t operand_of(const worksheet *w, term t) {
  return 2 * fanin_position(&w->nodes, t) + term_negated(t);
}

static bool add_node(worksheet *w, uint32_t position) {
  const term_table *tt = w->nodes.terms;
  const fanin_entry *e = &w->nodes.entries.at[position];
  worksheet_step step = {term_kind_of(tt, e->node), position, w->operands.size,
                         fanin_successors(&w->nodes, e)};
  sort s = term_sort(tt, e->node);
  if (step.kind == KIND_CALL || !(s == SORT_BOOL || sort_is_numeric(s)))
    return false;
  for (uint32_t i = 0; i < step.arity; i++) {
    uint32_t operand = operand_of(w, fanin_successor(&w->nodes, e, i));
    if (operand / 2 >= position)
      return false;
    vec_push(&w->operands, operand);
  }
  vec_push(&w->values, step.kind == KIND_NUMBER ? rat_estimate(term_value(tt, e->node)) : 1);
  if (step.arity)
    vec_push(&w->steps, step);
  else if (step.kind == KIND_SYMBOL)
    vec_push(&w->inputs, (worksheet_input){position, s, {NO_TERM, NO_TERM}, -INFINITY, INFINITY});
  return true;
}

static int compare_with_input(const void *position, const void *input) {
  return u32_compare(position, &((const worksheet_input *)input)->position);
}

static void tighten(worksheet_input *in, const term_table *tt, term number, bool is_upper) {
  double limit = rat_estimate(term_value(tt, number));
  if (in->sort == SORT_INT)
    limit = is_upper ? floor(limit) : ceil(limit);
  if (!isfinite(limit) || limit < in->low || limit > in->high)
    return;
  in->bounds[is_upper] = term_sort(tt, number) == in->sort ? number : NO_TERM;
  *(is_upper ? &in->high : &in->low) = limit;
}

static void note_bound(worksheet *w, term goal) {
  const term_table *tt = w->nodes.terms;
  for (uint32_t side = 0; w->inputs.size && term_kind_of(tt, goal) == KIND_LE && side < 2; side++) {
    term subject = term_arg(tt, goal, side), number = term_arg(tt, goal, 1 - side);
    if (term_kind_of(tt, subject) == KIND_TO_REAL)
      subject = term_arg(tt, subject, 0);
    uint32_t position = fanin_position(&w->nodes, subject);
    worksheet_input *in =
        bsearch(&position, w->inputs.at, w->inputs.size, sizeof *in, compare_with_input);
    if (in && term_kind_of(tt, number) == KIND_NUMBER)
      tighten(in, tt, number, side == term_negated(goal));
  }
}

/* Aliases go last, so that they do not take a symbol that has a definition of its own. */
bool worksheet_init(worksheet *w, const term_table *tt, const term_vec *formulas) {
  *w = (worksheet){.nodes.terms = tt};
  definitions d = {.terms = tt};
  term_vec goals = {0};
  conjuncts_of(&goals, tt, formulas);
  take_definitions(&d, &goals, false);
  take_definitions(&d, &goals, true);
  for (uint32_t i = 0; i < d.meanings.size; i++)
    fanin_add(&w->nodes, d.symbols.members.at[i], follow_definition, &d);
  vec_each(goal, &goals)
    fanin_add(&w->nodes, *goal, follow_definition, &d);
  bool is_program = true;
  for (uint32_t i = 0; is_program && i < w->nodes.entries.size; i++)
    is_program = add_node(w, i);
  vec_each(goal, &goals) {
    vec_push(&w->goals, operand_of(w, *goal));
    note_bound(w, *goal);
  }
  numbering_free(&d.symbols);
  vec_free(&d.meanings);
  vec_free(&goals);
  return is_program;
}

/* Running */

static double value_of(const worksheet *w, uint32_t operand) {
  double value = w->values.at[operand / 2];
  return operand % 2 ? -value : value;
}

static double sum_of(const worksheet *w, const uint32_t *operands, uint32_t count) {
  double sum = 0;
  for (uint32_t i = 0; i < count; i++)
    sum += w->values.at[operands[i] / 2];
  return sum;
}

/* The misses add up, so that mending any of them counts. */
static double margin_of_all(const worksheet *w, const uint32_t *operands, uint32_t count) {
  double least = INFINITY, misses = 0;
  for (uint32_t i = 0; i < count; i++) {
    double margin = value_of(w, operands[i]);
    least = margin < least ? margin : least;
    misses += margin > 0 ? 0 : margin;
  }
  return misses == 0 ? least : misses;
}

static double compute(const worksheet *w, const worksheet_step *step) {
  const uint32_t *operands = &w->operands.at[step->first_operand];
  double a = value_of(w, operands[0]), b = value_of(w, operands[step->arity > 1]);
  switch (step->kind) {
  case KIND_SCALE:
    return a * b;
  case KIND_ADD:
    return sum_of(w, operands, step->arity);
  case KIND_AND:
    return margin_of_all(w, operands, step->arity);
  case KIND_XOR:
    return fmax(fmin(a, -b), fmin(-a, b));
  case KIND_ITE:
    return a > 0 ? b : value_of(w, operands[2]);
  case KIND_EQUAL:
    return a == b ? 1 : -fabs(a - b);
  case KIND_LE:
    return a == b ? DBL_MIN : b - a;
  case KIND_TO_INT:
    return floor(a);
  case KIND_DIV:
    return floor(a / b);
  case KIND_MOD:
    return a - b * floor(a / b);
  default:
    return a;
  }
}

double worksheet_run(worksheet *w) {
  vec_each(step, &w->steps)
    w->values.at[step->position] = compute(w, step);
  double margin = margin_of_all(w, w->goals.at, w->goals.size);
  return margin > 0 ? 0 : isnan(margin) ? INFINITY : -margin;
}

/* A value at a bound stands for the bound, which a double may miss. */
static void set_input(model *m, const worksheet *w, const worksheet_input *in) {
  double value = w->values.at[in->position];
  term bound = value == in->low ? in->bounds[0] : value == in->high ? in->bounds[1] : NO_TERM;
  rat exact = RAT_ZERO;
  if (bound != NO_TERM)
    rat_set(&exact, term_value(m->terms, bound));
  else
    rat_set_double(&exact, in->sort == SORT_BOOL ? value > 0 : value);
  assert(in->sort == SORT_REAL || rat_is_integer(&exact));
  model_set_number(m, w->nodes.entries.at[in->position].node, &exact);
  rat_clear(&exact);
}

bool worksheet_run_exactly(model *m, const worksheet *w, budget *b) {
  model_reset(m);
  vec_each(in, &w->inputs)
    set_input(m, w, in);
  vec_each(e, &w->nodes.entries) {
    if (e->link == e->node)
      continue;
    if (!model_evaluate(m, e->link, b))
      return false;
    if (term_sort(m->terms, e->node) == SORT_BOOL)
      model_set_bool(m, e->node, model_holds(m, e->link));
    else
      model_set_number(m, e->node, model_number(m, e->link));
  }
  return true;
}
