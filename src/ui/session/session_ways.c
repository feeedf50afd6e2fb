#include "ui/session/session_ways.h"

#include "engine/document/variations.h"
#include "engine/search/search.h"
#include "ui/plot/choices.h"
#include "ui/session/session_answer.h"

static const struct {
  const char *name, *title;
} changes[] = {
    [LZ_FIX_PARAMETERS] = {"fix", N_("Fix the Parameters")},
    [LZ_BOUND_START] = {"bound", N_("Bound the Start")},
    [LZ_SHRINK_START] = {"shrink", N_("Start from One Point")},
    [LZ_WIDEN_GOAL] = {"widen", N_("Widen the Goal")},
};

typedef struct {
  LzJob job;
  const LzBindings *values;
  const char *preamble;
  double seconds; /* for trying a changed claim */
  bool is_refuted;
  size_t next; /* the way to try */
  const LzWays *ways;
} Scout;

static const LzWay *way_new(LzWay fields) {
  LzWay *way = LZ_NEW(LzWay);
  *way = fields;
  lz_value_hold(way, way->effect);
  lz_value_hold(way, way->problem);
  return way;
}

static double longer_than(double seconds) {
  return seconds < LZ_SEARCH_SECONDS ? LZ_SEARCH_SECONDS : 4 * seconds;
}

/* Those that leave the claim as it is. */
static const LzWays *plain_ways(LzSession *self) {
  const LzWays *ways = lz_ways_empty();
  if (self->impasse->was_cut_short)
    ways = lz_ways_add(ways, way_new((LzWay){LZ_WAY_SEARCHES, "longer", _("Search for Longer"),
                                             lz_text(_("The same claim, for up to %.0f s."),
                                                     longer_than(self->impasse->seconds)),
                                             .outlook = LZ_UNKNOWN}));
  if (self->scene && self->scene->view->x && !self->scene->is_arithmetic &&
      !lz_session_has_own_steps(self))
    ways = lz_ways_add(ways, way_new((LzWay){LZ_WAY_DRAWS, "draw", _("Draw a Set"),
                                             lz_text("%s", _("The same claim, proved by hand.")),
                                             .outlook = LZ_UNKNOWN}));
  return ways;
}

/* Lines break at its connectives, which are words. */
static const char *in_words(const char *formula) {
  const char *text = lz_text_replaced(formula, " ", "\u00a0");
  text = lz_text_replaced(text, "\u00a0∧\u00a0", lz_text(" %s ", _("and")));
  return lz_text_replaced(text, "\u00a0∨\u00a0", lz_text(" %s ", _("or")));
}

static const char *effect_of(const LzVariation *v) {
  return lz_text(v->kind == LZ_FIX_PARAMETERS ? _("Assumes %s.")
                 : v->kind == LZ_WIDEN_GOAL   ? _("Asks only for %s.")
                                              : _("Starts only where %s."),
                 in_words(v->formula));
}

static void list_changes(LzJob *job) {
  Scout *s = (Scout *)job;
  const LzWays *ways = lz_ways_empty();
  LZ_EACH (v, lz_variations_for(job->context.entry, s->values))
    if (!s->is_refuted || v->kind == LZ_FIX_PARAMETERS || v->kind == LZ_WIDEN_GOAL)
      ways = lz_ways_add(
          ways, way_new((LzWay){LZ_WAY_CHANGES_CLAIM, changes[v->kind].name,
                                _(changes[v->kind].title), effect_of(v), v->problem, LZ_UNKNOWN}));
  s->ways = LZ_HOLD(s, lz_ways_join(ways, s->ways));
}

static LzVerdictKind outlook(const Scout *s, const char *problem) {
  LzProofContext context = s->job.context;
  context.entry = lz_entry_restate(context.entry, s->preamble, context.entry->source, problem);
  context.deadline = lz_deadline_within(context.deadline, s->seconds);
  if (!context.entry->claim)
    return LZ_UNKNOWN;
  const LzProof *fresh = lz_proof_new(&context, lz_scripts_empty());
  const LzVerdict *verdict = lz_verdict_new(&context, lz_search(&context, fresh, fresh)->root);
  return verdict->theorem && !verdict->is_vacuous ? verdict->kind : LZ_UNKNOWN;
}

