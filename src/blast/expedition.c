#include "blast/expedition.h"

#include "base/tuning.h"
#include "blast/climber.h"
#include "blast/lowering.h"

enum {
  MAX_PRICE = THRESHOLD(1000000, 20000), /* in gates. Steps on more would be too few. */
  TICKS_TO_BUILD = THRESHOLD(30, 0),     /* for each of them */
  EARLY_TICKS = THRESHOLD(500, 20),      /* likewise */
  LATE_PART = 8,                         /* of the ticks on offer */
  EAGER_FACTOR = 4
};

struct expedition {
  netlist net;
  lowering words;
  term_vec formulas;
  uint64_t price;
  climber *climber;
  statistics *stats;
  uint64_t seed;
  bool is_eager;
  uint64_t earned, spent; /* in ticks */
};

expedition *expedition_new(const term_table *tt, const term_vec *formulas, budget *b,
                           statistics *stats, uint64_t seed, bool is_eager) {
  expedition *x = memory_new(1, sizeof *x);
  *x = (expedition){.stats = stats, .seed = seed, .is_eager = is_eager};
  netlist_init(&x->net, b);
  lowering_init(&x->words, tt, &x->net, NULL);
  vec_copy(&x->formulas, formulas);
  x->price = lowering_price(&x->words, formulas->at, formulas->size, MAX_PRICE);
  x->earned = is_eager ? EARLY_TICKS * x->price : 0;
  return x;
}

void expedition_free(expedition *x) {
  if (!x)
    return;
  climber_free(x->climber);
  vec_free(&x->formulas);
  lowering_free(&x->words);
  netlist_free(&x->net);
  memory_free(x);
}

/* Returns false if the budget stops first. */
static bool set_out(expedition *x) {
  lit_vec goals = {0};
  budget_extend_turn(x->net.budget, UINT64_MAX - x->net.budget->ticks);
  while (goals.size < x->formulas.size && lowering_run(&x->words, x->formulas.at[goals.size])) {
    lit goal = lowering_literal(&x->words, x->formulas.at[goals.size]);
    vec_push(&goals, goal);
  }
  if (goals.size == x->formulas.size)
    x->climber = climber_new(&x->net.graph, &goals, x->net.budget, x->seed);
  vec_free(&goals);
  return x->climber;
}

static uint64_t share_of(const expedition *x, uint64_t ticks) {
  if (x->is_eager)
    return EAGER_FACTOR * ticks;
  bool is_early = !x->climber || x->spent < EARLY_TICKS * (uint64_t)x->net.graph.nodes.size;
  return is_early ? ticks : ticks / LATE_PART;
}

static bool holds_for_climber(const void *c, lit input) { return climber_holds(c, input); }

bool expedition_run(expedition *x, model *m, uint64_t ticks) {
  budget *b = x->net.budget;
  uint64_t start = b->ticks;
  x->earned += share_of(x, ticks);
  if (!x->climber && (x->price > MAX_PRICE || x->earned < TICKS_TO_BUILD * x->price || !set_out(x)))
    return false;
  bool has_arrived = false;
  while (!has_arrived && x->spent + (b->ticks - start) < x->earned && !budget_stopped(b)) {
    has_arrived = climber_step(x->climber);
    x->stats->moves += LANES - 1;
  }
  x->spent += b->ticks - start;
  if (has_arrived)
    lowering_read_model(m, &x->words, holds_for_climber, x->climber);
  return has_arrived;
}
