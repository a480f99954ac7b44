/* A sparse matrix of congruences, in which adding to a row costs only what is added.
 *
 * A row says that the sum of its cells and its constant is an integer. A cell that becomes zero
 * keeps its place in its row, and stays in its column until that is next listed.
 */
#ifndef STALSAT_THEORY_WORD_MATRIX_H
#define STALSAT_THEORY_WORD_MATRIX_H

#include "base/table.h"
#include "theory/word_dyadic.h"

typedef struct {
  dyadic coeff;
  uint32_t row, var;
  uint32_t next_in_row, next_in_column; /* NO_ID at the end */
  bool listed;                          /* whether it is in its column */
} word_cell;

typedef struct {
  dyadic constant;
  uint32_t first, cells; /* all of its cells */
  uint32_t length;       /* those that are not zero */
  uint32_t bits;         /* no cell has more */
  uint32_t reason;
} word_row;

typedef struct {
  uint32_t first;
  uint32_t length; /* its cells that are not zero */
} word_column;

typedef struct {
  VEC(word_cell) cells;
  VEC(word_row) rows;
  VEC(word_column) columns;
  table index; /* the cells of long rows */
} word_matrix;

void word_matrix_init(word_matrix *m, uint32_t columns);
void word_matrix_free(word_matrix *m);

/* Appends an empty row. */
uint32_t word_matrix_add_row(word_matrix *m, uint32_t reason);

/* Adds factor * coeff to a cell, and returns the cell. Cells move, so `coeff` comes by value. */
uint32_t word_matrix_add(word_matrix *m, uint32_t row, uint32_t var, dyadic coeff,
                         const fmpz *factor);

void word_matrix_clear_cell(word_matrix *m, uint32_t cell);

/* Overwrite `cells` with those that are not zero. */
void word_matrix_list_row(u32_vec *cells, const word_matrix *m, uint32_t row);
void word_matrix_list_column(u32_vec *cells, word_matrix *m, uint32_t var);

#endif
