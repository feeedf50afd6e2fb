#include "ui/session/session_advice.h"

#include "engine/proof/set_names.h"
#include "engine/rules/derived.h"
#include "engine/search/drawn.h"
#include "engine/syntax/print.h"
#include "ui/session/session_cover.h"
#include "ui/session/session_view.h"

enum { SECONDS = 8, PAUSES = 20 };

/* What is advised on. It is a value. */
struct LzMatter {
  const LzProof *node;    /* whose goal the sets are for; NULL if there are none */
  const LzFormulas *sets; /* the last is in hand */
  const LzProof *step; /* that has failed with that set: `node`, or the draft's preview; or NULL */
  const LzProof *doubted; /* an open premise that may be false, or NULL */
};

static bool keeps_to_set(const LzProof *step) {
  return step && step->command && !step->outcome.theorem && !step->is_found &&
         lz_rule_keeps_to_set(lz_rule_find(step->command->rule));
}

static bool is_about_solutions(const LzProof *node) {
  return node && *node->label && !node->start && node->goal->claim->ode &&
         (!node->goal->claim->body->has_modality || lz_inner_modality(node->goal->claim));
}

/* The step that is selected, or whose premise is. */
static const LzProof *failed_step(LzSession *self) {
  if (self->draft)
    return !lz_session_preview_is_stale(self) && !self->lanes[LZ_LANE_PREVIEW] &&
                   keeps_to_set(self->preview)
               ? self->preview
               : NULL;
  const LzProof *step = self->selected->command
                            ? self->selected
                            : lz_proof_parent(lz_session_proof(self), self->selected);
  /* The premise that carries the argument on is no fault of the set. */
  const bool goes_on = step != self->selected && (g_str_equal(self->selected->label, "then") ||
                                                  g_str_equal(self->selected->label, "reach"));
  return keeps_to_set(step) && !goes_on ? step : NULL;
}

static const LzProof *doubted_premise(LzSession *self) {
  const LzProof *node = self->selected, *step = lz_proof_parent(lz_session_proof(self), node);
  return !self->draft && step && step->command && is_about_solutions(node) && !node->command &&
                 !node->goal->claim->body->has_modality && !node->outcome.theorem &&
                 !node->outcome.is_false
             ? node
             : NULL;
}

/* A drawn set is for the selected goal if that is open. Otherwise it is to replace a step that has
 * failed, or a proof in which the user had no part. */
static const LzProof *goal_for_sets(LzSession *self, bool is_in_hand) {
  const LzProof *node = self->selected, *root = lz_session_proof(self);
  if (is_about_solutions(node) && !node->command && !node->outcome.theorem &&
      !node->outcome.is_false)
    return node;
  if (!is_in_hand)
    return NULL;
  return failed_step(self)                                 ? failed_step(self)
         : !root->start && !lz_session_has_own_steps(self) ? lz_proof_top(root)
                                                           : NULL;
}

static LzMatter matter_now(LzSession *self) {
  LzMatter matter = {.sets = lz_formulas_empty()};
  if (!self->selected || self->is_lesson || lz_session_is_proving(self) ||
      !(self->answer_seconds > 0 || self->wants_advice))
    return matter;
  const LzEntry *entry = lz_session_entry(self);
  const LzFormula *sketch = self->draft ? NULL : lz_session_sketch(self);
  matter.doubted = doubted_premise(self);
  matter.step = sketch ? NULL : failed_step(self);
  const LzFormula *own = matter.step ? lz_command_formula(matter.step->command, entry) : sketch;
  LZ_EACH (kept, matter.step || self->draft
                     ? NULL
                     : lz_kept_sets(lz_document_view(self->document, self->number), entry))
    matter.sets = lz_formulas_add(matter.sets, kept->formula);
  matter.sets = own ? lz_formulas_add(matter.sets, own) : matter.sets;
  const LzProof *node =
      matter.step ? (self->draft ? self->selected : matter.step) : goal_for_sets(self, sketch);
  matter.node = matter.sets->n > 0 && is_about_solutions(node) ? node : NULL;
  return matter;
}

static bool is_same(const LzMatter *a, const LzMatter *b) {
  bool is_alike = a->node == b->node && a->step == b->step && a->doubted == b->doubted &&
                  a->sets->n == b->sets->n;
  for (size_t i = 0; is_alike && i < a->sets->n; i++)
    is_alike = lz_formula_equal(a->sets->at[i], b->sets->at[i]);
  return is_alike;
}

typedef struct {
  LzJob job;
  const LzMatter *matter;
  const LzNamedSets *kept;
  const LzProof *falsified;
  const LzDrawn *drawn;
} Advising;

static const LzDrawn *with_names(const Advising *a, const LzDrawn *drawn) {
  LzDrawn *named = LZ_NEW(LzDrawn);
  *named = (LzDrawn){drawn->finding,
                     LZ_HOLD(named, lz_proof_name_sets(&a->job.context, drawn->proof, a->kept)),
                     LZ_HOLD(named, drawn->larger), drawn->sentence};
  return named;
}

