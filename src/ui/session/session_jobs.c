#include "ui/session/session_jobs.h"

void *lz_job_new(LzSession *self, size_t size) {
  const double patience = 10; /* seconds for one premise; it is the user's turn after that */
  LzJob *job = lz_value_new(size, NULL);
  job->context = (LzProofContext){LZ_HOLD(job, lz_session_entry(self)),
                                  LZ_HOLD(job, self->decisions), .patience = patience};
  job->root = LZ_HOLD(job, lz_session_proof(self));
  job->node = LZ_HOLD(job, self->selected);
  return job;
}

static void release(LzSession *self, LzLane lane) {
  g_clear_object(&self->lanes[lane]);
  if (lane == LZ_LANE_PROOF)
    LZ_SET(self->watch, NULL);
}

void lz_job_stop(LzSession *self, LzLane lane) {
  g_cancellable_cancel(self->lanes[lane]);
  release(self, lane);
}

static void run_job(GTask *task, void *source G_GNUC_UNUSED, void *data,
                    GCancellable *cancellable G_GNUC_UNUSED) {
  {
    LZ_POOL;
    ((LzJob *)data)->work(data);
  }
  g_task_return_boolean(task, TRUE);
}

static void finish_job(GObject *source, GAsyncResult *result, void *data) {
  LZ_POOL;
  LzSession *self = LZ_SESSION(source);
  const LzJob *job = data;
  if (g_task_get_cancellable(G_TASK(result)) != self->lanes[job->lane])
    return;
  release(self, job->lane);
  job->done(self, job);
  lz_session_changed(self);
}

void lz_job_start(LzSession *self, void *data, LzLane lane, void (*work)(LzJob *job),
                  void (*done)(LzSession *self, const LzJob *job), const char *activity) {
  LzJob *job = data;
  lz_job_stop(self, lane);
  if (!self->journal)
    return;
  self->lanes[lane] = g_cancellable_new();
  self->activities[lane] = activity;
  job->context.deadline = lz_deadline_in(G_MAXDOUBLE, self->lanes[lane]);
  job->lane = lane;
  job->work = work;
  job->done = done;
  g_autoptr(GTask) task = g_task_new(self, self->lanes[lane], finish_job, job);
  g_task_set_task_data(task, lz_ref(job), (GDestroyNotify)lz_unref);
  g_task_run_in_thread(task, run_job);
}

static LzLane long_lane(LzSession *self) {
  LzLane lane = 0;
  while (lane < LZ_N_LANES && !(self->lanes[lane] && self->activities[lane]))
    lane++;
  return lane;
}

const char *lz_session_activity(LzSession *self) {
  return long_lane(self) < LZ_N_LANES ? self->activities[long_lane(self)] : NULL;
}

gint64 lz_session_activity_ends(LzSession *self) {
  return self->watch ? self->watch->ends : 0;
}

const char *lz_session_method(LzSession *self) {
  return self->watch ? g_atomic_pointer_get(&self->watch->method) : NULL;
}

/* The work ends early, and what it has reached is kept. */
void lz_session_cancel(LzSession *self) {
  if (long_lane(self) < LZ_N_LANES)
    g_cancellable_cancel(self->lanes[long_lane(self)]);
}

bool lz_session_is_proving(LzSession *self) {
  return self->lanes[LZ_LANE_PROOF];
}

bool lz_session_is_checking(LzSession *self) {
  return self->lanes[LZ_LANE_PROOF] || self->lanes[LZ_LANE_PREVIEW];
}

bool lz_session_has_jobs(LzSession *self) {
  bool has_one = self->answer_timer || self->ways_timer;
  for (LzLane lane = 0; lane < LZ_N_LANES; lane++)
    has_one |= self->lanes[lane] != NULL;
  return has_one;
}

bool lz_session_is_busy(LzSession *self) {
  return lz_session_has_jobs(self) || self->journal_timer;
}
