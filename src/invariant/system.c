#include "invariant/system.h"

void horn_clause_free(horn_clause *c) {
  vec_free(&c->args);
  vec_free(&c->body);
  vec_free(&c->inputs);
}

void horn_system_free(horn_system *s) {
  vec_each(p, &s->predicates) {
    vec_free(&p->params);
    vec_free(&p->spares);
  }
  vec_each(c, &s->clauses)
    horn_clause_free(c);
  vec_free(&s->predicates);
  vec_free(&s->clauses);
  numbering_free(&s->globals);
}

static term_vec import_all(substitution *import, const term_vec *terms) {
  term_vec copies = {0};
  vec_each(t, terms)
    vec_push(&copies, substitute(import, *t));
  return copies;
}

void horn_system_copy(horn_system *copy, const horn_system *s, substitution *import) {
  copy->terms = import->terms;
  vec_each(global, &s->globals.members)
    numbering_add(&copy->globals, substitute(import, *global));
  vec_each(p, &s->predicates)
    vec_push(&copy->predicates, (predicate){import_all(import, &p->params), {0}});
  vec_each(c, &s->clauses) {
    horn_clause twin = {.head = c->head, .args = import_all(import, &c->args), .origin = c->origin};
    terms_append(&twin.body, c->body.at, c->body.size);
    twin.inputs = import_all(import, &c->inputs);
    twin.guard = substitute(import, c->guard);
    vec_push(&copy->clauses, twin);
  }
}

void list_vocabulary(term_vec *out, const horn_system *s, uint32_t p) {
  terms_append(out, params_of(s, p)->at, params_of(s, p)->size);
  terms_append(out, s->globals.members.at, s->globals.members.size);
}

bool horn_system_is_linear(const horn_system *s) {
  vec_each(c, &s->clauses) {
    if (c->body.size > 1)
      return false;
  }
  return true;
}

bool horn_system_has_calls(const horn_system *s) {
  bool has_calls = false;
  vec_each(c, &s->clauses) {
    has_calls |= term_has_calls(s->terms, c->guard);
    vec_each(arg, &c->args)
      has_calls |= term_has_calls(s->terms, *arg);
  }
  return has_calls;
}

uint32_t clause_uses(const horn_clause *c, uint32_t p) {
  uint32_t count = 0;
  vec_each(used, &c->body)
    count += *used == p;
  return count;
}

static void index_clause(clause_index *index, const horn_clause *c, uint32_t id) {
  vec_push(c->head == QUERY ? &index->queries : &index->into.at[c->head], id);
  vec_each(p, &c->body) {
    u32_vec *users = &index->out.at[*p];
    if (!users->size || vec_last(users) != id)
      vec_push(users, id);
  }
}

clause_index clause_index_among(const horn_system *s, const horn_clauses *all, const u32_vec *ids) {
  clause_index index = {0};
  vec_extend(&index.into, s->predicates.size);
  vec_extend(&index.out, s->predicates.size);
  for (uint32_t i = 0; i < (ids ? ids->size : all->size); i++)
    index_clause(&index, &all->at[ids ? ids->at[i] : i], ids ? ids->at[i] : i);
  return index;
}

clause_index clause_index_of(const horn_system *s) {
  return clause_index_among(s, &s->clauses, NULL);
}

void clause_index_free(clause_index *index) {
  for (uint32_t p = 0; p < index->into.size; p++) {
    vec_free(&index->into.at[p]);
    vec_free(&index->out.at[p]);
  }
  vec_free(&index->into);
  vec_free(&index->out);
  vec_free(&index->queries);
}

uint32_t clause_add_premise(horn_clause *c, horn_system *s, uint32_t p) {
  predicate *used = &s->predicates.at[p];
  uint32_t earlier = clause_uses(c, p), arity = used->params.size, start = c->inputs.size;
  while (used->spares.size < earlier * arity) {
    term spare = copy_symbol(s->terms, used->params.at[used->spares.size % arity]);
    vec_push(&used->spares, spare);
  }
  for (uint32_t i = 0; i < arity; i++)
    vec_push(&c->inputs, earlier ? used->spares.at[(earlier - 1) * arity + i] : used->params.at[i]);
  vec_push(&c->body, p);
  return start;
}

static term renew_local(void *context, term node, term image) {
  const horn_system *s = context;
  bool is_local = term_kind_of(s->terms, node) == KIND_SYMBOL && !is_global(s, node);
  return is_local ? copy_symbol(s->terms, node) : image;
}

term instantiate(substitution *sub, const horn_system *s, term t) {
  return substitute_with(sub, t, renew_local, (void *)s);
}

term apply_formula(substitution *sub, const horn_system *s, uint32_t p, term formula,
                   const term *args) {
  const term_vec *params = params_of(s, p);
  uint32_t same = 0;
  while (same < params->size && params->at[same] == args[same])
    same++;
  substitution_clear(sub);
  if (same == params->size)
    return formula;
  substitution_set_all(sub, params->at, args, params->size);
  formula = substitute(sub, formula);
  substitution_clear(sub);
  return formula;
}

term clause_premise(substitution *sub, const horn_system *s, const horn_clause *c,
                    const term *formulas) {
  term premise = c->guard;
  uint32_t start = 0;
  vec_each(p, &c->body) {
    const term *inputs = c->inputs.size ? &c->inputs.at[start] : NULL;
    premise = term_both(s->terms, premise, apply_formula(sub, s, *p, formulas[*p], inputs));
    start += params_of(s, *p)->size;
  }
  return premise;
}

term clause_violation(substitution *sub, const horn_system *s, const horn_clause *c,
                      const term *formulas) {
  term goal =
      c->head == QUERY ? TERM_FALSE : apply_formula(sub, s, c->head, formulas[c->head], c->args.at);
  return term_both(s->terms, clause_premise(sub, s, c, formulas), term_not(goal));
}

term clause_image(substitution *sub, const horn_system *s, const horn_clause *c,
                  const term *formulas) {
  term premise = clause_premise(sub, s, c, formulas);
  const term *params = params_of(s, c->head)->at;
  term_vec parts = {0};
  substitution_clear(sub);
  for (uint32_t i = 0; i < c->args.size; i++) {
    term arg = term_at(term_index(c->args.at[i]));
    if (term_kind_of(s->terms, arg) == KIND_SYMBOL && !is_global(s, arg) &&
        !term_map_has(&sub->images, arg))
      substitution_set(sub, c->args.at[i], params[i]);
  }
  vec_push(&parts, instantiate(sub, s, premise));
  for (uint32_t i = 0; i < c->args.size; i++)
    vec_push(&parts, term_equal(s->terms, params[i], instantiate(sub, s, c->args.at[i])));
  term image = term_and(s->terms, parts.at, parts.size);
  vec_free(&parts);
  substitution_clear(sub);
  return image;
}

void terms_equate(term_vec *out, term_table *tt, const term *a, const term *b, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    vec_push(out, term_equal(tt, a[i], b[i]));
}
