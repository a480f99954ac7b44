/* Few and short rows for a module.
 *
 * Howell form takes the columns in order, so an even pivot brings further rows with it. Taking the
 * entry with the fewest twos as the pivot instead leaves no multiple behind, and the rows that
 * remain are independent. Which of those entries is taken decides how the rows look.
 */
#include "domain/howell.h"

#include "base/memory.h"

/* With more columns, only one order of them is tried. */
enum { MAX_COLUMNS_TO_ROTATE = 17 };

/* What an entry costs beside its bits. */
enum { ENTRY_COST = 8 };

typedef struct {
  uint32_t row, column, twos;
} choice;

/* The entry with the fewest twos after the first `done` rows, where `least` is known to be a lower
 * bound. Among equals, it is in the first column from `start` on. */
static choice choose_pivot(const howell *h, uint32_t done, uint32_t start, uint32_t least) {
  choice best = {0, 0, h->bits};
  uint32_t variables = h->columns - 1;
  for (uint32_t i = 0; i < variables && best.twos > least; i++) {
    uint32_t column = start + i < variables ? start + i : start + i - variables;
    for (uint32_t row = done + 1; row <= h->rows; row++) {
      uint32_t twos = limbs_low_zeros(howell_entry(h, row, column), h->limbs);
      if (twos < best.twos)
        best = (choice){row, column, twos};
    }
    budget_spend(h->budget, 1 + (h->rows - done) * h->limbs / 4);
  }
  return best;
}

static void eliminate_from(howell *h, uint32_t start) {
  uint32_t done = 0;
  for (choice pivot = {0}; done < h->rows && !budget_stopped(h->budget);) {
    pivot = choose_pivot(h, done, start, pivot.twos);
    if (!pivot.row)
      break;
    howell_swap(h, ++done, pivot.row);
    howell_normalize(h, done, pivot.column, 0);
    for (uint32_t row = 1; row <= h->rows; row++)
      if (row != done)
        howell_cancel(h, row, done, pivot.column, pivot.twos, 0);
  }
  h->rows = done;
}

static uint64_t row_cost(const howell *h, uint32_t row) {
  uint64_t cost = 0, entries = 0;
  uint32_t twos = h->bits;
  number magnitude;
  for (uint32_t c = 0; c + 1 < h->columns; c++) {
    if (limbs_is_zero(howell_entry(h, row, c), h->limbs))
      continue;
    limbs_magnitude(magnitude, howell_entry(h, row, c), h->limbs);
    twos = FLINT_MIN(twos, limbs_low_zeros(magnitude, h->limbs));
    cost += ENTRY_COST + limbs_length(magnitude, h->limbs);
    entries++;
  }
  budget_spend(h->budget, 1 + entries * h->limbs / 2);
  return cost - entries * twos;
}

static uint64_t cost(const howell *h) {
  uint64_t sum = 0;
  for (uint32_t row = 1; row <= h->rows; row++)
    sum += row_cost(h, row);
  return sum;
}

static bool is_unused(const howell *h, uint32_t column) {
  for (uint32_t row = 1; row <= h->rows; row++)
    if (!limbs_is_zero(howell_entry(h, row, column), h->limbs))
      return false;
  return true;
}

void howell_shorten(howell *h) {
  eliminate_from(h, 0);
  if (h->rows < 2 || h->columns > MAX_COLUMNS_TO_ROTATE)
    return;
  howell *trial = howell_copy(h);
  uint64_t least = cost(h);
  for (uint32_t start = 1; start + 1 < h->columns; start++) {
    if (is_unused(h, start))
      continue;
    eliminate_from(trial, start);
    uint64_t now = cost(trial);
    if (trial->rows == h->rows && now < least) {
      least = now;
      memcpy(howell_row(h, 1), howell_row(trial, 1),
             sizeof(limb) * h->rows * h->columns * h->limbs);
    }
  }
  memory_free(trial);
}
