/* Equalities between terms over declared functions, alone and in the logical product with affine
 * equalities. The lower value is the join of the samples' cases. */
#include "abstract/herbrand_case.h"
#include "abstract/lattice.h"
#include "base/memory.h"
#include "integrity/decoder.h"
#include "term/function.h"

/* The nodes that a value may have: some, and more for each argument of the formulas' calls. */
enum { LEAST_ROOM = 256, ROOM_PER_ARGUMENT = 4 };

typedef struct {
  const vocabulary *vocabulary;
  bool is_affine;
  fanin nodes; /* below the formulas and the vocabulary */
  world lower;
  term_vec conjuncts; /* of that */
  VEC(world) cases;   /* with sums: those that it joins, until is_relaxed has seen them */
} term_equalities;

static void drop_cases(term_equalities *e) {
  vec_each(w, &e->cases)
    world_free(w);
  vec_free(&e->cases);
}

static void release(void *value) {
  term_equalities *e = value;
  fanin_free(&e->nodes);
  world_free(&e->lower);
  vec_free(&e->conjuncts);
  drop_cases(e);
  memory_free(e);
}

/* Without an earlier value, the projection of the next. */
static void join_into(world *lower, world *next, join_terms terms, bool is_first) {
  world joined;
  world_join(&joined, is_first ? next : lower, next, terms);
  world_free(lower);
  *lower = joined;
}

/* Where the join is not the strongest */

/* Initialises a world with a dimension F(t) for each node t of the lower value, where F is a
 * function to the numbers that the case does not know. */
static void make_images(world *images, const world *lower, world *a_case) {
  u32_vec nodes = {0}, first = {0};
  numbering values = {0};
  world_translate(&nodes, lower, a_case);
  world_init(images, 0, NULL, lower->budget);
  for (uint32_t node = 1; node < nodes.size; node++) {
    term unknown_function = term_not(term_at(lower->nodes.at[node].sort));
    uint32_t image = world_add_call(a_case, unknown_function, &nodes.at[node], 1, SORT_REAL);
    images->dims = world_add_free(images, SORT_REAL);
    if (numbering_add(&values, image) == first.size)
      vec_push(&first, node);
    world_equate(images, node, first.at[numbering_find(&values, image)]);
  }
  vec_free(&nodes);
  vec_free(&first);
  numbering_free(&values);
}

static bool has_function_to_numbers(const term_table *tt, sort from) {
  for (term f = 0; term_index(f) < tt->nodes.size; f = term_at(term_index(f) + 1)) {
    bool gives_number = term_kind_of(tt, f) == KIND_FUNCTION && sort_is_numeric(term_sort(tt, f));
    for (uint32_t i = 0; gives_number && i < function_arity(tt, f); i++)
      if (function_parameter(tt, f, i) == from)
        return true;
  }
  return false;
}

/* If x, y are a, b in some order, then C[x] + C[y] = C[a] + C[b] for every context C. */
static bool has_endless_sums(term_equalities *e) {
  const solver_setting *setting = e->vocabulary->setting;
  const term_table *declared = setting->outermost ? setting->outermost : setting->terms;
  world all = {0}, images;
  for (uint32_t i = 0; i < e->cases.size && !budget_stopped(setting->budget); i++) {
    make_images(&images, &e->lower, &e->cases.at[i]);
    join_into(&all, &images, (join_terms){.is_affine = true}, i == 0);
    world_free(&images);
  }
  bool is_endless = e->cases.size && budget_stopped(setting->budget);
  for (uint32_t node = 1; node <= all.dims && !is_endless; node++)
    is_endless = all.nodes.at[node].value.size > 1 &&
                 has_function_to_numbers(declared, e->lower.nodes.at[node].sort);
  world_free(&all);
  return is_endless;
}

