/* Abstract domains and their operations. */
#include "abstract/operations.h"
#include "api/context.h"

#include <string.h>

struct stalsat_domain {
  stalsat_context *ctx;
  domain_choice choice;
  state_pair states;
  term_vec formulas; /* scratch */
  bool is_best;
};

const char *stalsat_domain_name(size_t index) {
  return catalog_at(index) ? catalog_at(index)->name : NULL;
}

/* Arguments */

static domain_set parse_names(stalsat_context *ctx, const char *names) {
  domain_set domains = 0;
  for (const char *name = names ? names : "";; name++) {
    size_t length = strcspn(name, ",");
    if (!catalog_find(name, length)) {
      context_fail(ctx, STALSAT_UNSUPPORTED, "unknown domain '%.*s'",
                   length < 60 ? (int)length : 60, name);
      return 0;
    }
    domains |= catalog_find(name, length);
    name += length;
    if (!*name)
      return domains;
  }
}

static bool is_for(const domain_entry *e, sort s) {
  return e->on_any || (sort_width(s) ? e->on_words : e->on_numbers) ||
         (s == SORT_INT && e->on_integers);
}

/* A domain that can say nothing of the numbers at hand was most likely not what the user meant. */
static bool suits_terms(stalsat_context *ctx, const domain_entry *e, size_t count,
                        const term *over) {
  const char *misfits = NULL;
  for (size_t i = 0; i < count; i++) {
    sort s = term_sort(&ctx->terms, over[i]);
    if (!sort_is_numeric(s) && !sort_width(s))
      continue;
    if (is_for(e, s))
      return true;
    misfits = sort_width(s) ? "bit-vectors" : s == SORT_INT ? "integers" : "reals";
  }
  if (misfits)
    context_fail(ctx, STALSAT_UNSUPPORTED, "the domain '%s' is not for %s", e->name, misfits);
  return !misfits;
}

static void copy_terms(term_vec *to, size_t count, const term *from) {
  to->size = 0;
  for (size_t i = 0; i < count; i++)
    vec_push(to, from[i]);
}

domain_set context_parse_domains(stalsat_context *ctx, const char *names, size_t count,
                                 const term *over) {
  domain_set domains = parse_names(ctx, names);
  for (size_t i = 0; catalog_at(i); i++)
    if (domains >> i & 1 && !suits_terms(ctx, catalog_at(i), count, over))
      return 0;
  return domains;
}

static stalsat_domain *make_domain(stalsat_context *ctx, const char *names, size_t count,
                                   const term *over) {
  domain_set domains = context_parse_domains(ctx, names, count, over);
  if (!domains)
    return NULL;
  stalsat_domain *d = memory_new(1, sizeof *d);
  *d = (stalsat_domain){.ctx = ctx, .choice.domains = domains};
  copy_terms(&d->choice.terms, count, over);
  return d;
}

stalsat_domain *stalsat_domain_new(stalsat_context *ctx, const char *names, size_t count,
                                   const stalsat_term *over) {
  if (!context_may_change(ctx) || !context_has_terms(ctx, count, over, NULL))
    return NULL;
  stalsat_domain *d;
  GUARDED(ctx, NULL, d = make_domain(ctx, names, count, over));
  return d;
}

void stalsat_domain_free(stalsat_domain *d) {
  if (!d)
    return;
  domain_choice_free(&d->choice);
  vec_free(&d->states.before);
  vec_free(&d->states.after);
  vec_free(&d->formulas);
  memory_free(d);
}

stalsat_status stalsat_domain_set_predicates(stalsat_domain *d, size_t count,
                                             const stalsat_term *predicates) {
  if (!d)
    return STALSAT_INVALID;
  if (!context_may_change(d->ctx) || !context_has_terms(d->ctx, count, predicates, "a predicate"))
    return d->ctx->error;
  GUARDED(d->ctx, STALSAT_OUT_OF_MEMORY, copy_terms(&d->choice.predicates, count, predicates));
  d->choice.has_predicates = true;
  return STALSAT_OK;
}

static bool are_states(const term_table *tt, size_t count, const term *before, const term *after) {
  numbering seen = {0};
  bool fit = true;
  for (size_t i = 0; i < 2 * count; i++) {
    term t = (i % 2 ? after : before)[i / 2];
    fit &= term_kind_of(tt, t) == KIND_SYMBOL && !term_negated(t) &&
           term_sort(tt, t) == term_sort(tt, before[i / 2]) && numbering_add(&seen, t) == i;
  }
  numbering_free(&seen);
  return fit;
}

static stalsat_status set_states(stalsat_domain *d, size_t count, const term *before,
                                 const term *after) {
  if (!are_states(&d->ctx->terms, count, before, after))
    return context_fail(d->ctx, STALSAT_INVALID,
                        "states take distinct constants, each of the sort of its copy");
  copy_terms(&d->states.before, count, before);
  copy_terms(&d->states.after, count, after);
  return STALSAT_OK;
}

