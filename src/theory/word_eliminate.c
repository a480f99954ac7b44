/* Sparse elimination modulo powers of two.
 *
 * The pivot of a column is a cell with the most bits, since it divides the others. Columns are
 * taken by Markowitz's estimate of the fill, so a chain is peeled from its ends at no cost. Among
 * equals the one that changed last goes first, so where rows must be merged, one long row
 * swallows the short ones.
 */
#include "theory/word_echelon.h"
#include "theory/word_matrix.h"

enum { RANKS = 2 * FLINT_BITS };

typedef struct {
  uint32_t rank; /* where it waits, or NO_ID once it has its step */
  uint32_t unit; /* the cell with the most bits that is alone in its row, or NO_ID */
  bool ordered;
} column_state;

typedef struct {
  word_echelon *echelon;
  word_facts *facts;
  word_matrix matrix;
  VEC(column_state) columns;
  u32_vec waiting[RANKS]; /* a column's entries are stale but for those at its rank */
  uint32_t least_rank;    /* no column waits below it */
  u32_vec in_column, in_row;
} elimination;

/* The queue */

/* About two ranks to each doubling of the fill. Words with orders go second, so that they tend to
 * stay free for the values that the orders want. */
static uint32_t rank_of(const elimination *el, uint32_t var, uint64_t fill) {
  uint64_t cost = 2 * fill + 1 + el->columns.at[var].ordered;
  uint32_t length = (uint32_t)FLINT_BIT_COUNT(cost);
  return cost < 4 ? (uint32_t)cost : 2 * length - 2 + (uint32_t)(cost >> (length - 2) & 1);
}

static void wait_at(elimination *el, uint32_t var, uint32_t rank) {
  el->columns.at[var].rank = rank;
  vec_push(&el->waiting[rank], var);
  el->least_rank = FLINT_MIN(el->least_rank, rank);
}

/* A word that is free or constant goes at once, so its step lies next to those that use it. For
 * another, the true fill takes a pass over the column, which waits until the estimate is least. */
static void enqueue(elimination *el, uint32_t var) {
  uint32_t length = el->matrix.columns.at[var].length, unit = el->columns.at[var].unit;
  uint32_t known = unit == NO_ID ? 0 : el->matrix.cells.at[unit].coeff.bits;
  wait_at(el, var, length && known < el->facts->widths->at[var] ? rank_of(el, var, length - 1) : 0);
}

static uint32_t dequeue(elimination *el) {
  for (; el->least_rank < RANKS; el->least_rank++) {
    u32_vec *waiting = &el->waiting[el->least_rank];
    while (waiting->size) {
      uint32_t var = vec_pop(waiting);
      if (el->columns.at[var].rank == el->least_rank)
        return var;
    }
  }
  return NO_ID;
}

/* Row operations */

/* Replaces a word by its low bits, if a row gives all that matter in this cell. Without this, such
 * rows would be dragged through the matrix by wider ones, and grow on their way. */
static void fold_cell(elimination *el, uint32_t id) {
  word_matrix *m = &el->matrix;
  const word_cell *cell = &m->cells.at[id];
  uint32_t unit_id = el->columns.at[cell->var].unit;
  if (!cell->coeff.bits || unit_id == NO_ID || cell->coeff.bits > m->cells.at[unit_id].coeff.bits)
    return;
  const word_cell *unit = &m->cells.at[unit_id];
  word_row *row = &m->rows.at[cell->row], *source = &m->rows.at[unit->row];
  fmpz factor = 0, inverse = 0;
  dyadic_cancel(&factor, &cell->coeff, unit->coeff.bits);
  dyadic_invert(&inverse, &unit->coeff);
  fmpz_mul(&factor, &factor, &inverse);
  dyadic_addmul(&row->constant, &source->constant, &factor);
  row->reason = word_facts_both(el->facts, row->reason, source->reason);
  word_matrix_clear_cell(m, id);
  fmpz_clear(&factor);
  fmpz_clear(&inverse);
}

/* Looks for a conflict or a unit in a row that has changed. */
static void inspect_row(elimination *el, uint32_t id) {
  const word_matrix *m = &el->matrix;
  const word_row *row = &m->rows.at[id];
  if (!row->length && row->constant.bits)
    word_facts_refute(el->facts, row->reason);
  if (row->length != 1)
    return;
  word_matrix_list_row(&el->in_row, m, id);
  const word_cell *cell = &m->cells.at[el->in_row.at[0]];
  uint32_t *unit = &el->columns.at[cell->var].unit;
  if (*unit == NO_ID || m->cells.at[*unit].coeff.bits < cell->coeff.bits) {
    *unit = el->in_row.at[0];
    enqueue(el, cell->var);
  }
}

/* Adds a multiple of a step, without its own word, to a row. */
static void add_step(elimination *el, uint32_t id, const word_step *step, const fmpz *factor) {
  const word_summand *summands = el->echelon->summands.at;
  for (uint32_t i = step->first; i < step->first + step->count; i++)
    fold_cell(el, word_matrix_add(&el->matrix, id, summands[i].var, summands[i].coeff, factor));
  word_row *row = &el->matrix.rows.at[id];
  dyadic_addmul(&row->constant, &step->constant, factor);
  row->reason = word_facts_both(el->facts, row->reason, step->reason);
  budget_spend(el->facts->budget, (step->count + 1) * (4 + word_ticks(row->bits)));
  inspect_row(el, id);
}

/* Pivoting */

static uint64_t fill_of(const elimination *el, uint32_t pivot) {
  const word_cell *cell = &el->matrix.cells.at[pivot];
  const word_row *row = &el->matrix.rows.at[cell->row];
  uint64_t targets = el->matrix.columns.at[cell->var].length - 1 + (row->bits > cell->coeff.bits);
  return targets * (row->length - 1);
}

