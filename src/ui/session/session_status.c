/* How a session's work stands, in words. */
#include "engine/document/problem.h"
#include "engine/lesson/progress.h"
#include "ui/session/session_proof.h"

static bool is_undecided(const LzSession *self) {
  return self->verdict && self->verdict->kind == LZ_UNKNOWN;
}

/* That the claim is open is no news while an answer is on its way. */
static bool is_pending(LzSession *self) {
  return (!self->verdict || is_undecided(self)) && lz_session_is_answering(self);
}

const char *lz_session_title(LzSession *self) {
  const LzEntry *entry = lz_session_entry(self);
  if (is_pending(self))
    return _("Searching…");
  if (self->verdict)
    return is_undecided(self) && self->impasse ? _("Unknown") : lz_verdict_title(self->verdict);
  return entry->is_unsupported        ? _("Unsupported")
         : lz_problem_is_blank(entry) ? _("Empty")
         : entry->problem             ? _("Unreadable")
         : entry->system              ? _("No claim")
                                      : _("Not proved yet");
}

/* A rule's own refusal starts with its name. */
static const char *refusal_of(const LzProof *node) {
  const char *rule = node->command->rule, *reason = lz_proof_obstacle(node),
             *name = lz_text("%s: ", rule);
  return lz_text(_("the step %1$s is refused: %2$s"), rule,
                 g_str_has_prefix(reason, name) ? reason + strlen(name) : reason);
}

static const char *mistake_of(const LzProof *root) {
  const LzProof *mistake = lz_proof_first_mistake(root);
  if (!mistake)
    return NULL;
  return mistake->command ? refusal_of(mistake)
                          : lz_text(_("the step %1$s fails at its premise “%2$s”: %3$s"),
                                    lz_proof_parent(root, mistake)->command->rule, mistake->label,
                                    lz_proof_obstacle(mistake));
}

/* Where the user has steps, the report says which of their premises is open. */
static const char *impasse_of(LzSession *self, bool is_full) {
  const LzImpasse *impasse = self->impasse;
  if (!impasse || is_full || lz_session_has_own_steps(self))
    return impasse ? impasse->report : NULL;
  const char *search =
      impasse->was_cut_short
          ? lz_text(_("A search of %g s found neither a proof nor a refutation."), impasse->seconds)
          : _("The search came to its end with neither a proof nor a refutation.");
  return impasse->seen ? lz_text("%s %s", search, lz_sentence(impasse->seen)) : search;
}

/* Before the first step, what is open is plain, and what to do is not. A lesson says that itself.
 */
static const char *open_of(LzSession *self) {
  const LzProof *top = lz_proof_top(lz_session_proof(self));
  const bool is_untouched =
      !top->command && top->goal->claim->ode && !top->outcome.reason && !top->outcome.is_false;
  return !is_untouched     ? self->verdict->reason
         : self->is_lesson ? _("Simulated orbits prove nothing.")
                           : _("Press Prove to search for a proof or a refutation, "
                               "or draw a set to make your own.");
}

/* What stands in the way, and then what a search has seen. */
static const LzTexts *why_undecided(LzSession *self, bool is_full) {
  const char *mistake = mistake_of(lz_session_proof(self));
  const char *outcome = !self->alternative ? impasse_of(self, is_full)
                        : self->alternative->start
                            ? _("Without your steps, Prove refutes the claim.")
                            : _("Without your steps, Prove proves the claim.");
  const LzTexts *reasons = lz_texts_empty();
  if (mistake || !self->impasse)
    reasons = lz_texts_of(lz_sentence(mistake ? mistake : open_of(self)));
  if (mistake && !outcome)
    outcome = _("That is about the step, and does not decide the claim.");
  return outcome ? lz_texts_add(reasons, lz_sentence(outcome)) : reasons;
}

static const LzTexts *remarks_of(LzSession *self, bool is_full) {
  if (is_pending(self))
    return lz_texts_empty();
  const LzStatement *system = lz_session_entry(self)->system;
  if (!is_undecided(self))
    return self->verdict ? lz_verdict_remarks(self->verdict)
           : system      ? lz_warning_remarks(system->warnings)
                         : lz_texts_empty();
  LzVerdict rest = *self->verdict;
  rest.reason = NULL;
  return lz_texts_join(why_undecided(self, is_full), lz_verdict_remarks(&rest));
}

static const char *detail_of(LzSession *self, bool is_full) {
  const LzEntry *entry = lz_session_entry(self);
  GString *detail = g_string_new(
      lz_problem_is_blank(entry) ? _("Type equations. They are drawn as you type.")
      : entry->problem           ? lz_sentence(entry->problem)
      : entry->system
          ? _("The portrait is a simulation. Add a goal to ask whether every solution reaches it.")
          : NULL);
  LZ_EACH (remark, remarks_of(self, is_full))
    g_string_append_printf(detail, "%s%s", detail->len > 0 ? " " : "", remark);
  if (self->script_fault)
    g_string_append_printf(detail, _(" The saved proof is kept, but cannot be read: %s."),
                           self->script_fault);
  return lz_text_finish(detail);
}

const char *lz_session_detail(LzSession *self) {
  return detail_of(self, false);
}

const char *lz_session_full_detail(LzSession *self) {
  return detail_of(self, true);
}

const char *lz_session_goal_title(LzSession *self, const LzProof *node) {
  const LzProof *root = lz_session_proof(self), *parent = lz_proof_parent(root, node);
  if (parent && parent->command)
    return lz_text(_("Premise “%1$s” of the step %2$s"), node->label, parent->command->rule);
  return node->start                  ? _("Refutation of the claim")
         : node == lz_proof_top(root) ? _("The claim")
                                      : _("A part of the claim");
}

const char *lz_goal_detail(const LzProof *node) {
  if (node->command && node->derivation)
    return lz_command_print(node->command);
  if (node->command)
    return lz_sentence(refusal_of(node));
  if (lz_proof_offence(node))
    return lz_text(_("%s There it reads: %s"), lz_sentence(lz_proof_obstacle(node)),
                   lz_proof_offence(node));
  if (node->derivation || node->outcome.theorem)
    return lz_proof_reason(node);
  if (lz_is_margin(node->goal->claim))
    return _("Solutions must keep clear of the zero of each root, from where they may go on in "
             "more than one way. If they get there, the claim stays undecided.");
  if (!node->goal->claim->ode || node->outcome.reason)
    return lz_sentence(lz_proof_obstacle(node));
  return node->goal->claim->kind == LZ_BOX
             ? _("Solutions must keep to their side of the set’s edge. Arrows show where the flow "
                 "crosses it. Click a region to see the rules that use it.")
             : _("Draw a set in which solutions wait, or click a region of the portrait to see the "
                 "rules that use it.");
}

void lz_session_begin_lesson(LzSession *self) {
  self->is_lesson = true;
  lz_session_changed(self);
}

bool lz_session_is_lesson(LzSession *self) {
  return self->is_lesson;
}

bool lz_session_has_done(LzSession *self, const LzLessonStep *step) {
  LZ_POOL;
  /* A premise that is open now may close in a moment. */
  if (self->number != step->entry || lz_session_is_checking(self))
    return false;
  const LzLearnerWork work = {lz_session_proof(self),
                              lz_session_preview_is_stale(self) ? NULL : self->preview,
                              self->verdict, lz_document_view(self->document, self->number)};
  return lz_lesson_step_is_done(step, &work);
}
