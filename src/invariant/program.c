#include "invariant/program.h"

#include "term/function.h"

/* The cases of a formula and their conjuncts, beyond an allowance for each of its nodes. */
enum { MAX_CASES = 10000, MAX_CONJUNCTS = 4000000, CONJUNCTS_PER_NODE = 16 };

static void drop_rules(horn_program *p, uint32_t kept) {
  for (; p->rules.size > kept; p->rules.size--)
    vec_free(&vec_last(&p->rules).body);
}

void horn_program_free(horn_program *p) {
  drop_rules(p, 0);
  vec_each(s, &p->statements)
    vec_free(&s->variables);
  vec_free(&p->patterns);
  numbering_free(&p->names);
  numbering_free(&p->mentioned);
  vec_free(&p->statements);
  vec_free(&p->rules);
  vec_free(&p->candidates);
}

static uint32_t name_of(const term_table *tt, term t) {
  return term_index(term_is_call(tt, t) ? term_callee(tt, t) : t);
}

uint32_t program_predicate(const horn_program *p, term t) {
  return numbering_find(&p->names, name_of(p->terms, t));
}

bool program_mentions(const horn_program *p, term pattern) {
  return numbering_has(&p->mentioned, name_of(p->terms, pattern));
}

/* Returns whether the formula has a predicate. */
static bool note_mentions(horn_program *p, term formula) {
  fanin nodes = {.terms = p->terms};
  fanin_add(&nodes, formula, fanin_arguments, NULL);
  bool has_predicate = false;
  vec_each(e, &nodes.entries) {
    has_predicate |= program_predicate(p, e->node) != NO_ID;
    numbering_add(&p->mentioned, name_of(p->terms, e->node));
  }
  fanin_free(&nodes);
  return has_predicate;
}

bool program_add_candidate(horn_program *p, uint32_t predicate, term formula) {
  uint32_t before = p->mentioned.members.size;
  if (note_mentions(p, formula)) {
    numbering_truncate(&p->mentioned, before);
    return false;
  }
  vec_push(&p->candidates, (candidate){predicate, formula});
  return true;
}

void program_add_predicate(horn_program *p, term pattern) {
  vec_push(&p->patterns, pattern);
  numbering_add(&p->names, name_of(p->terms, pattern));
}

/* From formulas to rules. The negation of a formula is split into cases, each a conjunction. */

typedef struct {
  horn_program *program;
  numbering tainted; /* the nodes with a predicate */
  term_vec cases, conjuncts;
  int64_t spare_conjuncts; /* once negative, cases are missing */
} splitter;

static bool is_tainted(const splitter *s, term t) {
  return numbering_has(&s->tainted, term_index(t));
}

/* Returns the number of nodes, or 0 if a predicate stands where no case can reach it. */
static uint32_t find_predicates(splitter *s, term formula) {
  const term_table *tt = s->program->terms;
  fanin nodes = {.terms = tt};
  fanin_add(&nodes, formula, fanin_arguments, NULL);
  uint32_t count = nodes.entries.size;
  vec_each(e, &nodes.entries) {
    term_kind kind = term_kind_of(tt, e->node);
    bool has_one = false;
    for (uint32_t i = 0; i < term_arity(tt, e->node); i++)
      has_one |= is_tainted(s, term_arg(tt, e->node, i));
    if (has_one && (term_sort(tt, e->node) != SORT_BOOL ||
                    (kind != KIND_AND && kind != KIND_XOR && kind != KIND_ITE)))
      count = 0;
    if (has_one || program_predicate(s->program, e->node) != NO_ID)
      numbering_add(&s->tainted, term_index(e->node));
  }
  fanin_free(&nodes);
  return count;
}

static void add_case(splitter *s, uint32_t position, term first, term second) {
  term_table *tt = s->program->terms;
  s->spare_conjuncts -= s->conjuncts.size;
  if (s->spare_conjuncts < 0)
    return;
  s->conjuncts.at[position] = first;
  vec_push(&s->conjuncts, second);
  vec_push(&s->cases, term_and(tt, s->conjuncts.at, s->conjuncts.size));
  s->conjuncts.size--;
}