/* Lists the column, and returns the cell with the most bits in the shortest row, if any. */
static uint32_t choose_pivot(elimination *el, uint32_t var) {
  word_matrix *m = &el->matrix;
  word_matrix_list_column(&el->in_column, m, var);
  budget_spend(el->facts->budget, 2 + el->in_column.size);
  uint32_t best = NO_ID, most = 0;
  vec_each(cell, &el->in_column) {
    uint32_t bits = m->cells.at[*cell].coeff.bits;
    if (bits > most || (bits == most && fill_of(el, *cell) < fill_of(el, best))) {
      best = *cell;
      most = bits;
    }
  }
  return best;
}

/* Moves the pivot's row into the step. Returns the most bits of anything in it. */
static uint32_t extract_row(word_step *step, elimination *el, uint32_t pivot) {
  word_matrix *m = &el->matrix;
  word_row *row = &m->rows.at[m->cells.at[pivot].row];
  fmpz inverse = 0;
  dyadic_invert(&inverse, &m->cells.at[pivot].coeff);
  step->bits = m->cells.at[pivot].coeff.bits;
  step->reason = row->reason;
  dyadic_addmul(&step->constant, &row->constant, &inverse);
  uint32_t most = step->constant.bits;
  word_matrix_clear_cell(m, pivot);
  word_matrix_list_row(&el->in_row, m, m->cells.at[pivot].row);
  vec_each(cell, &el->in_row) {
    word_summand summand = {.var = m->cells.at[*cell].var};
    dyadic_addmul(&summand.coeff, &m->cells.at[*cell].coeff, &inverse);
    vec_push(&el->echelon->summands, summand);
    most = FLINT_MAX(most, summand.coeff.bits);
    word_matrix_clear_cell(m, *cell);
  }
  step->count = el->in_row.size;
  budget_spend(el->facts->budget, (step->count + 2) * word_ticks(row->bits));
  fmpz_clear(&inverse);
  return most;
}

static void apply_pivot(word_step *step, elimination *el, uint32_t pivot) {
  word_matrix *m = &el->matrix;
  uint32_t most = extract_row(step, el, pivot);
  fmpz factor = 0;
  vec_each(cell, &el->in_column) {
    if (*cell == pivot || word_facts_done(el->facts))
      continue;
    dyadic_cancel(&factor, &m->cells.at[*cell].coeff, step->bits);
    word_matrix_clear_cell(m, *cell);
    add_step(el, m->cells.at[*cell].row, step, &factor);
  }
  /* Howell's rule: the multiple in which the pivot vanishes may still say something. */
  if (most > step->bits) {
    fmpz_zero(&factor);
    fmpz_setbit(&factor, step->bits);
    add_step(el, word_matrix_add_row(m, NO_ID), step, &factor);
  }
  for (uint32_t i = step->first; i < step->first + step->count; i++)
    enqueue(el, el->echelon->summands.at[i].var);
  fmpz_clear(&factor);
}

static void visit_column(elimination *el, uint32_t var) {
  word_echelon *e = el->echelon;
  uint32_t pivot = choose_pivot(el, var);
  uint64_t fill = pivot == NO_ID ? 0 : fill_of(el, pivot);
  uint32_t rank = fill ? rank_of(el, var, fill) : 0;
  if (rank > el->columns.at[var].rank) {
    wait_at(el, var, rank);
    return;
  }
  el->columns.at[var].rank = NO_ID;
  e->position.at[var] = e->steps.size;
  vec_push(&e->steps, (word_step){.var = var, .first = e->summands.size, .reason = NO_ID});
  if (pivot != NO_ID)
    apply_pivot(&vec_last(&e->steps), el, pivot);
}

/* Modulo 2 a disequality is the equality with the other bound. */
static void load_fact(elimination *el, uint32_t fact) {
  const constraint *c = word_fact(el->facts, fact);
  if (c->read != READ_MODULAR || (c->rel == REL_NE && c->width > 1))
    return;
  uint32_t id = word_matrix_add_row(&el->matrix, word_fact_reason(el->facts, fact));
  vec_each(m, &c->sum)
    word_matrix_add(&el->matrix, id, m->var, (dyadic){1, c->width}, &m->coeff.num);
  dyadic *constant = &el->matrix.rows.at[id].constant;
  dyadic_addmul(constant, &(dyadic){-1, c->width}, &c->bound.num);
  dyadic_addmul(constant, &(dyadic){1, 1}, &(fmpz){c->rel == REL_NE});
  budget_spend(el->facts->budget, (c->sum.size + 1) * (2 + word_ticks(c->width)));
  inspect_row(el, id);
}

void word_eliminate(word_echelon *e) {
  word_facts *f = e->facts;
  uint32_t words = f->widths->size;
  elimination el = {.echelon = e, .facts = f};
  word_matrix_init(&el.matrix, words);
  vec_extend(&e->position, words);
  for (uint32_t var = 0; var < words; var++) {
    bool ordered = f->members.at[word_facts_root(f, var)].ordered;
    vec_push(&el.columns, (column_state){.unit = NO_ID, .ordered = ordered});
  }
  for (uint32_t i = 0; i < word_facts_count(f) && !word_facts_done(f); i++)
    load_fact(&el, i);
  for (uint32_t var = 0; var < words; var++)
    enqueue(&el, var);
  for (uint32_t var; !word_facts_done(f) && (var = dequeue(&el)) != NO_ID;)
    visit_column(&el, var);
  word_matrix_free(&el.matrix);
  vec_free(&el.columns);
  for (uint32_t rank = 0; rank < RANKS; rank++)
    vec_free(&el.waiting[rank]);
  vec_free(&el.in_column);
  vec_free(&el.in_row);
}
