/* A session's searches. */
#include "engine/search/search.h"
#include "ui/session/session_proof.h"

enum { SUGGEST_SECONDS = 10 };

typedef struct {
  LzJob job;
  LzWatch *watch;
  const LzScripts *steps; /* to replay first, or NULL */
  bool is_local;          /* only the selected goal is searched */
  /* What the search began with, what it made of that, and what it found without the user's steps.
   */
  const LzProof *base, *root, *alternative;
  const LzImpasse *impasse;
  double seconds;
  const LzCommand *suggestion;
} Search;

static const LzProofContext *limited(Search *s) {
  s->job.context.deadline.time = s->watch->ends;
  return &s->job.context;
}

static void note_method(const char *words, void *watch) {
  g_atomic_pointer_set(&((LzWatch *)watch)->method, words);
}

static bool was_cancelled(const LzJob *job) {
  return g_cancellable_is_cancelled(job->context.deadline.cancellable);
}

static void start(LzSession *self, Search *s, double seconds, void (*work)(LzJob *job),
                  void (*done)(LzSession *self, const LzJob *job), const char *activity) {
  s->seconds = seconds;
  s->watch = LZ_HOLD(s, LZ_NEW(LzWatch));
  s->watch->ends = lz_deadline_in(seconds, NULL).time;
  lz_session_drop_draft(self);
  lz_session_forget_search(self);
  lz_job_start(self, s, LZ_LANE_PROOF, work, done, activity);
  LZ_SET(self->watch, s->watch);
  lz_session_look(self);
}

static bool is_open_leaf(const LzProof *node) {
  return *node->label && !node->command && !node->outcome.theorem && !node->derivation;
}

static bool has_open_leaf(const LzProof *node) {
  bool has_one = is_open_leaf(node);
  LZ_EACH (premise, node->premises)
    has_one = has_one || has_open_leaf(premise);
  return has_one;
}

/* Escape may have cut a replay short, so that a good step was refused or left unfinished. */
static bool deserves_replay(const LzProof *node) {
  bool deserves = !node->outcome.theorem && node->command && (node->is_found || !node->derivation);
  LZ_EACH (premise, node->premises)
    deserves = deserves || deserves_replay(premise);
  return deserves;
}

static size_t own_steps(const LzProof *root) {
  return lz_scripts_count(lz_scripts_own(lz_proof_steps(root)));
}

/* The node of `new` that is where `node` is in `old`, or NULL. */
static const LzProof *counterpart(const LzProof *old, const LzProof *new, const LzProof *node) {
  if (old == node)
    return new;
  const LzProof *found = NULL;
  for (size_t i = 0; !found && i < MIN(old->premises->n, new->premises->n); i++)
    found = counterpart(old->premises->at[i], new->premises->at[i], node);
  return found;
}

/* `report` is on the first open goal under `scope`, which need not be the claim. */
static const char *placed(const LzProof *root, const LzProof *scope, const char *report) {
  const LzProof *open = lz_proof_first_open(scope),
                *step = open ? lz_proof_parent(root, open) : NULL;
  return report && step && step->command
             ? lz_text(_("for the premise “%1$s” of the step %2$s, %3$s"), open->label,
                       step->command->rule, report)
             : report;
}

/* That the user's steps cannot be completed says nothing about the claim, so that gets a search of
 * its own. Returns the report. */
static const char *search_without_steps(Search *s) {
  const LzProof *fresh = lz_proof_new(&s->job.context, lz_scripts_empty());
  const LzFound *found = lz_search_watched(&s->job.context, fresh, fresh, note_method, s->watch);
  if (found->root->outcome.theorem)
    s->alternative = LZ_HOLD(s, lz_proof_mark_found(found->root, NULL));
  return found->report ? lz_text(_("for the claim itself, %s"), found->report) : NULL;
}

static void search(LzJob *job) {
  Search *s = (Search *)job;
  s->base = LZ_HOLD(s, s->steps ? lz_proof_new(&job->context, s->steps) : job->root);
  const LzProof *node = s->is_local ? job->node : s->base;
  const LzFound *found = lz_search_watched(limited(s), s->base, node, note_method, s->watch);
  const LzProof *root = lz_proof_mark_found(found->root, s->base);
  const LzProof *scope = counterpart(s->base, root, node), *mistake = lz_proof_first_mistake(root);
  const char *report = mistake || !scope ? NULL : placed(root, scope, found->report);
  if ((mistake || (found->report && own_steps(root) > 0 && lz_proof_user_steps(root) > 0)) &&
      !lz_deadline_passed(job->context.deadline)) {
    const char *on_claim = search_without_steps(s);
    report = report ? report : on_claim;
  }
  s->root = LZ_HOLD(s, root);
  if (report)
    s->impasse = LZ_HOLD(s, lz_impasse_new((LzImpasse){report, found->seen, s->seconds,
                                                       lz_deadline_passed(job->context.deadline)}));
}

