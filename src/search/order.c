#include "search/order.h"

static const double ACTIVITY_LIMIT = 1e100;

void order_free(order *o) {
  vec_free(&o->activity);
  vec_free(&o->position);
  vec_free(&o->heap);
}

void order_add(order *o, double activity) {
  if (!o->activity.size)
    o->increment = 1;
  vec_push(&o->activity, activity);
  vec_push(&o->position, NO_ID);
}

static void place(order *o, uint32_t var, uint32_t i) {
  o->heap.at[i] = var;
  o->position.at[var] = i;
}

static void sift_up(order *o, uint32_t var, uint32_t i) {
  const double *activity = o->activity.at;
  for (; i > 0 && activity[o->heap.at[(i - 1) / 2]] < activity[var]; i = (i - 1) / 2)
    place(o, o->heap.at[(i - 1) / 2], i);
  place(o, var, i);
}

static void sift_down(order *o, uint32_t var, uint32_t i) {
  const double *activity = o->activity.at;
  const uint32_t *heap = o->heap.at;
  for (uint32_t child; (child = 2 * i + 1) < o->heap.size; i = child) {
    child += child + 1 < o->heap.size && activity[heap[child + 1]] > activity[heap[child]];
    if (activity[heap[child]] <= activity[var])
      break;
    place(o, heap[child], i);
  }
  place(o, var, i);
}

void order_insert(order *o, uint32_t var) {
  if (o->position.at[var] != NO_ID)
    return;
  vec_push(&o->heap, var);
  sift_up(o, var, o->heap.size - 1);
}

uint32_t order_pop(order *o) {
  uint32_t top = o->heap.at[0], last = vec_pop(&o->heap);
  if (o->heap.size)
    sift_down(o, last, 0);
  o->position.at[top] = NO_ID;
  return top;
}

void order_bump(order *o, uint32_t var, double weight) {
  o->activity.at[var] += weight * o->increment;
  if (o->position.at[var] != NO_ID)
    sift_up(o, var, o->position.at[var]);
}

void order_decay(order *o, double factor) {
  o->increment /= factor;
  if (o->increment < ACTIVITY_LIMIT)
    return;
  vec_each(activity, &o->activity)
    *activity /= ACTIVITY_LIMIT;
  o->increment /= ACTIVITY_LIMIT;
}
