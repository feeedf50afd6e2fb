#include "ui/session/session_scene.h"

const LzScene *lz_session_scene(LzSession *self) {
  return self->scene;
}

const char *lz_session_scene_fault(LzSession *self) {
  return self->scene_fault;
}

static bool has_chart_of(const LzView *a, const LzView *b) {
  return a->x == b->x && a->y == b->y && a->z == b->z && a->pace == b->pace;
}

const LzView *lz_session_view(LzSession *self) {
  if (!self->scene)
    return NULL;
  const bool is_of_scene =
      self->view && self->view->radius > 0 && has_chart_of(self->view, self->scene->view);
  return is_of_scene ? self->view : self->scene->view;
}

LzCanvas lz_session_canvas(LzSession *self) {
  return (LzCanvas){lz_session_view(self), self->size.x, self->size.y, false};
}

const LzProof *lz_session_blamed(LzSession *self) {
  return self->preview ? lz_proof_first_false(self->preview) : NULL;
}

typedef struct {
  LzJob job;
  const LzScene *scene;
  LzCanvas canvas;
  const LzScenery *earlier, *result;
} Survey;

static void survey(LzJob *job) {
  Survey *s = (Survey *)job;
  GCancellable *cancellable = job->context.deadline.cancellable;
  const LzScenery *scenery = lz_scenery_new(s->scene, &s->canvas, s->earlier, cancellable);
  s->result = g_cancellable_is_cancelled(cancellable) ? NULL : LZ_HOLD(job, scenery);
}

static void surveyed(LzSession *self, const LzJob *job) {
  const LzScenery *scenery = ((const Survey *)job)->result;
  if (scenery)
    LZ_SET(self->scenery, scenery);
  if (scenery && !lz_scenery_is_finished(scenery))
    lz_session_survey(self, scenery);
}

void lz_session_survey(LzSession *self, const LzScenery *earlier) {
  if (!self->scene || !lz_scenery_is_needed(lz_session_view(self))) {
    lz_job_stop(self, LZ_LANE_SCENERY);
    LZ_SET(self->scenery, NULL);
    return;
  }
  Survey *s = LZ_JOB_NEW(self, Survey);
  s->scene = LZ_HOLD(s, self->scene);
  s->canvas = lz_session_canvas(self);
  s->earlier = LZ_HOLD(s, earlier);
  lz_value_hold(s, s->canvas.view);
  lz_job_start(self, s, LZ_LANE_SCENERY, survey, surveyed,
               lz_view_shows(s->canvas.view, LZ_LAYER_OUTCOMES) ? _("Mapping the outcomes…")
                                                                : NULL);
}

typedef struct {
  LzJob job;
  const LzProof *blamed;
  const LzCommand *draft;
  const LzEntry *entry;
  const LzView *view;
  const LzArrival *arrival;
  bool frames_claim;
  const LzScene *scene;
  const char *fault;
} Look;

static void look(LzJob *job) {
  Look *l = (Look *)job;
  g_autoptr(GError) error = NULL;
  LzSubject *subject = lz_subject_new(l->entry, job->root, job->node);
  if (l->draft) {
    subject->set = lz_command_formula(l->draft, l->entry);
    subject->set_name = NULL;
    subject->quantity = NULL;
  }
  if (l->blamed)
    lz_subject_blame(subject, l->blamed);
  if (l->arrival && (!job->node || job->node == lz_proof_top(job->root)))
    subject->slowest = l->arrival->slowest;
  GCancellable *cancellable = job->context.deadline.cancellable;
  const LzScene *whole =
      l->frames_claim && job->node && !(l->view->radius > 0)
          ? lz_scene_new(lz_subject_new(l->entry, NULL, NULL), l->view, cancellable, NULL)
          : NULL;
  l->scene = LZ_HOLD(l, lz_scene_new(subject, whole ? whole->view : l->view, cancellable, &error));
  l->fault = error ? LZ_HOLD(l, lz_text("%s", error->message)) : NULL;
}

static void start_look(LzSession *self);

static void looked(LzSession *self, const LzJob *job) {
  const Look *l = (const Look *)job;
  if (self->scene && l->scene && !has_chart_of(self->scene->view, l->scene->view))
    LZ_SET(self->scenery, NULL);
  LZ_SET(self->scene, l->scene);
  LZ_SET(self->scene_fault, l->fault);
  /* The user may have changed the view meanwhile. */
  if (l->scene && (!self->view || self->view == l->view))
    LZ_SET(self->view, l->scene->view);
  else if (l->scene && self->view->radius > 0 && !has_chart_of(self->view, l->scene->view))
    self->is_scene_stale = true;
  lz_session_survey(self, NULL);
  if (self->is_scene_stale)
    start_look(self);
}

