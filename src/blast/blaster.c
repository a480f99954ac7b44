#include "blast/blaster.h"

#include "base/memory.h"
#include "base/tuning.h"
#include "blast/climber.h"
#include "blast/lowering.h"
#include "blast/refiner.h"

/* The parts of the circuit that one fact, and all facts together, may add to it. */
enum { SHARE_OF_A_FACT = THRESHOLD(16, 1), SHARE_OF_ALL_FACTS = THRESHOLD(4, 1) };

/* The climber needs true circuits, and is too slow on more gates than these. */
enum { MAX_CLIMBED_GATES = THRESHOLD(600000, 20000), HEAD_START_PER_GATE = THRESHOLD(1000, 20) };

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
  uint32_t style;
  climber *climber; /* for the present assertions and assumptions, or NULL */
  uint64_t climbed; /* in ticks */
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
  lowering_init(&bl->words, terms, &bl->boxes);
  return bl;
}

void blaster_free(blaster *bl) {
  if (!bl)
    return;
  climber_free(bl->climber);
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

static bool likes_to_climb(const blaster *bl) { return bl->style % 4 == 1; }

void blaster_diversify(blaster *bl, uint32_t style) {
  bl->style = style;
  bl->boxes.allowance = likes_to_climb(bl) ? MAX_CLIMBED_GATES : 0;
  sat_diversify(&bl->solver, style);
}

static void dismiss_climber(blaster *bl) {
  climber_free(bl->climber);
  bl->climber = NULL;
}

void blaster_assert(blaster *bl, term formula) {
  dismiss_climber(bl);
  vec_push(&bl->assertions.terms, formula);
}

void blaster_suggest(blaster *bl, term fact) { vec_push(&bl->facts.terms, fact); }

void blaster_assume(blaster *bl, const term_vec *symbols) {
  dismiss_climber(bl);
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
  return lowering_price(&bl->words, fact, limit) <= limit;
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

/* In the climber's model if that is given, or else in CaDiCaL's. */
static void read_symbol(blaster *bl, model *m, term symbol, const climber *finder) {
  bus bits = lowering_bus(&bl->words, symbol);
  rat value = RAT_ZERO;
  for (uint32_t i = bits.width; i-- > 0;) {
    lit bit = bus_bit(&bl->net, bits, i);
    if (finder ? climber_holds(finder, bit) : cnf_input_holds(&bl->clauses, bit))
      fmpz_setbit(&value.num, i);
  }
  model_set_number(m, symbol, &value);
  rat_clear(&value);
  budget_spend(bl->net.budget, bits.width);
}

static outcome read_model(blaster *bl, model *m, const climber *finder) {
  model_reset(m);
  vec_each(symbol, &bl->words.symbols)
    read_symbol(bl, m, *symbol, finder);
  return OUTCOME_MODEL;
}

static outcome search(blaster *bl, model *m) {
  outcome result = cnf_search(&bl->core, &bl->clauses);
  bl->refuted = result == OUTCOME_REFUTED && !bl->core.size;
  if (result != OUTCOME_MODEL)
    return result;
  return refiner_accepts(&bl->refiner, &bl->roots) ? read_model(bl, m, NULL) : OUTCOME_OPEN;
}

/* It goes first, and from then on gets twice as much time as CaDiCaL. */
static bool is_climbers_turn(const blaster *bl) {
  return likes_to_climb(bl) && !bl->boxes.all.size &&
         bl->net.graph.nodes.size <= MAX_CLIMBED_GATES &&
         bl->climbed <
             2 * bl->solver.ticks + HEAD_START_PER_GATE * (uint64_t)bl->net.graph.nodes.size;
}

static outcome climb(blaster *bl, model *m) {
  budget *b = bl->net.budget;
  uint64_t start = b->ticks;
  if (!bl->climber) {
    lit_vec goals = {0};
    vec_copy(&goals, &bl->roots);
    vec_each(assumption, &bl->clauses.assumptions)
      vec_push(&goals, *assumption);
    bl->climber = climber_new(&bl->net.graph, &goals, b, bl->style);
    vec_free(&goals);
  }
  bool is_done = climber_step(bl->climber);
  bl->climbed += b->ticks - start;
  bl->stats->moves++;
  return is_done ? read_model(bl, m, bl->climber) : OUTCOME_OPEN;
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
    else if (is_climbers_turn(bl))
      result = climb(bl, m);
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
