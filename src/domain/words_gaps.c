/* Bounds and orders, for a factor that knows each word by itself. In a view, y >= x + gap raises y
 * to the least x plus the gap. In the reversed view it does the same for x. */
#include "domain/words.h"

typedef enum { BELOW_ALL, WITHIN, ABOVE_ALL } placing;

static placing add_gap(limb *a, const words *w, const word_literal *l) {
  if (l->steps < 0)
    return limbs_subtract(a, a, l->gap, w->limbs) ? BELOW_ALL : WITHIN;
  bool wrapped = limbs_add(a, a, l->gap, w->limbs);
  return wrapped || limbs_length(a, w->limbs) > w->widths[l->y] ? ABOVE_ALL : WITHIN;
}

static void raise_above(words *w, const word_extremes *e, const word_literal *l, uint32_t x,
                        uint32_t y, view v) {
  number floor;
  e->least(floor, w, x, v);
  placing place = add_gap(floor, w, l);
  if (place == WITHIN)
    e->raise(w, y, v, floor);
  w->empty |= place == ABOVE_ALL;
}

void words_assume_gap(words *w, const word_extremes *e, const word_literal *l) {
  if (l->kind == LITERAL_BOUND) {
    e->raise(w, l->y, l->view, l->gap);
  } else if (l->kind == LITERAL_ORDER && words_tracks(w, l->y)) {
    raise_above(w, e, l, l->x, l->y, l->view);
    raise_above(w, e, l, l->y, l->x, l->view ^ VIEW_REVERSED);
  }
}

bool words_entail_gap(const words *w, const word_extremes *e, const word_literal *l) {
  if ((l->kind != LITERAL_BOUND && l->kind != LITERAL_ORDER) || !words_tracks(w, l->y))
    return false;
  number least, needed;
  e->least(least, w, l->y, l->view);
  if (l->kind == LITERAL_BOUND)
    return limbs_compare(least, l->gap, w->limbs) >= 0;
  e->least(needed, w, l->x, l->view ^ VIEW_REVERSED);
  words_turn(needed, w, l->x, needed, VIEW_REVERSED);
  placing place = add_gap(needed, w, l);
  return place == WITHIN ? limbs_compare(least, needed, w->limbs) >= 0 : place == BELOW_ALL;
}
