/* Equalities between products that hold for all values, as when gates implement a multiplier.
 *
 * A search cannot prove these beyond a few bits. The difference of the sides is written as a
 * polynomial over the bits of its atoms, and rewritten backwards through the gates.
 */
#include "base/random.h"
#include "rewrite/gates.h"
#include "rewrite/rules.h"
#include "rewrite/state.h"
#include "rewrite/sums.h"

enum { MAX_TICKS = THRESHOLD(60000000, 100000), MAX_BITS = 256, SAMPLES = THRESHOLD(6, 1) };

/* Candidates */

static bool has_products(simplifier *s, term t) {
  linear difference = sums_difference(&s->rewriter, t);
  bool found = polynomial_total_degree(&s->rewriter.polynomials, &difference) > 1;
  linear_free(&difference);
  return found;
}

static void set_at_random(model *m, term t, rng *r) {
  rat value = RAT_ZERO;
  uint32_t bits = larger(term_width(m->terms, t), 1);
  for (uint32_t bit = 0; bit < bits && bit < MAX_BITS; bit++)
    if (rng_below(r, 2))
      fmpz_setbit(&value.num, bit);
  model_set_number(m, t, &value);
  rat_clear(&value);
}

static term follow_all(void *context, term node) {
  (void)context;
  return node;
}

/* Returns false if the budget stops it. */
static bool evaluate_at_random(model *m, simplifier *s, const term_vec *formulas, rng *r) {
  fanin_clear(&s->fanin);
  vec_each(t, formulas)
    fanin_add(&s->fanin, *t, follow_all, NULL);
  vec_each(e, &s->fanin.entries) {
    budget_spend(s->budget, 1 + term_width(s->terms, e->node) / 64);
    if (budget_stopped(s->budget))
      return false;
    if (term_kind_of(s->terms, e->node) == KIND_SYMBOL)
      set_at_random(m, e->node, r);
    else if (!model_evaluate(m, e->node, s->budget))
      return false;
  }
  return true;
}

/* Keeps the equalities that hold at some random points. */
static void sample(term_vec *candidates, simplifier *s) {
  rng r = {0};
  for (int round = 0; round < SAMPLES && candidates->size; round++) {
    model m = {.terms = s->terms};
    bool evaluated = evaluate_at_random(&m, s, candidates, &r);
    uint32_t kept = 0;
    vec_each(t, candidates)
      if (evaluated && model_holds(&m, *t))
        candidates->at[kept++] = *t;
    candidates->size = kept;
    budget_spend(s->budget, s->terms->nodes.size);
    model_free(&m);
  }
}

/* Proofs */

static term bit_of(rewriter *rw, term word, uint32_t position) {
  return rewrite_as_formula(rw, make_slice(rw, word, position, 1));
}

/* The bits that matter of each atom of each monomial in turn, the lowest first. */
static term_vec list_bits(rewriter *rw, const linear *difference, uint32_t width) {
  term_vec bits = {0};
  vec_each(m, difference) {
    for (uint32_t i = 0; i < polynomial_degree(&rw->polynomials, m->var); i++) {
      term atom = polynomial_atom(&rw->polynomials, m->var, i);
      for (uint32_t k = 0; k < smaller(width, width_of(rw, atom)); k++)
        vec_push(&bits, bit_of(rw, atom, k));
    }
  }
  return bits;
}

static bool multiply_by_word(linear *product, gate_algebra *g, const term *bits, uint32_t count) {
  linear word = {0};
  fmpz weight = 1;
  for (uint32_t k = 0; k < count; k++, fmpz_mul_2exp(&weight, &weight, 1))
    gates_push(&word, g, bits[k], &weight);
  bool fits = gates_multiply(product, g, &word);
  fmpz_clear(&weight);
  linear_free(&word);
  return fits;
}

static bool spell_out(linear *sum, gate_algebra *g, const rewriter *rw, const linear *difference,
                      const term *bits) {
  linear product = {0};
  bool fits = true;
  vec_each(m, difference) {
    linear_reset(&product);
    linear_push(&product, EMPTY_POWER, &m->coeff);
    for (uint32_t i = 0; fits && i < polynomial_degree(&rw->polynomials, m->var); i++) {
      uint32_t count =
          smaller(g->width, width_of(rw, polynomial_atom(&rw->polynomials, m->var, i)));
      fits = multiply_by_word(&product, g, bits, count);
      bits += count;
    }
    vec_each(n, &product)
      linear_push(sum, n->var, &n->coeff);
  }
  linear_free(&product);
  return fits;
}

static bool is_identity(simplifier *s, term t, uint64_t last_tick) {
  rewriter *rw = &s->rewriter;
  gate_algebra g = {s->terms, s->budget, last_tick, width_of(rw, arg(rw, t, 0)),
                    .nodes = {.terms = s->terms}};
  linear difference = sums_difference(rw, t), sum = {0};
  term_vec bits = list_bits(rw, &difference, g.width);
  bool proved = gates_read(&g, &bits) && spell_out(&sum, &g, rw, &difference, bits.at) &&
                gates_cancel(&g, &sum);
  linear_free(&difference);
  linear_free(&sum);
  vec_free(&bits);
  gates_free(&g);
  return proved;
}

bool simplifier_prove_identities(simplifier *s) {
  term_vec candidates = {0};
  simplifier_survey(s);
  vec_each(e, &s->fanin.entries)
    if (e->link != NO_TERM && is(&s->rewriter, e->node, KIND_EQUAL) &&
        width_of(&s->rewriter, arg(&s->rewriter, e->node, 0)) <= MAX_BITS &&
        has_products(s, e->node))
      vec_push(&candidates, e->node);
  sample(&candidates, s);
  uint64_t last_tick = s->budget->ticks + MAX_TICKS;
  bool changed = false;
  vec_each(t, &candidates) {
    if (s->budget->ticks < last_tick && !budget_stopped(s->budget) &&
        is_identity(s, *t, last_tick)) {
      term_map_set(&s->settled, *t, TERM_TRUE);
      changed = true;
    }
  }
  vec_free(&candidates);
  return changed;
}