static void start_look(LzSession *self) {
  const LzEntry *entry = lz_session_entry(self);
  self->is_scene_stale = false;
  if (!entry->problem)
    LZ_SET(self->portrayed, entry);
  /* Text that cannot be read leaves the last claim's portrait, drawn anew without its proof. */
  if (!self->portrayed)
    return;
  Look *l = LZ_JOB_NEW(self, Look);
  l->entry = LZ_HOLD(l, self->portrayed);
  l->frames_claim = self->is_frame_stale;
  self->is_frame_stale = false;
  l->blamed = LZ_HOLD(l, lz_session_blamed(self));
  l->arrival = LZ_HOLD(l, self->arrival.found);
  l->draft = LZ_HOLD(l, self->draft);
  l->view = LZ_HOLD(l, self->view ? self->view : lz_document_view(self->document, self->number));
  lz_job_start(self, l, LZ_LANE_SCENE, look, looked, NULL);
}

typedef struct {
  LzJob job;
  const LzProof *flow;
  const LzTube *tube;
} Enclosing;

static void enclose(LzJob *job) {
  ((Enclosing *)job)->tube = LZ_HOLD(job, lz_proof_tube(((Enclosing *)job)->flow));
}

static void enclosed(LzSession *self, const LzJob *job) {
  LZ_SET(self->tube, ((const Enclosing *)job)->tube);
}

typedef struct {
  LzTubeWatcher watcher;
  LzSession *session; /* borrowed: a job's task keeps it */
  const LzJob *job;
} Watching;

typedef struct {
  LzSession *session; /* owned, like the next two */
  GCancellable *cancellable;
  const LzTube *tube;
  LzLane lane;
} Growth;

static gboolean take_growth(void *data) {
  LZ_POOL;
  g_autofree Growth *growth = data;
  g_autoptr(LzSession) self = growth->session;
  g_autoptr(GCancellable) cancellable = growth->cancellable;
  if (self->lanes[growth->lane] == cancellable) {
    lz_job_stop(self, LZ_LANE_TUBE);
    LZ_SET(self->tube, growth->tube);
    self->is_tube_growing = true;
    lz_session_changed(self);
  }
  lz_unref(growth->tube);
  return G_SOURCE_REMOVE;
}

static void post_growth(const LzTube *tube, void *data) {
  const Watching *w = data;
  const Growth growth = {g_object_ref(w->session),
                         g_object_ref(w->job->context.deadline.cancellable), lz_ref(tube),
                         w->job->lane};
  g_idle_add_full(G_PRIORITY_DEFAULT, take_growth, g_memdup2(&growth, sizeof growth), NULL);
}

void lz_session_watch_flow(LzSession *self, LzJob *job) {
  Watching *w = LZ_HOLD(job, LZ_NEW(Watching));
  *w = (Watching){{post_growth, w}, self, job};
  job->context.watcher = &w->watcher;
}

void lz_session_follow_flow(LzSession *self) {
  const LzProof *node = self->draft ? self->preview : self->selected;
  node = lz_proof_is_flow(node) ? node : NULL;
  const bool has_grown = self->is_tube_growing;
  if (has_grown ? lz_session_is_checking(self) : node == self->flow)
    return;
  self->is_tube_growing = false;
  LZ_SET(self->flow, node);
  LZ_SET(self->tube, has_grown && node ? self->tube : NULL);
  lz_job_stop(self, LZ_LANE_TUBE);
  Enclosing *e = LZ_JOB_NEW(self, Enclosing);
  e->flow = LZ_HOLD(e, node);
  if (node)
    lz_job_start(self, e, LZ_LANE_TUBE, enclose, enclosed, NULL);
}

void lz_session_forget_frame(LzSession *self) {
  lz_job_stop(self, LZ_LANE_SCENE);
  self->is_frame_stale = true;
}

/* One that is under way is let finish, so that the portrait keeps up with a slider. */
void lz_session_look(LzSession *self) {
  LZ_POOL;
  self->is_scene_stale = true;
  if (!self->lanes[LZ_LANE_SCENE])
    start_look(self);
  lz_session_follow_flow(self);
  lz_session_changed(self);
}
