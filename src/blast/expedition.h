/* An expedition: the climber at work on formulas, for one check.
 *
 * The climber needs whole circuits, so it gets a netlist of its own, without black boxes. That is
 * built only once the ticks on offer have paid for it.
 */
#ifndef STALSAT_BLAST_EXPEDITION_H
#define STALSAT_BLAST_EXPEDITION_H

#include "base/statistics.h"
#include "term/model.h"

typedef struct expedition expedition;

/* It borrows all but the formulas. One that `is_eager` takes more ticks than it is offered. Any
 * other takes less and less, since most models that the climber finds at all come early. */
expedition *expedition_new(const term_table *tt, const term_vec *formulas, budget *b,
                           statistics *stats, uint64_t seed, bool is_eager);

/* Accepts NULL. */
void expedition_free(expedition *x);

/* Returns whether it has reset `m` to a model of the formulas. */
bool expedition_run(expedition *x, model *m, uint64_t ticks);

#endif
