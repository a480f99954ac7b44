/* FLINT's integers in the linear expressions of the Parma Polyhedra Library. */
#ifndef STALSAT_TESTS_DOMAIN_PPL_SUM_H
#define STALSAT_TESTS_DOMAIN_PPL_SUM_H

#include "base/rational.h"

#include <gmp.h>
#include <ppl_c.h>

/* Adds a * b * var, or the constant a * b if `var` is NO_ID. */
static inline void ppl_add_product(ppl_Linear_Expression_t sum, uint32_t var, fmpz a, fmpz b) {
  fmpz product = 0;
  mpz_t integer;
  ppl_Coefficient_t coeff;
  fmpz_mul(&product, &a, &b);
  mpz_init(integer);
  fmpz_get_mpz(integer, &product);
  ppl_new_Coefficient_from_mpz_t(&coeff, integer);
  if (var == NO_ID)
    ppl_Linear_Expression_add_to_inhomogeneous(sum, coeff);
  else
    ppl_Linear_Expression_add_to_coefficient(sum, var, coeff);
  ppl_delete_Coefficient(coeff);
  mpz_clear(integer);
  fmpz_clear(&product);
}

#endif
