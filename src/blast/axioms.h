/* Axioms: true statements about a product or a division, each of a size linear in the width.
 *
 * They settle many formulas without the circuit. The approach is from Niemetz, Preiner and Zohar,
 * "Scalable Bit-Blasting with Abstractions".
 */
#ifndef STALSAT_BLAST_AXIOMS_H
#define STALSAT_BLAST_AXIOMS_H

#include "blast/netlist.h"

/* About the size of all axioms of one operator. */
enum { AXIOM_GATES_PER_BIT = 32 };

/* Both append to `axioms`. */
void axioms_of_product(lit_vec *axioms, netlist *n, bus a, bus b, bus product);
void axioms_of_division(lit_vec *axioms, netlist *n, bus a, bus b, bus quotient, bus remainder);

#endif