/* An unknown call is taken to be a new value, but nested calls can exhaust a finite sort. */
static bool nests_in_finite_sort(const term_equalities *e) {
  const term_table *tt = e->nodes.terms;
  numbering results = {0};
  vec_each(entry, &e->nodes.entries) {
    if (term_is_call(tt, entry->node) && sort_is_finite(term_sort(tt, entry->node)))
      numbering_add(&results, term_sort(tt, entry->node));
  }
  bool nests = false;
  vec_each(entry, &e->nodes.entries) {
    for (uint32_t i = 0; term_is_call(tt, entry->node) && i < term_arity(tt, entry->node); i++)
      nests |= numbering_has(&results, term_sort(tt, term_arg(tt, entry->node, i)));
  }
  numbering_free(&results);
  return nests;
}

static bool is_relaxed(void *value) {
  term_equalities *e = value;
  e->lower.is_relaxed = e->lower.is_relaxed || nests_in_finite_sort(e) || has_endless_sums(e);
  drop_cases(e);
  return e->lower.is_relaxed;
}

/* The lower value */

static void list_conjuncts(term_equalities *e) {
  term_table *tt = e->vocabulary->setting->terms;
  const world *w = &e->lower;
  term_vec names = {0};
  vec_push(&names, NO_TERM);
  vec_each(t, &e->vocabulary->terms)
    vec_push(&names, *t);
  world_name_nodes(&names, tt, w);
  constraint c = CONSTRAINT_EMPTY;
  e->conjuncts.size = 0;
  for (uint32_t node = 1; node < w->nodes.size; node++) {
    if (!world_has_equality(w, node))
      continue;
    bool is_numeric = sort_is_numeric(w->nodes.at[node].sort);
    if (is_numeric)
      world_equality(&c, w, node);
    term equality = is_numeric
                        ? decode_named(tt, &c, names.at)
                        : term_equal(tt, names.at[node], world_value_term(tt, w, node, names.at));
    if (equality != TERM_TRUE)
      vec_push(&e->conjuncts, equality);
  }
  constraint_free(&c);
  vec_free(&names);
}

static uint32_t room_for(const fanin *nodes) {
  uint32_t room = LEAST_ROOM;
  vec_each(entry, &nodes->entries) {
    if (term_is_call(nodes->terms, entry->node))
      room += ROOM_PER_ARGUMENT * term_arity(nodes->terms, entry->node);
  }
  return room;
}

static void list_nodes(term_equalities *e, const term_vec *formulas) {
  fanin_clear(&e->nodes);
  vec_each(t, &e->vocabulary->terms)
    fanin_add(&e->nodes, *t, fanin_arguments, NULL);
  vec_each(formula, formulas)
    fanin_add(&e->nodes, *formula, fanin_arguments, NULL);
}

static bool absorb(void *value, sample *s, bool is_first) {
  term_equalities *e = value;
  if (!is_first && model_satisfies(s->model, &e->conjuncts))
    return false;
  if (is_first) {
    list_nodes(e, s->formulas);
    drop_cases(e);
  }
  world next;
  case_of_sample(&next, s, &e->nodes);
  join_terms terms = {.room = room_for(&e->nodes), .is_affine = e->is_affine, .is_thorough = true};
  join_into(&e->lower, &next, terms, is_first);
  if (e->is_affine)
    vec_push(&e->cases, next);
  else
    world_free(&next);
  list_conjuncts(e);
  return true;
}

static void describe(term_vec *out, void *value) {
  const term_equalities *e = value;
  vec_each(t, &e->conjuncts)
    vec_push(out, *t);
}

static const lattice TERM_EQUALITIES = {
    .release = release, .absorb = absorb, .describe = describe, .is_relaxed = is_relaxed};

static term_equalities *add_factor(factor_vec *out, const vocabulary *v) {
  term_equalities *e = memory_new(1, sizeof *e);
  *e = (term_equalities){.vocabulary = v, .nodes.terms = v->setting->terms};
  factors_add(out, &TERM_EQUALITIES, e);
  return e;
}

void herbrand_factors(factor_vec *out, const vocabulary *v) { add_factor(out, v); }

void affine_herbrand_factors(factor_vec *out, const vocabulary *v) {
  add_factor(out, v)->is_affine = true;
}
