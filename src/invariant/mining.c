#include "invariant/mining.h"

#include "invariant/normal.h"
#include "term/function.h"
#include "term/word.h"

enum { MAX_FORMULAS = 400, MAX_CARRIED = 100 };

typedef struct {
  const horn_system *system;
  formula_lists lists;
  numbering seen;
  eliminator eliminator;
  substitution sub;
  fanin nodes;
  u8_vec is_foreign; /* by position among those */
} miner;

void formula_lists_free(formula_lists *lists) {
  vec_each(list, lists)
    vec_free(list);
  vec_free(lists);
}

static void offer(miner *x, uint32_t p, term formula, uint32_t room) {
  formula = term_at(term_index(formula));
  if (formula == TERM_TRUE || numbering_has(&x->seen, formula) || x->lists.at[p].size >= room)
    return;
  numbering_add(&x->seen, formula);
  vec_push(&x->lists.at[p], formula);
}

static bool is_atom(const term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  return term_sort(tt, t) == SORT_BOOL && kind != KIND_AND && kind != KIND_XOR && kind != KIND_ITE;
}

/* Takes the atoms that have only symbols with an image, and globals. */
static void take_atoms(miner *x, uint32_t p, const term_vec *roots) {
  const term_table *tt = x->system->terms;
  fanin_clear(&x->nodes);
  vec_each(root, roots)
    fanin_add(&x->nodes, *root, fanin_arguments, NULL);
  x->is_foreign.size = 0;
  vec_each(e, &x->nodes.entries) {
    bool is_foreign = term_kind_of(tt, e->node) == KIND_SYMBOL && !is_global(x->system, e->node) &&
                      !term_map_has(&x->sub.images, e->node);
    for (uint32_t i = 0; i < term_arity(tt, e->node); i++)
      is_foreign |= x->is_foreign.at[fanin_position(&x->nodes, term_arg(tt, e->node, i))];
    vec_push(&x->is_foreign, is_foreign);
    if (!is_foreign && is_atom(tt, e->node))
      offer(x, p, normalise(&x->sub, e->node), MAX_FORMULAS);
  }
  budget_spend(x->eliminator.budget, 20 * (uint64_t)x->nodes.entries.size);
}

/* Maps the inputs at a position of the body to the predicate's parameters. Returns the first. */
static uint32_t focus(miner *x, const horn_clause *c, uint32_t position) {
  uint32_t input = 0;
  for (uint32_t i = 0; i < position; i++)
    input += params_of(x->system, c->body.at[i])->size;
  const term_vec *params = params_of(x->system, c->body.at[position]);
  substitution_clear(&x->sub);
  for (uint32_t i = 0; i < params->size; i++)
    substitution_set(&x->sub, c->inputs.at[input + i], params->at[i]);
  return input;
}

static void mine_tests(miner *x, const horn_clause *c) {
  term_vec roots = {0};
  vec_push(&roots, c->guard);
  terms_append(&roots, c->args.at, c->args.size);
  for (uint32_t i = 0; i < c->body.size && !budget_stopped(x->eliminator.budget); i++) {
    focus(x, c, i);
    take_atoms(x, c->body.at[i], &roots);
  }
  vec_free(&roots);
}

static void mine_denial(miner *x, const horn_clause *c) {
  eliminator_keep(&x->eliminator, &c->inputs);
  term fatal = forget_others(&x->eliminator, c->guard);
  offer(x, c->body.at[0], fatal, MAX_FORMULAS);
  const term_table *tt = x->system->terms;
  for (uint32_t i = 0;
       term_kind_of(tt, fatal) == KIND_AND && term_negated(fatal) && i < term_arity(tt, fatal); i++)
    offer(x, c->body.at[0], term_arg(tt, fatal, i), MAX_FORMULAS);
}

static void mine_results(miner *x, const horn_clause *c, const term *tops) {
  const term_vec *params = params_of(x->system, c->head);
  eliminator_keep(&x->eliminator, params);
  term image = eliminate(&x->eliminator, clause_image(&x->sub, x->system, c, tops), &(term_vec){0});
  substitution_set_all(&x->sub, params->at, params->at, params->size);
  take_atoms(x, c->head, &(term_vec){&image, 1, 1});
}

