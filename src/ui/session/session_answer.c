#include "ui/session/session_answer.h"

#include "engine/search/search.h"

typedef struct {
  LzJob job;
  double seconds;
  const LzProof *root; /* closed, or NULL */
  const LzImpasse *impasse;
} Answer;

bool lz_session_wants_answer(LzSession *self) {
  const LzProof *root = lz_session_proof(self);
  return lz_session_entry(self)->claim && !(root && root->outcome.theorem) && !self->is_lesson &&
         !self->watch && !self->draft && !lz_session_sketch_text(self) &&
         !lz_session_has_own_steps(self);
}

static void answer(LzJob *job) {
  Answer *a = (Answer *)job;
  job->context.deadline = lz_deadline_within(job->context.deadline, a->seconds);
  const LzProof *fresh = lz_proof_new(&job->context, lz_scripts_empty());
  const LzFound *found = lz_search(&job->context, fresh, fresh);
  a->root =
      LZ_HOLD(a, found->root->outcome.theorem ? lz_proof_mark_found(found->root, NULL) : NULL);
  if (!a->root && found->report && !g_cancellable_is_cancelled(job->context.deadline.cancellable))
    a->impasse = LZ_HOLD(a, lz_impasse_new((LzImpasse){found->report, found->seen, a->seconds,
                                                       lz_deadline_passed(job->context.deadline)}));
}

void lz_session_take_answer(LzSession *self, const LzProof *root) {
  lz_session_stop_answering(self);
  lz_session_note_change(self, self->author);
  lz_document_set_answer(self->document, self->number, root);
  lz_job_stop(self, LZ_LANE_PROOF);
  lz_session_take_replay(self, root);
}

/* Without a verdict the script stays, since its steps may fit this claim or the next. */
static void answered(LzSession *self, const LzJob *job) {
  const Answer *a = (const Answer *)job;
  if (a->root)
    lz_session_take_answer(self, a->root);
  LZ_SET(self->impasse, a->impasse);
}

/* With an `activity`, the user sees its progress and can cancel it. */
static void start(LzSession *self, double seconds, const char *activity) {
  LZ_POOL;
  Answer *a = LZ_JOB_NEW(self, Answer);
  a->seconds = seconds;
  lz_job_start(self, a, LZ_LANE_ANSWER, answer, answered, activity);
}

static void on_paused(void *data) {
  LzSession *self = data;
  self->answer_timer = 0;
  if (lz_session_wants_answer(self))
    start(self, self->answer_seconds, NULL);
}

void lz_session_stop_answering(LzSession *self) {
  g_clear_handle_id(&self->answer_timer, g_source_remove);
  lz_job_stop(self, LZ_LANE_ANSWER);
}

void lz_session_answer_soon(LzSession *self) {
  lz_session_stop_answering(self);
  if (self->answer_seconds > 0 && self->journal)
    self->answer_timer = g_timeout_add_once(LZ_PAUSE_MILLISECONDS, on_paused, self);
}

void lz_session_answer_now(LzSession *self) {
  lz_session_stop_answering(self);
  if (lz_session_wants_answer(self))
    start(self, LZ_SEARCH_SECONDS, _("Searching…"));
  else
    lz_session_search(self);
  lz_session_changed(self);
}

void lz_session_tend_answer(LzSession *self) {
  if (self->watch || (self->lanes[LZ_LANE_ANSWER] && !lz_session_wants_answer(self)))
    lz_session_stop_answering(self);
}

bool lz_session_is_answering(LzSession *self) {
  return (self->answer_timer || self->lanes[LZ_LANE_ANSWER]) && lz_session_wants_answer(self);
}

void lz_session_answer_within(LzSession *self, double seconds) {
  self->answer_seconds = seconds;
  if (seconds <= 0)
    lz_session_stop_answering(self);
  lz_session_changed(self);
}
