#include "integrity/circuit.h"

#include "base/bv.h"
#include "base/memory.h"

#include <string.h>

static lit add_variable(circuit *c, variable_kind kind, const lit *inputs, uint32_t arity) {
  if (c->vars.size >= lit_var(NO_LIT))
    memory_fail();
  vec_push(&c->vars,
           (variable){(uint8_t)kind, false, arity, c->inputs.size, c->clauses.size, NO_TERM});
  for (uint32_t i = 0; i < arity; i++)
    vec_push(&c->inputs, inputs[i]);
  vec_extend(&c->needed, lit_of(c->vars.size));
  vec_extend(&c->idle, lit_of(c->vars.size));
  return lit_of(c->vars.size - 1);
}

void circuit_init(circuit *c, statistics *stats) {
  *c = (circuit){.stats = stats};
  add_variable(c, VAR_TRUE, NULL, 0);
  c->needed.at[LIT_TRUE] = c->idle.at[LIT_TRUE] = true;
}

void circuit_free(circuit *c) {
  vec_free(&c->vars);
  vec_free(&c->inputs);
  vec_free(&c->clauses);
  vec_free(&c->literals);
  vec_free(&c->needed);
  vec_free(&c->idle);
  atoms_free(&c->atoms);
  call_graph_free(&c->calls);
  vec_free(&c->unknown_names);
  vec_free(&c->widths);
  table_free(&c->gate_index);
  vec_free(&c->work);
}

uint32_t circuit_unknown(circuit *c, term name, sort s) {
  vec_push(&c->unknown_names, name);
  vec_push(&c->widths, sort_width(s));
  if (s == SORT_INT) {
    vec_extend(&c->atoms.integers, c->widths.size);
    vec_last(&c->atoms.integers) = true;
  }
  return c->atoms.unknowns++;
}

lit circuit_input(circuit *c, term name) {
  lit l = add_variable(c, VAR_INPUT, NULL, 0);
  vec_last(&c->vars).name = name;
  c->idle.at[lit_not(l)] = true;
  return l;
}

static lit add_leaf(circuit *c, constraint *wanted) {
  lit l = atoms_intern(&c->atoms, wanted, c->vars.size);
  if (lit_var(l) == c->vars.size) {
    add_variable(c, VAR_LEAF, NULL, 0);
    c->stats->leaves++;
  }
  return l;
}

/* A single bit that is 1 is one that is not 0, so that the two share a leaf. */
static lit add_word_equality(circuit *c, constraint *wanted) {
  bool is_bit =
      wanted->read == READ_MASKED ? bv_log(&wanted->sum.at[0].coeff.num) >= 0 : wanted->width == 1;
  if (is_bit && !rat_is_zero(&wanted->bound)) {
    rat_clear(&wanted->bound);
    constraint_negate(wanted);
  }
  lit l = add_leaf(c, wanted);
  c->idle.at[lit_not(lit_of(lit_var(l)))] = !is_bit;
  return l;
}

static lit add_numeric_equality(circuit *c, constraint *wanted) {
  wanted->rel = REL_LE;
  lit at_most = add_leaf(c, wanted);
  wanted->rel = REL_LT;
  lit below = add_leaf(c, wanted);
  wanted->rel = REL_EQ;
  return circuit_and(c, (lit[]){at_most, lit_not(below)}, 2);
}

static bool equates_unknowns(const constraint *c) {
  if (c->sum.size != 2 || !rat_is_zero(&c->bound))
    return false;
  const rat *a = &c->sum.at[0].coeff, *b = &c->sum.at[1].coeff;
  return rat_is_word(a) && rat_is_word(b) && a->num == -b->num;
}

static lit add_equality(circuit *c, constraint *wanted) {
  if (wanted->read == READ_IDENTITY && rat_sign(&wanted->sum.at[0].coeff) < 0)
    vec_each(m, &wanted->sum)
      rat_neg(&m->coeff, &m->coeff);
  lit l = wanted->read == READ_IDENTITY ? add_leaf(c, wanted) : add_numeric_equality(c, wanted);
  lit equal = lit_not_if(l, wanted->rel == REL_NE);
  variable *v = &c->vars.at[lit_var(l)];
  c->idle.at[lit_not(equal)] = true;
  if (!v->is_link && equates_unknowns(wanted)) {
    v->is_link = true;
    call_graph_link(&c->calls, equal, wanted->sum.at[0].var, wanted->sum.at[1].var);
    c->calls.has_identities |= wanted->read == READ_IDENTITY;
  }
  return l;
}

