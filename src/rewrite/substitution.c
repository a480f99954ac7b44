#include "rewrite/substitution.h"

void substitution_free(substitution *s) {
  term_map_free(&s->images);
  fanin_free(&s->fanin);
  vec_free(&s->args);
}

static term follow_new(void *context, term node) {
  const substitution *s = context;
  return term_map_has(&s->images, node) ? NO_TERM : node;
}

static term rebuild(substitution *s, term node) {
  bool is_same = true;
  s->args.size = 0;
  for (uint32_t i = 0; i < term_arity(s->terms, node); i++) {
    vec_push(&s->args, term_map_get(&s->images, term_arg(s->terms, node, i)));
    is_same &= vec_last(&s->args) == term_arg(s->terms, node, i);
  }
  return is_same ? node : term_rebuild(s->terms, node, s->args.at);
}

term substitute_with(substitution *s, term t, node_finisher *finish, void *context) {
  s->fanin.terms = s->terms;
  fanin_clear(&s->fanin);
  fanin_add(&s->fanin, t, follow_new, s);
  vec_each(e, &s->fanin.entries) {
    if (e->link == NO_TERM)
      continue;
    term image = rebuild(s, e->node);
    term_map_set(&s->images, e->node, finish ? finish(context, image) : image);
  }
  return term_map_get(&s->images, t);
}

term substitute(substitution *s, term t) { return substitute_with(s, t, NULL, NULL); }
