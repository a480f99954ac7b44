#include "domain/matrix.h"

#include <flint/fmpz_vec.h>
#include <string.h>

/* Most matrices stay this small, so they are allocated once. */
enum { FIRST_ROWS = 8 };

static void charge_words(budget *work, uint32_t width) { budget_spend(work, 2 + width / 3); }

static uint64_t product_ticks(const fmpz *n) {
  uint64_t limbs = COEFF_IS_MPZ(*n) ? fmpz_size(n) : 0;
  return (*n != 0) + limbs + limbs * limbs / 16;
}

static void charge_limbs(budget *work, const fmpz *row, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    budget_spend(work, 1 + product_ticks(&row[i]));
}

fmpz row_dot(const fmpz *a, const fmpz *b, uint32_t width, budget *work) {
  slong sum = 0;
  uint32_t i = 0;
  for (slong product; i < width; i++)
    if (COEFF_IS_MPZ(a[i]) || COEFF_IS_MPZ(b[i]) || __builtin_mul_overflow(a[i], b[i], &product) ||
        __builtin_add_overflow(sum, product, &sum))
      break;
  charge_words(work, width);
  if (i == width && word_is_small(sum))
    return sum;
  fmpz exact = 0;
  _fmpz_vec_dot(&exact, a, b, width);
  charge_limbs(work, a, width);
  charge_limbs(work, b, width);
  return exact;
}

int row_dot_sign(const fmpz *a, const fmpz *b, uint32_t width, budget *work) {
  fmpz dot = row_dot(a, b, width, work);
  int sign = integer_sign(&dot);
  fmpz_clear(&dot);
  return sign;
}

void row_normalize(fmpz *row, uint32_t width, budget *work) {
  for (uint32_t i = 0; i < width; i++)
    if (row[i] == 1 || row[i] == -1)
      return;
  fmpz divisor = 0;
  for (uint32_t i = width; i-- > 0 && divisor != 1;)
    if (row[i]) {
      fmpz_gcd(&divisor, &divisor, &row[i]);
      budget_spend(work, 4 * product_ticks(&row[i]));
    }
  if (divisor != 0 && divisor != 1)
    _fmpz_vec_scalar_divexact_fmpz(row, row, width, &divisor);
  fmpz_clear(&divisor);
}

void row_negate(fmpz *row, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    fmpz_neg(&row[i], &row[i]);
}

/* row = p * row - q * pivot, as far as words suffice. Returns the first column left undone. */
static uint32_t cancel_words(fmpz *row, slong p, const fmpz *pivot, slong q, uint32_t width) {
  for (uint32_t i = 0; i < width; i++) {
    slong left, right;
    if (COEFF_IS_MPZ(row[i]) || COEFF_IS_MPZ(pivot[i]) ||
        __builtin_mul_overflow(p, row[i], &left) || __builtin_mul_overflow(q, pivot[i], &right) ||
        __builtin_sub_overflow(left, right, &left) || !word_is_small(left))
      return i;
    row[i] = left;
  }
  return width;
}

void row_cancel(fmpz *row, fmpz on_row, const fmpz *pivot, fmpz on_pivot, uint32_t width,
                budget *work) {
  int sign = integer_sign(&on_pivot);
  uint32_t done = 0;
  if (!COEFF_IS_MPZ(on_row) && !COEFF_IS_MPZ(on_pivot))
    done = cancel_words(row, sign * on_pivot, pivot, sign * on_row, width);
  if (done < width) {
    fmpz p = 0, q = 0;
    fmpz_mul_si(&p, &on_pivot, sign);
    fmpz_mul_si(&q, &on_row, sign);
    _fmpz_vec_scalar_mul_fmpz(row + done, row + done, width - done, &p);
    _fmpz_vec_scalar_submul_fmpz(row + done, pivot + done, width - done, &q);
    fmpz_clear(&p);
    fmpz_clear(&q);
    charge_limbs(work, row, width);
  }
  charge_words(work, 2 * width);
  row_normalize(row, width, work);
}

fmpz *matrix_push_zero(matrix *m) {
  vec_reserve(&m->cells, (size_t)m->width * (m->rows < FIRST_ROWS ? FIRST_ROWS : m->rows + 1));
  m->cells.size += m->width;
  return memset(matrix_row(m, m->rows++), 0, m->width * sizeof(fmpz));
}

static fmpz *row_set(fmpz *row, const fmpz *source, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    integer_set(&row[i], &source[i]);
  return row;
}

fmpz *matrix_push(matrix *m, const fmpz *foreign_row) {
  return row_set(matrix_push_zero(m), foreign_row, m->width);
}

fmpz *matrix_duplicate(matrix *m, uint32_t i) {
  fmpz *row = matrix_push_zero(m);
  return row_set(row, matrix_row(m, i), m->width);
}

static void swap_rows(matrix *m, uint32_t i, uint32_t j) {
  fmpz *a = matrix_row(m, i), *b = matrix_row(m, j);
  for (uint32_t k = 0; i != j && k < m->width; k++)
    fmpz_swap(&a[k], &b[k]);
}

void matrix_remove(matrix *m, uint32_t i) {
  swap_rows(m, i, m->rows - 1);
  matrix_truncate(m, m->rows - 1);
}

void matrix_truncate(matrix *m, uint32_t rows) {
  uint32_t kept = rows * m->width, size = m->cells.size;
  for (uint32_t i = kept; i < size; i++)
    fmpz_clear(&m->cells.at[i]);
  m->cells.size = kept;
  m->rows = rows;
}

void matrix_free(matrix *m) {
  matrix_truncate(m, 0);
  vec_free(&m->cells);
}

static void clear_column(matrix *m, const fmpz *pivot, uint32_t column, budget *work) {
  for (uint32_t i = 0; i < m->rows; i++) {
    fmpz *row = matrix_row(m, i);
    if (row[column] && row != pivot)
      row_cancel(row, row[column], pivot, pivot[column], m->width, work);
  }
  charge_words(work, m->rows);
}

void matrix_echelon(matrix *m, budget *work) {
  uint32_t rank = 0;
  for (uint32_t column = m->width; column-- > 0 && rank < m->rows;) {
    uint32_t i = rank;
    while (i < m->rows && !matrix_row(m, i)[column])
      i++;
    if (i == m->rows)
      continue;
    swap_rows(m, i, rank);
    clear_column(m, matrix_row(m, rank++), column, work);
  }
  matrix_truncate(m, rank);
}

void matrix_reduce(matrix *m, const matrix *echelon, budget *work) {
  uint32_t column = m->width - 1;
  for (uint32_t i = 0; i < echelon->rows; i++) {
    const fmpz *pivot = matrix_row(echelon, i);
    while (!pivot[column])
      column--;
    clear_column(m, pivot, column, work);
  }
}
