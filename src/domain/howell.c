#include "domain/howell.h"

#include "base/memory.h"

#include <stdlib.h>

static size_t row_bytes(const howell *h) { return sizeof(limb) * h->columns * h->limbs; }

static void spend_on_rows(const howell *h, uint32_t rows) {
  budget_spend(h->budget, 1 + rows * row_bytes(h) / 128);
}

/* Rows that are not in use are never touched, so their room costs little. */
static howell *allocate(uint32_t columns, uint32_t limbs, budget *b) {
  size_t head = sizeof(howell) + columns * sizeof(howell_pivot);
  howell *h = memory_resize(NULL, 1, head + sizeof(limb) * (columns + 1) * columns * limbs);
  *h = (howell){columns, limbs, limbs * LIMB_BITS, 0, b, (limb *)(h->pivots + columns)};
  budget_spend(b, 3 + columns / 8);
  return h;
}

howell *howell_new(uint32_t columns, uint32_t limbs, budget *b) {
  howell *h = allocate(columns, limbs, b);
  howell_clear(h);
  return h;
}

howell *howell_copy(const howell *h) {
  howell *copy = allocate(h->columns, h->limbs, h->budget);
  copy->rows = h->rows;
  memcpy(copy->pivots, h->pivots, h->columns * sizeof *h->pivots);
  memcpy(howell_row(copy, 1), howell_row(h, 1), h->rows * row_bytes(h));
  spend_on_rows(h, h->rows);
  return copy;
}

void howell_clear(howell *h) {
  h->rows = 0;
  for (uint32_t c = 0; c < h->columns; c++)
    h->pivots[c] = (howell_pivot){0, h->bits};
}

void howell_start(howell *h) {
  memset(h->cells, 0, row_bytes(h));
  spend_on_rows(h, 4);
}

void howell_load(howell *h, const howell *other, uint32_t row) {
  memcpy(h->cells, howell_row(other, row), row_bytes(h));
  spend_on_rows(h, 4);
}

/* Steps of elimination */

static uint64_t product_ticks(uint32_t limbs) { return 2 + limbs * limbs / 16; }

static void add_multiple(howell *h, uint32_t row, uint32_t by, const limb *factor, uint32_t from) {
  limb *target = howell_row(h, row);
  const limb *source = howell_row(h, by);
  uint32_t n = h->limbs;
  budget_spend(h->budget, 1 + (h->columns - from) / 8);
  if (n == 1) {
    for (limb c = from, times = factor[0]; c < h->columns; c++)
      target[c] += times * source[c];
    return;
  }
  for (uint32_t c = from; c < h->columns; c++)
    if (!limbs_is_zero(source + c * n, n)) {
      limbs_add_product(target + c * n, source + c * n, factor, n);
      budget_spend(h->budget, product_ticks(n));
    }
}

void howell_cancel(howell *h, uint32_t row, uint32_t by, uint32_t column, uint32_t twos,
                   uint32_t from) {
  uint32_t n = h->limbs;
  const limb *entry = howell_entry(h, row, column);
  if (limbs_is_zero(entry, n))
    return;
  number factor;
  limbs_set_small(factor, 0, n);
  if (twos)
    limbs_flip(factor, twos - 1);
  limbs_add(factor, factor, entry, n);
  limbs_shift_down(factor, factor, twos, n);
  if (limbs_is_zero(factor, n))
    return;
  limbs_negate(factor, factor, n);
  add_multiple(h, row, by, factor, from);
}

void howell_normalize(howell *h, uint32_t row, uint32_t column, uint32_t from) {
  uint32_t n = h->limbs;
  number factor, old;
  limbs_normalizer(factor, howell_entry(h, row, column), n);
  budget_spend(h->budget, 1 + (h->columns - from) / 8);
  for (uint32_t c = from; c < h->columns; c++) {
    limb *entry = howell_entry(h, row, c);
    if (n == 1) {
      entry[0] *= factor[0];
    } else if (!limbs_is_zero(entry, n)) {
      limbs_copy(old, entry, n);
      limbs_set_small(entry, 0, n);
      limbs_add_product(entry, old, factor, n);
      budget_spend(h->budget, 2 * product_ticks(n));
    }
  }
}

void howell_swap(howell *h, uint32_t row, uint32_t other) {
  limb *a = howell_row(h, row), *b = howell_row(h, other);
  for (uint32_t i = 0, end = h->columns * h->limbs; i < end; i++) {
    limb kept = a[i];
    a[i] = b[i];
    b[i] = kept;
  }
  spend_on_rows(h, 2);
}

static void double_work(howell *h, uint32_t times, uint32_t from) {
  for (uint32_t c = from; c < h->columns; c++)
    limbs_shift_up(howell_work(h, c), howell_work(h, c), times, h->limbs);
  spend_on_rows(h, 2);
}

static void cancel_by_pivot(howell *h, uint32_t row, uint32_t column) {
  howell_pivot p = h->pivots[column];
  if (p.row)
    howell_cancel(h, row, p.row, column, p.twos, column);
}

/* Howell form */

