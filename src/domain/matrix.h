/* Dense integer matrices whose rows stand for directions, so that a row may be scaled freely.
 *
 * Arithmetic runs on machine words and falls back on FLINT at the first overflow. It charges the
 * budget in proportion to the size of the numbers.
 */
#ifndef STALSAT_DOMAIN_MATRIX_H
#define STALSAT_DOMAIN_MATRIX_H

#include "base/budget.h"
#include "base/rational.h"

enum { MAX_WIDTH = 97 };

typedef struct {
  VEC(fmpz) cells;
  uint32_t rows, width; /* the width is at most MAX_WIDTH */
} matrix;

static inline int integer_sign(const fmpz *n) {
  return COEFF_IS_MPZ(*n) ? fmpz_sgn(n) : (*n > 0) - (*n < 0);
}

static inline void integer_set(fmpz *r, const fmpz *n) {
  if (COEFF_IS_MPZ(*r) || COEFF_IS_MPZ(*n))
    fmpz_set(r, n);
  else
    *r = *n;
}

/* The scalar product. The caller clears it. */
fmpz row_dot(const fmpz *a, const fmpz *b, uint32_t width, budget *work);
int row_dot_sign(const fmpz *a, const fmpz *b, uint32_t width, budget *work);

/* Divides by the greatest common divisor. */
void row_normalize(fmpz *row, uint32_t width, budget *work);
void row_negate(fmpz *row, uint32_t width);

/* Given the values of a linear function on both rows, adds a multiple of `pivot` to a positive
 * multiple of `row` so that the function vanishes, and normalizes. `on_pivot` is not zero. */
void row_cancel(fmpz *row, fmpz on_row, const fmpz *pivot, fmpz on_pivot, uint32_t width,
                budget *work);

static inline fmpz *matrix_row(const matrix *m, uint32_t i) {
  return m->cells.at + (size_t)i * m->width;
}

/* Each appends a row and returns it, and may move the others. */
fmpz *matrix_push_zero(matrix *m);
fmpz *matrix_push(matrix *m, const fmpz *foreign_row);
fmpz *matrix_duplicate(matrix *m, uint32_t i);

/* The last row takes the place of row `i`. */
void matrix_remove(matrix *m, uint32_t i);
void matrix_truncate(matrix *m, uint32_t rows);
void matrix_free(matrix *m);

/* Reduced echelon form without zero rows. The pivot of a row is its last non-zero entry. */
void matrix_echelon(matrix *m, budget *work);

/* Clears the pivot columns of `echelon` in every row of `m`. */
void matrix_reduce(matrix *m, const matrix *echelon, budget *work);

#endif