/* It waits a moment, in case the set changes again. */
static void advise(LzJob *job) {
  Advising *a = (Advising *)job;
  const LzMatter *matter = a->matter;
  for (int i = 0; i < PAUSES && !lz_deadline_passed(job->context.deadline); i++)
    g_usleep(10000);
  job->context.deadline = lz_deadline_within(job->context.deadline, SECONDS);
  if (matter->doubted && !lz_deadline_passed(job->context.deadline))
    a->falsified = LZ_HOLD(a, lz_search_falsify(&job->context, matter->doubted));
  if (matter->node && !a->falsified && !lz_deadline_passed(job->context.deadline))
    a->drawn =
        LZ_HOLD(a, with_names(a, lz_search_drawn(&job->context, matter->node, matter->sets,
                                                 matter->step || matter->node->outcome.theorem)));
}

static bool has_open_arithmetic(const LzProof *step) {
  bool has_one = !step->derivation;
  LZ_EACH (premise, step->premises)
    has_one |= !premise->outcome.theorem && !premise->goal->claim->has_modality;
  return has_one;
}

static bool has_premise_that_fails(const LzProof *step, const char *label) {
  LZ_EACH (premise, step->premises)
    if (g_str_equal(premise->label, label))
      return premise->outcome.is_false;
  return false;
}

/* A step has failed whose set would do. */
static LzAdvice on_good_set(const LzProof *step) {
  if (!has_open_arithmetic(step))
    return (LzAdvice){_("Your set is right, and Lozenge can do the rest."), LZ_REPAIR_FINISH};
  if (has_premise_that_fails(step, "progress") && g_str_equal(step->command->rule, "SPc") &&
      !lz_command_get(step->command, "order"))
    return (LzAdvice){
        _("Your variant does not make progress everywhere in the set. The set itself will do."),
        LZ_REPAIR_FIND_VARIANT};
  return (LzAdvice){_("This step does not close as it stands, but its set will do."),
                    lz_rule_has_parameter(lz_rule_find(step->command->rule), "variant")
                        ? LZ_REPAIR_FIND_VARIANT
                        : LZ_REPAIR_FINISH};
}

static LzAdvice advice_on(const LzMatter *matter, const LzDrawn *drawn) {
  const bool is_leak_proved = matter->step && has_premise_that_fails(matter->step, "stay");
  switch (drawn->finding) {
  case LZ_DRAWN_PROVES:
    return matter->step ? on_good_set(matter->step) : (LzAdvice){drawn->sentence, LZ_REPAIR_FINISH};
  case LZ_DRAWN_IS_REACHED: return (LzAdvice){drawn->sentence, LZ_REPAIR_GO_ON};
  case LZ_DRAWN_IS_OPEN: return (LzAdvice){drawn->sentence, LZ_REPAIR_CLOSE};
  case LZ_DRAWN_LEAKS:
  case LZ_DRAWN_MISSES_START:
    return (LzAdvice){
        is_leak_proved && drawn->finding == LZ_DRAWN_LEAKS
            ? _("A solution leaves your set too early, so a premise of this step is false.")
            : drawn->sentence,
        drawn->larger->n > 0 ? LZ_REPAIR_ENLARGE : LZ_REPAIR_SEARCH};
  default:
    return (LzAdvice){drawn->sentence,
                      matter->node->outcome.theorem ? LZ_REPAIR_NONE : LZ_REPAIR_SEARCH};
  }
}

/* The drawn set has become part of the proof. Undoing that brings it back. */
static void adopt(LzSession *self, const LzProof *node, const LzProof *proof) {
  proof = lz_pooled(proof);
  lz_session_adopt(self, lz_proof_replace(lz_session_proof(self), node, proof), proof);
  LzView view = *lz_document_view(self->document, self->number);
  view.sketch = NULL;
  lz_document_set_view(self->document, self->number, lz_view_new(&view));
  lz_session_changed(self);
}

static void use_if_wanted(LzSession *self) {
  if (self->uses_sets && self->drawn && self->drawn->finding == LZ_DRAWN_PROVES &&
      !self->matter->step)
    adopt(self, lz_pooled(self->matter->node), self->drawn->proof);
}

static void advised(LzSession *self, const LzJob *job) {
  const Advising *a = (const Advising *)job;
  if (a->falsified) {
    lz_session_take_replay(
        self, lz_proof_replace(lz_session_proof(self), a->matter->doubted, a->falsified));
    return;
  }
  LZ_SET(self->drawn, a->drawn);
  use_if_wanted(self);
}

void lz_session_forget_advice(LzSession *self) {
  lz_job_stop(self, LZ_LANE_ADVICE);
  LZ_SET(self->matter, NULL);
  LZ_SET(self->drawn, NULL);
  self->uses_sets = false;
}