static void split_conjunct(splitter *s, uint32_t position) {
  const term_table *tt = s->program->terms;
  term t = s->conjuncts.at[position], first = term_arg(tt, t, 0);
  bool negate = term_negated(t), is_xor = term_kind_of(tt, t) == KIND_XOR;
  if (term_kind_of(tt, t) == KIND_AND) {
    for (uint32_t i = term_arity(tt, t); i-- > 0;)
      add_case(s, position, term_not(term_arg(tt, t, i)), TERM_TRUE);
    return;
  }
  add_case(s, position, term_not(first), term_not_if(term_arg(tt, t, is_xor ? 1 : 2), negate));
  add_case(s, position, first, term_not_if(term_arg(tt, t, 1), negate != is_xor));
}

/* Returns false if the case denies two predicates. */
static bool add_rule(splitter *s) {
  horn_program *p = s->program;
  vec_push(&p->rules, (horn_rule){.statement = p->statements.size, .head = TERM_FALSE});
  horn_rule *rule = &vec_last(&p->rules);
  vec_each(t, &s->conjuncts) {
    if (!is_tainted(s, *t))
      continue;
    if (term_negated(*t) && rule->head != TERM_FALSE)
      return false;
    if (term_negated(*t))
      rule->head = term_not(*t);
    else
      vec_push(&rule->body, *t);
    *t = TERM_TRUE;
  }
  rule->guard = term_and(p->terms, s->conjuncts.at, s->conjuncts.size);
  return true;
}

static const char *split_formula(splitter *s, term formula) {
  uint64_t room = find_predicates(s, formula);
  if (!room)
    return "this is no Horn clause: a predicate stands inside a term";
  vec_push(&s->cases, term_not(formula));
  s->spare_conjuncts = MAX_CONJUNCTS + CONJUNCTS_PER_NODE * (int64_t)room;
  for (room += MAX_CASES; s->cases.size || s->spare_conjuncts < 0; room--) {
    if (!room || s->spare_conjuncts < 0)
      return "this formula falls apart into too many Horn clauses";
    term next = vec_pop(&s->cases);
    s->conjuncts.size = 0;
    split_conjunction(&s->conjuncts, s->program->terms, next);
    uint32_t i = 0;
    while (i < s->conjuncts.size && (!is_tainted(s, s->conjuncts.at[i]) ||
                                     program_predicate(s->program, s->conjuncts.at[i]) != NO_ID))
      i++;
    if (i < s->conjuncts.size)
      split_conjunct(s, i);
    else if (next != TERM_FALSE && !add_rule(s))
      return "this is no Horn clause: it has two predicates in its head";
  }
  return NULL;
}

const char *program_add_statement(horn_program *p, const term *variables, uint32_t count,
                                  term formula) {
  splitter s = {.program = p};
  uint32_t before = p->rules.size;
  const char *fault = split_formula(&s, formula);
  numbering_free(&s.tainted);
  vec_free(&s.cases);
  vec_free(&s.conjuncts);
  if (fault) {
    drop_rules(p, before);
    return fault;
  }
  note_mentions(p, formula);
  vec_push(&p->statements, (statement){.formula = formula});
  terms_append(&vec_last(&p->statements).variables, variables, count);
  return NULL;
}

/* From rules to clauses */

typedef struct {
  horn_system *system;
  substitution sub;
  numbering variables; /* of the rule */
} translator;

static term translate_symbol(void *context, term node, term image) {
  translator *t = context;
  if (term_kind_of(t->system->terms, node) != KIND_SYMBOL)
    return image;
  if (numbering_has(&t->variables, node))
    return copy_symbol(t->system->terms, node);
  numbering_add(&t->system->globals, node);
  return node;
}

static term translate(translator *t, term x) {
  return substitute_with(&t->sub, x, translate_symbol, t);
}

static horn_clause translate_rule(translator *t, const horn_program *p, const horn_rule *rule) {
  term_table *tt = p->terms;
  horn_clause c = {.head = rule->head == TERM_FALSE ? QUERY : program_predicate(p, rule->head)};
  term_vec args = {0};
  vec_each(premise, &rule->body) {
    clause_add_premise(&c, t->system, program_predicate(p, *premise));
    for (uint32_t i = 0; i < term_arity(tt, *premise); i++)
      vec_push(&args, term_arg(tt, *premise, i));
  }
  for (uint32_t i = 0; i < args.size; i++)
    if (numbering_has(&t->variables, args.at[i]) && !term_map_has(&t->sub.images, args.at[i]))
      substitution_set(&t->sub, args.at[i], c.inputs.at[i]);
  for (uint32_t i = 0; i < args.size; i++)
    args.at[i] = term_equal(tt, c.inputs.at[i], translate(t, args.at[i]));
  vec_push(&args, translate(t, rule->guard));
  c.guard = term_and(tt, args.at, args.size);
  for (uint32_t i = 0; i < term_arity(tt, rule->head); i++)
    vec_push(&c.args, translate(t, term_arg(tt, rule->head, i)));
  vec_free(&args);
  return c;
}

