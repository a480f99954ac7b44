#include "blast/lowering.h"

#include "term/word.h"

enum { TICKS_PER_TERM = 5 };

void lowering_init(lowering *l, const term_table *terms, netlist *net, boxes *boxes) {
  *l = (lowering){.terms = terms, .net = net, .boxes = boxes, .path = {.net = net}};
}

void lowering_free(lowering *l) {
  vec_free(&l->starts);
  vec_free(&l->symbols);
  vec_free(&l->stack);
  datapath_free(&l->path);
  numbering_free(&l->priced);
  vec_free(&l->unpriced);
}

static uint32_t bits_in(const lowering *l, term t) {
  return term_sort(l->terms, t) == SORT_BOOL ? 1 : term_width(l->terms, t);
}

bool lowering_has(const lowering *l, term t) {
  return term_index(t) < l->starts.size && l->starts.at[term_index(t)];
}

bus lowering_bus(const lowering *l, term t) {
  return (bus){l->starts.at[term_index(t)] - 1, bits_in(l, t)};
}

static lit bit_of(const lowering *l, term t, uint32_t i) {
  return lit_not_if(l->net->wires.at[l->starts.at[term_index(t)] - 1 + i], term_negated(t));
}

lit lowering_literal(const lowering *l, term formula) { return bit_of(l, formula, 0); }

/* A negation, or a product with minus a power of two, is in a sum the subtraction of a shifted
 * word. Returns that word, or else `t`, and sets all of `s` but its bus. */
static term as_summand(summand *s, const term_table *tt, term t) {
  *s = (summand){.enabled = LIT_TRUE};
  if (term_kind_of(tt, t) == KIND_BV_NEG) {
    s->subtracted = true;
    return term_arg(tt, t, 0);
  }
  if (term_kind_of(tt, t) != KIND_BV_MUL || term_arity(tt, t) != 2)
    return t;
  uint32_t number = term_is_number(tt, term_arg(tt, t, 1));
  if (!term_is_number(tt, term_arg(tt, t, number)))
    return t;
  fmpz negative = 0;
  bv_neg(&negative, term_bits(tt, term_arg(tt, t, number)), term_width(tt, t));
  int32_t shift = bv_log(&negative);
  fmpz_clear(&negative);
  if (shift < 0)
    return t;
  s->shift = (uint32_t)shift;
  s->subtracted = true;
  return term_arg(tt, t, 1 - number);
}

/* What must be lowered for the sake of argument `i`. */
static term operand(const term_table *tt, term t, uint32_t i) {
  term arg = term_arg(tt, t, i);
  return term_kind_of(tt, t) == KIND_BV_ADD ? as_summand(&(summand){0}, tt, arg) : arg;
}

static bool push_operands(lowering *l, term t) {
  uint32_t height = l->stack.size;
  for (uint32_t i = term_arity(l->terms, t); i-- > 0;) {
    term next = operand(l->terms, t, i);
    if (!lowering_has(l, next))
      vec_push(&l->stack, next);
  }
  budget_spend(l->net->budget, term_arity(l->terms, t));
  return l->stack.size > height;
}

static void start_sum(lowering *l, const term *args, uint32_t count, bool negated) {
  datapath_start_sum(&l->path, bits_in(l, args[0]));
  for (uint32_t i = 0; i < count; i++) {
    summand s = {.enabled = LIT_TRUE, .subtracted = true};
    s.word = lowering_bus(l, negated ? args[i] : as_summand(&s, l->terms, args[i]));
    datapath_add(&l->path, s);
  }
}

static bus concatenate(lowering *l, const term *args, uint32_t count, uint32_t width) {
  for (uint32_t k = count; k-- > 0;)
    for (uint32_t i = 0; i < bits_in(l, args[k]); i++)
      bus_append(l->net, bit_of(l, args[k], i));
  return bus_last(l->net, width);
}

