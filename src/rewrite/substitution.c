#include "rewrite/substitution.h"

#include "term/function.h"

void substitution_free(substitution *s) {
  term_map_free(&s->images);
  fanin_free(&s->fanin);
  vec_free(&s->args);
}

static term follow_new(void *context, term node) {
  const substitution *s = context;
  return term_map_has(&s->images, node) ? NO_TERM : node;
}

static term copy_function(substitution *s, term f) {
  if (!term_map_has(&s->images, f)) {
    const term_table *from = s->source;
    const sort *parameters = &from->args.at[term_node_of(from, f)->data + FUNCTION_PARAMETERS];
    term_map_set(&s->images, f,
                 term_function(s->terms, function_name(from, f), parameters,
                               function_arity(from, f), term_sort(from, f)));
  }
  return term_map_get(&s->images, f);
}

static term copy_node(substitution *s, term node) {
  const term_table *from = s->source;
  switch (term_kind_of(from, node)) {
  case KIND_TRUE:
    return TERM_TRUE;
  case KIND_SYMBOL:
    return term_symbol(s->terms, term_name(from, node), term_sort(from, node));
  case KIND_NUMBER:
    return term_constant(s->terms, term_value(from, node), term_sort(from, node));
  case KIND_CALL:
    return term_call(s->terms, copy_function(s, term_callee(from, node)), s->args.at);
  default:
    return term_rebuild_from(s->terms, from, node, s->args.at);
  }
}

static term rebuild(substitution *s, term node) {
  const term_table *from = s->fanin.terms;
  bool is_same = true;
  s->args.size = 0;
  for (uint32_t i = 0; i < term_arity(from, node); i++) {
    vec_push(&s->args, term_map_get(&s->images, term_arg(from, node, i)));
    is_same &= vec_last(&s->args) == term_arg(from, node, i);
  }
  if (s->source)
    return copy_node(s, node);
  return is_same ? node : term_rebuild(s->terms, node, s->args.at);
}

term substitute_with(substitution *s, term t, node_finisher *finish, void *context) {
  if (term_map_has(&s->images, t))
    return term_map_get(&s->images, t);
  s->fanin.terms = s->source ? s->source : s->terms;
  fanin_clear(&s->fanin);
  fanin_add(&s->fanin, t, follow_new, s);
  vec_each(e, &s->fanin.entries) {
    if (e->link == NO_TERM)
      continue;
    term image = rebuild(s, e->node);
    term_map_set(&s->images, e->node, finish ? finish(context, e->node, image) : image);
  }
  return term_map_get(&s->images, t);
}

term substitute(substitution *s, term t) { return substitute_with(s, t, NULL, NULL); }
