#include "base/share.h"

#include "base/value.h"

#include <sched.h>

typedef struct {
  LzJob *job;
  void *data;
  size_t n;
  _Atomic size_t next;
  _Atomic unsigned helpers;
} Jobs;

unsigned lz_workers_for(size_t n, double nanoseconds) {
  cpu_set_t allowed;
  const size_t cores =
      sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  return nanoseconds < 1e6 || n == 0 ? 1 : (unsigned)MIN(MIN(n, cores), (size_t)LZ_MAX_WORKERS);
}

static void work(Jobs *jobs, unsigned worker) {
  for (size_t i; (i = jobs->next++) < jobs->n;) {
    LZ_POOL;
    jobs->job(jobs->data, worker, i);
  }
}

static void *help(void *jobs) {
  work(jobs, ++((Jobs *)jobs)->helpers);
  return NULL;
}

void lz_share(LzJob *job, void *data, size_t n, unsigned workers) {
  Jobs jobs = {job, data, n};
  GThread *threads[LZ_MAX_WORKERS] = {NULL};
  for (unsigned i = 1; i < workers; i++)
    threads[i] = g_thread_try_new("share", help, &jobs, NULL);
  work(&jobs, 0);
  for (unsigned i = 1; i < workers; i++)
    if (threads[i])
      g_thread_join(threads[i]);
}
