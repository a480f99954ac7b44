#include "blast/datapath.h"

enum { GATES_PER_ADDER = 3 };

void datapath_free(datapath *d) {
  vec_free(&d->result);
  vec_free(&d->summands);
  vec_free(&d->column);
  vec_free(&d->carries);
  vec_free(&d->next_carries);
  vec_free(&d->remainder);
  vec_free(&d->difference);
  vec_free(&d->fits);
}

static void start(datapath *d, term_kind kind, uint32_t width, uint32_t steps) {
  d->kind = kind;
  d->width = width;
  d->step = 0;
  d->steps = steps;
  d->gates = 0;
  d->result.size = 0;
}

static void swap(lit_vec *a, lit_vec *b) {
  lit_vec first = *a;
  *a = *b;
  *b = first;
}

void datapath_start_sum(datapath *d, uint32_t width) {
  start(d, KIND_BV_ADD, width, width);
  d->summands.size = d->carries.size = d->ones = 0;
}

void datapath_add(datapath *d, summand s) {
  if (s.word.width > d->width - s.shift)
    s.word.width = d->width - s.shift;
  vec_push(&d->summands, s);
  d->gates += (uint64_t)s.word.width * (GATES_PER_ADDER + (s.enabled != LIT_TRUE));
}

static void put(datapath *d, lit_vec *bits, lit bit) {
  if (aig_is_constant(bit))
    d->ones += bit == LIT_TRUE;
  else
    vec_push(bits, bit);
}

/* A subtracted word is inverted, and has a one added at its lowest bit. */
static void gather_column(datapath *d) {
  d->column.size = 0;
  vec_each(s, &d->summands) {
    if (d->step < s->shift)
      continue;
    uint32_t i = d->step - s->shift;
    lit bit = i < s->word.width ? bus_bit(d->net, s->word, i) : LIT_FALSE;
    put(d, &d->column, lit_not_if(aig_and(&d->net->graph, bit, s->enabled), s->subtracted));
    d->ones += s->subtracted && i == 0;
  }
  if (d->ones % 2)
    vec_push(&d->carries, LIT_TRUE);
  d->ones /= 2;
}

/* The next bit of `first`, or else of `second`, or else zero. */
static lit take(const lit_vec *first, uint32_t *i, const lit_vec *second, uint32_t *j) {
  if (*i < first->size)
    return first->at[(*i)++];
  return *j < second->size ? second->at[(*j)++] : LIT_FALSE;
}

/* Each adder takes the sum so far, a bit and a carry. Full words thus pass through a chain of
 * ripple-carry adders, while short ones cost only an adder for each bit they have. */
static void add_column(datapath *d) {
  gather_column(d);
  uint32_t bits = 0, carries = 0;
  lit sum = take(&d->column, &bits, &d->carries, &carries);
  d->next_carries.size = 0;
  while (bits < d->column.size || carries < d->carries.size) {
    lit bit = take(&d->column, &bits, &d->carries, &carries);
    lit carry = take(&d->carries, &carries, &d->column, &bits);
    sum = aig_full_adder(&carry, &d->net->graph, sum, bit, carry);
    put(d, &d->next_carries, carry);
  }
  swap(&d->carries, &d->next_carries);
  vec_push(&d->result, sum);
  netlist_charge(d->net, d->summands.size);
}

/* Open bits of the multiplier enable a row each. Among its constant bits, a run of three ones or
 * more, or one that reaches the top, becomes a difference of two powers. */
static void add_rows(datapath *d, bus word, bus multiplier) {
  bool in_run = false;
  for (uint32_t i = 0; i < d->width; i++) {
    lit bit = bus_bit(d->net, multiplier, i);
    if (!aig_is_constant(bit))
      datapath_add(d, (summand){word, i, bit, false});
    if ((bit == LIT_TRUE) == in_run)
      continue;
    uint32_t ones = 0;
    while (ones < 2 && i + ones + 1 < d->width &&
           bus_bit(d->net, multiplier, i + ones + 1) == LIT_TRUE)
      ones++;
    in_run = ones == 2 || (ones == 1 && (in_run || i + 2 == d->width));
    datapath_add(d, (summand){word, i, LIT_TRUE, in_run});
  }
}

/* The choice of the multiplier does not depend on the order, so a * b is the same as b * a. */
void datapath_start_product(datapath *d, bus a, bus b) {
  uint32_t open_a = bus_open_bits(d->net, a), open_b = bus_open_bits(d->net, b);
  bool by_a = open_a != open_b ? open_a < open_b : bus_compare(d->net, a, b) < 0;
  bus word = by_a ? b : a;
  datapath_start_sum(d, a.width);
  add_rows(d, bus_slice(word, 0, bus_length(d->net, word)), by_a ? a : b);
}

