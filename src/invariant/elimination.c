#include "invariant/elimination.h"

#include "invariant/normal.h"
#include "term/word.h"

enum { MAX_PASSES = 16 };

void eliminator_free(eliminator *e) {
  numbering_free(&e->kept);
  substitution_free(&e->sub);
  fanin_free(&e->nodes);
  term_map_free(&e->definitions);
  term_map_free(&e->sources);
  vec_free(&e->conjuncts);
}

void eliminator_keep(eliminator *e, const term_vec *symbols) {
  e->nodes.terms = e->sub.terms = e->system->terms;
  numbering_clear(&e->kept);
  vec_each(symbol, symbols)
    numbering_add(&e->kept, *symbol);
}

static bool may_go(const eliminator *e, term t) {
  term node = term_at(term_index(t));
  return term_kind_of(e->system->terms, node) == KIND_SYMBOL && !numbering_has(&e->kept, node) &&
         !is_global(e->system, node);
}

static bool is_open(const eliminator *e, term t) {
  return may_go(e, t) && !term_map_has(&e->definitions, t);
}

/* Definitions */

static bool define(eliminator *e, term symbol, term value, term conjunct) {
  term_map_set(&e->definitions, symbol, value);
  term_map_set(&e->sources, term_at(term_index(symbol)), conjunct);
  return true;
}

static bool solve_numbers(eliminator *e, term equality) {
  term_table *tt = e->system->terms;
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, tt, equality);
  uint32_t i = c.sum.size;
  while (i > 0 &&
         !(is_open(e, c.sum.at[i - 1].var) && (term_sort(tt, c.sum.at[i - 1].var) == SORT_REAL ||
                                               fmpz_is_pm1(&c.sum.at[i - 1].coeff.num))))
    i--;
  if (i > 0) {
    monomial solved = c.sum.at[i - 1];
    c.sum.at[i - 1] = vec_last(&c.sum);
    c.sum.size--;
    rat_div(&c.bound, &c.bound, &solved.coeff);
    rat_neg(&solved.coeff, &solved.coeff);
    vec_each(m, &c.sum)
      rat_div(&m->coeff, &m->coeff, &solved.coeff);
    define(e, solved.var, sum_term(tt, &c.sum, &c.bound, term_sort(tt, solved.var)), equality);
    rat_clear(&solved.coeff);
  }
  constraint_free(&c);
  return i > 0;
}

static bool solve_word_sum(eliminator *e, term sum, term other, term equality) {
  term_table *tt = e->system->terms;
  uint32_t count = term_kind_of(tt, sum) == KIND_BV_ADD ? term_arity(tt, sum) : 0;
  for (uint32_t i = 0; i < count; i++) {
    term part = term_arg(tt, sum, i);
    bool is_negative = term_kind_of(tt, part) == KIND_BV_NEG;
    term symbol = is_negative ? term_arg(tt, part, 0) : part;
    if (!is_open(e, symbol))
      continue;
    for (uint32_t j = 0; j < count; j++)
      if (j != i)
        other = term_bv2(tt, KIND_BV_ADD, other, term_bv1(tt, KIND_BV_NEG, term_arg(tt, sum, j)));
    return define(e, symbol, is_negative ? term_bv1(tt, KIND_BV_NEG, other) : other, equality);
  }
  return false;
}

static bool offer(eliminator *e, term conjunct) {
  const term_table *tt = e->system->terms;
  term_kind kind = term_kind_of(tt, conjunct);
  if (is_open(e, conjunct))
    return define(e, conjunct, TERM_TRUE, conjunct);
  if (kind != KIND_XOR && (kind != KIND_EQUAL || term_negated(conjunct)))
    return false;
  bool opposite = kind == KIND_XOR && !term_negated(conjunct);
  term older = term_arg(tt, conjunct, 0), newer = term_arg(tt, conjunct, 1);
  if (is_open(e, newer))
    return define(e, newer, term_not_if(older, opposite), conjunct);
  if (is_open(e, older))
    return define(e, older, term_not_if(newer, opposite), conjunct);
  if (sort_is_numeric(term_sort(tt, older)))
    return solve_numbers(e, conjunct);
  return solve_word_sum(e, older, newer, conjunct) || solve_word_sum(e, newer, older, conjunct);
}

static term follow_definition(void *context, term node) {
  const eliminator *e = context;
  return term_map_has(&e->definitions, node) ? term_map_get(&e->definitions, node) : node;
}

static bool has_images(const eliminator *e, const fanin_entry *entry) {
  for (uint32_t i = 0; i < fanin_successors(&e->nodes, entry); i++)
    if (!term_map_has(&e->sub.images, fanin_successor(&e->nodes, entry, i)))
      return false;
  return true;
}

/* A node on a cycle lacks the image of a successor. The first symbol above it loses its definition.
 * The conjuncts that define the others become true. Returns whether there are any. */
static bool apply_definitions(eliminator *e) {
  numbering used = {0};
  fanin_clear(&e->nodes);
  vec_each(index, &e->definitions.keys.members)
    fanin_add(&e->nodes, term_at(*index), follow_definition, e);
  vec_each(entry, &e->nodes.entries) {
    bool is_defined = entry->link != entry->node;
    if (has_images(e, entry) && is_defined) {
      substitution_set(&e->sub, entry->node, term_map_get(&e->sub.images, entry->link));
      numbering_add(&used, term_map_get(&e->sources, entry->node));
    } else if (has_images(e, entry) || is_defined) {
      normalise(&e->sub, entry->node);
    }
  }
  vec_each(conjunct, &e->conjuncts)
    *conjunct = numbering_has(&used, *conjunct) ? TERM_TRUE : *conjunct;
  bool any = used.members.size > 0;
  numbering_free(&used);
  return any;
}

