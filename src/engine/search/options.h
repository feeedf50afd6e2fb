/* How a search runs, which does not change what it finds. */
#pragma once

#include <glib.h>

/* Is told the method that is being tried, in translated words that last for ever. It may be called
 * on any thread, though never on two at once, and never after the search has returned. */
typedef void LzSearchProgress(const char *words, void *data);

/* The processors that searches may take beside their own threads. Several searches may share one of
 * these, and whoever has a thread to spare may add to it, atomically. */
typedef struct {
  int spare;
} LzCores;

/* Those that are left while `threads` threads are at work. */
static inline LzCores lz_cores_beside(unsigned threads) {
  return (LzCores){(int)g_get_num_processors() - (int)threads};
}

typedef struct {
  LzCores *cores;
  LzSearchProgress *progress; /* may be NULL */
  void *data;
} LzSearchOptions;