static void adopt_found(LzSession *self, const LzProof *root, const LzProof *near) {
  const bool drops_steps = own_steps(root) < own_steps(lz_session_proof(self));
  lz_session_adopt(self, root, near);
  if (drops_steps)
    lz_session_notify(self, NULL, _("The earlier steps were replaced. Undo brings them back."));
}

static void searched(LzSession *self, const LzJob *job) {
  const Search *s = (const Search *)job;
  /* Steps that were found for an earlier claim, and close this one, are better than none. */
  if (job->root && job->root->outcome.theorem) {
    if (s->root->outcome.theorem)
      adopt_found(self, s->root, NULL);
    return;
  }
  if (s->steps && !(job->root && was_cancelled(job)))
    lz_session_take_replay(self, s->base);
  /* The selection stays where it is, unless the tree is another from its root. */
  const bool stays = s->is_local && s->root->derivation == s->base->derivation;
  if (s->root != s->base)
    adopt_found(self, s->root, stays ? counterpart(s->base, s->root, job->node) : NULL);
  LZ_SET(self->alternative, s->alternative);
  LZ_SET(self->impasse, was_cancelled(job) || s->alternative ? NULL : s->impasse);
}

bool lz_session_can_search(LzSession *self) {
  const LzProof *root = lz_session_proof(self);
  if (!root)
    return lz_session_entry(self)->claim && !self->watch;
  return !lz_session_is_proving(self) && root->derivation &&
         (!root->outcome.theorem || lz_document_has_old_finds(self->document, self->number));
}

/* NULL if the search can go on from the proof as it is. */
static const LzScripts *steps_to_replay(LzSession *self) {
  const LzProof *root = lz_session_proof(self);
  const bool has_old_finds = lz_document_has_old_finds(self->document, self->number);
  if (root && !has_old_finds && !deserves_replay(root))
    return NULL;
  const LzScripts *steps = lz_document_script(self->document, self->number, NULL);
  return !steps ? lz_scripts_empty() : has_old_finds ? lz_scripts_own(steps) : steps;
}

void lz_session_search_for(LzSession *self, double seconds) {
  LZ_POOL;
  if (!lz_session_can_search(self))
    return;
  Search *s = LZ_JOB_NEW(self, Search);
  s->steps = LZ_HOLD(s, steps_to_replay(self));
  /* The parts of a claim are proved together. */
  const LzProof *root = s->job.root, *node = s->job.node;
  s->is_local =
      !s->steps && node != root && lz_proof_parent(root, node) != root && has_open_leaf(node);
  start(self, s, seconds, search, searched, _("Searching…"));
}

void lz_session_search(LzSession *self) {
  lz_session_search_for(self, LZ_SEARCH_SECONDS);
}

bool lz_session_has_alternative(LzSession *self) {
  return self->alternative && !lz_session_is_proving(self);
}

void lz_session_take_alternative(LzSession *self) {
  LZ_POOL;
  if (lz_session_has_alternative(self))
    adopt_found(self, lz_pooled(self->alternative), NULL);
}

static void suggest(LzJob *job) {
  Search *s = (Search *)job;
  s->suggestion = LZ_HOLD(s, lz_suggest_watched(limited(s), job->node, note_method, s->watch));
}

static void suggested(LzSession *self, const LzJob *job) {
  const LzCommand *suggestion = ((const Search *)job)->suggestion;
  if (was_cancelled(job))
    return;
  if (!suggestion) {
    lz_session_notify(self, NULL, _("No step looks promising. Prove also looks for a refutation."));
    return;
  }
  lz_session_select(self, job->node);
  lz_session_prepare(self, suggestion);
}

bool lz_session_can_suggest(LzSession *self) {
  return self->selected && !lz_session_is_proving(self) && is_open_leaf(self->selected);
}

void lz_session_suggest(LzSession *self) {
  LZ_POOL;
  if (lz_session_can_suggest(self))
    start(self, LZ_JOB_NEW(self, Search), SUGGEST_SECONDS, suggest, suggested,
          _("Looking for a step…"));
}