/* Makes the work row the one that the column leads, and leaves what the later rows must span. That
 * is the displaced row less a multiple of the new one, or else the new one's first multiple
 * without a pivot. In the first case that multiple follows from the displaced row's. */
static void install(howell *h, uint32_t column, uint32_t twos) {
  howell_pivot *p = &h->pivots[column];
  howell_normalize(h, 0, column, column);
  p->twos = twos;
  if (p->row) {
    howell_swap(h, 0, p->row);
    cancel_by_pivot(h, 0, column);
  } else {
    p->row = ++h->rows;
    memcpy(howell_row(h, p->row), h->cells, row_bytes(h));
    double_work(h, h->bits - twos, column);
  }
}

bool howell_insert(howell *h) {
  if (budget_stopped(h->budget))
    return false;
  bool grew = false;
  for (uint32_t c = 0; c < h->columns; c++) {
    uint32_t twos = limbs_low_zeros(howell_work(h, c), h->limbs);
    if (twos < h->pivots[c].twos) {
      install(h, c, twos);
      grew = true;
    } else if (twos < h->bits) {
      cancel_by_pivot(h, 0, c);
    }
  }
  return grew;
}

uint32_t howell_order(howell *h) {
  uint32_t order = 0;
  for (uint32_t c = 0; c + 1 < h->columns; c++) {
    uint32_t twos = limbs_low_zeros(howell_work(h, c), h->limbs);
    if (twos < h->pivots[c].twos) {
      order += h->pivots[c].twos - twos;
      double_work(h, h->pivots[c].twos - twos, c);
    }
    if (twos < h->bits)
      cancel_by_pivot(h, 0, c);
  }
  return order;
}

static void reduce_row(howell *h, uint32_t row, uint32_t from) {
  for (uint32_t c = from; c < h->columns; c++)
    if (!limbs_is_zero(howell_entry(h, row, c), h->limbs))
      cancel_by_pivot(h, row, c);
  spend_on_rows(h, 2);
}

void howell_reduce(howell *h) { reduce_row(h, 0, 0); }

void howell_tidy(howell *h) {
  for (uint32_t c = h->columns; c-- > 0 && !budget_stopped(h->budget);)
    if (h->pivots[c].row)
      reduce_row(h, h->pivots[c].row, c + 1);
}

/* Replaces the rows by those of `wider` that are zero before its last columns, and frees it. */
static void adopt_tail(howell *h, howell *wider) {
  uint32_t skipped = wider->columns - h->columns;
  howell_clear(h);
  for (uint32_t c = 0; c < h->columns; c++) {
    howell_pivot p = wider->pivots[skipped + c];
    if (!p.row)
      continue;
    h->pivots[c] = (howell_pivot){++h->rows, p.twos};
    memcpy(howell_row(h, h->rows), howell_entry(wider, p.row, skipped), row_bytes(h));
  }
  spend_on_rows(h, h->rows);
  memory_free(wider);
}

/* Zassenhaus: among the sums of (a, a) and (b, 0), those that begin with zeros end in a member of
 * both modules. Late rows go in first, so that the earlier ones find Howell form ready. */
void howell_intersect(howell *h, const howell *other) {
  uint32_t half = h->columns;
  howell *pairs = howell_new(2 * half, h->limbs, h->budget);
  for (uint32_t c = half; c-- > 0;) {
    if (other->pivots[c].row) {
      howell_start(pairs);
      memcpy(pairs->cells, howell_row(other, other->pivots[c].row), row_bytes(h));
      howell_insert(pairs);
    }
    if (h->pivots[c].row) {
      memcpy(pairs->cells, howell_row(h, h->pivots[c].row), row_bytes(h));
      memcpy(howell_work(pairs, half), pairs->cells, row_bytes(h));
      howell_insert(pairs);
    }
  }
  adopt_tail(h, pairs);
}

static bool uses_any(const howell *h, const uint8_t *drop) {
  for (uint32_t c = 0; c + 1 < h->columns; c++)
    for (uint32_t row = 1; drop[c] && row <= h->rows; row++)
      if (!limbs_is_zero(howell_entry(h, row, c), h->limbs))
        return true;
  return false;
}

/* Puts a copy of the dropped columns in front, and keeps the rows that begin after it. */
void howell_eliminate(howell *h, const uint8_t *drop) {
  spend_on_rows(h, h->rows);
  if (!uses_any(h, drop))
    return;
  uint32_t dropped = 0;
  for (uint32_t c = 0; c + 1 < h->columns; c++)
    dropped += drop[c] != 0;
  howell *wider = howell_new(dropped + h->columns, h->limbs, h->budget);
  for (uint32_t row = 1; row <= h->rows; row++) {
    for (uint32_t c = 0, front = 0; front < dropped; c++)
      if (drop[c])
        limbs_copy(howell_work(wider, front++), howell_entry(h, row, c), h->limbs);
    memcpy(howell_work(wider, dropped), howell_row(h, row), row_bytes(h));
    howell_insert(wider);
  }
  adopt_tail(h, wider);
}
