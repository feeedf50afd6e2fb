#include "ui/session/session_cover.h"

#include "ui/session/session_answer.h"
#include "ui/session/session_sets.h"

typedef struct {
  LzJob job;
  LzMapper *mapper;
  const char *problem, *preamble;
  const LzProof *root;
} Cover;

/* For a drawn set it waits a moment, in case that changes again. */
static void try_cover(LzJob *job) {
  Cover *c = (Cover *)job;
  LzProofContext context = job->context;
  for (int i = 0; c->problem && i < 8 && !lz_deadline_passed(context.deadline); i++)
    g_usleep(10000);
  if (lz_deadline_passed(context.deadline))
    return;
  if (c->problem)
    context.entry = lz_entry_restate(context.entry, c->preamble, context.entry->source, c->problem);
  const LzProof *root = context.entry->claim ? lz_mapper_prove(c->mapper, &context) : NULL;
  c->root =
      root && !(c->problem && lz_verdict_new(&context, root)->is_vacuous) ? LZ_HOLD(c, root) : NULL;
}

static void tried_cover(LzSession *self, const LzJob *job) {
  const Cover *c = (const Cover *)job;
  self->cover.holds = c->root != NULL;
  if (c->root && !c->problem)
    lz_session_take_answer(self, c->root);
}

void lz_session_forget_cover(LzSession *self) {
  lz_job_stop(self, LZ_LANE_COVER);
  LZ_SET(self->cover.entry, NULL);
  LZ_SET(self->cover.problem, NULL);
  LZ_SET(self->cover.map, NULL);
  self->cover.holds = false;
}

void lz_session_tend_cover(LzSession *self) {
  LZ_POOL;
  const LzProvedMap *map = lz_session_map(self);
  const LzProof *root = lz_session_proof(self);
  const LzEntry *entry = lz_session_entry(self);
  if (self->cover.may_answer && ((root && root->outcome.theorem) || self->draft || self->watch ||
                                 lz_session_has_own_steps(self)))
    self->cover.may_answer = false;
  const char *problem =
      lz_session_shows_cells(self) ? lz_session_cast_problem(self, LZ_PART_START) : NULL;
  const bool is_wanted = lz_session_shows_cells(self) && (problem || self->cover.may_answer);
  if (!is_wanted || entry != self->cover.entry || g_strcmp0(problem, self->cover.problem) != 0)
    lz_session_forget_cover(self);
  if (!is_wanted || self->lanes[LZ_LANE_COVER] || self->cover.holds || map == self->cover.map)
    return;
  LZ_SET(self->cover.entry, entry);
  LZ_SET(self->cover.problem, problem);
  LZ_SET(self->cover.map, map);
  Cover *c = LZ_JOB_NEW(self, Cover);
  c->mapper = LZ_HOLD(c, self->map.mapper);
  c->problem = LZ_HOLD(c, problem);
  c->preamble = LZ_HOLD(c, lz_document_preamble(self->document, self->number));
  lz_job_start(self, c, LZ_LANE_COVER, try_cover, tried_cover, NULL);
}

bool lz_session_covers_sketch(LzSession *self) {
  return self->cover.holds && self->cover.problem;
}
