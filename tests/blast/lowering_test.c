/* Circuits are simulated and compared with the evaluation of their terms. */
#include "blast/axioms.h"
#include "blast/lowering.h"

#include "word_formulas.h"

typedef struct {
  term_table terms;
  budget budget;
  netlist net;
  boxes boxes;
  lowering words;
  model model;
  u8_vec values; /* by node of the graph */
} bench;

static void bench_init(bench *b) {
  *b = (bench){
      .budget = budget_start(0, 0), .boxes = {.net = &b->net}, .model = {.terms = &b->terms}};
  term_table_init(&b->terms);
  netlist_init(&b->net, &b->budget);
  lowering_init(&b->words, &b->terms, &b->net, &b->boxes);
}

static void bench_free(bench *b) {
  vec_free(&b->values);
  model_free(&b->model);
  lowering_free(&b->words);
  boxes_free(&b->boxes);
  netlist_free(&b->net);
  term_table_free(&b->terms);
}

static void lower_in_turns(bench *b, term t) {
  do
    b->budget.turn_end = b->budget.ticks + 100;
  while (!lowering_run(&b->words, t));
  b->budget.turn_end = UINT64_MAX;
}

/* The circuit that the box stands for. */
static bus circuit_of(bench *b, const black_box *box) {
  datapath d = {.net = &b->net};
  (box->divides ? datapath_start_division : datapath_start_product)(&d, box->a, box->b);
  CU_ASSERT(datapath_run(&d));
  bus result = datapath_result(&d);
  datapath_free(&d);
  return result;
}

static bool holds(const bench *b, lit l) { return b->values.at[lit_var(l)] != lit_negated(l); }

static void set_inputs(bench *b, bus inputs, const fmpz *value) {
  for (uint32_t i = 0; i < inputs.width; i++)
    b->values.at[lit_var(bus_bit(&b->net, inputs, i))] = fmpz_tstbit(value, i);
}

/* The symbols have their values of the model. */
static void simulate(bench *b) {
  vec_extend(&b->values, b->net.graph.nodes.size);
  b->values.at[0] = true;
  vec_each(symbol, &b->words.symbols)
    set_inputs(b, lowering_bus(&b->words, *symbol), &model_number(&b->model, *symbol)->num);
  for (uint32_t i = 0; i < b->values.size; i++) {
    const aig_node *n = &b->net.graph.nodes.at[i];
    if (n->kind != AIG_INPUT)
      b->values.at[i] =
          aig_apply(n->kind, holds(b, n->in[0]), holds(b, n->in[1]), holds(b, n->in[2]));
  }
}

static bool agrees(bench *b, bus bits, term t) {
  const fmpz *value = &model_number(&b->model, t)->num;
  for (uint32_t i = 0; i < bits.width; i++)
    if (holds(b, bus_bit(&b->net, bits, i)) != fmpz_tstbit(value, i))
      return false;
  return true;
}

/* The bits of a term that has a black box at most at its top. */
static bus true_bus(bench *b, term t) {
  lower_in_turns(b, t);
  bus bits = lowering_bus(&b->words, t);
  vec_each(box, &b->boxes.all) {
    uint32_t offset = bits.start - box->outputs.start;
    if (offset < box->outputs.width)
      return bus_slice(circuit_of(b, box), offset, bits.width);
  }
  return bits;
}

enum { OPERATORS = KIND_CONCAT - KIND_BV_NOT + 1, SAMPLES = 24 };

static term apply(term_table *tt, uint32_t index, term x, term y) {
  term_kind kind = KIND_BV_NOT + index;
  return kind <= KIND_BV_NEG ? term_bv1(tt, kind, x) : term_bv2(tt, kind, x, y);
}

static void set_word(bench *b, term symbol, int32_t value) {
  const rat number = rat_of(value);
  model_set_number(&b->model, symbol, &number);
}

/* With two symbols, and with each number in the place of either. */
static void check_exhaustively(uint32_t index, uint32_t width) {
  bench b;
  bench_init(&b);
  term x = term_symbol(&b.terms, "x", word_sort(width));
  term y = term_symbol(&b.terms, "y", word_sort(width));
  term terms[2][1 + (1 << 4)] = {{0}};
  bus buses[2][1 + (1 << 4)] = {{{0}}};
  int32_t count = 1 << width;
  for (int32_t n = 0; n <= count; n++) {
    term number = term_small_word(&b.terms, n, width);
    terms[0][n] = apply(&b.terms, index, n < count ? number : x, y);
    terms[1][n] = apply(&b.terms, index, x, n < count ? number : y);
    for (int side = 0; side < 2; side++)
      buses[side][n] = true_bus(&b, term_at(term_index(terms[side][n])));
  }
  bool all = true;
  for (int32_t i = 0; i < count * count; i++) {
    model_reset(&b.model);
    set_word(&b, x, i / count);
    set_word(&b, y, i % count);
    simulate(&b);
    for (int32_t n = 0; n <= count; n++)
      all &= agrees(&b, buses[0][n], terms[0][n]) && agrees(&b, buses[1][n], terms[1][n]);
  }
  CU_ASSERT(all);
  bench_free(&b);
}