void lz_session_tend_advice(LzSession *self) {
  LZ_POOL;
  const LzMatter now = matter_now(self);
  if (self->matter && is_same(self->matter, &now))
    return;
  lz_session_forget_advice(self);
  self->wants_advice &= now.node != NULL;
  if (!now.node && !now.doubted)
    return;
  LzMatter *matter = LZ_NEW(LzMatter);
  *matter = (LzMatter){LZ_HOLD(matter, now.node), LZ_HOLD(matter, now.sets),
                       LZ_HOLD(matter, now.step), LZ_HOLD(matter, now.doubted)};
  LZ_SET(self->matter, matter);
  Advising *a = LZ_JOB_NEW(self, Advising);
  a->matter = LZ_HOLD(a, matter);
  a->kept = LZ_HOLD(
      a, lz_kept_sets(lz_document_view(self->document, self->number), lz_session_entry(self)));
  lz_job_start(self, a, LZ_LANE_ADVICE, advise, advised, NULL);
}

LzAdvice lz_session_advice(LzSession *self) {
  if (lz_session_covers_sketch(self))
    return (LzAdvice){_("The map proves the claim for every start in your set."), LZ_REPAIR_START};
  if (!self->matter || !self->matter->node)
    return (LzAdvice){0};
  if (self->drawn)
    return advice_on(self->matter, self->drawn);
  return (LzAdvice){self->lanes[LZ_LANE_ADVICE] && self->uses_sets
                        ? _("Looking for a proof with your set…")
                        : NULL};
}

bool lz_session_can_use_sets(LzSession *self) {
  LZ_POOL;
  return self->selected && !self->is_lesson && !self->draft && !lz_session_is_proving(self) &&
         is_about_solutions(goal_for_sets(self, true));
}

void lz_session_use_sets(LzSession *self, bool is_asked) {
  LZ_POOL;
  self->wants_advice |= is_asked;
  lz_session_tend_advice(self);
  /* A set that is drawn on a proved map is more likely meant for a start. */
  self->uses_sets = is_asked || !lz_session_shows_cells(self);
  use_if_wanted(self);
  lz_session_changed(self);
}

typedef struct {
  LzJob job;
  const LzMatter *matter;
  const LzFormulas *larger;
  const LzProof *proof;
} Enlarging;

static void enlarge(LzJob *job) {
  Enlarging *e = (Enlarging *)job;
  const LzFormulas *others = lz_formulas_remove(e->matter->sets, e->matter->sets->n - 1);
  LZ_EACH (set, e->larger) {
    LzProofContext context = job->context;
    context.deadline = lz_deadline_within(context.deadline, SECONDS);
    const LzDrawn *drawn =
        e->proof ? NULL
                 : lz_search_drawn(&context, e->matter->node, lz_formulas_add(others, set), true);
    if (drawn && (drawn->finding == LZ_DRAWN_PROVES || drawn->finding == LZ_DRAWN_IS_OPEN))
      e->proof = LZ_HOLD(e, drawn->proof);
  }
}

/* Where that is not enough, the larger set is left in hand, and gets advice in turn. */
static void enlarged(LzSession *self, const LzJob *job) {
  const Enlarging *e = (const Enlarging *)job;
  if (e->proof) {
    adopt(self, e->matter->node, e->proof);
  } else if (!g_cancellable_is_cancelled(job->context.deadline.cancellable)) {
    self->wants_advice = true;
    lz_session_set_sketch(self, lz_print_formula(e->larger->at[0], LZ_ASCII), NULL);
  }
}

const char *lz_repair_title(LzRepair repair) {
  static const char *const titles[] = {[LZ_REPAIR_FIND_VARIANT] = N_("Find a _Variant"),
                                       [LZ_REPAIR_ENLARGE] = N_("_Enlarge the Set"),
                                       [LZ_REPAIR_CLOSE] = N_("_Close the Boundary"),
                                       [LZ_REPAIR_FINISH] = N_("_Finish from Here"),
                                       [LZ_REPAIR_GO_ON] = N_("_Go On from There"),
                                       [LZ_REPAIR_SEARCH] = N_("Search _Without It"),
                                       [LZ_REPAIR_START] = N_("Make It the S_tart")};
  return titles[repair] ? _(titles[repair]) : "";
}

void lz_session_repair(LzSession *self) {
  LZ_POOL;
  const LzRepair repair = lz_session_advice(self).repair;
  if (repair == LZ_REPAIR_SEARCH) {
    lz_session_search(self);
  } else if (repair == LZ_REPAIR_START) {
    lz_session_cast_sketch(self, LZ_PART_START);
  } else if (repair == LZ_REPAIR_ENLARGE) {
    Enlarging *e = LZ_JOB_NEW(self, Enlarging);
    e->matter = LZ_HOLD(e, self->matter);
    e->larger = LZ_HOLD(e, self->drawn->larger);
    lz_job_start(self, e, LZ_LANE_PROOF, enlarge, enlarged, _("Enlarging the set…"));
    lz_session_changed(self);
  } else if (repair != LZ_REPAIR_NONE) {
    adopt(self, lz_pooled(self->matter->node), self->drawn->proof);
  }
}