stalsat_status stalsat_domain_set_states(stalsat_domain *d, size_t count,
                                         const stalsat_term *before, const stalsat_term *after) {
  if (!d)
    return STALSAT_INVALID;
  if (!context_may_change(d->ctx) || !context_has_terms(d->ctx, count, before, NULL) ||
      !context_has_terms(d->ctx, count, after, NULL))
    return d->ctx->error;
  stalsat_status status;
  GUARDED(d->ctx, STALSAT_OUT_OF_MEMORY, status = set_states(d, count, before, after));
  return status;
}

int stalsat_is_best(const stalsat_domain *d) { return d && d->is_best; }

/* Operations */

typedef enum { ASSERTIONS, MEET, JOIN, POST, PRE, COMPOSE, WIDEN, LEQ } operation;

static term formula_for(stalsat_domain *d, operation op, term a, term b) {
  term_table *tt = &d->ctx->terms;
  switch (op) {
  case JOIN:
    return term_or(tt, (term[]){a, b}, 2);
  case POST:
    return image_of(tt, &d->states, a, b);
  case PRE:
    return preimage_of(tt, &d->states, a, b);
  case COMPOSE:
    return composition_of(tt, &d->states, a, b);
  default:
    return term_and(tt, (term[]){a, b}, 2);
  }
}

static term perform(stalsat_domain *d, operation op, term a, term b) {
  const solver_setting *setting = solver_start_budget(d->ctx->solver);
  if (op == LEQ)
    return is_implied(setting, a, b) ? TERM_TRUE : TERM_FALSE;
  if (op == WIDEN)
    return widening_of(setting, &d->choice, a, b);
  d->formulas.size = 0;
  if (op == ASSERTIONS)
    solver_list_assertions(&d->formulas, d->ctx->solver);
  else
    vec_push(&d->formulas, formula_for(d, op, a, b));
  abstraction result = abstraction_of(setting, &d->choice, &d->formulas);
  d->is_best = result.is_best;
  return result.formula;
}

static term try_to_perform(stalsat_domain *d, operation op, term a, term b) {
  term result;
  GUARDED(d->ctx, NO_TERM, result = perform(d, op, a, b));
  return result;
}

/* A discard may have taken the domain's terms away. */
static bool is_usable(stalsat_domain *d, operation op) {
  const term_vec *lists[] = {&d->choice.terms, &d->states.before, &d->states.after};
  for (int i = 0; i < 3; i++)
    if (!context_has_terms(d->ctx, lists[i]->size, lists[i]->at, NULL))
      return false;
  if ((op == POST || op == PRE || op == COMPOSE) && !d->states.before.at) {
    context_fail(d->ctx, STALSAT_WRONG_STATE, "the domain has no states");
    return false;
  }
  return context_has_terms(d->ctx, d->choice.predicates.size, d->choice.predicates.at,
                           "a predicate");
}

static term operate(stalsat_domain *d, operation op, term a, term b) {
  stalsat_context *ctx = d ? d->ctx : NULL;
  if (!d || !context_may_change(ctx) || !context_has_terms(ctx, 2, (term[]){a, b}, "an operand") ||
      !is_usable(d, op))
    return NO_TERM;
  d->is_best &= op == LEQ;
  uint32_t nodes = ctx->terms.nodes.size;
  ctx->checking = true;
  term result = try_to_perform(d, op, a, b);
  ctx->checking = false;
  if (ctx->exhausted)
    return NO_TERM;
  solver_count_litter(ctx->solver, ctx->terms.nodes.size - nodes);
  return context_hand_out(ctx, result);
}

stalsat_term stalsat_abstract(stalsat_domain *d, stalsat_term formula) {
  return operate(d, MEET, formula, TERM_TRUE);
}

stalsat_term stalsat_abstract_assertions(stalsat_domain *d) {
  return operate(d, ASSERTIONS, TERM_TRUE, TERM_TRUE);
}

int stalsat_leq(stalsat_domain *d, stalsat_term a, stalsat_term b) {
  return operate(d, LEQ, a, b) == TERM_TRUE;
}

stalsat_term stalsat_assume(stalsat_domain *d, stalsat_term value, stalsat_term formula) {
  return operate(d, MEET, value, formula);
}

stalsat_term stalsat_meet(stalsat_domain *d, stalsat_term a, stalsat_term b) {
  return operate(d, MEET, a, b);
}

stalsat_term stalsat_join(stalsat_domain *d, stalsat_term a, stalsat_term b) {
  return operate(d, JOIN, a, b);
}

stalsat_term stalsat_widen(stalsat_domain *d, stalsat_term older, stalsat_term newer) {
  return operate(d, WIDEN, older, newer);
}

stalsat_term stalsat_post(stalsat_domain *d, stalsat_term value, stalsat_term transition) {
  return operate(d, POST, value, transition);
}

stalsat_term stalsat_pre(stalsat_domain *d, stalsat_term value, stalsat_term transition) {
  return operate(d, PRE, value, transition);
}

stalsat_term stalsat_compose(stalsat_domain *d, stalsat_term first, stalsat_term second) {
  return operate(d, COMPOSE, first, second);
}