/* Symbols that occur once */

static bool is_free_choice(const eliminator *e, term conjunct) {
  const term_table *tt = e->system->terms;
  term_kind kind = term_kind_of(tt, conjunct);
  if ((kind != KIND_LE && kind != KIND_EQUAL) || fanin_find(&e->nodes, conjunct)->uses > 1 ||
      sort_is_declared(term_sort(tt, term_arg(tt, conjunct, 0))))
    return false;
  for (uint32_t i = 0; i < 2; i++)
    if (may_go(e, term_arg(tt, conjunct, i)) &&
        fanin_find(&e->nodes, term_arg(tt, conjunct, i))->uses == 1)
      return true;
  return false;
}

static void drop_free_choices(eliminator *e, const term_vec *terms) {
  term_vec roots = {0};
  terms_append(&roots, e->conjuncts.at, e->conjuncts.size);
  terms_append(&roots, terms->at, terms->size);
  fanin_clear(&e->nodes);
  vec_each(root, &roots)
    fanin_add(&e->nodes, *root, fanin_arguments, NULL);
  fanin_count_uses(&e->nodes, &roots);
  vec_each(conjunct, &e->conjuncts)
    *conjunct = is_free_choice(e, *conjunct) ? TERM_TRUE : *conjunct;
  vec_free(&roots);
}

static void rewrite_all(eliminator *e, term_vec *terms) {
  term_table *tt = e->system->terms;
  vec_each(t, terms)
    *t = normalise(&e->sub, *t);
  term formula = normalise(&e->sub, term_and(tt, e->conjuncts.at, e->conjuncts.size));
  budget_spend(e->budget, 100 + 40 * (uint64_t)e->sub.images.values.size);
  e->conjuncts.size = 0;
  split_conjunction(&e->conjuncts, tt, formula);
  substitution_clear(&e->sub);
}

term eliminate(eliminator *e, term formula, term_vec *terms) {
  e->conjuncts.size = 0;
  vec_push(&e->conjuncts, formula);
  rewrite_all(e, terms);
  for (int pass = 0; pass < MAX_PASSES && !budget_stopped(e->budget); pass++) {
    term_map_clear(&e->definitions);
    term_map_clear(&e->sources);
    vec_each(conjunct, &e->conjuncts)
      offer(e, *conjunct);
    if (!apply_definitions(e))
      break;
    rewrite_all(e, terms);
  }
  substitution_clear(&e->sub);
  drop_free_choices(e, terms);
  return term_and(e->system->terms, e->conjuncts.at, e->conjuncts.size);
}

/* What is left */

static void list_nodes(eliminator *e, term t) {
  fanin_clear(&e->nodes);
  fanin_add(&e->nodes, t, fanin_arguments, NULL);
  budget_spend(e->budget, 10 * (uint64_t)e->nodes.entries.size);
}

bool is_eliminated(eliminator *e, term t) {
  list_nodes(e, t);
  vec_each(entry, &e->nodes.entries) {
    if (may_go(e, entry->node))
      return false;
  }
  return true;
}

/* Consequences of a node and of its negation, or NO_TERM twice if it has only symbols that stay. */
typedef struct {
  term of_sign[2];
} weakening;

static term weakened(const eliminator *e, const weakening *all, term t) {
  term weak = all[fanin_position(&e->nodes, t)].of_sign[term_negated(t)];
  return weak == NO_TERM ? t : weak;
}

static term weaken_choice(const eliminator *e, const weakening *all, term condition, term then,
                          term otherwise) {
  term_table *tt = e->system->terms;
  return term_either(
      tt, term_both(tt, weakened(e, all, condition), weakened(e, all, then)),
      term_both(tt, weakened(e, all, term_not(condition)), weakened(e, all, otherwise)));
}

static term weaken(eliminator *e, const weakening *all, term t) {
  term_table *tt = e->system->terms;
  term_kind kind = term_kind_of(tt, t);
  bool negate = term_negated(t);
  if (kind == KIND_XOR)
    return weaken_choice(e, all, term_arg(tt, t, 0), term_not_if(term_arg(tt, t, 1), !negate),
                         term_not_if(term_arg(tt, t, 1), negate));
  if (kind == KIND_ITE)
    return weaken_choice(e, all, term_arg(tt, t, 0), term_not_if(term_arg(tt, t, 1), negate),
                         term_not_if(term_arg(tt, t, 2), negate));
  if (kind != KIND_AND)
    return TERM_TRUE;
  e->conjuncts.size = 0;
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    vec_push(&e->conjuncts, weakened(e, all, term_not_if(term_arg(tt, t, i), negate)));
  return (negate ? term_or : term_and)(tt, e->conjuncts.at, e->conjuncts.size);
}

term forget_others(eliminator *e, term formula) {
  const term_table *tt = e->system->terms;
  list_nodes(e, formula);
  weakening *all = memory_new(e->nodes.entries.size, sizeof *all);
  for (uint32_t i = 0; i < e->nodes.entries.size; i++) {
    term node = e->nodes.entries.at[i].node;
    bool has_others = may_go(e, node);
    for (uint32_t j = 0; j < term_arity(tt, node); j++)
      has_others |= all[fanin_position(&e->nodes, term_arg(tt, node, j))].of_sign[0] != NO_TERM;
    for (int sign = 0; sign < 2; sign++)
      all[i].of_sign[sign] = !has_others ? NO_TERM
                             : term_sort(tt, node) == SORT_BOOL
                                 ? weaken(e, all, term_not_if(node, sign))
                                 : TERM_TRUE;
  }
  formula = weakened(e, all, formula);
  memory_free(all);
  return formula;
}
