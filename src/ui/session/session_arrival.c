#include "ui/session/session_arrival.h"

#include "ui/plot/numbers.h"

enum { SECONDS = 10 };

/* The claim's one modality, if it is of the form start -> ⟨f⟩ goal or start -> [f] set. While the
 * text cannot be read, the last claim counts. */
static const LzFormula *sole_modality(LzSession *self) {
  const LzEntry *entry = lz_session_entry(self)->problem ? self->portrayed : lz_session_entry(self);
  const LzFormula *f = entry && entry->statement ? entry->statement->formula : NULL;
  while (f && f->kind == LZ_IMPLY && !f->left->has_modality)
    f = f->right;
  return f && f->ode && !f->body->has_modality ? f : NULL;
}

bool lz_session_suits_map(LzSession *self) {
  return sole_modality(self) != NULL;
}

bool lz_session_suits_arrival(LzSession *self) {
  return sole_modality(self) && sole_modality(self)->kind == LZ_DIAMOND;
}

bool lz_session_can_ask_arrival(LzSession *self) {
  return lz_session_suits_arrival(self) && lz_session_entry(self)->claim;
}

void lz_session_forget_arrival(LzSession *self) {
  lz_job_stop(self, LZ_LANE_ARRIVAL);
  LZ_SET(self->arrival.claim, NULL);
  LZ_SET(self->arrival.found, NULL);
  LZ_SET(self->arrival.fault, NULL);
}

typedef struct {
  LzJob job;
  const LzArrival *found;
  const char *fault;
} Timing;

static void find_arrival(LzJob *job) {
  Timing *t = (Timing *)job;
  g_autoptr(GError) error = NULL;
  job->context.deadline = lz_deadline_within(job->context.deadline, SECONDS);
  t->found = LZ_HOLD(t, lz_arrival_find(&job->context, &error));
  if (!t->found && !g_cancellable_is_cancelled(job->context.deadline.cancellable))
    t->fault = LZ_HOLD(t, lz_sentence(error->message));
}

/* The slowest orbit is drawn in the portrait of the claim itself. */
static void found_arrival(LzSession *self, const LzJob *job) {
  const Timing *t = (const Timing *)job;
  LZ_SET(self->arrival.found, t->found);
  LZ_SET(self->arrival.fault, t->fault);
  if (!t->found)
    return;
  const LzProof *root = lz_session_proof(self);
  if (root && !self->draft)
    lz_session_select(self, lz_proof_top(root));
  lz_session_look(self);
  /* Beside a proved deadline, the claim should not be left standing as open. */
  if (lz_session_wants_answer(self))
    lz_session_search(self);
}

void lz_session_ask_arrival(LzSession *self) {
  LZ_POOL;
  if (!lz_session_can_ask_arrival(self))
    return;
  lz_session_forget_arrival(self);
  LZ_SET(self->arrival.claim, lz_session_entry(self)->claim);
  lz_job_start(self, LZ_JOB_NEW(self, Timing), LZ_LANE_ARRIVAL, find_arrival, found_arrival,
               _("Bounding the time…"));
  lz_session_look(self);
}

/* Lines break between the variables. */
static const char *rough_point(const LzBindings *values) {
  GString *text = g_string_new(NULL);
  LZ_EACH (value, values)
    g_string_append_printf(text, "%s%s\u00a0≈\u00a0%s", text->len > 0 ? ", " : "", value->name,
                           lz_number_text(lz_poly_to_double(value->value), 3));
  return lz_text_finish(text);
}

LzArrivalWords lz_session_arrival(LzSession *self) {
  const LzArrival *found = self->arrival.found;
  if (!found)
    return (LzArrivalWords){.detail = self->arrival.fault};
  return (LzArrivalWords){
      lz_text(_("Within %s"), found->at_most), _("That is proved, for every start."),
      found->slowest ? lz_text(_("In simulation the slowest takes %1$s, from %2$s."),
                               lz_number_text(found->simulated, 4), rough_point(found->slowest))
                     : NULL};
}

bool lz_session_can_open_arrival(LzSession *self) {
  return self->arrival.found && lz_session_can_ask(self);
}

void lz_session_open_arrival(LzSession *self) {
  LZ_POOL;
  if (!lz_session_can_open_arrival(self))
    return;
  const LzArrival *found = lz_pooled(self->arrival.found);
  const char *name = lz_text(_("%1$s, within %2$s"), lz_session_entry(self)->name, found->at_most);
  lz_session_copy_entry(self);
  lz_session_rename(self, name, found);
  lz_session_restate(self, found->claim, found);
  const LzFormula *claim = lz_session_entry(self)->claim;
  if (claim && lz_formula_equal(claim, found->entry->claim))
    lz_session_take_answer(self, lz_proof_mark_found(found->proof, NULL));
  lz_session_pause(self);
}
