/* Lowering: each term becomes a bus of the netlist, a formula one of a single bit.
 *
 * Terms are lowered once, after their operands. An operator of many operands takes them in one at
 * a time, so that a turn can end anywhere.
 */
#ifndef STALSAT_BLAST_LOWERING_H
#define STALSAT_BLAST_LOWERING_H

#include "base/numbering.h"
#include "blast/boxes.h"
#include "term/model.h"

typedef struct {
  const term_table *terms;
  netlist *net;
  boxes *boxes;     /* NULL if every circuit is built */
  u32_vec starts;   /* by node of a term: where its bus starts, plus one; or 0 */
  term_vec symbols; /* those that are lowered */
  term_vec stack;
  uint32_t taken; /* the operands of the top term that are part of `value`, or on their way */
  bus value;
  datapath path;
  numbering priced;
  term_vec unpriced;
} lowering;

void lowering_init(lowering *l, const term_table *terms, netlist *net, boxes *boxes);
void lowering_free(lowering *l);

/* Works until the turn ends, and tells whether `t` is lowered. If not, the next call must be for
 * `t` again. */
bool lowering_run(lowering *l, term t);

bool lowering_has(const lowering *l, term t);

/* Of terms that are lowered. The bus ignores negation. */
bus lowering_bus(const lowering *l, term t);
lit lowering_literal(const lowering *l, term formula);

/* About the most gates that lowering the terms would add, or some number above `limit`. */
uint64_t lowering_price(lowering *l, const term *terms, uint32_t count, uint64_t limit);

/* Resets `m` to the values that the symbols have if `holds` gives those of the graph's inputs. */
void lowering_read_model(model *m, const lowering *l, bool (*holds)(const void *source, lit input),
                         const void *source);

#endif
