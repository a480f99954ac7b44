/* Grounds: the premises that a listener gets for a lemma from a split on the whole formula.
 *
 * They are the few clauses that led each case to the lemma, and the literals from outside the case
 * that those start from. Without a listener every call returns at once.
 */
#ifndef STALSAT_DILEMMA_GROUNDS_H
#define STALSAT_DILEMMA_GROUNDS_H

#include "base/numbering.h"
#include "dilemma/global.h"

/* A case, kept beyond its time on the trail. */
typedef struct {
  lit decision;
  uint32_t start, end; /* in `steps` */
} case_record;

/* Zeroed grounds with `global` set are ready. */
typedef struct {
  global_rules *global;
  lit_vec steps; /* a stack of clauses, each ended by the literal that it forced and by its size */
  numbering needed, cited;
} grounds;

void grounds_free(grounds *g);

/* Records the trail's last level. The record is valid until `steps` is cut below its end. */
case_record grounds_record(grounds *g);

/* Cites why each case makes its literal true. */
void grounds_cite_join(grounds *g, const case_record cases[2], lit in_first, lit in_second);

/* Cites why the trail's last level ends in its conflict. */
void grounds_cite_conflict(grounds *g);

#endif
