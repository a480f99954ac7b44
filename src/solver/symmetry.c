#include "solver/symmetry.h"

#include "rewrite/fanin.h"
#include "rewrite/term_map.h"

#include <string.h>

enum { MAX_CONSTANTS = 64, MAX_SETS = 8, TICKS_PER_NODE = 200 };

typedef struct {
  term at[MAX_CONSTANTS]; /* in increasing order */
  uint32_t size;
} constant_set;

typedef struct {
  term subject;
  const constant_set *constants; /* NULL once the clause is used */
} domain_clause;

typedef struct {
  term_table *terms;
  budget *budget;
  uint64_t last_tick;
  term whole;
  fanin nodes;
  u8_vec is_inner; /* by position: it is only ever a conjunct of a conjunction */
  VEC(domain_clause) clauses;
  constant_set sets[MAX_SETS];
  uint32_t set_count;
  numbering seen;
  term_vec parts, stack;
} finder;

static bool is_conjunction(const term_table *tt, term t) {
  return term_kind_of(tt, t) == KIND_AND && !term_negated(t);
}

static void list_conjuncts(finder *f, term t) {
  f->parts.size = 0;
  numbering_clear(&f->seen);
  vec_push(&f->stack, t);
  while (f->stack.size) {
    t = vec_pop(&f->stack);
    if (numbering_has(&f->seen, t))
      continue;
    numbering_add(&f->seen, t);
    if (!is_conjunction(f->terms, t))
      vec_push(&f->parts, t);
    for (uint32_t i = 0; is_conjunction(f->terms, t) && i < term_arity(f->terms, t); i++)
      vec_push(&f->stack, term_arg(f->terms, t, i));
  }
  budget_spend(f->budget, 3 * (uint64_t)f->seen.members.size);
}

/* Domain clauses */

/* The symbol that the denied equality compares the subject with, or NO_TERM. */
static term other_side(const term_table *tt, term denial, term subject) {
  if (term_kind_of(tt, denial) != KIND_EQUAL || !term_negated(denial))
    return NO_TERM;
  term a = term_arg(tt, denial, 0), b = term_arg(tt, denial, 1);
  term other = a == subject ? b : b == subject ? a : NO_TERM;
  return other != NO_TERM && term_kind_of(tt, other) == KIND_SYMBOL ? other : NO_TERM;
}

static void try_subject(finder *f, term subject) {
  constant_set found = {.size = f->parts.size};
  for (uint32_t i = 0; i < found.size; i++)
    if ((found.at[i] = other_side(f->terms, f->parts.at[i], subject)) == NO_TERM)
      return;
  qsort(found.at, found.size, sizeof(term), u32_compare);
  uint32_t i = 0;
  while (i < f->set_count && memcmp(&f->sets[i], &found, sizeof found) != 0)
    i++;
  if (i == MAX_SETS)
    return;
  f->set_count += i == f->set_count;
  f->sets[i] = found;
  vec_push(&f->clauses, (domain_clause){subject, &f->sets[i]});
}

static void find_clauses(finder *f, const term_vec *conjuncts) {
  const term_table *tt = f->terms;
  vec_each(t, conjuncts) {
    if (!is_conjunction(tt, term_not(*t)) || f->budget->ticks > f->last_tick)
      continue;
    list_conjuncts(f, term_not(*t));
    term first = f->parts.at[0];
    if (f->parts.size < 2 || f->parts.size > MAX_CONSTANTS || term_kind_of(tt, first) != KIND_EQUAL)
      continue;
    for (uint32_t side = 0; side < 2 && sort_is_declared(term_sort(tt, term_arg(tt, first, 0)));
         side++)
      try_subject(f, term_arg(tt, first, side));
  }
}

/* Invariance */

static void find_inner_conjunctions(finder *f) {
  const term_table *tt = f->terms;
  vec_each(e, &f->nodes.entries) {
    vec_push(&f->is_inner, is_conjunction(tt, e->node) && e->node != term_at(term_index(f->whole)));
    for (uint32_t i = 0; i < term_arity(tt, e->node); i++) {
      term arg = term_arg(tt, e->node, i);
      if (!is_conjunction(tt, e->node) || term_negated(arg))
        f->is_inner.at[fanin_position(&f->nodes, arg)] = false;
    }
  }
}

static term rename_node(finder *f, const term_map *images, term node) {
  term_table *tt = f->terms;
  f->parts.size = 0;
  if (is_conjunction(tt, node))
    list_conjuncts(f, node);
  for (uint32_t i = 0; !is_conjunction(tt, node) && i < term_arity(tt, node); i++)
    vec_push(&f->parts, term_arg(tt, node, i));
  vec_each(part, &f->parts)
    *part = term_map_get(images, *part);
  if (is_conjunction(tt, node))
    return term_and(tt, f->parts.at, f->parts.size);
  return f->parts.size ? term_rebuild(tt, node, f->parts.at) : node;
}

