#include "blast/blaster.h"

#include "base/memory.h"
#include "base/tuning.h"
#include "blast/lowering.h"
#include "blast/refiner.h"

/* The parts of the circuit that one fact, and all facts together, may add to it. */
enum { SHARE_OF_A_FACT = THRESHOLD(16, 1), SHARE_OF_ALL_FACTS = THRESHOLD(4, 1) };

typedef struct {
  term_vec terms;
  uint32_t done;
} term_queue;

typedef enum { AS_ASSERTION, AS_FACT, AS_ASSUMPTION } role;

struct blaster {
  statistics *stats;
  netlist net;
  sat solver;
  cnf clauses;
  boxes boxes;
  refiner refiner;
  lowering words;
  term_queue assertions, facts;
  term current; /* the formula that is being lowered, or NO_TERM */
  role current_role;
  lit_vec roots; /* of the assertions */
  uint64_t fact_gates;
  term_vec assumptions;
  u32_vec core;
  bool refuted; /* whatever the assumptions */
};

blaster *blaster_new(term_table *terms, budget *b, statistics *stats) {
  blaster *bl = memory_new(1, sizeof *bl);
  bl->stats = stats;
  bl->current = NO_TERM;
  netlist_init(&bl->net, b);
  sat_init(&bl->solver, b);
  bl->clauses = (cnf){.graph = &bl->net.graph, .solver = &bl->solver};
  bl->boxes.net = &bl->net;
  refiner_init(&bl->refiner, &bl->boxes, &bl->clauses);
  lowering_init(&bl->words, terms, &bl->net, &bl->boxes);
  return bl;
}

void blaster_free(blaster *bl) {
  if (!bl)
    return;
  lowering_free(&bl->words);
  refiner_free(&bl->refiner);
  boxes_free(&bl->boxes);
  cnf_free(&bl->clauses);
  sat_free(&bl->solver);
  netlist_free(&bl->net);
  vec_free(&bl->assertions.terms);
  vec_free(&bl->facts.terms);
  vec_free(&bl->roots);
  vec_free(&bl->assumptions);
  vec_free(&bl->core);
  memory_free(bl);
}

void blaster_diversify(blaster *bl, uint32_t style) { sat_diversify(&bl->solver, style); }

void blaster_assert(blaster *bl, term formula) { vec_push(&bl->assertions.terms, formula); }
void blaster_suggest(blaster *bl, term fact) { vec_push(&bl->facts.terms, fact); }

void blaster_assume(blaster *bl, const term_vec *symbols) {
  bl->assumptions.size = bl->clauses.assumptions.size = bl->clauses.assumed.size = 0;
  vec_each(symbol, symbols)
    vec_push(&bl->assumptions, *symbol);
}

const u32_vec *blaster_core(const blaster *bl) { return &bl->core; }

static bool is_waiting(const term_queue *q) { return q->done < q->terms.size; }

static bool is_affordable(blaster *bl, term fact) {
  uint64_t circuit = bl->net.graph.nodes.size - bl->fact_gates;
  uint64_t for_one = circuit / SHARE_OF_A_FACT, for_all = circuit / SHARE_OF_ALL_FACTS;
  uint64_t left = for_all > bl->fact_gates ? for_all - bl->fact_gates : 0;
  uint64_t limit = for_one < left ? for_one : left;
  return lowering_price(&bl->words, &fact, 1, limit) <= limit;
}

/* Assertions go first, since the circuit that they make is the measure for facts. */
static void choose_formula(blaster *bl) {
  bl->current_role = is_waiting(&bl->assertions) ? AS_ASSERTION : AS_FACT;
  term_queue *q = bl->current_role == AS_FACT ? &bl->facts : &bl->assertions;
  term next = q->terms.at[q->done++];
  if (bl->current_role == AS_ASSERTION || is_affordable(bl, next))
    bl->current = next;
}

static void lower_formula(blaster *bl) {
  uint32_t nodes = bl->net.graph.nodes.size;
  bool lowered = lowering_run(&bl->words, bl->current);
  if (bl->current_role == AS_FACT)
    bl->fact_gates += bl->net.graph.nodes.size - nodes;
  if (!lowered)
    return;
  lit root = lowering_literal(&bl->words, bl->current);
  bl->current = NO_TERM;
  if (bl->current_role == AS_ASSUMPTION)
    return;
  bl->refuted = root == LIT_FALSE;
  cnf_assert(&bl->clauses, root);
  if (bl->current_role == AS_ASSERTION)
    vec_push(&bl->roots, root);
}

static void lower_assumption(blaster *bl, term symbol) {
  if (lowering_has(&bl->words, symbol)) {
    vec_push(&bl->clauses.assumptions, lowering_literal(&bl->words, symbol));
  } else {
    bl->current = symbol;
    bl->current_role = AS_ASSUMPTION;
  }
}

static bool holds_for_solver(const void *clauses, lit input) {
  return cnf_input_holds(clauses, input);
}

static outcome search(blaster *bl, model *m) {
  outcome result = cnf_search(&bl->core, &bl->clauses);
  bl->refuted = result == OUTCOME_REFUTED && !bl->core.size;
  if (result != OUTCOME_MODEL)
    return result;
  if (!refiner_accepts(&bl->refiner, &bl->roots))
    return OUTCOME_OPEN;
  lowering_read_model(m, &bl->words, holds_for_solver, &bl->clauses);
  return OUTCOME_MODEL;
}

static outcome take_turn(blaster *bl, model *m) {
  const lit_vec *lowered = &bl->clauses.assumptions;
  outcome result = OUTCOME_OPEN;
  bl->core.size = 0;
  while (result == OUTCOME_OPEN && !bl->refuted && !budget_exhausted(bl->net.budget)) {
    if (bl->current != NO_TERM)
      lower_formula(bl);
    else if (is_waiting(&bl->assertions) || is_waiting(&bl->facts))
      choose_formula(bl);
    else if (lowered->size < bl->assumptions.size)
      lower_assumption(bl, bl->assumptions.at[lowered->size]);
    else if (refiner_run(&bl->refiner) && cnf_run(&bl->clauses))
      result = search(bl, m);
  }
  return bl->refuted ? OUTCOME_REFUTED : result;
}

outcome blaster_run(blaster *bl, model *m) {
  uint64_t nodes = bl->net.graph.nodes.size, clauses = bl->solver.clauses;
  uint64_t refinements = bl->refiner.lemmas;
  outcome result = take_turn(bl, m);
  bl->stats->blasted_gates += bl->net.graph.nodes.size - nodes;
  bl->stats->blasted_clauses += bl->solver.clauses - clauses;
  bl->stats->refinements += bl->refiner.lemmas - refinements;
  return result;
}
