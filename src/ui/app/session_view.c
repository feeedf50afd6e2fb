/* A session's portrait. */
#include "engine/document/offers.h"
#include "ui/app/session_private.h"

const LzScene *lz_session_scene(LzSession *self) {
  return self->scene;
}

const char *lz_session_scene_fault(LzSession *self) {
  return self->scene_fault;
}

const LzView *lz_session_view(LzSession *self) {
  if (!self->scene)
    return NULL;
  const bool is_of_scene = self->view && self->view->radius > 0 &&
                           self->view->x == self->scene->view->x &&
                           self->view->y == self->scene->view->y;
  return is_of_scene ? self->view : self->scene->view;
}

LzCanvas lz_session_canvas(LzSession *self) {
  return (LzCanvas){lz_session_view(self), self->size.x, self->size.y, false};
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

static void start_survey(LzSession *self, const LzScenery *earlier);

static void surveyed(LzSession *self, const LzJob *job) {
  const LzScenery *scenery = ((const Survey *)job)->result;
  if (scenery)
    LZ_SET(self->scenery, scenery);
  if (scenery && !lz_scenery_is_finished(scenery))
    start_survey(self, scenery);
}

static void start_survey(LzSession *self, const LzScenery *earlier) {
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
  const LzView *view;
  const LzScene *scene;
  const char *fault;
} Look;

static void look(LzJob *job) {
  Look *l = (Look *)job;
  g_autoptr(GError) error = NULL;
  LzSubject *subject = lz_subject_new(job->context.entry, job->root, job->node);
  if (l->draft) {
    subject->set = lz_command_formula(l->draft, job->context.entry);
    subject->set_name = NULL;
  }
  if (l->blamed)
    lz_subject_blame(subject, l->blamed);
  l->scene = LZ_HOLD(l, lz_scene_new(subject, l->view, job->context.deadline.cancellable, &error));
  l->fault = error ? LZ_HOLD(l, lz_text("%s", error->message)) : NULL;
}

static void start_look(LzSession *self);

static void looked(LzSession *self, const LzJob *job) {
  const Look *l = (const Look *)job;
  if (self->scene && l->scene &&
      (self->scene->view->x != l->scene->view->x || self->scene->view->y != l->scene->view->y))
    LZ_SET(self->scenery, NULL);
  LZ_SET(self->scene, l->scene);
  LZ_SET(self->scene_fault, l->fault);
  /* The user may have changed the view meanwhile. */
  if (l->scene && (!self->view || self->view == l->view))
    LZ_SET(self->view, l->scene->view);
  start_survey(self, NULL);
  if (self->is_scene_stale)
    start_look(self);
}

static void start_look(LzSession *self) {
  const LzEntry *entry = lz_session_entry(self);
  self->is_scene_stale = false;
  if (!entry->claim)
    return;
  Look *l = LZ_JOB_NEW(self, Look);
  l->blamed = LZ_HOLD(l, lz_session_blamed(self));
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

void lz_session_follow_flow(LzSession *self) {
  const LzProof *node = self->draft ? self->preview : self->selected;
  node = lz_proof_is_flow(node) ? node : NULL;
  if (node == self->flow)
    return;
  LZ_SET(self->flow, node);
  LZ_SET(self->tube, NULL);
  lz_job_stop(self, LZ_LANE_TUBE);
  Enclosing *e = LZ_JOB_NEW(self, Enclosing);
  e->flow = LZ_HOLD(e, node);
  if (node)
    lz_job_start(self, e, LZ_LANE_TUBE, enclose, enclosed, NULL);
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

/* The draft's, or else that of the step that the selected goal has or comes from. */
static LzVariant variant_of(LzSession *self) {
  const LzProof *root = lz_session_proof(self), *node = self->selected;
  if (node && !node->command && !node->goal->claim->has_modality)
    node = lz_proof_parent(root, node);
  return lz_command_variant(self->draft ? self->draft
                            : node      ? node->command
                                        : NULL,
                            lz_session_entry(self));
}

/* The flow may leave a set at places that no solution gets to. */
static bool is_known_to_stay(const LzProof *step, const LzCommand *command) {
  bool stays = false;
  LZ_EACH (premise, step && step->command == command ? step->premises : NULL)
    stays |= premise->outcome.theorem &&
             (g_str_equal(premise->label, "stay") || g_str_equal(premise->label, "holds"));
  return stays;
}

/* What is looked into is the set in hand, or else that of a goal which is not closed. */
static const LzProbe *probe_of(LzSession *self, const LzCanvas *canvas) {
  const LzProof *node = self->selected;
  const LzCommand *command = self->draft             ? self->draft
                             : node && !self->sketch ? node->command
                                                     : NULL;
  const LzFormula *set = self->sketch;
  LzVariant variant = variant_of(self);
  if (!node || (command && !lz_rule_keeps_to_set(lz_rule_find(command->rule))))
    return NULL;
  if (set && !command) {
    const LzTerm *proposal =
        self->scene->system->modality->kind == LZ_DIAMOND && !self->scene->system->clock
            ? lz_propose_variant(self->scene, canvas, set)
            : NULL;
    variant = (LzVariant){proposal ? proposal->poly : NULL};
  } else if (!set && !self->draft && !node->outcome.theorem) {
    set = command                             ? lz_command_formula(command, lz_session_entry(self))
          : node->goal->claim->kind == LZ_BOX ? node->goal->claim->body
                                              : NULL;
  }
  LzProbe *probe = set ? lz_probe_new(self->scene, canvas, set, variant) : NULL;
  if (probe && is_known_to_stay(self->draft ? self->preview : node, command))
    probe->leaks = LZ_HOLD(probe, lz_curve_new(NULL, 0, true));
  return probe;
}

static void update_figure(LzSession *self) {
  enum { CELL = 5, MARGIN = 8 };
  LZ_POOL;
  const LzCanvas canvas = lz_session_canvas(self);
  LZ_SET(self->sketch, lz_session_sketch(self));
  const LzBoard board = lz_scene_board(self->scene, &canvas, NULL);
  LzGrid window = lz_canvas_grid(&canvas, CELL);
  if (window.columns > (size_t)4 * MARGIN && window.rows > (size_t)4 * MARGIN)
    window = (LzGrid){
        window.x + MARGIN * window.step,     window.y + MARGIN * window.step,  window.step,
        window.columns - (size_t)2 * MARGIN, window.rows - (size_t)3 * MARGIN, window.unit};
  LZ_SET(self->handles, self->sketch ? lz_sketch_handles(&board, self->sketch, window) : NULL);
  LZ_SET(self->probe, probe_of(self, &canvas));
  self->is_figure_stale = false;
}

LzPicture lz_session_picture(LzSession *self) {
  if (self->is_figure_stale)
    update_figure(self);
  return (LzPicture){self->scene,
                     self->scenery,
                     self->sketch,
                     self->handles,
                     self->probe,
                     self->lit,
                     self->has_playhead ? &self->playhead : NULL,
                     .tube = self->tube};
}

const LzTimeline *lz_session_timeline(LzSession *self, LzTimeMode mode) {
  return self->scene ? lz_timeline_new(self->scene, mode, variant_of(self)) : NULL;
}

void lz_session_resize(LzSession *self, double width, double height) {
  LZ_POOL;
  self->size = (LzPoint){width, height};
  self->is_figure_stale = true;
  start_survey(self, NULL);
}

/* The view to start a change from. The drawn set is the document's alone. */
static LzView view_now(LzSession *self) {
  const LzView *saved = lz_document_view(self->document, self->number);
  LzView view = *(self->scene ? lz_session_view(self) : saved);
  view.sketch = saved->sketch;
  return view;
}

static void set_view(LzSession *self, const LzView *fields) {
  LZ_SET(self->view, lz_view_new(fields));
  lz_document_set_view(self->document, self->number, self->view);
}

void lz_session_draw(LzSession *self, const LzView *fields, const void *author) {
  LZ_SET(self->view, lz_view_new(fields));
  lz_document_draw(self->document, self->number, self->view, lz_session_note_change(self, author));
}

void lz_session_move_view(LzSession *self, LzPoint centre, double radius) {
  LZ_POOL;
  LzView view = view_now(self);
  view.centre_x = CLAMP(centre.x, -1e12, 1e12);
  view.centre_y = CLAMP(centre.y, -1e12, 1e12);
  view.radius = CLAMP(radius, 1e-9, 1e12);
  set_view(self, &view);
  start_survey(self, NULL);
  lz_session_changed(self);
}

void lz_session_reset_view(LzSession *self) {
  LZ_POOL;
  LzView view = view_now(self);
  view.radius = 0;
  set_view(self, &view);
  lz_session_look(self);
}

void lz_session_set_axes(LzSession *self, LzName x, LzName y) {
  LZ_POOL;
  const LzView old = view_now(self);
  lz_session_draw(
      self,
      &(const LzView){x, y, .values = old.values, .sketch = old.sketch, .toggled = old.toggled},
      NULL);
  lz_session_look(self);
}

/* The others keep the values that they are shown with. */
void lz_session_set_value(LzSession *self, LzName name, const LzPoly *value) {
  LZ_POOL;
  LzView view = view_now(self);
  const LzBindings *values = lz_bindings_of(lz_binding_new(name, value));
  LZ_EACH (other, self->scene ? lz_bindings_join(view.values, self->scene->sliders) : view.values)
    values = lz_bindings_get(values, other->name) ? values : lz_bindings_add(values, other);
  view.values = values;
  set_view(self, &view);
  lz_session_look(self);
}

void lz_session_toggle_layer(LzSession *self, LzLayer layer) {
  LZ_POOL;
  LzView view = view_now(self);
  view.toggled ^= 1U << layer;
  set_view(self, &view);
  LZ_SET(self->scenery, NULL);
  lz_session_look(self);
}

void lz_session_add_orbit(LzSession *self, LzPoint start) {
  LZ_POOL;
  LzView view = view_now(self);
  const LzPoly *point[] = {lz_poly_near(view.x ? start.x : 0, view.radius / 250),
                           lz_poly_near(start.y, view.radius / 250)};
  view.starts = lz_poly_rows_add(view.starts, lz_polys_new(point, 2));
  lz_session_draw(self, &view, NULL);
  lz_session_look(self);
}

void lz_session_clear_orbits(LzSession *self) {
  LZ_POOL;
  LzView view = view_now(self);
  view.starts = NULL;
  lz_session_draw(self, &view, NULL);
  lz_session_look(self);
}

const LzFormula *lz_session_lit(LzSession *self) {
  return self->lit;
}

void lz_session_light(LzSession *self, const LzFormula *set) {
  if (set == self->lit || !self->journal)
    return;
  LZ_SET(self->lit, set);
  g_signal_emit_by_name(self, "pointed");
}

void lz_session_set_playhead(LzSession *self, const LzPoint *place) {
  self->has_playhead = place;
  self->playhead = place ? *place : self->playhead;
  g_signal_emit_by_name(self, "pointed");
}
