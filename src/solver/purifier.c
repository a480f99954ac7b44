#include "solver/purifier.h"

void purifier_free(purifier *p) {
  vec_free(&p->definitions);
  term_map_free(&p->pure);
  term_map_free(&p->proxies);
  substitution_free(&p->originals);
  fanin_free(&p->fanin);
  vec_free(&p->args);
}

static bool is_mixed(const purifier *p, term t) {
  return term_theories(p->terms, t) == BOTH_THEORIES;
}

static term follow_mixed(void *context, term node) {
  const purifier *p = context;
  return is_mixed(p, node) && !term_map_has(&p->pure, node) ? node : NO_TERM;
}

/* For a term whose mixed form, if it is one, has been purified. */
static term in_theory(purifier *p, term t, unsigned theory) {
  term pure = is_mixed(p, t) ? term_map_get(&p->pure, t) : t;
  if (!(term_theories(p->terms, pure) & ~theory))
    return pure;
  if (!term_map_has(&p->proxies, pure)) {
    term proxy = term_symbol(p->terms, "", SORT_BOOL);
    term_map_set(&p->proxies, pure, proxy);
    substitution_set(&p->originals, proxy, t);
    vec_push(&p->definitions, term_equal(p->terms, proxy, pure));
  }
  return term_map_get(&p->proxies, pure);
}

/* The last argument of an ite or a comparison tells its theory. */
static term purify_node(purifier *p, term node) {
  uint32_t arity = term_arity(p->terms, node);
  bool on_words = term_width(p->terms, term_arg(p->terms, node, arity - 1)) > 0;
  p->args.size = 0;
  for (uint32_t i = 0; i < arity; i++) {
    term arg = in_theory(p, term_arg(p->terms, node, i), on_words ? THEORY_WORDS : THEORY_NUMBERS);
    vec_push(&p->args, arg);
  }
  return term_rebuild(p->terms, node, p->args.at);
}

term purify(purifier *p, term formula) {
  p->fanin.terms = p->terms;
  fanin_clear(&p->fanin);
  fanin_add(&p->fanin, formula, follow_mixed, p);
  vec_each(e, &p->fanin.entries) {
    if (e->link != NO_TERM)
      term_map_set(&p->pure, e->node, purify_node(p, e->node));
  }
  return is_mixed(p, formula) ? term_map_get(&p->pure, formula) : formula;
}

term purify_for_numbers(purifier *p, term formula) {
  purify(p, formula);
  return in_theory(p, formula, THEORY_NUMBERS);
}
