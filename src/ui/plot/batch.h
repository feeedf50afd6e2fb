/* Many small independent jobs, shared among the processors. */
#pragma once

#include <glib.h>

/* Calls `job` for each number below `n`, each in a pool of its own, and returns when all are done.
 * It uses `threads` threads, the caller's among them; with 0, one for each processor. */
void lz_batch_run(unsigned n, unsigned threads, void (*job)(unsigned i, void *data), void *data);
