#include "blast/refiner.h"

#include "base/tuning.h"
#include "blast/axioms.h"

enum { MAX_LEMMA_GATES = 1 << 20, MAX_CONGRUENCES = 8 };
enum { LENGTH_GROWTH = THRESHOLD(4, 2), SAVING_OF_A_GUESS = THRESHOLD(8, 1) };
enum { FREE_ROUNDS = THRESHOLD(4, 1), RENT_PER_GATE = THRESHOLD(2000, 5000) };

void refiner_init(refiner *r, boxes *s, cnf *clauses) {
  *r = (refiner){.boxes = s, .clauses = clauses, .path = {.net = s->net}};
}

void refiner_free(refiner *r) {
  vec_free(&r->progress);
  vec_free(&r->axioms);
  table_free(&r->by_value);
  vec_free(&r->wrong);
  datapath_free(&r->path);
}

static void add_lemma(refiner *r, lit premise, lit conclusion) {
  cnf_assert(r->clauses, aig_implies(r->clauses->graph, premise, conclusion));
  r->lemmas++;
}

static lit keeps_value(refiner *r, bus b) {
  netlist *n = r->boxes->net;
  lit all = LIT_TRUE;
  for (uint32_t i = b.width; i-- > 0;) {
    lit bit = bus_bit(n, b, i);
    all = aig_and(&n->graph, all, lit_not_if(bit, !boxes_hold(r->boxes, bit)));
  }
  return all;
}

/* This repairs the model if nothing but the result has to change. */
static void pin(refiner *r, const black_box *box) {
  netlist *n = r->boxes->net;
  fmpz value = 0;
  boxes_true_value(&value, r->boxes, box);
  bus outputs = bus_of_number(n, &value, box->outputs.width);
  fmpz_clear(&value);
  lit a_stays = keeps_value(r, box->a),
      both_stay = aig_and(&n->graph, a_stays, keeps_value(r, box->b));
  add_lemma(r, both_stay, bus_equal(n, box->outputs, outputs));
  cnf_guess(r->clauses, both_stay);
}

static void add_broken_axioms(refiner *r, const black_box *box, box_progress *p) {
  netlist *n = r->boxes->net;
  uint32_t width = box->a.width;
  if (p->end_axiom == 0 && (uint64_t)width * AXIOM_GATES_PER_BIT <= MAX_LEMMA_GATES) {
    p->first_axiom = r->axioms.size;
    if (box->divides)
      axioms_of_division(&r->axioms, n, box->a, box->b, bus_slice(box->outputs, 0, width),
                         bus_slice(box->outputs, width, width));
    else
      axioms_of_product(&r->axioms, n, box->a, box->b, box->outputs);
    p->end_axiom = r->axioms.size;
  }
  for (uint32_t i = p->first_axiom; i < p->end_axiom; i++)
    if (!boxes_hold(r->boxes, r->axioms.at[i]))
      add_lemma(r, LIT_TRUE, r->axioms.at[i]);
}

static uint32_t hash_of_value(refiner *r, bus b) {
  uint32_t hash = b.width;
  for (uint32_t i = 0; i < b.width; i++)
    hash = hash_mix(hash, boxes_hold(r->boxes, bus_bit(r->boxes->net, b, i)));
  return hash;
}

static bool have_one_value(boxes *s, bus a, bus b) {
  for (uint32_t i = 0; i < a.width; i++)
    if (boxes_hold(s, bus_bit(s->net, a, i)) != boxes_hold(s, bus_bit(s->net, b, i)))
      return false;
  return true;
}

typedef struct {
  boxes *boxes;
  const black_box *box;
} twin_key;

static bool agree_in_order(boxes *s, const black_box *x, const black_box *y) {
  return have_one_value(s, x->a, y->a) && have_one_value(s, x->b, y->b);
}

/* A twin has the same operator and the same values of its operands, but another result. */
static bool is_twin(const void *key, uint32_t id) {
  boxes *s = ((const twin_key *)key)->boxes;
  const black_box *x = ((const twin_key *)key)->box, *y = &s->all.at[id];
  if (x->divides != y->divides || x->a.width != y->a.width ||
      have_one_value(s, x->outputs, y->outputs))
    return false;
  return agree_in_order(s, x, y) ||
         (!x->divides && have_one_value(s, x->a, y->b) && have_one_value(s, x->b, y->a));
}

static void index_by_value(refiner *r) {
  table_free(&r->by_value);
  for (uint32_t i = 0; i < r->boxes->all.size; i++) {
    const black_box *box = &r->boxes->all.at[i];
    if (!box->reached)
      continue;
    uint32_t a = hash_of_value(r, box->a), b = hash_of_value(r, box->b);
    r->progress.at[i].key = box->divides ? hash_mix(a, b) : a + b;
    table_insert(&r->by_value, r->progress.at[i].key, i);
  }
}

