#include "invariant/replay.h"

#include <assert.h>

/* Steps that share nothing but their facts are solved in small batches. */
enum { BATCH = 32 };

/* A place where a clause of the history may fire. */
typedef struct {
  uint32_t clause;
  term active;
  uint32_t result;      /* the fact that it gives */
  uint32_t first_input; /* in `inputs`: a fact for each predicate of its body */
  uint32_t first_local; /* in `symbols`, for a rule: its statement's variables */
} site;

typedef struct {
  uint32_t first; /* in `symbols`: its arguments, which become values once it is derived */
  uint32_t step;  /* of the result */
} fact;

typedef struct {
  const horn_program *program;
  const reduction *reduction;
  const derivation *reduced;
  derivation *out;
  inquiry *inquiry;
  substitution sub;
  VEC(fact) facts;
  u32_vec fact_of_step, inputs;
  term_vec symbols, constraints;
  VEC(site) stack, rules; /* the latter with each before those that it depends on */
} replayer;

static const horn_rule *rule_of(const replayer *x, const site *at) {
  return &x->program->rules.at[x->reduction->stems.at[at->clause].first];
}

static uint32_t add_fact(replayer *x, uint32_t p) {
  vec_push(&x->facts, (fact){x->symbols.size, NO_ID});
  for (uint32_t i = 0; p != QUERY && i < params_of(x->reduction->given, p)->size; i++)
    vec_push(&x->symbols, copy_symbol(x->sub.terms, params_of(x->reduction->given, p)->at[i]));
  return x->facts.size - 1;
}

static term *argument_of(const replayer *x, uint32_t id, uint32_t i) {
  return &x->symbols.at[x->facts.at[id].first + i];
}

/* The formula */

static void bind_variables(replayer *x, const site *at) {
  const term_vec *variables = &x->program->statements.at[rule_of(x, at)->statement].variables;
  budget_spend(x->reduction->budget, 10 * (uint64_t)(variables->size + x->sub.images.values.size));
  substitution_clear(&x->sub);
  for (uint32_t i = 0; i < variables->size; i++)
    substitution_set(&x->sub, variables->at[i], x->symbols.at[at->first_local + i]);
}

static term matches(replayer *x, term call, uint32_t id) {
  term_table *tt = x->sub.terms;
  term all = TERM_TRUE;
  for (uint32_t i = 0; i < term_arity(tt, call); i++)
    all = term_both(
        tt, all,
        term_equal(tt, *argument_of(x, id, i), substitute(&x->sub, term_arg(tt, call, i))));
  return all;
}

/* That the rule takes the site's premises, and with `gives` that it gives the site's fact. */
static term rule_fires(replayer *x, const site *at, bool gives) {
  const horn_rule *rule = rule_of(x, at);
  bind_variables(x, at);
  term fires = substitute(&x->sub, rule->guard);
  for (uint32_t i = 0; i < rule->body.size; i++)
    fires = term_both(x->sub.terms, fires,
                      matches(x, rule->body.at[i], x->inputs.at[at->first_input + i]));
  return gives ? term_both(x->sub.terms, fires, matches(x, rule->head, at->result)) : fires;
}

static void expand_rule(replayer *x, site at) {
  at.first_local = x->symbols.size;
  vec_each(variable, &x->program->statements.at[rule_of(x, &at)->statement].variables)
    vec_push(&x->symbols, copy_symbol(x->sub.terms, *variable));
  vec_push(&x->rules, at);
  vec_push(&x->constraints,
           term_either(x->sub.terms, term_not(at.active), rule_fires(x, &at, true)));
}

static void expand_choice(replayer *x, site at, const stem *from) {
  term_table *tt = x->sub.terms;
  term choice = term_symbol(tt, "", SORT_BOOL);
  for (int second = 0; second < 2; second++) {
    site arm = at;
    arm.clause = second ? from->second : from->first;
    arm.active = term_both(tt, at.active, term_not_if(choice, second));
    vec_push(&x->stack, arm);
  }
}

static void expand_resolvent(replayer *x, site at, const stem *from) {
  const horn_clause *outer = &x->reduction->history.at[from->first];
  const horn_clause *inner = &x->reduction->history.at[from->second];
  uint32_t between = add_fact(x, inner->head), first_input = x->inputs.size;
  for (uint32_t i = 0; i < outer->body.size; i++) {
    uint32_t own = at.first_input + (i < from->position ? i : i + inner->body.size - 1);
    uint32_t input = i == from->position ? between : x->inputs.at[own];
    vec_push(&x->inputs, input);
  }
  vec_push(&x->stack, (site){from->second, at.active, between, at.first_input + from->position, 0});
  vec_push(&x->stack, (site){from->first, at.active, at.result, first_input, 0});
}

