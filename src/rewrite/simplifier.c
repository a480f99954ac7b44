#include "rewrite/simplifier.h"

#include "base/memory.h"

struct simplifier {
  term_table *terms;
  budget *budget;
};

simplifier *simplifier_new(term_table *terms, budget *b, statistics *stats) {
  (void)stats;
  simplifier *s = memory_new(1, sizeof *s);
  *s = (simplifier){terms, b};
  return s;
}

void simplifier_free(simplifier *s) { free(s); }

bool simplifier_add(term_vec *out, simplifier *s, const term *formulas, uint32_t count) {
  if (budget_stopped(s->budget))
    return false;
  for (uint32_t i = 0; i < count; i++)
    vec_push(out, formulas[i]);
  return true;
}

term simplifier_translate(simplifier *s, term fact) {
  (void)s;
  return fact;
}

void simplifier_extend_model(model *original, simplifier *s, model *simplified) {
  for (uint32_t i = 0; i < s->terms->nodes.size; i++)
    if (term_kind_of(s->terms, term_at(i)) == KIND_SYMBOL)
      model_set_number(original, term_at(i), model_number(simplified, term_at(i)));
}