lit circuit_constraint(circuit *c, constraint *wanted) {
  if (reading_is_on_words(wanted->read))
    constraint_simplify(wanted);
  if (!wanted->sum.size)
    return constraint_holds(wanted, NULL) ? LIT_TRUE : LIT_FALSE;
  if (wanted->rel == REL_LE || wanted->rel == REL_LT)
    return add_leaf(c, wanted);
  return reading_is_on_words(wanted->read) ? add_word_equality(c, wanted) : add_equality(c, wanted);
}

lit circuit_equality(circuit *c, uint32_t x, uint32_t y, reading read) {
  constraint wanted = {.rel = REL_EQ, .bound = RAT_ZERO, .read = read};
  linear_push(&wanted.sum, x, &(rat){1, 1});
  linear_push(&wanted.sum, y, &(rat){-1, 1});
  linear_normalize(&wanted.sum);
  lit l = circuit_constraint(c, &wanted);
  constraint_free(&wanted);
  return l;
}

/* Gates */

/* The clause `trigger => lits`, with each of `lits` negated if `negate`. */
static void add_clause(circuit *c, lit trigger, const lit *lits, uint32_t count, bool negate) {
  uint32_t start = c->literals.size;
  if (trigger != LIT_TRUE && trigger != NEVER_OBLIGES)
    vec_push(&c->literals, lit_not(trigger));
  for (uint32_t i = 0; i < count; i++)
    vec_push(&c->literals, lit_not_if(lits[i], negate));
  vec_push(&c->clauses, (circuit_clause){start, c->literals.size - start, trigger});
}

static void add_and_rules(circuit *c, lit gate, const lit *inputs, uint32_t arity) {
  uint8_t *idle = c->idle.at;
  idle[gate] = true;
  for (uint32_t i = 0; i < arity; i++) {
    add_clause(c, gate, &inputs[i], 1, false);
    idle[gate] &= idle[inputs[i]];
    idle[lit_not(gate)] |= idle[lit_not(inputs[i])];
  }
  add_clause(c, lit_not(gate), inputs, arity, true);
}

static void add_ite_rules(circuit *c, lit gate, lit condition, lit then, lit otherwise) {
  uint8_t *idle = c->idle.at;
  for (int negate = 0; negate < 2; negate++) {
    lit g = lit_not_if(gate, negate), t = lit_not_if(then, negate);
    lit e = lit_not_if(otherwise, negate);
    add_clause(c, g, (lit[]){lit_not(condition), t}, 2, false);
    add_clause(c, g, (lit[]){condition, e}, 2, false);
    idle[g] = (idle[lit_not(condition)] || idle[t]) && (idle[condition] || idle[e]);
  }
}

typedef struct {
  const circuit *c;
  variable_kind kind;
  const lit *inputs;
  uint32_t arity;
} probe;

static bool same_gate(const void *key, lit gate) {
  const probe *p = key;
  const variable *v = &p->c->vars.at[lit_var(gate)];
  return v->kind == p->kind && v->arity == p->arity &&
         memcmp(&p->c->inputs.at[v->first_input], p->inputs, p->arity * sizeof(lit)) == 0;
}

static lit intern_gate(circuit *c, variable_kind kind, const lit *inputs, uint32_t arity) {
  uint32_t hash = kind;
  for (uint32_t i = 0; i < arity; i++)
    hash = hash_mix(hash, inputs[i]);
  lit gate = table_find(&c->gate_index, hash, same_gate, &(probe){c, kind, inputs, arity});
  if (gate != NO_LIT)
    return gate;
  gate = add_variable(c, kind, inputs, arity);
  table_insert(&c->gate_index, hash, gate);
  c->stats->gates++;
  if (kind == VAR_AND)
    add_and_rules(c, gate, inputs, arity);
  else if (kind == VAR_XOR)
    add_ite_rules(c, gate, inputs[0], lit_not(inputs[1]), inputs[1]);
  else
    add_ite_rules(c, gate, inputs[0], inputs[1], inputs[2]);
  return gate;
}

/* Sorts the literals and drops repeats and `neutral`. Returns how many remain, or NO_ID if a
 * literal meets its negation. */
static uint32_t simplify(lit *lits, uint32_t count, lit neutral) {
  if (count > 1)
    qsort(lits, count, sizeof(lit), u32_compare);
  uint32_t kept = 0;
  lit previous = neutral;
  for (uint32_t i = 0; i < count; i++) {
    if (lits[i] == lit_not(previous))
      return NO_ID;
    if (lits[i] != previous)
      previous = lits[kept++] = lits[i];
  }
  return kept;
}

