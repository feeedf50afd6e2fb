#include "ui/plot/batch.h"

#include "base/value.h"

enum { MAX_THREADS = 16 };

typedef struct {
  void (*job)(unsigned i, void *data);
  void *data;
  unsigned n;
  int next;
} Batch;

static void *work(void *data) {
  Batch *batch = data;
  for (unsigned i; (i = (unsigned)g_atomic_int_add(&batch->next, 1)) < batch->n;) {
    LZ_POOL;
    batch->job(i, batch->data);
  }
  return NULL;
}

void lz_batch_run(unsigned n, unsigned threads, void (*job)(unsigned i, void *data), void *data) {
  Batch batch = {job, data, n, 0};
  GThread *others[MAX_THREADS] = {NULL};
  threads = MIN(threads ? threads : g_get_num_processors(), (unsigned)MAX_THREADS);
  for (unsigned k = 1; k < MIN(threads, n); k++)
    others[k] = g_thread_try_new("batch", work, &batch, NULL);
  work(&batch);
  for (unsigned k = 1; k < threads; k++)
    if (others[k])
      g_thread_join(others[k]);
}
