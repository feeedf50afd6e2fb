#include "ui/session/session_proof.h"

const LzProof *lz_session_selected(LzSession *self) {
  return self->selected;
}

const LzVerdict *lz_session_verdict(LzSession *self) {
  return self->verdict;
}

void lz_session_forget_search(LzSession *self) {
  LZ_SET(self->impasse, NULL);
  LZ_SET(self->ways, NULL);
  LZ_SET(self->ways_values, NULL);
  g_clear_handle_id(&self->ways_timer, g_source_remove);
  lz_job_stop(self, LZ_LANE_WAYS);
  LZ_SET(self->alternative, NULL);
}

const LzImpasse *lz_impasse_new(LzImpasse fields) {
  LzImpasse *impasse = LZ_NEW(LzImpasse);
  *impasse = fields;
  lz_value_hold(impasse, fields.report);
  lz_value_hold(impasse, fields.seen);
  return impasse;
}

bool lz_session_has_own_steps(LzSession *self) {
  LZ_POOL;
  const LzScripts *steps = lz_document_script(self->document, self->number, NULL);
  return !steps || lz_scripts_count(lz_scripts_own(steps)) > 0;
}

void lz_session_drop_draft(LzSession *self) {
  lz_job_stop(self, LZ_LANE_PREVIEW);
  LZ_SET(self->draft, NULL);
  LZ_SET(self->preview, NULL);
  LZ_SET(self->proposal, NULL);
}

typedef struct {
  LzJob job;
  const LzVerdict *verdict;
} Judgement;

static void judge(LzJob *job) {
  ((Judgement *)job)->verdict = LZ_HOLD(job, lz_verdict_new(&job->context, job->root));
}

static void judged(LzSession *self, const LzJob *job) {
  LZ_SET(self->verdict, ((const Judgement *)job)->verdict);
}

static const LzProof *next_to_do(const LzProof *node) {
  return lz_proof_first_false(node) ? lz_proof_first_false(node) : lz_proof_first_open(node);
}

/* After the proof has changed: selects what is next to do under `near`, or anywhere. */
static void settle(LzSession *self, const LzProof *near) {
  const LzProof *root = lz_session_proof(self), *open = near ? next_to_do(near) : NULL;
  /* While a refuted claim is being edited, the portrait keeps to the claim. */
  open = open || (!near && root->start) ? open : next_to_do(root);
  LZ_SET(self->selected, open ? open : near ? near : lz_proof_top(root));
  LZ_SET(self->verdict, NULL);
  lz_session_forget_search(self);
  lz_session_drop_draft(self);
  lz_job_start(self, LZ_JOB_NEW(self, Judgement), LZ_LANE_VERDICT, judge, judged, NULL);
  lz_session_look(self);
}

void lz_session_adopt(LzSession *self, const LzProof *root, const LzProof *near) {
  LzView view = *lz_document_view(self->document, self->number);
  const LzFormula *drawn = lz_set_read(view.sketch, lz_session_entry(self), NULL),
                  *used = near ? lz_command_formula(near->command, lz_session_entry(self)) : NULL;
  lz_session_note_change(self, NULL);
  lz_document_set_proof(self->document, self->number, root);
  /* The drawn set has become part of the step. Undoing that brings it back. */
  view.sketch = NULL;
  if (drawn && used && lz_formula_equal(drawn, used))
    lz_document_set_view(self->document, self->number, lz_view_new(&view));
  settle(self, near);
}

typedef struct {
  LzJob job;
  const LzScripts *steps;
  const LzProof *root;
} Replay;

static void replay(LzJob *job) {
  Replay *r = (Replay *)job;
  r->root = LZ_HOLD(r, lz_proof_new(&job->context, r->steps));
}

void lz_session_take_replay(LzSession *self, const LzProof *root) {
  lz_document_set_replay(self->document, self->number, root);
  settle(self, NULL);
}

/* The search that follows the typing may have given up meanwhile. */
static void replayed(LzSession *self, const LzJob *job) {
  const LzImpasse *impasse = lz_pooled(self->impasse);
  lz_session_take_replay(self, ((const Replay *)job)->root);
  LZ_SET(self->impasse, impasse);
}

void lz_session_resume(LzSession *self) {
  LZ_POOL;
  lz_job_stop(self, LZ_LANE_PROOF);
  lz_job_stop(self, LZ_LANE_VERDICT);
  lz_session_forget_frame(self);
  lz_session_drop_draft(self);
  LZ_SET(self->selected, NULL);
  LZ_SET(self->verdict, NULL);
  lz_session_forget_search(self);
  g_autoptr(GError) error = NULL;
  const LzScripts *steps = lz_document_script(self->document, self->number, &error);
  LZ_SET(self->script_fault, error ? lz_text("%s", error->message) : NULL);
  if (lz_session_proof(self)) {
    settle(self, NULL);
    return;
  }
  if (lz_session_entry(self)->claim) {
    Replay *r = LZ_JOB_NEW(self, Replay);
    r->steps = LZ_HOLD(r, steps ? steps : lz_scripts_empty());
    lz_job_start(self, r, LZ_LANE_PROOF, replay, replayed, _("Checking the proof…"));
  }
  lz_session_look(self);
}

void lz_session_select(LzSession *self, const LzProof *node) {
  if (node == self->selected)
    return;
  LZ_SET(self->selected, node);
  lz_session_drop_draft(self);
  lz_session_look(self);
}
