#include "solver/lookahead.h"

#include "rewrite/fanin.h"
#include "search/search.h"
#include "term/word.h"

enum { SEARCH_TICKS = 30000000, MAX_CANDIDATES = 1024, MAX_PROBES = 24, MAX_DEPTH = 32 };

typedef struct {
  term formula;
  lit l; /* NO_LIT for a bit of a word */
  double merit;
  bool is_taken; /* on the way to the present cube */
} candidate;

typedef struct {
  problem *problem;
  term_vec *cubes;
  term_vec path;
  VEC(candidate) candidates; /* the best first */
} splitter;

/* Candidates */

static int by_merit(const void *a, const void *b) {
  const candidate *x = a, *y = b;
  return x->merit != y->merit ? (x->merit < y->merit) - (x->merit > y->merit)
                              : u32_compare(&x->formula, &y->formula);
}

/* On words there is no search to ask, and the number of clauses stands in for the activity. */
static double *find_merits(problem *p) {
  const circuit *c = &p->circuit;
  search s = {.problem = p};
  if (!(p->theories & THEORY_WORDS)) {
    p->budget->turn_end = p->budget->ticks + SEARCH_TICKS;
    search_run(&s);
  }
  double *merits = memory_new(c->vars.size, sizeof *merits);
  for (uint32_t var = 0; var < s.order.activity.size; var++)
    merits[var] = s.order.activity.at[var];
  for (uint32_t i = 0; p->theories & THEORY_WORDS && i < c->literals.size; i++)
    merits[lit_var(c->literals.at[i])]++;
  search_free(&s);
  return merits;
}

/* Each open variable that stands for a term of the input, under the oldest such term. */
static void list_formulas(splitter *s, uint32_t input_nodes) {
  problem *p = s->problem;
  numbering listed = {0};
  for (uint32_t index = 1; index < input_nodes; index++) {
    term t = term_at(index);
    if (!is_encoded(&p->encoder, t) || term_sort(p->encoder.terms, t) != SORT_BOOL)
      continue;
    lit l = literal_of(&p->encoder, t);
    if (trail_value(&p->trail, l) == IS_OPEN && !numbering_has(&listed, lit_var(l)))
      vec_push(&s->candidates, (candidate){.formula = t, .l = l});
    numbering_add(&listed, lit_var(l));
  }
  double *merits = find_merits(p);
  vec_each(c, &s->candidates)
    c->merit = merits[lit_var(c->l)];
  vec_sort(&s->candidates, by_merit);
  if (s->candidates.size > MAX_CANDIDATES)
    s->candidates.size = MAX_CANDIDATES;
  memory_free(merits);
  numbering_free(&listed);
}

/* The low bits first, since sums and products pass them upwards. */
static void list_bits(splitter *s) {
  const encoder *e = &s->problem->encoder;
  term_table *tt = e->terms;
  fanin nodes = {.terms = tt};
  vec_each(formula, &s->problem->assertions)
    fanin_add(&nodes, *formula, fanin_arguments, NULL);
  const uint32_t enough = s->candidates.size + MAX_DEPTH;
  for (uint32_t bit = 0; bit < MAX_DEPTH && s->problem->theories & THEORY_WORDS; bit++) {
    vec_each(entry, &nodes.entries) {
      term t = entry->node;
      if (s->candidates.size == enough || term_kind_of(tt, t) != KIND_SYMBOL ||
          bit >= term_width(tt, t) || encoding_of(e, t)->replacement != NO_TERM)
        continue;
      term slice = term_extract(tt, t, bit, 1);
      term is_set = term_equal(tt, slice, term_small_word(tt, 1, 1));
      vec_push(&s->candidates, (candidate){.formula = is_set, .l = NO_LIT});
    }
  }
  fanin_free(&nodes);
}

/* Splits */

static bool is_open(const trail *t, lit l) { return l != NO_LIT && trail_value(t, l) == IS_OPEN; }

/* How many literals follow; 0 if a conflict does, since such a case takes no share of the work. */
static uint64_t probe(trail *t, lit l) {
  const uint32_t before = t->lits.size;
  trail_decide(t, l);
  uint64_t implied = trail_propagate(t) ? t->lits.size - before : 0;
  trail_backtrack(t, trail_level(t) - 1);
  return implied;
}

/* Failing a formula with two live cases, a bit, and failing that whatever is left. */
static candidate *choose(splitter *s, bool is_live) {
  trail *t = &s->problem->trail;
  candidate *best = NULL, *spare = NULL;
  uint64_t most = 0;
  uint32_t probes = is_live ? 0 : MAX_PROBES;
  vec_each(c, &s->candidates) {
    if (c->is_taken)
      continue;
    spare = !spare || (c->l == NO_LIT && spare->l != NO_LIT) ? c : spare;
    if (!is_open(t, c->l) || probes++ >= MAX_PROBES || budget_stopped(t->budget))
      continue;
    uint64_t score = probe(t, c->l) * probe(t, lit_not(c->l));
    if (score > most) {
      most = score;
      best = c;
    }
  }
  return best ? best : spare;
}

/* `is_live` unless propagation has refuted the path. The depth is the logarithm of `count`. */
static void split(splitter *s, uint32_t count, bool is_live) {
  trail *t = &s->problem->trail;
  candidate *c = count > 1 ? choose(s, is_live) : NULL;
  if (!c) {
    vec_push(s->cubes, term_and_in_order(s->problem->encoder.terms, &s->path));
    return;
  }
  const uint32_t level = trail_level(t);
  const bool decides = is_live && is_open(t, c->l);
  c->is_taken = true;
  for (int negate = 0; negate < 2; negate++) {
    if (decides)
      trail_decide(t, lit_not_if(c->l, negate));
    vec_push(&s->path, term_not_if(c->formula, negate));
    split(s, (count + !negate) / 2, decides ? trail_propagate(t) : is_live);
    s->path.size--;
    trail_backtrack(t, level);
  }
  c->is_taken = false;
}

void lookahead_split(term_vec *cubes, problem *p, uint32_t count) {
  splitter s = {.problem = p, .cubes = cubes};
  const uint32_t input_nodes = p->encoder.terms->nodes.size;
  if (problem_encode(p)) {
    list_formulas(&s, input_nodes);
    list_bits(&s);
  }
  split(&s, count, trail_propagate(&p->trail));
  vec_free(&s.path);
  vec_free(&s.candidates);
}