void datapath_start_division(datapath *d, bus dividend, bus divisor) {
  uint64_t width = dividend.width, length = bus_length(d->net, divisor);
  uint64_t rows = bus_length(d->net, dividend), triangle = rows < length ? rows : length;
  start(d, KIND_BV_UDIV, dividend.width, dividend.width);
  d->operand = dividend;
  d->control = bus_slice(divisor, 0, (uint32_t)length);
  d->gates = width + (GATES_PER_ADDER + 1) * (rows * triangle - triangle * triangle / 2);
  d->remainder.size = 0;
}

static void begin_division(datapath *d) {
  uint32_t length = d->control.width;
  vec_extend(&d->result, 2 * d->width);
  vec_extend(&d->fits, length + 1);
  d->fits.at[length] = LIT_TRUE;
  for (uint32_t i = length; i-- > 0;)
    d->fits.at[i] =
        aig_and(&d->net->graph, d->fits.at[i + 1], lit_not(bus_bit(d->net, d->control, i)));
}

/* Only a divisor of zero leaves a remainder that is longer than itself: the dividend. */
static void end_division(datapath *d) {
  for (uint32_t i = 0; i < d->width; i++)
    d->result.at[d->width + i] = i < d->remainder.size ? d->remainder.at[i]
                                                       : aig_and(&d->net->graph, d->fits.at[0],
                                                                 bus_bit(d->net, d->operand, i));
}

/* Restoring division. The remainder has no more bits than were brought down, or than the divisor
 * has, and so the subtraction is no wider either. */
static void divide_row(datapath *d) {
  aig *g = &d->net->graph;
  lit_vec *r = &d->remainder;
  uint32_t position = d->width - 1 - d->step, length = d->control.width;
  if (d->step == 0)
    begin_division(d);
  lit next = bus_bit(d->net, d->operand, position);
  if (r->size || next != LIT_FALSE) {
    vec_push(r, next);
    for (uint32_t i = r->size - 1; i > 0; i--)
      r->at[i] = r->at[i - 1];
    r->at[0] = next;
  }
  lit carry = LIT_TRUE;
  d->difference.size = 0;
  for (uint32_t i = 0; i < r->size; i++) {
    lit bit = i < length ? bus_bit(d->net, d->control, i) : LIT_FALSE;
    vec_push(&d->difference, aig_full_adder(&carry, g, r->at[i], lit_not(bit), carry));
  }
  if (r->size > length)
    r->size = length;
  lit goes = d->result.at[position] = aig_and(g, carry, d->fits.at[r->size]);
  for (uint32_t i = 0; i < r->size; i++)
    r->at[i] = aig_ite(g, goes, d->difference.at[i], r->at[i]);
  if (position == 0)
    end_division(d);
  netlist_charge(d->net, 4 * r->size);
}

/* There is a stage for each bit of the distance that is worth less than the width, and a last one
 * for all the others. */
void datapath_start_shift(datapath *d, term_kind kind, bus word, bus distance) {
  uint32_t stages = 0;
  while (1U << stages < word.width)
    stages++;
  start(d, kind, word.width, stages + 1);
  d->operand = word;
  d->control = distance;
  d->gates = (uint64_t)word.width * (1 + bus_open_bits(d->net, bus_slice(distance, 0, stages)));
  for (uint32_t i = 0; i < word.width; i++)
    vec_push(&d->result, bus_bit(d->net, word, i));
}

static void shift_stage(datapath *d) {
  uint32_t width = d->width, distance = 1U << d->step;
  bool left = d->kind == KIND_BV_SHL;
  bus bits = bus_slice(d->control, d->step, distance < width ? 1 : width - d->step);
  lit moves = lit_not(bus_all(d->net, bits, LIT_FALSE));
  lit fill = d->kind == KIND_BV_ASHR ? bus_bit(d->net, d->operand, width - 1) : LIT_FALSE;
  for (uint32_t k = 0; k < width && moves != LIT_FALSE; k++) {
    uint32_t i = left ? width - 1 - k : k;
    lit moved = k + distance < width ? d->result.at[left ? i - distance : i + distance] : fill;
    d->result.at[i] = aig_ite(&d->net->graph, moves, moved, d->result.at[i]);
  }
  netlist_charge(d->net, moves != LIT_FALSE ? width : 0);
}

bool datapath_run(datapath *d) {
  if (d->step == 0 && !netlist_admits(d->net, d->gates))
    return false;
  for (; datapath_busy(d); d->step++) {
    if (budget_exhausted(d->net->budget))
      return false;
    if (d->kind == KIND_BV_ADD)
      add_column(d);
    else if (d->kind == KIND_BV_UDIV)
      divide_row(d);
    else
      shift_stage(d);
  }
  return true;
}