/* The whole formula with its first constants in a cycle of this length, and with flat conjunctions.
 * NO_TERM if that is too much work. */
static term rotate(finder *f, const constant_set *constants, uint32_t length) {
  term_map images = {0};
  for (uint32_t i = 0; i < length; i++)
    term_map_set(&images, constants->at[i], constants->at[(i + 1) % length]);
  for (uint32_t i = 0; i < f->nodes.entries.size; i++) {
    term node = f->nodes.entries.at[i].node;
    if (!budget_allows(f->budget, 10) || f->budget->ticks > f->last_tick)
      break;
    if (!f->is_inner.at[i] && !term_map_has(&images, node))
      term_map_set(&images, node, rename_node(f, &images, node));
  }
  term result = term_map_get(&images, f->whole);
  term_map_free(&images);
  return result;
}

/* One swap and one full cycle generate every permutation. */
static bool is_symmetric(finder *f, const constant_set *constants) {
  term plain = rotate(f, constants, 0);
  return plain != NO_TERM && rotate(f, constants, 2) == plain &&
         rotate(f, constants, constants->size) == plain;
}

/* Breaking */

typedef VEC(uint64_t) mask_vec;

/* By position: the constants below each node, as bits. */
static mask_vec find_masks(const finder *f, const constant_set *constants) {
  const term_table *tt = f->terms;
  mask_vec masks = {0};
  vec_extend(&masks, f->nodes.entries.size);
  for (uint32_t i = 0; i < constants->size; i++)
    masks.at[fanin_position(&f->nodes, constants->at[i])] = (uint64_t)1 << i;
  for (uint32_t i = 0; i < masks.size; i++)
    for (uint32_t j = 0; j < term_arity(tt, f->nodes.entries.at[i].node); j++)
      masks.at[i] |=
          masks.at[fanin_position(&f->nodes, term_arg(tt, f->nodes.entries.at[i].node, j))];
  return masks;
}

/* The subject that uses up the fewest further constants, and of those the most common. */
static domain_clause *next_clause(const finder *f, const constant_set *constants,
                                  const mask_vec *masks, uint64_t used) {
  domain_clause *best = NULL;
  int64_t least = INT64_MAX;
  vec_each(c, &f->clauses) {
    uint32_t position = fanin_position(&f->nodes, c->subject);
    int64_t cost = ((int64_t)__builtin_popcountll(masks->at[position] & ~used) << 32) -
                   f->nodes.entries.at[position].uses;
    if (c->constants == constants && cost < least) {
      best = c;
      least = cost;
    }
  }
  return best;
}

/* The assertions and the restrictions so far stay symmetric in the constants that are not used. */
static term restrict_subjects(finder *f, const constant_set *constants) {
  term_table *tt = f->terms;
  const uint32_t count = constants->size;
  mask_vec masks = find_masks(f, constants);
  term_vec restrictions = {0};
  uint64_t used = 0;
  for (domain_clause *c; (c = next_clause(f, constants, &masks, used)); c->constants = NULL) {
    used |= masks.at[fanin_position(&f->nodes, c->subject)];
    if ((uint32_t)__builtin_popcountll(used) + 1 >= count)
      break;
    used |= used + 1;
    f->parts.size = 0;
    for (uint32_t i = 0; i < count; i++)
      if (used >> i & 1)
        vec_push(&f->parts, term_equal(tt, c->subject, constants->at[i]));
    vec_push(&restrictions, term_or(tt, f->parts.at, f->parts.size));
  }
  term result = term_and(tt, restrictions.at, restrictions.size);
  vec_free(&restrictions);
  vec_free(&masks);
  return result;
}

term symmetry_breaker(term_table *tt, const term_vec *assertions, budget *b) {
  finder f = {.terms = tt, .budget = b, .nodes.terms = tt};
  f.last_tick = b->ticks + (uint64_t)TICKS_PER_NODE * tt->nodes.size;
  term_vec conjuncts = {0};
  conjuncts_of(&conjuncts, tt, assertions);
  find_clauses(&f, &conjuncts);
  if (f.clauses.size) {
    f.whole = term_and(tt, conjuncts.at, conjuncts.size);
    fanin_add(&f.nodes, f.whole, fanin_arguments, NULL);
    fanin_count_uses(&f.nodes, &(term_vec){0});
    find_inner_conjunctions(&f);
  }
  term result = TERM_TRUE;
  for (uint32_t i = 0; i < f.set_count && result == TERM_TRUE && f.whole != TERM_FALSE; i++)
    if (is_symmetric(&f, &f.sets[i]))
      result = restrict_subjects(&f, &f.sets[i]);
  vec_free(&conjuncts);
  fanin_free(&f.nodes);
  vec_free(&f.is_inner);
  vec_free(&f.clauses);
  numbering_free(&f.seen);
  vec_free(&f.parts);
  vec_free(&f.stack);
  return result;
}
