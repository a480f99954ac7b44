#include "dilemma/micro.h"

#include "dilemma/below.h"

enum {
  /* A skeleton goes this deep into a leaf, through operators that have this many arguments. */
  MAX_DEPTH = 6,
  MAX_ARITY = 4,
  MAX_OPERANDS = 6,
  MAX_OPERAND_WIDTH = 256,
  TICKS_PER_SKELETON = 2000000,
  REWARD = 300000
};

void micro_alpha_free(micro_alpha *m) {
  vec_free(&m->operands);
  vec_free(&m->holes);
  vec_free(&m->spares);
  vec_free(&m->positions);
  numbering_free(&m->skeletons);
  vec_free(&m->ends);
  constraint_vec_free(&m->relations);
}

static term_table *terms_of(const micro_alpha *m) { return m->problem->encoder.terms; }

/* Skeletons */

static term spare_hole(micro_alpha *m, uint32_t position, sort s) {
  for (uint32_t i = 0; i < m->spares.size; i++)
    if (m->positions.at[i] == position && term_sort(terms_of(m), m->spares.at[i]) == s)
      return m->spares.at[i];
  term hole = term_symbol(terms_of(m), "", s);
  vec_push(&m->spares, hole);
  vec_push(&m->positions, position);
  return hole;
}

static term hole_for(micro_alpha *m, term word) {
  for (uint32_t i = 0; i < m->operands.size; i++)
    if (m->operands.at[i] == word)
      return m->holes.at[i];
  if (m->operands.size == MAX_OPERANDS || term_width(terms_of(m), word) > MAX_OPERAND_WIDTH)
    return NO_TERM;
  term hole = spare_hole(m, m->holes.size, term_sort(terms_of(m), word));
  vec_push(&m->operands, word);
  vec_push(&m->holes, hole);
  return hole;
}

/* NO_TERM if it has too many holes, or too wide a one. */
static term skeleton_of(micro_alpha *m, term t, unsigned depth) {
  term_table *tt = terms_of(m);
  term_kind kind = term_kind_of(tt, t);
  budget_spend(m->problem->budget, 8);
  if (kind == KIND_NUMBER || kind == KIND_TRUE)
    return t;
  if (kind == KIND_SYMBOL || kind == KIND_ITE || depth == 0 || term_arity(tt, t) > MAX_ARITY)
    return hole_for(m, t);
  term args[MAX_ARITY];
  for (uint32_t i = 0; i < term_arity(tt, t); i++) {
    args[i] = skeleton_of(m, term_arg(tt, t, i), depth - 1);
    if (args[i] == NO_TERM)
      return NO_TERM;
  }
  return term_not_if(term_rebuild(tt, t, args), term_negated(t));
}

/* The skeleton's number. */
static uint32_t abstract_skeleton(micro_alpha *m, term skeleton) {
  uint32_t number = numbering_add(&m->skeletons, skeleton);
  if (number == m->ends.size) {
    below_abstract(&m->relations, &congruences_domain, terms_of(m), skeleton, &m->holes,
                   m->problem->budget, TICKS_PER_SKELETON);
    vec_push(&m->ends, m->relations.size);
    m->problem->stats->abstracted_literals++;
  }
  return number;
}

/* Leaves */

/* A disequality of words hardly ever implies a relation. */
static bool is_promising(const problem *p, lit l) {
  const circuit *c = &p->circuit;
  uint32_t id = atoms_find(&c->atoms, l);
  if (id == NO_ID || !c->needed.at[l] || c->idle.at[l] || trail_value(&p->trail, l) == IS_FALSE)
    return false;
  vec_each(part, &c->atoms.forms.at[c->atoms.atoms.at[id].form].sum) {
    if (shape_is_opaque(p->encoder.terms, c->unknown_names.at[part->var]))
      return true;
  }
  return false;
}

/* Whether the relation ties whole words together, and not just their lowest bits. */
static bool is_whole(const micro_alpha *m, const constraint *relation) {
  return relation->sum.size > 1 &&
         relation->width == term_width(terms_of(m), m->holes.at[relation->sum.at[0].var]);
}

/* Adds the leaf's implications to `found`. Returns whether it turned out to be linear. */
static bool abstract_leaf(term_vec *found, micro_alpha *m, lit l) {
  term_table *tt = terms_of(m);
  m->operands.size = m->holes.size = 0;
  term leaf = decode_literal(&m->reporter->decoder, l), skeleton = skeleton_of(m, leaf, MAX_DEPTH);
  if (skeleton == NO_TERM)
    return false;
  uint32_t number = abstract_skeleton(m, skeleton);
  bool is_linear = false;
  for (uint32_t i = number ? m->ends.at[number - 1] : 0; i < m->ends.at[number]; i++) {
    term relation = decode_word_constraint(tt, &m->relations.at[i], m->operands.at);
    vec_push(found, term_or(tt, (term[]){term_not(leaf), relation}, 2));
    report_implication(m->reporter, leaf, relation);
    is_linear |= is_whole(m, &m->relations.at[i]);
  }
  return is_linear;
}

void micro_alpha_run(micro_alpha *m, uint64_t ticks) {
  problem *p = m->problem;
  budget *b = p->budget;
  term_vec found = {0};
  uint64_t end = b->ticks + ticks;
  for (; m->next < lit_of(p->circuit.vars.size) && b->ticks < end && !budget_stopped(b);
       m->next++) {
    uint64_t start = b->ticks;
    if (is_promising(p, m->next) && abstract_leaf(&found, m, m->next)) {
      end += b->ticks - start;
      budget_extend_turn(b, REWARD);
    }
  }
  problem_encode_formulas(p, found.at, found.size);
  vec_free(&found);
}
