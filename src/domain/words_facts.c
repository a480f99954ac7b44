/* The constraints of a product, with each fact once.
 *
 * The relations come first: the congruences, and the edges that neither ranges nor transitivity
 * imply. Bits and bounds are then proposed, and each is kept only if the product of all before it
 * does not entail it. What a later proposal will probably explain is held back until the end.
 */
#include "domain/domain.h"
#include "domain/words.h"

static void propose_edges(constraint_vec *out, const words *w) {
  for (uint32_t x = 0; x < w->dims && !budget_stopped(w->budget); x++)
    for (uint32_t y = 0; y < w->dims; y++)
      for (view v = VIEW_UNSIGNED; w->order[x * w->dims + y] && v < VIEWS; v += VIEW_SIGNED)
        if (words_edge(w, x, y, v) & ~(words_pair_by_ranges(w, x, y) >> v) &&
            (v == words_usual_view(w) || !words_share_sign(w, x, y)) &&
            words_needs_edge(w, x, y, v))
          words_emit_edge(out, w, x, y, v);
}

/* The congruences have the lowest bits, and the bounds will give the highest. */
static void propose_inner_bits(constraint_vec *out, const words *w) {
  number inner;
  for (uint32_t x = 0; x < w->dims; x++) {
    const limb *mask = words_mask(w, x);
    if (limbs_is_zero(mask, w->limbs))
      continue;
    uint32_t low = limbs_low_ones(mask, w->limbs), high = words_spread(w, x);
    for (uint32_t i = 0; i < w->limbs; i++)
      inner[i] = mask[i] & limb_of_ones(high, i) & ~limb_of_ones(low, i);
    words_emit_bits(out, w, x, inner);
  }
}

/* Whether the floor of y is no more than an edge from another word gives it. */
static bool is_inherited(const words *w, uint32_t y, view v) {
  number floor;
  budget_spend(w->budget, 1 + w->dims / 4);
  for (uint32_t x = 0; x < w->dims; x++) {
    unsigned edge =
        v & VIEW_REVERSED ? words_edge(w, y, x, v ^ VIEW_REVERSED) : words_edge(w, x, y, v);
    if (!edge || words_are_equal(w, x, y))
      continue;
    limbs_set_small(floor, (edge & ORDER_LT) != 0, w->limbs);
    limbs_add(floor, floor, words_floor(w, x, v), w->limbs);
    if (limbs_compare(floor, words_floor(w, y, v), w->limbs) >= 0)
      return true;
  }
  return false;
}

static void propose_bounds(constraint_vec *out, const words *w) {
  for (uint32_t x = 0; x < w->dims; x++)
    for (view v = 0; v < VIEWS; v++)
      if (words_needs_bound(w, x, v) && words_spread(w, x) && !is_inherited(w, x, v))
        words_emit_bound(out, w, x, v);
}

/* Keeps those of the constraints from `first` on that `told` lacks, and adds them to it. */
static void keep_news(constraint_vec *out, uint32_t first, abstract *told) {
  uint32_t kept = first;
  for (uint32_t i = first; i < out->size; i++) {
    if (words_domain.entails(told, &out->at[i])) {
      constraint_free(&out->at[i]);
    } else {
      words_domain.assume(told, &out->at[i]);
      out->at[kept++] = out->at[i];
    }
  }
  out->size = kept;
}

void words_describe(constraint_vec *out, words *w) {
  void (*const proposers[])(constraint_vec *, const words *) = {
      propose_inner_bits, propose_bounds, ranges_factor.describe, bits_factor.describe,
      order_factor.describe};
  abstract *told = words_domain.top(w->dims, w->widths, w->budget);
  uint32_t first = out->size;
  congruences_factor.describe(out, w);
  propose_edges(out, w);
  for (uint32_t i = first; i < out->size; i++)
    words_domain.assume(told, &out->at[i]);
  for (size_t i = 0; i < sizeof proposers / sizeof *proposers; i++) {
    if (budget_stopped(w->budget) || (out->size > first && words_domain.leq(told, (abstract *)w)))
      break;
    first = out->size;
    proposers[i](out, w);
    keep_news(out, first, told);
  }
  words_domain.release(told);
}