static void add_congruence(refiner *r, const black_box *box, box_progress *p) {
  if (p->congruences == MAX_CONGRUENCES)
    return;
  uint32_t id = table_find(&r->by_value, p->key, is_twin, &(twin_key){r->boxes, box});
  if (id == NO_ID)
    return;
  netlist *n = r->boxes->net;
  const black_box *twin = &r->boxes->all.at[id];
  bool in_order = agree_in_order(r->boxes, box, twin);
  lit same_a = bus_equal(n, box->a, in_order ? twin->a : twin->b);
  lit same_b = bus_equal(n, box->b, in_order ? twin->b : twin->a);
  lit same_operands = aig_and(&n->graph, same_a, same_b);
  add_lemma(r, same_operands, bus_equal(n, box->outputs, twin->outputs));
  p->congruences++;
}

static void start_circuit(refiner *r, const black_box *box, bus second, lit premise) {
  (box->divides ? datapath_start_division : datapath_start_product)(&r->path, box->a, second);
  r->premise = premise;
}

static void start_short_circuit(refiner *r, const black_box *box, box_progress *p) {
  netlist *n = r->boxes->net;
  uint32_t width = box->b.width, length = p->length ? p->length * LENGTH_GROWTH : 1;
  if (length >= width)
    return;
  for (uint32_t i = 0; i < width; i++)
    bus_append(n, i < length ? bus_bit(n, box->b, i) : LIT_FALSE);
  bus second = bus_last(n, width);
  start_circuit(r, box, second, bus_all(n, bus_slice(box->b, length, width - length), LIT_FALSE));
  if (r->premise == LIT_FALSE || r->path.gates > MAX_LEMMA_GATES ||
      r->path.gates * SAVING_OF_A_GUESS > box->gates)
    datapath_abandon(&r->path);
  else
    p->length = length;
}

static void begin_box(refiner *r, const black_box *box, box_progress *p) {
  if (r->round == ROUND_OF_CIRCUITS) {
    start_circuit(r, box, box->b, LIT_TRUE);
  } else if (r->round == ROUND_OF_GUESSES) {
    start_short_circuit(r, box, p);
  } else {
    uint64_t lemmas = r->lemmas;
    add_broken_axioms(r, box, p);
    if (r->lemmas == lemmas)
      add_congruence(r, box, p);
    if (!p->pinned)
      pin(r, box);
    p->pinned = true;
  }
  netlist_charge(r->boxes->net, 4 * (uint64_t)box->a.width);
}

static void begin_round(refiner *r, round_kind round) {
  r->round = round;
  r->done = 0;
  r->lemmas_before = r->lemmas;
  if (round == ROUND_OF_AXIOMS)
    index_by_value(r);
  if (round == ROUND_OF_CIRCUITS) {
    r->cheap_rounds = 0;
    r->cheap_since = r->clauses->solver->ticks;
  }
}

bool refiner_accepts(refiner *r, const lit_vec *roots) {
  boxes_check(&r->wrong, r->boxes, r->clauses, roots);
  r->done = 0;
  if (!r->wrong.size)
    return true;
  vec_extend(&r->progress, r->boxes->all.size);
  uint64_t gates = 0, rent = r->clauses->solver->ticks - r->cheap_since;
  vec_each(id, &r->wrong)
    gates += r->boxes->all.at[*id].gates;
  bool cheap = r->cheap_rounds++ < FREE_ROUNDS || rent / RENT_PER_GATE < gates;
  begin_round(r, cheap ? ROUND_OF_AXIOMS : ROUND_OF_CIRCUITS);
  return false;
}

bool refiner_run(refiner *r) {
  while (r->done < r->wrong.size) {
    if (budget_exhausted(r->boxes->net->budget))
      return false;
    uint32_t id = r->wrong.at[r->done];
    const black_box *box = &r->boxes->all.at[id];
    if (!datapath_busy(&r->path))
      begin_box(r, box, &r->progress.at[id]);
    if (datapath_busy(&r->path)) {
      if (!datapath_run(&r->path))
        return false;
      add_lemma(r, r->premise, bus_equal(r->boxes->net, box->outputs, datapath_result(&r->path)));
      cnf_guess(r->clauses, r->premise);
    }
    if (++r->done == r->wrong.size && r->lemmas == r->lemmas_before)
      begin_round(r, r->round + 1);
  }
  return true;
}
