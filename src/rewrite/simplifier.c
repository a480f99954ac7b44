#include "base/memory.h"
#include "rewrite/state.h"

/* Rounds go on while they are cheap or shrink the formulas by a fair part. */
enum {
  MIN_ROUNDS = 2,
  MAX_ROUNDS = THRESHOLD(40, 3),
  MAX_IDLE_ROUNDS = 2, /* in a row, in which no symbol is removed */
  CHEAP_TICKS = THRESHOLD(10000000, 0),
  MAX_SUCCESSIONS = 4 * MAX_ROUNDS
};

simplifier *simplifier_new(term_table *terms, budget *b, statistics *stats) {
  simplifier *s = memory_new(1, sizeof *s);
  *s = (simplifier){.terms = terms,
                    .budget = b,
                    .stats = stats,
                    .ledger = {.terms = terms},
                    .rewriter = {.terms = terms, .budget = b},
                    .fanin = {.terms = terms}};
  return s;
}

void simplifier_free(simplifier *s) {
  if (!s)
    return;
  ledger_free(&s->ledger);
  vec_free(&s->assertions);
  term_map_free(&s->settled);
  term_map_free(&s->successors);
  term_map_free(&s->translations);
  rewriter_free(&s->rewriter);
  fanin_free(&s->fanin);
  term_map_free(&s->images);
  term_map_free(&s->claims);
  numbering_free(&s->marks);
  memory_free(s);
}

/* Batches */

static bool take_step(simplifier *s, bool (*step)(simplifier *)) {
  if (budget_stopped(s->budget) || !step(s))
    return false;
  if (!budget_stopped(s->budget))
    simplifier_rewrite(s);
  return true;
}

static bool remove_symbols(simplifier *s) {
  take_step(s, simplifier_join);
  bool solved = take_step(s, simplifier_solve);
  bool replaced = take_step(s, simplifier_unconstrain);
  return solved || replaced || take_step(s, simplifier_split);
}

static void run_rounds(simplifier *s) {
  uint64_t start = s->budget->ticks;
  uint32_t idle = 0;
  for (uint32_t round = 1; round <= MAX_ROUNDS && idle < MAX_IDLE_ROUNDS; round++) {
    uint32_t before = s->fanin.entries.size;
    idle = remove_symbols(s) ? 0 : idle + 1;
    if (budget_stopped(s->budget) || (idle && !simplifier_rewrite(s)))
      return;
    bool shrinks = s->fanin.entries.size < before - before / 8;
    if (round >= MIN_ROUNDS && !shrinks && s->budget->ticks - start > CHEAP_TICKS)
      return;
  }
}

/* The costly steps come once each, when the cheap ones are done. */
static void simplify(simplifier *s) {
  bool (*const steps[])(simplifier *) = {simplifier_divide, simplifier_prove_identities,
                                         simplifier_probe};
  simplifier_rewrite(s);
  run_rounds(s);
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
    if (take_step(s, steps[i]))
      run_rounds(s);
}

static void forget_batch(simplifier *s) {
  ledger_roll_back(&s->ledger);
  term_map_clear(&s->settled);
  term_map_clear(&s->successors);
}

static void commit_batch(term_vec *out, simplifier *s) {
  ledger_commit(&s->ledger);
  simplifier_survey(s);
  vec_each(e, &s->fanin.entries)
    if (e->link != NO_TERM)
      term_map_set(&s->settled, e->node, e->node);
  vec_each(assertion, &s->assertions)
    vec_push(out, *assertion);
}

bool simplifier_add(term_vec *out, simplifier *s, const term *formulas, uint32_t count) {
  s->assertions.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&s->assertions, formulas[i]);
  simplify(s);
  bool finished = !budget_stopped(s->budget);
  if (finished)
    commit_batch(out, s);
  else
    forget_batch(s);
  term_map_clear(&s->translations);
  rewriter_reset(&s->rewriter);
  return finished;
}

term simplifier_switch(simplifier *s) {
  term symbol = ledger_fresh(&s->ledger, SORT_BOOL);
  ledger_commit(&s->ledger);
  return symbol;
}

/* Facts */

/* The settled term that a node has become, or NO_TERM. The blaster is likely to have it. */
static term last_successor(const simplifier *s, term t) {
  for (int i = 0; i < MAX_SUCCESSIONS && t != NO_TERM; i++) {
    if (term_map_has(&s->settled, t))
      return term_map_get(&s->settled, t);
    t = term_map_get(&s->successors, t);
  }
  return NO_TERM;
}

static term follow_to_output(void *context, term node) {
  simplifier *s = context;
  if (term_map_has(&s->translations, node))
    return NO_TERM;
  term successor = last_successor(s, node);
  if (successor != NO_TERM || ledger_has_witness(&s->ledger, node)) {
    term_map_set(&s->translations, node, successor);
    return NO_TERM;
  }
  term definition = ledger_value(&s->ledger, node);
  return definition == NO_TERM ? node : definition;
}

static term translate_node(term_vec *args, simplifier *s, const fanin_entry *e) {
  args->size = 0;
  for (uint32_t i = 0; i < fanin_successors(&s->fanin, e); i++) {
    vec_push(args, term_map_get(&s->translations, fanin_successor(&s->fanin, e, i)));
    if (vec_last(args) == NO_TERM)
      return NO_TERM;
  }
  if (!args->size)
    return e->node;
  return e->link == e->node
             ? rewriter_apply(&s->rewriter, term_rebuild(s->terms, e->node, args->at))
             : args->at[0];
}

term simplifier_translate(simplifier *s, term fact) {
  s->rewriter.all_shared = true;
  fanin_clear(&s->fanin);
  fanin_add(&s->fanin, fact, follow_to_output, s);
  term_vec args = {0};
  for (uint32_t i = 0; i < s->fanin.entries.size && !budget_stopped(s->budget); i++) {
    const fanin_entry *e = &s->fanin.entries.at[i];
    budget_spend(s->budget, TICKS_PER_NODE);
    if (e->link != NO_TERM)
      term_map_set(&s->translations, e->node, translate_node(&args, s, e));
  }
  vec_free(&args);
  return term_map_get(&s->translations, fact);
}

/* Models */

static term follow_value(void *context, term node) {
  term value = ledger_value(context, node);
  return value == NO_TERM ? node : value;
}

/* Only symbols reach `original`, so that its check takes no value of a term on trust. */
bool simplifier_extend_model(model *original, simplifier *s, model *simplified) {
  fanin_clear(&s->fanin);
  vec_each(index, &s->ledger.met.members)
    fanin_add(&s->fanin, term_at(*index), follow_value, &s->ledger);
  model partial = {.terms = s->terms};
  rat value = RAT_ZERO;
  bool finished = true;
  vec_each(e, &s->fanin.entries) {
    if (term_kind_of(s->terms, e->node) != KIND_SYMBOL)
      continue;
    model *source = e->link == e->node ? simplified : &partial;
    finished = model_evaluate(source, e->link, s->budget);
    if (!finished)
      break;
    if (term_sort(s->terms, e->node) == SORT_BOOL)
      value = rat_of(model_holds(source, e->link));
    else
      rat_set(&value, model_number(source, e->link));
    model_set_number(&partial, e->node, &value);
    model_set_number(original, e->node, &value);
    rat_clear(&value);
  }
  model_free(&partial);
  return finished;
}