static void pin_values(replayer *x, uint32_t id, uint32_t p, uint32_t value) {
  const term_vec *all = params_of(x->reduction->given, p),
                 *kept = params_of(&x->reduction->result, p);
  for (uint32_t i = 0, next = 0; next < kept->size; i++)
    if (all->at[i] == kept->at[next])
      *argument_of(x, id, i) = x->reduced->values.at[value + next++];
}

/* Returns false if the budget stops. */
static bool expand_step(replayer *x, uint32_t index) {
  const derivation_step *step = &x->reduced->steps.at[index];
  const horn_clause *c = &x->reduction->result.clauses.at[step->clause];
  vec_push(&x->stack, (site){c->origin, TERM_TRUE, x->fact_of_step.at[index], x->inputs.size, 0});
  for (uint32_t i = 0; i < c->body.size; i++)
    vec_push(&x->inputs, x->fact_of_step.at[x->reduced->premises.at[step->first_premise + i]]);
  while (x->stack.size) {
    if (budget_stopped(x->reduction->budget))
      return false;
    site at = vec_pop(&x->stack);
    const stem *from = &x->reduction->stems.at[at.clause];
    if (from->kind == STEM_GIVEN)
      expand_rule(x, at);
    else
      (from->kind == STEM_MERGED ? expand_choice : expand_resolvent)(x, at, from);
  }
  return true;
}

/* The check. The model serves only to look up the variables, the globals and the functions. */

static term value_of(replayer *x, term t) {
  return model_value(x->sub.terms, &x->inquiry->model, t);
}

static bool fire(replayer *x, const site *at) {
  const horn_rule *rule = rule_of(x, at);
  uint32_t step = derivation_begin(x->out, (uint32_t)(rule - x->program->rules.at));
  bool holds = model_holds(&x->inquiry->model, rule_fires(x, at, false));
  for (uint32_t i = 0; i < rule->body.size; i++) {
    uint32_t premise = x->facts.at[x->inputs.at[at->first_input + i]].step;
    holds = holds && premise != NO_ID &&
            program_predicate(x->program,
                              x->program->rules.at[x->out->steps.at[premise].clause].head) ==
                program_predicate(x->program, rule->body.at[i]);
    vec_push(&x->out->premises, premise);
  }
  for (uint32_t i = 0; i < term_arity(x->sub.terms, rule->head); i++) {
    term value = value_of(x, substitute(&x->sub, term_arg(x->sub.terms, rule->head, i)));
    vec_push(&x->out->values, value);
    *argument_of(x, at->result, i) = value;
  }
  x->facts.at[at->result].step = step;
  return holds;
}

static bool replay_batch(replayer *x, uint32_t first, uint32_t end) {
  x->constraints.size = x->rules.size = 0;
  for (uint32_t i = first; i < end; i++) {
    const derivation_step *step = &x->reduced->steps.at[i];
    uint32_t head = x->reduction->result.clauses.at[step->clause].head;
    vec_push(&x->fact_of_step, add_fact(x, head));
    if (head != QUERY)
      pin_values(x, vec_last(&x->fact_of_step), head, step->first_value);
  }
  for (uint32_t i = end; i-- > first;)
    if (!expand_step(x, i))
      return false;
  if (inquire(x->inquiry, term_and(x->sub.terms, x->constraints.at, x->constraints.size)) !=
      OUTCOME_MODEL)
    return false;
  for (uint32_t i = x->rules.size; i-- > 0;)
    if (budget_stopped(x->reduction->budget) ||
        (model_holds(&x->inquiry->model, x->rules.at[i].active) && !fire(x, &x->rules.at[i])))
      return false;
  return true;
}

bool replay(derivation *out, const derivation *reduced, const horn_program *p, const reduction *r,
            inquiry *q) {
  replayer x = {p, r, reduced, out, q, .sub.terms = p->terms};
  const uint32_t count = reduced->steps.size,
                 batch = horn_system_shares_symbols(r->given) ? count : BATCH;
  bool holds = true;
  for (uint32_t first = 0; first < count && holds; first += batch)
    holds = replay_batch(&x, first, FLINT_MIN(first + batch, count));
  holds = holds && count && p->rules.at[vec_last(&out->steps).clause].head == TERM_FALSE;
  assert(holds || budget_stopped(r->budget));
  substitution_free(&x.sub);
  vec_free(&x.facts);
  vec_free(&x.fact_of_step);
  vec_free(&x.inputs);
  vec_free(&x.symbols);
  vec_free(&x.constraints);
  vec_free(&x.stack);
  vec_free(&x.rules);
  return holds;
}
