#include "base/board.h"

void board_init(board *b) {
  b->posted = 0;
  if (pthread_mutex_init(&b->lock, NULL) != 0)
    memory_fail();
}

void board_free(board *b) { pthread_mutex_destroy(&b->lock); }

void board_post(board *b, const i64_vec *note) {
  pthread_mutex_lock(&b->lock);
  vec_each(word, note)
    b->ring[b->posted++ % BOARD_WORDS] = *word;
  pthread_mutex_unlock(&b->lock);
}

void board_read(i64_vec *notes, board *b, uint64_t *cursor) {
  notes->size = 0;
  vec_reserve(notes, BOARD_WORDS);
  pthread_mutex_lock(&b->lock);
  if (b->posted - *cursor > BOARD_WORDS)
    *cursor = b->posted;
  while (*cursor < b->posted)
    notes->at[notes->size++] = b->ring[(*cursor)++ % BOARD_WORDS];
  pthread_mutex_unlock(&b->lock);
}