/* Carrying */

static void carry(miner *x, uint32_t to, term formula) {
  eliminator_keep(&x->eliminator, params_of(x->system, to));
  if (is_eliminated(&x->eliminator, formula))
    offer(x, to, formula, MAX_CARRIED);
}

static void carry_backwards(miner *x, const horn_clause *c, uint32_t count) {
  substitution_clear(&x->sub);
  substitution_set_all(&x->sub, params_of(x->system, c->head)->at, c->args.at, c->args.size);
  for (uint32_t i = 0; i < count; i++) {
    term before = normalise(&x->sub, x->lists.at[c->head].at[i]);
    vec_each(p, &c->body)
      carry(x, *p, before);
  }
}

/* Only along arguments that are inputs as they are. */
static void carry_forwards(miner *x, const horn_clause *c, uint32_t position, uint32_t count) {
  const term_vec *from = params_of(x->system, c->body.at[position]);
  uint32_t input = focus(x, c, position);
  substitution_clear(&x->sub);
  for (uint32_t i = 0; i < from->size; i++)
    for (uint32_t j = 0; j < c->args.size; j++)
      if (c->args.at[j] == c->inputs.at[input + i])
        substitution_set(&x->sub, from->at[i], params_of(x->system, c->head)->at[j]);
  for (uint32_t i = 0; i < count; i++)
    carry(x, c->head, normalise(&x->sub, x->lists.at[c->body.at[position]].at[i]));
}

static void carry_once(miner *x) {
  u32_vec counts = {0};
  vec_each(list, &x->lists)
    vec_push(&counts, list->size);
  vec_each(c, &x->system->clauses) {
    if (c->head == QUERY || clause_uses(c, c->head) == c->body.size ||
        budget_stopped(x->eliminator.budget))
      continue;
    carry_backwards(x, c, counts.at[c->head]);
    for (uint32_t i = 0; i < c->body.size && budget_allows(x->eliminator.budget, i); i++)
      carry_forwards(x, c, i, counts.at[c->body.at[i]]);
  }
  vec_free(&counts);
}

formula_lists mine(const horn_system *s, unsigned sources, unsigned rounds, budget *b) {
  miner x = {s, .eliminator = {.system = s, .budget = b}, .sub.terms = s->terms,
             .nodes.terms = s->terms};
  term_vec tops = {0};
  vec_extend(&tops, s->predicates.size);
  vec_extend(&x.lists, s->predicates.size);
  for (int pass = 0; pass < 2; pass++) {
    vec_each(c, &s->clauses) {
      if (budget_stopped(b))
        break;
      bool is_query = c->head == QUERY;
      if (pass == 0 && sources & (is_query ? MINE_QUERIES : MINE_GUARDS))
        mine_tests(&x, c);
      if (pass == 0 && is_query && sources & MINE_QUERIES && c->body.size == 1)
        mine_denial(&x, c);
      if (pass == 1 && !is_query && sources & MINE_RESULTS)
        mine_results(&x, c, tops.at);
    }
  }
  while (rounds--)
    carry_once(&x);
  vec_free(&tops);
  numbering_free(&x.seen);
  eliminator_free(&x.eliminator);
  substitution_free(&x.sub);
  fanin_free(&x.nodes);
  vec_free(&x.is_foreign);
  return x.lists;
}

static void add_both_signs(term_vec *out, term formula) {
  vec_push(out, formula);
  vec_push(out, term_not(formula));
}

void add_variants(term_vec *out, term_table *tt, term formula) {
  add_both_signs(out, formula);
  term_kind kind = term_kind_of(tt, formula);
  if (kind != KIND_EQUAL && kind != KIND_LE && kind != KIND_BV_ULE && kind != KIND_BV_SLE)
    return;
  term a = term_arg(tt, formula, 0), b = term_arg(tt, formula, 1);
  if (sort_is_declared(term_sort(tt, a)))
    return;
  term_kind order = !term_width(tt, a) ? KIND_LE : kind == KIND_EQUAL ? KIND_BV_SLE : kind;
  add_both_signs(out, term_at_most(tt, order, b, a));
  if (kind == KIND_EQUAL)
    add_both_signs(out, term_at_most(tt, order, a, b));
}
