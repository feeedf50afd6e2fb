/* The step that a session prepares, tries and applies, with its set. */
#include "engine/syntax/print.h"
#include "ui/session/session_proof.h"
#include "ui/session/session_view.h"

typedef struct {
  LzJob job;
  const LzCommand *command;
  const LzScripts *steps;
  const LzProof *result, *new_root;
} Step;

static void take_step(LzJob *job) {
  Step *step = (Step *)job;
  const LzProof *result = lz_proof_redo(&job->context, job->node, step->command, step->steps);
  step->new_root = LZ_HOLD(job, lz_proof_replace(job->root, job->node, result));
  /* Taking `refute`, or taking it back, gives a new root. */
  step->result = LZ_HOLD(job, *result->label ? result : lz_proof_top(result));
}

static const char *set_of(const LzCommand *command) {
  const LzParameter *set = lz_command_set_parameter(command);
  return set ? lz_command_get(command, set->name) : NULL;
}

static const char *drawn_text(LzSession *self) {
  return lz_document_view(self->document, self->number)->sketch;
}

static void step_taken(LzSession *self, const LzJob *job) {
  const Step *step = (const Step *)job;
  if (step->command && !step->result->derivation) {
    if (step->command == self->draft)
      LZ_SET(self->preview, step->result);
    else
      lz_session_notify(self, NULL, lz_goal_detail(step->result));
    lz_session_follow_flow(self);
    return;
  }
  lz_session_adopt(self, step->new_root, step->result);
}

static bool takes_steps(LzSession *self) {
  return self->selected && self->selected != lz_session_proof(self);
}

static void start_step(LzSession *self, const LzCommand *command) {
  LZ_POOL;
  if (!takes_steps(self) || lz_session_is_proving(self))
    return;
  Step *step = LZ_JOB_NEW(self, Step);
  step->command = LZ_HOLD(step, command);
  step->steps = command ? LZ_HOLD(step, lz_proof_steps(self->selected)) : NULL;
  lz_session_watch_flow(self, &step->job);
  lz_job_stop(self, LZ_LANE_PREVIEW);
  lz_job_start(self, step, LZ_LANE_PROOF, take_step, step_taken, _("Checking the premises…"));
  lz_session_changed(self);
}

void lz_session_apply(LzSession *self) {
  if (self->draft)
    start_step(self, self->draft);
}

bool lz_session_can_remove_step(LzSession *self) {
  return self->selected && self->selected->command && !lz_session_is_proving(self);
}

bool lz_session_can_edit_step(LzSession *self) {
  return lz_session_can_remove_step(self) && lz_rule_find(self->selected->command->rule);
}

void lz_session_edit_step(LzSession *self) {
  if (lz_session_can_edit_step(self))
    lz_session_prepare(self, self->selected->command);
}

void lz_session_escape(LzSession *self) {
  if (lz_session_activity(self))
    lz_session_cancel(self);
  else if (self->draft)
    lz_session_prepare(self, NULL);
}

void lz_session_remove_step(LzSession *self) {
  if (lz_session_can_remove_step(self))
    start_step(self, NULL);
}

/* The first try only lists the premises. It waits a moment, in case the draft changes again. */
static const double first_try = 0.1, second_try = 2;

static void try_draft(LzJob *job) {
  for (int i = 0; i < 10 && job->context.patience == first_try; i++)
    if (!lz_deadline_passed(job->context.deadline))
      g_usleep(10000);
  if (!lz_deadline_passed(job->context.deadline))
    take_step(job);
}

static void start_preview(LzSession *self, double patience);

static void draft_tried(LzSession *self, const LzJob *job) {
  const LzProof *result = ((const Step *)job)->result, *blamed = lz_pooled(lz_session_blamed(self));
  const bool is_last = job->context.patience != first_try || result->outcome.theorem;
  /* A refusal at the first try may be for want of time. */
  if (is_last || result->derivation)
    LZ_SET(self->preview, result);
  if (!is_last)
    start_preview(self, second_try);
  lz_session_follow_flow(self);
  if (blamed != lz_session_blamed(self))
    lz_session_look(self);
}

static void start_preview(LzSession *self, double patience) {
  Step *step = LZ_JOB_NEW(self, Step);
  step->job.context.patience = patience;
  step->command = LZ_HOLD(step, self->draft);
  lz_session_watch_flow(self, &step->job);
  lz_job_start(self, step, LZ_LANE_PREVIEW, try_draft, draft_tried, NULL);
}