/* Bit `i` of a term whose bits do not depend on each other. */
static lit lower_bit(lowering *l, term t, const term *args, uint32_t i) {
  aig *g = &l->net->graph;
  term_kind kind = term_kind_of(l->terms, t);
  switch (kind) {
  case KIND_TRUE:
    return LIT_TRUE;
  case KIND_AND: {
    lit all = LIT_TRUE;
    for (uint32_t k = 0; k < term_arity(l->terms, t); k++)
      all = aig_and(g, all, bit_of(l, args[k], 0));
    return all;
  }
  case KIND_XOR:
    return aig_xor(g, bit_of(l, args[0], 0), bit_of(l, args[1], 0));
  case KIND_ITE:
    return aig_ite(g, bit_of(l, args[0], 0), bit_of(l, args[1], i), bit_of(l, args[2], i));
  case KIND_BV_NOT:
    return lit_not(bit_of(l, args[0], i));
  case KIND_SIGN_EXTEND:
    return bit_of(l, args[0], i < bits_in(l, args[0]) ? i : bits_in(l, args[0]) - 1);
  default:
    budget_spend(l->net->budget, bits_in(l, args[0]));
    bus a = lowering_bus(l, args[0]), b = lowering_bus(l, args[1]);
    return kind == KIND_EQUAL ? bus_equal(l->net, a, b)
                              : bus_at_most(l->net, a, b, kind == KIND_BV_SLE);
  }
}

/* Sets the value, or starts the datapath for it. Some operators take only their first operand. */
static void begin(lowering *l, term t) {
  const term_node *node = term_node_of(l->terms, t);
  const term *args = node->arity ? &l->terms->args.at[node->data] : NULL;
  uint32_t width = bits_in(l, t);
  l->taken = node->arity ? node->arity : 1;
  if (node->kind == KIND_SYMBOL) {
    vec_push(&l->symbols, term_at(term_index(t)));
    l->value = bus_of_inputs(l->net, width);
  } else if (node->kind == KIND_NUMBER) {
    l->value = bus_of_number(l->net, term_bits(l->terms, t), width);
  } else if (node->kind == KIND_EXTRACT) {
    l->value = bus_slice(lowering_bus(l, args[0]), term_low_bit(l->terms, t), width);
  } else if (node->kind == KIND_CONCAT) {
    l->value = concatenate(l, args, node->arity, width);
  } else if (node->kind == KIND_BV_ADD || node->kind == KIND_BV_NEG) {
    start_sum(l, args, node->arity, node->kind == KIND_BV_NEG);
  } else if (node->kind >= KIND_BV_MUL && node->kind <= KIND_BV_ASHR) {
    l->value = lowering_bus(l, args[0]);
    l->taken = 1;
  } else {
    for (uint32_t i = 0; i < width; i++)
      bus_append(l->net, lower_bit(l, t, args, i));
    l->value = bus_last(l->net, width);
  }
}

static bus bitwise(netlist *n, lit (*gate)(aig *, lit, lit), bus a, bus b) {
  for (uint32_t i = 0; i < a.width; i++)
    bus_append(n, gate(&n->graph, bus_bit(n, a, i), bus_bit(n, b, i)));
  return bus_last(n, a.width);
}

static void start_nonlinear(lowering *l, bool divides, bus next) {
  (divides ? datapath_start_division : datapath_start_product)(&l->path, l->value, next);
  budget_spend(l->net->budget, next.width);
  if (l->boxes && boxes_wanted(&l->path, l->value, next)) {
    datapath_abandon(&l->path);
    l->value = boxes_outputs(l->boxes, &l->path, l->value, next);
  }
}

static void take_operand(lowering *l, term t) {
  term_kind kind = term_kind_of(l->terms, t);
  bus next = lowering_bus(l, term_arg(l->terms, t, l->taken++));
  if (kind == KIND_BV_AND)
    l->value = bitwise(l->net, aig_and, l->value, next);
  else if (kind == KIND_BV_OR)
    l->value = bitwise(l->net, aig_or, l->value, next);
  else if (kind == KIND_BV_XOR)
    l->value = bitwise(l->net, aig_xor, l->value, next);
  else if (kind == KIND_BV_MUL || kind == KIND_BV_UDIV || kind == KIND_BV_UREM)
    start_nonlinear(l, kind != KIND_BV_MUL, next);
  else
    datapath_start_shift(&l->path, kind, l->value, next);
}

