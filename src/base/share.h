/* Jobs that do not depend on one another, shared out among threads. */
#pragma once

#include <glib.h>

enum { LZ_MAX_WORKERS = 8 };

/* Does job `i`. No two calls at once have the same `worker`. */
typedef void LzJob(void *data, unsigned worker, size_t i);

/* How many workers pay for `n` jobs that take about `nanoseconds` in all: from 1 to the number of
 * processors that this process may use. */
unsigned lz_workers_for(size_t n, double nanoseconds);

/* Does the jobs below `n`, each in its own pool, and waits for them. The caller is worker 0. */
void lz_share(LzJob *job, void *data, size_t n, unsigned workers);
