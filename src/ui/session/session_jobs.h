/* A session's work in the background. */
#pragma once

#include "ui/session/session_state.h"

/* The start of what a thread works on. A job is a value, and holds all that it points to. */
typedef struct LzJob LzJob;
struct LzJob {
  LzProofContext context;
  const LzProof *root, *node; /* the proof and the selection when it began */
  LzLane lane;
  void (*work)(LzJob *job);                        /* on the thread */
  void (*done)(LzSession *self, const LzJob *job); /* unless another has taken its place */
};

/* `Type` has an LzJob as its first field. */
#define LZ_JOB_NEW(self, Type) ((Type *)lz_job_new(self, sizeof(Type)))
void *lz_job_new(LzSession *self, size_t size);
/* `data` is a job. `activity` is what to tell the user, or NULL for work that is short. */
void lz_job_start(LzSession *self, void *data, LzLane lane, void (*work)(LzJob *job),
                  void (*done)(LzSession *self, const LzJob *job), const char *activity);
void lz_job_stop(LzSession *self, LzLane lane);