static void finish(lowering *l, term t) {
  uint32_t low = term_kind_of(l->terms, t) == KIND_BV_UREM ? bits_in(l, t) : 0;
  vec_extend(&l->starts, (size_t)term_index(t) + 1);
  l->starts.at[term_index(t)] = l->value.start + low + 1;
  l->taken = 0;
  l->stack.size--;
}

static void advance(lowering *l, term t) {
  if (datapath_busy(&l->path)) {
    if (datapath_run(&l->path))
      l->value = datapath_result(&l->path);
  } else if (lowering_has(l, t)) {
    l->stack.size--;
  } else if (l->taken == 0) {
    if (!push_operands(l, t) && netlist_admits(l->net, bits_in(l, t)))
      begin(l, t);
  } else if (l->taken < term_arity(l->terms, t)) {
    take_operand(l, t);
  } else {
    finish(l, t);
  }
}

bool lowering_run(lowering *l, term t) {
  if (!l->stack.size)
    vec_push(&l->stack, t);
  while (l->stack.size && !budget_exhausted(l->net->budget)) {
    advance(l, vec_last(&l->stack));
    netlist_charge(l->net, TICKS_PER_TERM);
  }
  return l->stack.size == 0;
}

void lowering_read_model(model *m, const lowering *l, bool (*holds)(const void *source, lit input),
                         const void *source) {
  model_reset(m);
  vec_each(symbol, &l->symbols) {
    bus bits = lowering_bus(l, *symbol);
    rat value = RAT_ZERO;
    for (uint32_t i = bits.width; i-- > 0;)
      if (holds(source, bus_bit(l->net, bits, i)))
        fmpz_setbit(&value.num, i);
    model_set_number(m, *symbol, &value);
    rat_clear(&value);
    budget_spend(l->net->budget, bits.width);
  }
}

/* The rows of adders in a product. */
static uint64_t rows_of(const term_table *tt, term t) {
  uint64_t width = term_width(tt, t), rows = (term_arity(tt, t) - 1) * width;
  for (uint32_t i = 0; i < 2 && term_arity(tt, t) == 2; i++) {
    if (!term_is_number(tt, term_arg(tt, t, i)))
      continue;
    uint64_t ones = fmpz_popcnt(term_bits(tt, term_arg(tt, t, i)));
    rows = ones < width - ones + 1 ? ones : width - ones + 1;
  }
  return rows;
}

static uint64_t own_price(const lowering *l, term t) {
  uint64_t arity = term_arity(l->terms, t), width = bits_in(l, t);
  switch (term_kind_of(l->terms, t)) {
  case KIND_NUMBER:
  case KIND_BV_NOT:
  case KIND_CONCAT:
  case KIND_EXTRACT:
  case KIND_SIGN_EXTEND:
    return 1;
  case KIND_EQUAL:
  case KIND_BV_ULE:
  case KIND_BV_SLE:
    return 2 * (uint64_t)bits_in(l, term_arg(l->terms, t, 0));
  case KIND_BV_ADD:
  case KIND_BV_NEG:
    return 3 * arity * width;
  case KIND_BV_MUL:
    return 3 * rows_of(l->terms, t) * width;
  case KIND_BV_UDIV:
  case KIND_BV_UREM:
    return 3 * width * width;
  case KIND_BV_SHL:
  case KIND_BV_LSHR:
  case KIND_BV_ASHR:
    return term_is_number(l->terms, term_arg(l->terms, t, 1))
               ? 1
               : (2 + FLINT_BIT_COUNT(width)) * width;
  default:
    return (arity > 1 ? arity - 1 : 1) * width;
  }
}

uint64_t lowering_price(lowering *l, const term *terms, uint32_t count, uint64_t limit) {
  uint64_t price = 0;
  numbering_clear(&l->priced);
  l->unpriced.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&l->unpriced, terms[i]);
  while (l->unpriced.size && price <= limit) {
    term next = vec_pop(&l->unpriced);
    budget_spend(l->net->budget, TICKS_PER_TERM);
    if (lowering_has(l, next) || numbering_has(&l->priced, term_index(next)))
      continue;
    numbering_add(&l->priced, term_index(next));
    price += own_price(l, next);
    for (uint32_t i = 0; i < term_arity(l->terms, next); i++)
      vec_push(&l->unpriced, operand(l->terms, next, i));
  }
  return price;
}
