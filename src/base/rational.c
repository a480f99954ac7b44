#include "base/rational.h"

#include "base/table.h"

static uint64_t integer_hash(const fmpz *n) {
  const ulong prime = 2147483647;
  return COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, prime) : (uint64_t)*n;
}

uint32_t rat_hash(const rat *a) {
  return hash_mix(hash_mix(0, integer_hash(&a->num)), integer_hash(&a->den));
}

void rat_vec_extend(rat_vec *v, uint32_t size) {
  while (v->size < size)
    vec_push(v, RAT_ZERO);
}

void rat_vec_free(rat_vec *v) {
  vec_each(value, v)
    rat_clear(value);
  vec_free(v);
}