TEST(operators_agree_with_evaluation_at_small_widths) {
  for (uint32_t index = 0; index < OPERATORS; index++)
    for (uint32_t width = 1; width <= 4; width++)
      check_exhaustively(index, width);
}

/* Some of its bits may be constant or repeated. */
static term random_operand(word_source *s, rng *r, term symbol) {
  uint32_t width = s->width, part = 1 + rng_below(r, width - 1);
  term low = term_extract(s->terms, symbol, 0, part);
  term rest = random_word_constant(s, r, width - part);
  term choices[] = {symbol,
                    symbol,
                    random_word_constant(s, r, width),
                    term_zero_extend(s->terms, low, width),
                    term_sign_extend(s->terms, low, width),
                    term_bv2(s->terms, KIND_CONCAT, rest, low),
                    term_bv2(s->terms, KIND_CONCAT, low, rest)};
  return choices[rng_below(r, sizeof choices / sizeof *choices)];
}

static void check_samples(bench *b, word_source *s, rng *r, term t) {
  t = term_at(term_index(t));
  bus bits = true_bus(b, t);
  for (int i = 0; i < SAMPLES; i++) {
    random_word_assignment(&b->model, s, r);
    simulate(b);
    CU_ASSERT(agrees(b, bits, t));
  }
}

static void wide_operator_agrees(rng *r) {
  bench b;
  bench_init(&b);
  word_source s;
  word_source_init(&s, &b.terms, r, (uint32_t)rng_between(r, 5, 70));
  term x = random_operand(&s, r, s.symbols[0]), y = random_operand(&s, r, s.symbols[1]);
  check_samples(&b, &s, r, apply(&b.terms, rng_below(r, OPERATORS), x, y));
  word_source_free(&s);
  bench_free(&b);
}

TEST(operators_agree_with_evaluation_on_samples) { for_seeds(1000, wide_operator_agrees); }

static void long_sum_agrees(rng *r) {
  bench b;
  bench_init(&b);
  word_source s;
  word_source_init(&s, &b.terms, r, (uint32_t)rng_between(r, 2, 30));
  term args[7];
  uint32_t count = (uint32_t)rng_between(r, 2, 7);
  for (uint32_t i = 0; i < count; i++) {
    term x = random_operand(&s, r, s.symbols[rng_below(r, 2)]);
    term factor = term_small_word(&b.terms, -(1 << rng_below(r, 4)), s.width);
    term choices[] = {x, term_bv1(&b.terms, KIND_BV_NEG, x),
                      term_bv2(&b.terms, KIND_BV_MUL, factor, x)};
    args[i] = choices[rng_below(r, 3)];
  }
  check_samples(&b, &s, r, term_bv(&b.terms, KIND_BV_ADD, args, count));
  word_source_free(&s);
  bench_free(&b);
}

TEST(sums_with_subtractions_agree_with_evaluation) { for_seeds(300, long_sum_agrees); }

static void check_axioms(uint32_t width) {
  bench b;
  bench_init(&b);
  term x = term_symbol(&b.terms, "x", word_sort(width));
  term y = term_symbol(&b.terms, "y", word_sort(width));
  bus product = true_bus(&b, term_bv2(&b.terms, KIND_BV_MUL, x, y));
  bus quotient = true_bus(&b, term_bv2(&b.terms, KIND_BV_UDIV, x, y));
  bus remainder = true_bus(&b, term_bv2(&b.terms, KIND_BV_UREM, x, y));
  bus first = lowering_bus(&b.words, x), second = lowering_bus(&b.words, y);
  lit_vec axioms = {0};
  axioms_of_product(&axioms, &b.net, first, second, product);
  axioms_of_division(&axioms, &b.net, first, second, quotient, remainder);
  bool all = true;
  for (int32_t i = 0; i < 1 << 2 * width; i++) {
    model_reset(&b.model);
    set_word(&b, x, i >> width);
    set_word(&b, y, i % (1 << width));
    simulate(&b);
    vec_each(axiom, &axioms)
      all &= holds(&b, *axiom);
  }
  CU_ASSERT(all);
  vec_free(&axioms);
  bench_free(&b);
}

TEST(axioms_hold_for_all_operands) {
  for (uint32_t width = 1; width <= 6; width++)
    check_axioms(width);
}

TEST(a_run_of_ones_in_a_factor_costs_one_subtraction) {
  bench b;
  bench_init(&b);
  term x = term_symbol(&b.terms, "x", word_sort(64));
  lower_in_turns(&b, term_bv2(&b.terms, KIND_BV_MUL, term_small_word(&b.terms, 0xfffff, 64), x));
  CU_ASSERT(b.net.graph.nodes.size < 5 * 64);
  bench_free(&b);
}

TEST(quotient_and_remainder_share_a_divider) {
  bench b;
  bench_init(&b);
  term x = term_symbol(&b.terms, "x", word_sort(8)), y = term_symbol(&b.terms, "y", word_sort(8));
  lower_in_turns(&b, term_bv2(&b.terms, KIND_BV_UDIV, x, y));
  uint32_t nodes = b.net.graph.nodes.size;
  lower_in_turns(&b, term_bv2(&b.terms, KIND_BV_UREM, x, y));
  CU_ASSERT_EQUAL(b.net.graph.nodes.size, nodes);
  bench_free(&b);
}