lit circuit_and(circuit *c, lit *inputs, uint32_t count) {
  count = simplify(inputs, count, LIT_TRUE);
  if (count == NO_ID)
    return LIT_FALSE;
  if (count < 2)
    return count ? inputs[0] : LIT_TRUE;
  return intern_gate(c, VAR_AND, inputs, count);
}

lit circuit_xor(circuit *c, lit a, lit b) {
  bool odd = lit_negated(a) != lit_negated(b);
  lit low = lit_of(lit_var(a < b ? a : b)), high = lit_of(lit_var(a < b ? b : a));
  if (low == high)
    return lit_not_if(LIT_FALSE, odd);
  if (low == LIT_TRUE)
    return lit_not_if(high, !odd);
  return lit_not_if(intern_gate(c, VAR_XOR, (lit[]){low, high}, 2), odd);
}

lit circuit_ite(circuit *c, lit condition, lit then, lit otherwise) {
  uint32_t v = lit_var(condition), t = lit_var(then), e = lit_var(otherwise);
  if (then == otherwise)
    return then;
  if (v && t && e && v != t && v != e)
    return intern_gate(c, VAR_ITE, (lit[]){condition, then, otherwise}, 3);
  lit first = circuit_and(c, (lit[]){condition, then}, 2);
  lit second = circuit_and(c, (lit[]){lit_not(condition), otherwise}, 2);
  return lit_not(circuit_and(c, (lit[]){lit_not(first), lit_not(second)}, 2));
}

/* Assertions */

static void need_literal(circuit *c, lit l) {
  if (!c->needed.at[l])
    vec_push(&c->work, l);
  c->needed.at[l] = true;
}

static void need_literals(circuit *c, const circuit_clause *clause) {
  for (uint32_t i = clause->trigger != LIT_TRUE; i < clause->size; i++)
    need_literal(c, circuit_literals(c, clause)[i]);
}

static uint32_t rule_count(const variable *v) {
  return v->kind == VAR_AND ? v->arity + 1 : v->arity ? 4 : 0;
}

/* Returns false, and adds nothing, if the disjunction is valid. */
static bool add_disjunction(circuit *c, lit trigger, lit *lits, uint32_t count) {
  count = simplify(lits, count, LIT_FALSE);
  if (count != NO_ID)
    add_clause(c, trigger, count ? lits : (lit[]){LIT_FALSE}, count ? count : 1, false);
  return count != NO_ID;
}

void circuit_add_lemma(circuit *c, lit *lits, uint32_t count) {
  add_disjunction(c, NEVER_OBLIGES, lits, count);
}

static void spread_needs(circuit *c) {
  while (c->work.size) {
    lit l = vec_pop(&c->work);
    const variable *v = &c->vars.at[lit_var(l)];
    for (uint32_t i = v->first_rule; i < v->first_rule + rule_count(v); i++)
      if (c->clauses.at[i].trigger == l)
        need_literals(c, &c->clauses.at[i]);
  }
}

void circuit_assert(circuit *c, lit *lits, uint32_t count) {
  if (add_disjunction(c, LIT_TRUE, lits, count))
    need_literals(c, &vec_last(&c->clauses));
  spread_needs(c);
}

void circuit_need(circuit *c, lit l) {
  need_literal(c, l);
  spread_needs(c);
}

/* Evaluation */

static bool leaf_holds(const circuit *c, lit leaf, const rat *point) {
  const constraint view = atoms_view(&c->atoms, &c->atoms.atoms.at[atoms_find(&c->atoms, leaf)]);
  return constraint_holds(&view, point);
}

static bool gate_holds(const circuit *c, const variable *gate, const truth *values) {
  const lit *inputs = &c->inputs.at[gate->first_input];
  if (gate->kind == VAR_XOR)
    return values[inputs[0]] != values[inputs[1]];
  if (gate->kind == VAR_ITE)
    return values[inputs[values[inputs[0]] == IS_TRUE ? 1 : 2]] == IS_TRUE;
  for (uint32_t i = 0; i < gate->arity; i++)
    if (values[inputs[i]] != IS_TRUE)
      return false;
  return true;
}

void circuit_evaluate(truth *values, const circuit *c, const rat *point) {
  for (uint32_t var = 1; var < c->vars.size; var++) {
    const variable *v = &c->vars.at[var];
    lit l = lit_of(var);
    bool holds = v->kind == VAR_INPUT  ? values[l] == IS_TRUE
                 : v->kind == VAR_LEAF ? leaf_holds(c, l, point)
                                       : gate_holds(c, v, values);
    values[l] = holds ? IS_TRUE : IS_FALSE;
    values[lit_not(l)] = holds ? IS_FALSE : IS_TRUE;
  }
}
