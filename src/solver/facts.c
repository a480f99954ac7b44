#include "solver/facts.h"

enum {
  /* Without a refutation, the facts weigh at most this much more than the input has nodes. */
  SPARE_WEIGHT = 200,
  /* With one, the limit is this many times as high. */
  REFUTATION_FACTOR = 8
};

typedef struct {
  term_vec *facts;
  const problem *problem;
  bool refuted;
  decoder decoder;
  numbering given;  /* the variables that stand for a term of the input */
  numbering chosen; /* the facts */
  lit_vec clause;
  uint64_t room; /* the weight that is left */
} chooser;

/* Names each variable by the oldest term that it encodes. Returns how many terms are encoded. */
static uint32_t adopt_spellings(chooser *c, circuit *gates, uint32_t input_nodes) {
  const encoder *e = &c->problem->encoder;
  uint32_t count = 0;
  for (uint32_t index = 1; index < input_nodes; index++) {
    term t = term_at(index);
    count += encoding_of(e, t)->uses > 0;
    if (!is_encoded(e, t) || term_sort(e->terms, t) != SORT_BOOL)
      continue;
    lit l = encoding_of(e, t)->result;
    numbering_add(&c->given, lit_var(l));
    if (gates->vars.at[lit_var(l)].name == NO_TERM)
      gates->vars.at[lit_var(l)].name = term_not_if(t, lit_negated(l));
  }
  return count;
}

static truth root_value(const chooser *c, lit l) {
  const trail *t = &c->problem->trail;
  return lit_var(l) < t->vars.size ? trail_value(t, l) : IS_OPEN;
}

/* The form of a leaf that the input lacks, or NULL. */
static const form *new_form(const chooser *c, lit l) {
  const atom_table *at = &c->problem->circuit.atoms;
  uint32_t id = atoms_find(at, l);
  return id == NO_ID || numbering_has(&c->given, lit_var(l)) ? NULL
                                                             : &at->forms.at[at->atoms.at[id].form];
}

static void add_clause(chooser *c) {
  uint64_t weight = 0;
  vec_each(l, &c->clause)
    weight += 1 + (new_form(c, *l) ? new_form(c, *l)->sum.size : 0);
  if (weight > c->room)
    return;
  term fact = decode_clause(&c->decoder, c->clause.at, c->clause.size);
  if (fact == TERM_TRUE || fact == TERM_FALSE || numbering_has(&c->chosen, fact))
    return;
  numbering_add(&c->chosen, fact);
  vec_push(c->facts, fact);
  c->room -= weight;
}

/* Fills `clause` with the literals that are not false at the root, and under `keeps_given` also
 * with the given ones; or with all, if that leaves none. */
static void shorten(chooser *c, const lit *lits, uint32_t count, bool keeps_given) {
  c->clause.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t var = lit_var(lits[i]);
    if (root_value(c, lits[i]) != IS_FALSE ||
        (keeps_given && numbering_has(&c->given, var) && !c->problem->is_fact.at[var]))
      vec_push(&c->clause, lits[i]);
  }
  for (uint32_t i = c->clause.size ? count : 0; i < count; i++)
    vec_push(&c->clause, lits[i]);
}

/* Lemmas */

/* A sum of words costs a solver that works on bits an adder, and tells it nothing that it can use
 * short of a refutation. */
static bool is_costly(const form *f) { return f->read == READ_MODULAR && f->sum.size > 2; }

static bool is_helpful(const chooser *c, bool from_first_round) {
  bool has_news = false;
  vec_each(l, &c->clause) {
    const form *f = new_form(c, *l);
    if (c->clause.size > 1 && root_value(c, *l) == IS_TRUE)
      return false;
    if (f && !c->refuted && (!from_first_round || is_costly(f)))
      return false;
    has_news |= f && c->problem->is_fact.at[lit_var(*l)];
  }
  return c->clause.size == 1 || has_news || (c->refuted && !c->problem->trail.refuted);
}

static void add_lemmas(chooser *c, uint32_t first_round, bool units) {
  const circuit *gates = &c->problem->circuit;
  for (uint32_t id = 0; id < gates->clauses.size; id++) {
    const circuit_clause *lemma = &gates->clauses.at[id];
    if (lemma->trigger != NEVER_OBLIGES)
      continue;
    shorten(c, circuit_literals(gates, lemma), lemma->size, false);
    if ((c->clause.size == 1) == units && is_helpful(c, id < first_round))
      add_clause(c);
  }
}

/* A solver on reals adds up a chain of facts in its simplex. One on words would have to do so bit
 * by bit, so it gets the sum: what the facts of the last conflict say about the input's leaves. */
static void add_summary(chooser *c) {
  const lit_vec *conflict = &c->problem->trail.conflict;
  shorten(c, conflict->at, conflict->size, true);
  c->room = UINT64_MAX;
  add_clause(c);
}

void facts_choose(term_vec *facts, const findings *found) {
  problem *p = found->dilemma->problem;
  chooser c = {.facts = facts,
               .problem = p,
               .refuted = found->refuted,
               .decoder = {.terms = p->encoder.terms, .circuit = &p->circuit}};
  vec_extend(&p->is_fact, p->circuit.vars.size);
  vec_each(earlier, facts)
    numbering_add(&c.chosen, *earlier);
  c.room = SPARE_WEIGHT + (uint64_t)adopt_spellings(&c, &p->circuit, found->input_nodes);
  c.room *= c.refuted ? REFUTATION_FACTOR : 1;
  add_lemmas(&c, found->first_round, true);
  if (!p->trail.refuted)
    add_lemmas(&c, found->first_round, false);
  if (c.refuted && circuit_has_words(&p->circuit))
    add_summary(&c);
  decoder_free(&c.decoder);
  numbering_free(&c.given);
  numbering_free(&c.chosen);
  vec_free(&c.clause);
}
