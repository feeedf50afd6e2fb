/* A session's searches. */
#include "engine/search/search.h"
#include "ui/session/session_proof.h"

enum { SEARCH_SECONDS = 30, SUGGEST_SECONDS = 10 };

typedef struct {
  LzJob job;
  LzDeadline limit;
  const LzFound *found;
  const LzCommand *suggestion;
} Search;

static const LzProofContext *limited(LzJob *job) {
  job->context.deadline.time = ((Search *)job)->limit.time;
  return &job->context;
}

static bool was_cancelled(const LzJob *job) {
  return g_cancellable_is_cancelled(job->context.deadline.cancellable);
}

static void start(LzSession *self, double seconds, void (*work)(LzJob *job),
                  void (*done)(LzSession *self, const LzJob *job), const char *activity) {
  LZ_POOL;
  Search *s = LZ_JOB_NEW(self, Search);
  s->limit = lz_deadline_in(seconds, NULL);
  lz_session_drop_draft(self);
  LZ_SET(self->search_report, NULL);
  lz_job_start(self, s, LZ_LANE_PROOF, work, done, activity);
  self->search_ends = s->limit.time;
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

static void search(LzJob *job) {
  ((Search *)job)->found = LZ_HOLD(
      job, lz_search(limited(job), job->root, has_open_leaf(job->node) ? job->node : job->root));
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

static void searched(LzSession *self, const LzJob *job) {
  const LzFound *found = ((const Search *)job)->found;
  const bool is_new_claim =
      found->drops_steps || found->root->start != job->root->start || job->node == job->root;
  if (found->root != job->root)
    lz_session_adopt(self, found->root,
                     is_new_claim ? NULL : counterpart(job->root, found->root, job->node));
  if (found->drops_steps)
    lz_session_notify(self, NULL, _("The earlier steps were replaced. Undo brings them back."));
  LZ_SET(self->search_report, was_cancelled(job) ? NULL : found->report);
}

bool lz_session_can_search(LzSession *self) {
  const LzProof *root = lz_session_proof(self);
  return self->selected && !lz_session_is_proving(self) &&
         (has_open_leaf(root) || (root->start && !root->outcome.theorem));
}

void lz_session_search(LzSession *self) {
  if (lz_session_can_search(self))
    start(self, SEARCH_SECONDS, search, searched, _("Searching…"));
}

const char *lz_session_search_report(LzSession *self) {
  return self->search_report;
}

static void suggest(LzJob *job) {
  ((Search *)job)->suggestion = LZ_HOLD(job, lz_suggest(limited(job), job->node));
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
  if (lz_session_can_suggest(self))
    start(self, SUGGEST_SECONDS, suggest, suggested, _("Looking for a step…"));
}
