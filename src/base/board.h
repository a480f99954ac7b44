/* The board: notes that any thread may post, and that each reads at its own pace.
 *
 * It has a fixed size, so nothing allocates under its lock. A reader who falls too far behind
 * misses notes, but never gets a part of one.
 */
#ifndef STALSAT_BASE_BOARD_H
#define STALSAT_BASE_BOARD_H

#include "base/tuning.h"
#include "base/vec.h"

#include <pthread.h>

enum { BOARD_WORDS = THRESHOLD(1 << 17, 1 << 9) };

typedef VEC(int64_t) i64_vec;

typedef struct {
  pthread_mutex_t lock;
  uint64_t posted; /* words so far */
  int64_t ring[BOARD_WORDS];
} board;

void board_init(board *b);
void board_free(board *b);

void board_post(board *b, const i64_vec *note);

/* Overwrites `notes` with those that were posted since `*cursor`, and advances that. */
void board_read(i64_vec *notes, board *b, uint64_t *cursor);

#endif