static const LzCommand *with_proposal(LzSession *self, const LzCommand *draft) {
  const char *variant = lz_command_get(draft, "variant");
  const LzFormula *set = lz_command_formula(draft, lz_session_entry(self));
  if (!set || !self->scene || !lz_rule_has_parameter(lz_rule_find(draft->rule), "variant") ||
      (variant && g_strcmp0(variant, self->proposal) != 0))
    return draft;
  const LzCanvas canvas = lz_session_canvas(self);
  const LzTerm *proposal = lz_propose_variant(self->scene, &canvas, set);
  LZ_SET(self->proposal, proposal ? lz_print_term(proposal, LZ_ASCII) : NULL);
  return lz_command_set(draft, "variant", self->proposal);
}

static const LzCommand *with_order(LzSession *self, const LzCommand *draft) {
  const unsigned order = g_str_equal(draft->rule, "dV") && draft->names->n == 0 && self->scene
                             ? lz_propose_order(self->scene)
                             : 1;
  return order > 1 ? lz_command_set(draft, "order", lz_text("%u", order)) : draft;
}

static void set_draft(LzSession *self, const LzCommand *draft) {
  LZ_SET(self->draft, draft);
  bool is_complete = true;
  for (const LzParameter *p = lz_rule_find(draft->rule)->parameters; p->name; p++)
    is_complete &= !p->is_required || lz_command_get(draft, p->name);
  if (is_complete) {
    start_preview(self, first_try);
  } else {
    lz_job_stop(self, LZ_LANE_PREVIEW);
    LZ_SET(self->preview, NULL);
  }
  lz_session_changed(self);
}

void lz_session_prepare(LzSession *self, const LzCommand *command) {
  LZ_POOL;
  command = lz_pooled(command);
  const LzRule *rule = command && takes_steps(self) ? lz_rule_find(command->rule) : NULL;
  const LzParameter *set = lz_rule_set_parameter(rule);
  lz_session_drop_draft(self);
  if (set && set->is_required && !set_of(command))
    command = lz_command_set(command, set->name, drawn_text(self));
  if (rule)
    set_draft(self, with_proposal(self, with_order(self, command)));
  lz_session_look(self);
}

void lz_session_set_argument(LzSession *self, const char *name, const char *text) {
  LZ_POOL;
  const LzParameter *set = lz_command_set_parameter(self->draft);
  if (set && g_str_equal(name, set->name))
    lz_session_set_sketch(self, text, set);
  else if (self->draft)
    set_draft(self, lz_command_set(self->draft, name, text));
}

const LzCommand *lz_session_draft(LzSession *self) {
  return self->draft;
}

const LzProof *lz_session_preview(LzSession *self) {
  return self->preview;
}

bool lz_session_preview_is_stale(LzSession *self) {
  return self->preview && self->preview->command != self->draft;
}

const char *lz_session_sketch_text(LzSession *self) {
  return set_of(self->draft) ? set_of(self->draft) : drawn_text(self);
}

const LzFormula *lz_session_sketch(LzSession *self) {
  return lz_set_read(lz_session_sketch_text(self), lz_session_entry(self), NULL);
}

const char *lz_session_sketch_fault(LzSession *self) {
  g_autoptr(GError) error = NULL;
  const LzFormula *set = lz_set_read(lz_session_sketch_text(self), lz_session_entry(self), &error);
  if (error)
    return lz_text("%s", error->message);
  return set && self->scene && !lz_slice_shape(&self->scene->slice, set)
             ? lz_text("%s", _("this cannot be drawn: it is too large, or has a quantifier or a "
                               "name without a value"))
             : NULL;
}

void lz_session_complement_sketch(LzSession *self) {
  LZ_POOL;
  const LzFormula *set = lz_session_sketch(self);
  if (set)
    lz_session_set_sketch(self, lz_print_formula(lz_sketch_complement(set), LZ_ASCII), NULL);
}

void lz_session_set_sketch(LzSession *self, const char *text, const void *author) {
  LZ_POOL;
  text = text && *text ? text : NULL;
  if (g_strcmp0(text, lz_session_sketch_text(self)) == 0)
    return;
  LzView view = lz_session_view_now(self);
  view.sketch = text;
  lz_session_draw(self, &view, author);
  const LzParameter *set = lz_command_set_parameter(self->draft);
  if (set)
    set_draft(self, with_proposal(self, lz_command_set(self->draft, set->name, text)));
  else
    lz_session_changed(self);
}
