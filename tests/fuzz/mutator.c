/* Mutations that keep the parentheses in balance, since few changes of bytes get past the reader.
 */
#include "base/random.h"

#include <stdbool.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

typedef struct {
  size_t start, end;
} span;

static bool is_in_word(uint8_t c) { return c > ' ' && c != '(' && c != ')'; }

/* The word or list at a random place, or the list around it, or its whole command. */
static span random_expression(const uint8_t *data, size_t size, rng *r, bool is_command) {
  size_t place = rng_below(r, (uint32_t)size), depth = 0;
  span s = {place, place};
  if (!is_command && is_in_word(data[place]) && rng_below(r, 2)) {
    while (s.start > 0 && is_in_word(data[s.start - 1]))
      s.start--;
    while (s.end < size && is_in_word(data[s.end]))
      s.end++;
    return s;
  }
  for (size_t i = 0; i <= place; i++) {
    if (data[i] == '(' && (!is_command || depth == 0))
      s.start = i;
    depth += (data[i] == '(') - (data[i] == ')' && depth > 0);
  }
  for (s.end = s.start, depth = 0; s.end < size && (s.end == s.start || depth > 0); s.end++)
    depth += (data[s.end] == '(') - (data[s.end] == ')' && depth > 0);
  return s;
}

/* An expression of the donor replaces one of the host, or follows it. Returns the new size, or 0.
 */
static size_t graft(uint8_t *out, size_t room, const uint8_t *host, size_t host_size,
                    const uint8_t *donor, size_t donor_size, rng *r) {
  if (!host_size || !donor_size)
    return 0;
  bool is_command = rng_below(r, 3) == 0;
  span gap = random_expression(host, host_size, r, is_command);
  span scion = random_expression(donor, donor_size, r, is_command);
  if (rng_below(r, is_command ? 2 : 8) == 0)
    gap.start = gap.end;
  size_t length = scion.end - scion.start, tail = host_size - gap.end;
  if (gap.start + 1 + length + tail > room)
    return 0;
  memcpy(out, host, gap.start);
  out[gap.start] = ' ';
  memcpy(out + gap.start + 1, donor + scion.start, length);
  memcpy(out + gap.start + 1 + length, host + gap.end, tail);
  return gap.start + 1 + length + tail;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *host, size_t host_size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *out, size_t room, unsigned seed) {
  return graft(out, room, host, host_size, donor, donor_size, &(rng){seed});
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
  static uint8_t copy[1 << 16];
  rng r = {seed};
  size_t grafted = 0;
  if (size <= sizeof copy && rng_below(&r, 2)) {
    memcpy(copy, data, size);
    grafted = graft(data, room, copy, size, copy, size, &r);
  }
  return grafted ? grafted : LLVMFuzzerMutate(data, size, room);
}
