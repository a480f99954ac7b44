#include "theory/word_matrix.h"

#include "base/tuning.h"

/* Up to this many cells, a row is searched from its start. */
enum { SHORT_ROW = THRESHOLD(8, 2) };

void word_matrix_init(word_matrix *m, uint32_t columns) {
  *m = (word_matrix){0};
  while (m->columns.size < columns)
    vec_push(&m->columns, (word_column){.first = NO_ID});
}

void word_matrix_free(word_matrix *m) {
  vec_each(cell, &m->cells)
    dyadic_clear(&cell->coeff);
  vec_each(row, &m->rows)
    dyadic_clear(&row->constant);
  vec_free(&m->cells);
  vec_free(&m->rows);
  vec_free(&m->columns);
  table_free(&m->index);
}

uint32_t word_matrix_add_row(word_matrix *m, uint32_t reason) {
  vec_push(&m->rows, (word_row){.first = NO_ID, .reason = reason});
  return m->rows.size - 1;
}

typedef struct {
  const word_matrix *matrix;
  uint32_t row, var;
} place;

static bool is_at(const void *key, uint32_t cell) {
  const place *p = key;
  return p->matrix->cells.at[cell].row == p->row && p->matrix->cells.at[cell].var == p->var;
}

static uint32_t find_cell(const word_matrix *m, uint32_t row, uint32_t var) {
  if (m->rows.at[row].cells > SHORT_ROW)
    return table_find(&m->index, hash_mix(row, var), is_at, &(place){m, row, var});
  uint32_t cell = m->rows.at[row].first;
  while (cell != NO_ID && m->cells.at[cell].var != var)
    cell = m->cells.at[cell].next_in_row;
  return cell;
}

static uint32_t new_cell(word_matrix *m, uint32_t row, uint32_t var) {
  word_row *r = &m->rows.at[row];
  vec_push(&m->cells, (word_cell){.row = row, .var = var, .next_in_row = r->first});
  r->first = m->cells.size - 1;
  r->cells++;
  uint32_t missing = r->cells == SHORT_ROW + 1 ? r->cells : r->cells > SHORT_ROW;
  for (uint32_t cell = r->first; missing-- > 0; cell = m->cells.at[cell].next_in_row)
    table_insert(&m->index, hash_mix(row, m->cells.at[cell].var), cell);
  return r->first;
}

uint32_t word_matrix_add(word_matrix *m, uint32_t row, uint32_t var, dyadic coeff,
                         const fmpz *factor) {
  uint32_t id = find_cell(m, row, var);
  if (id == NO_ID)
    id = new_cell(m, row, var);
  word_cell *cell = &m->cells.at[id];
  word_row *r = &m->rows.at[row];
  word_column *column = &m->columns.at[var];
  uint32_t before = cell->coeff.bits > 0;
  dyadic_addmul(&cell->coeff, &coeff, factor);
  uint32_t after = cell->coeff.bits > 0;
  r->length = r->length + after - before;
  r->bits = FLINT_MAX(r->bits, cell->coeff.bits);
  column->length = column->length + after - before;
  if (!cell->listed) {
    cell->listed = true;
    cell->next_in_column = column->first;
    column->first = id;
  }
  return id;
}

void word_matrix_clear_cell(word_matrix *m, uint32_t cell) {
  word_cell *c = &m->cells.at[cell];
  m->rows.at[c->row].length--;
  m->columns.at[c->var].length--;
  dyadic_clear(&c->coeff);
}

void word_matrix_list_row(u32_vec *cells, const word_matrix *m, uint32_t row) {
  cells->size = 0;
  const word_row *r = &m->rows.at[row];
  for (uint32_t cell = r->first; cells->size < r->length; cell = m->cells.at[cell].next_in_row)
    if (m->cells.at[cell].coeff.bits)
      vec_push(cells, cell);
}

void word_matrix_list_column(u32_vec *cells, word_matrix *m, uint32_t var) {
  cells->size = 0;
  for (uint32_t *link = &m->columns.at[var].first; *link != NO_ID;) {
    word_cell *cell = &m->cells.at[*link];
    if (cell->coeff.bits) {
      vec_push(cells, *link);
      link = &cell->next_in_column;
    } else {
      cell->listed = false;
      *link = cell->next_in_column;
    }
  }
}