static void try_next(LzJob *job) {
  Scout *s = (Scout *)job;
  const LzWay **ways = LZ_ARRAY(const LzWay *, s->ways->n);
  for (size_t i = 0; i < s->ways->n; i++) {
    LzWay way = *s->ways->at[i];
    way.outlook = i == s->next ? outlook(s, way.problem) : way.outlook;
    ways[i] = way_new(way);
  }
  s->ways = LZ_HOLD(s, lz_ways_new(ways, s->ways->n));
  s->next++;
}

static Scout *scout_new(LzSession *self, const LzWays *ways) {
  Scout *s = LZ_JOB_NEW(self, Scout);
  s->values = LZ_HOLD(s, self->ways_values);
  s->preamble = LZ_HOLD(s, lz_document_preamble(self->document, self->number));
  s->seconds = self->answer_seconds;
  s->is_refuted = !self->impasse;
  s->ways = LZ_HOLD(s, ways);
  return s;
}

static const LzWays *unrefuted(const LzWays *ways, size_t tried) {
  const LzWays *kept = lz_ways_empty();
  for (size_t i = 0; i < tried; i++)
    kept = ways->at[i]->outlook == LZ_REFUTED ? kept : lz_ways_add(kept, ways->at[i]);
  return kept;
}

/* Each is tried in its turn, unless searching unasked is turned off. After “Unknown” it is shown at
 * once, and after “Refuted” only if it then fares better. */
static void scouted(LzSession *self, const LzJob *job) {
  const Scout *done = (const Scout *)job;
  LZ_SET(self->ways, done->is_refuted ? unrefuted(done->ways, done->next) : done->ways);
  if (self->answer_seconds <= 0 || done->next == done->ways->n ||
      !done->ways->at[done->next]->problem)
    return;
  Scout *s = scout_new(self, done->ways);
  s->next = done->next;
  lz_job_start(self, s, LZ_LANE_WAYS, try_next, scouted, NULL);
}

static void scout(void *data) {
  LZ_POOL;
  LzSession *self = data;
  self->ways_timer = 0;
  lz_job_start(self, scout_new(self, self->impasse ? plain_ways(self) : lz_ways_empty()),
               LZ_LANE_WAYS, list_changes, scouted, NULL);
}

static bool is_stuck(LzSession *self) {
  if (!self->verdict || self->is_lesson)
    return false;
  return self->impasse ? self->verdict->kind == LZ_UNKNOWN
                       : self->verdict->kind == LZ_REFUTED && self->answer_seconds > 0 &&
                             !lz_session_has_own_steps(self);
}

/* A refutation has put the sliders at its own values, so those that the user gave count, or 1. */
static const LzBindings *slider_values(LzSession *self) {
  const LzBindings *shown = self->scene ? self->scene->sliders : lz_bindings_empty();
  if (self->impasse)
    return shown;
  const LzBindings *given = lz_document_view(self->document, self->number)->values,
                   *values = lz_bindings_empty();
  LZ_EACH (slider, shown) {
    const LzPoly *value = lz_bindings_get(given, slider->name);
    values = lz_bindings_add(values, lz_binding_new(slider->name, value ? value : lz_poly_int(1)));
  }
  return values;
}

void lz_session_tend_ways(LzSession *self) {
  LZ_POOL;
  if (!is_stuck(self) || self->lanes[LZ_LANE_SCENE])
    return;
  const LzBindings *values = slider_values(self);
  if (self->ways_values && lz_values_equal(self->ways_values, values))
    return;
  LZ_SET(self->ways_values, values);
  lz_job_stop(self, LZ_LANE_WAYS);
  g_clear_handle_id(&self->ways_timer, g_source_remove);
  /* A slider that is being dragged should have the processors. */
  self->ways_timer = g_timeout_add_once(self->ways ? LZ_PAUSE_MILLISECONDS : 0, scout, self);
}

const LzWays *lz_session_ways(LzSession *self) {
  return is_stuck(self) && self->ways && self->ways->n > 0 && !self->draft ? self->ways : NULL;
}

void lz_session_take_way(LzSession *self, const LzWay *way) {
  LZ_POOL;
  if (way->kind == LZ_WAY_SEARCHES) {
    lz_session_search_for(self, longer_than(self->impasse->seconds));
  } else if (way->kind == LZ_WAY_CHANGES_CLAIM) {
    lz_session_restate(self, lz_pooled(way->problem), NULL);
    lz_session_answer_now(self);
  }
}