bool program_translate(horn_system *s, const horn_program *p, budget *b) {
  term_table *tt = s->terms = p->terms;
  vec_each(pattern, &p->patterns) {
    vec_push(&s->predicates, (predicate){0});
    for (uint32_t i = 0; i < term_arity(tt, *pattern); i++)
      vec_push(&vec_last(&s->predicates).params, copy_symbol(tt, term_arg(tt, *pattern, i)));
  }
  translator t = {.system = s, .sub.terms = tt};
  vec_each(rule, &p->rules) {
    if (!budget_allows(b, 10 * (uint64_t)t.sub.images.values.size + t.variables.members.size))
      break;
    substitution_clear(&t.sub);
    numbering_clear(&t.variables);
    vec_each(variable, &p->statements.at[rule->statement].variables)
      numbering_add(&t.variables, *variable);
    horn_clause c = translate_rule(&t, p, rule);
    c.origin = s->clauses.size;
    vec_push(&s->clauses, c);
  }
  substitution_free(&t.sub);
  numbering_free(&t.variables);
  return s->clauses.size == p->rules.size;
}

/* Definitions */

static term rename_params(const horn_program *p, const horn_system *s, uint32_t predicate,
                          term formula, bool exports) {
  substitution sub = {.terms = p->terms};
  for (uint32_t i = 0; i < params_of(s, predicate)->size; i++) {
    term own = params_of(s, predicate)->at[i],
         given = term_arg(p->terms, p->patterns.at[predicate], i);
    substitution_set(&sub, exports ? own : given, exports ? given : own);
  }
  term_vec conjuncts = {0};
  split_conjunction(&conjuncts, p->terms, formula);
  vec_each(t, &conjuncts)
    *t = substitute(&sub, *t);
  formula = term_and_in_order(p->terms, &conjuncts);
  vec_free(&conjuncts);
  substitution_free(&sub);
  return formula;
}

term program_export(const horn_program *p, const horn_system *s, uint32_t predicate, term formula) {
  return rename_params(p, s, predicate, formula, true);
}

term program_import(const horn_program *p, const horn_system *s, uint32_t predicate, term formula) {
  return rename_params(p, s, predicate, formula, false);
}

typedef struct {
  const horn_program *program;
  const horn_system *system;
  const term *definitions;
  budget *budget;
  substitution inner;
  term_vec args;
} definer;

static term define_call(void *context, term node, term image) {
  definer *d = context;
  const term_table *tt = d->program->terms;
  uint32_t predicate = program_predicate(d->program, node);
  if (predicate == NO_ID || !budget_allows(d->budget, 10 * (uint64_t)d->inner.fanin.entries.size))
    return image;
  d->args.size = 0;
  for (uint32_t i = 0; i < term_arity(tt, image); i++)
    vec_push(&d->args, term_arg(tt, image, i));
  return apply_formula(&d->inner, d->system, predicate, d->definitions[predicate], d->args.at);
}

/* The variables are renamed, since a definition may have one of them as a global. */
term program_define(const horn_program *p, const horn_system *s, uint32_t statement, term formula,
                    const term *definitions, budget *b) {
  definer d = {p, s, definitions, b, {.terms = p->terms}, {0}};
  substitution outer = {.terms = p->terms};
  vec_each(variable, &p->statements.at[statement].variables)
    substitution_set(&outer, *variable, copy_symbol(p->terms, *variable));
  formula = substitute_with(&outer, formula, define_call, &d);
  budget_spend(b, 10 * (uint64_t)d.inner.fanin.entries.size);
  substitution_free(&outer);
  substitution_free(&d.inner);
  vec_free(&d.args);
  return budget_stopped(b) ? NO_TERM : formula;
}
