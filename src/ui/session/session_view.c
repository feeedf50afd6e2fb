#include "ui/session/session_view.h"

#include "ui/session/session_map.h"

void lz_session_resize(LzSession *self, double width, double height) {
  LZ_POOL;
  self->size = (LzPoint){width, height};
  self->is_figure_stale = true;
  lz_session_survey(self, NULL);
  lz_session_tend_map(self);
}

LzView lz_session_view_now(LzSession *self) {
  const LzView *saved = lz_document_view(self->document, self->number);
  LzView view = *(self->view && self->view->y ? self->view
                  : self->scene               ? self->scene->view
                                              : saved);
  view.sketch = saved->sketch;
  view.sets = saved->sets;
  return view;
}

/* The document keeps no frame that Lozenge chose, so that another claim gets its own. */
static const LzView *take_view(LzSession *self, const LzView *fields) {
  LZ_SET(self->view, lz_view_new(fields));
  LzView kept = *fields;
  kept.radius = kept.is_fitted ? 0 : kept.radius;
  return lz_view_new(&kept);
}

static void set_view(LzSession *self, const LzView *fields) {
  lz_document_set_view(self->document, self->number, take_view(self, fields));
}

void lz_session_draw(LzSession *self, const LzView *fields, const void *author) {
  const LzView *view = take_view(self, fields);
  lz_document_draw(self->document, self->number, view, lz_session_note_change(self, author));
}

/* The same with the frame that is on the screen, which is now the user's. */
static LzView view_in_sight(LzSession *self) {
  const LzView now = lz_session_view_now(self);
  LzView view = self->scene && !(now.radius > 0) ? *lz_session_view(self) : now;
  view.sketch = now.sketch;
  view.sets = now.sets;
  view.starts = now.starts;
  view.is_fitted = false;
  return view;
}

void lz_session_move_view(LzSession *self, LzPoint centre, double radius) {
  LZ_POOL;
  LzView view = view_in_sight(self);
  if (self->scene && view.pace != lz_session_view(self)->pace)
    return;
  radius = CLAMP(radius, 1e-12, 1e15);
  const double middle = (view.height.low + view.height.high) / 2,
               half = view.z ? (view.height.high - middle) * radius / view.radius : 0;
  view.height = (LzSpan){middle - half, middle + half};
  view.centre_x = CLAMP(centre.x, -1e15, 1e15);
  view.centre_y = CLAMP(centre.y, -1e15, 1e15);
  view.radius = fmax(radius, 1e-11 * lz_length(centre));
  set_view(self, &view);
  /* In space, the sets are cut to the frame. */
  if (view.z) {
    lz_session_look(self);
    return;
  }
  lz_session_survey(self, NULL);
  lz_session_changed(self);
}

void lz_session_pan(LzSession *self, LzPoint from, LzPoint pixels) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzPoint scales = lz_canvas_scales(&canvas);
  if (!lz_canvas_is_disc(&canvas))
    lz_session_move_view(self,
                         (LzPoint){from.x - pixels.x / scales.x, from.y + pixels.y / scales.y},
                         canvas.view->radius);
}

void lz_session_zoom(LzSession *self, LzPoint pixel, double factor) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzPoint centre = {canvas.view->centre_x, canvas.view->centre_y},
                fixed = lz_canvas_is_disc(&canvas) || canvas.view->z
                            ? centre
                            : lz_canvas_point(&canvas, pixel);
  lz_session_move_view(self, lz_along(fixed, lz_minus(centre, fixed), factor),
                       canvas.view->radius * factor);
}

void lz_session_turn(LzSession *self, double yaw, double pitch) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  view.yaw = remainder(round(10 * yaw), 3600) / 10;
  view.pitch = CLAMP(round(10 * pitch) / 10, -90, 90);
  set_view(self, &view);
  lz_session_changed(self);
}

static void look_through(LzSession *self, const LzView *fields) {
  set_view(self, fields);
  lz_session_look(self);
}

void lz_session_reset_view(LzSession *self) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  view.radius = 0;
  look_through(self, &view);
}

void lz_session_equalise_scales(LzSession *self) {
  LZ_POOL;
  LzView view = view_in_sight(self);
  if (!view.x || view.z || !(view.radius > 0))
    return;
  lz_view_equalise(&view);
  look_through(self, &view);
}

static bool read_number(const char *text, double *value, GError **error) {
  const LzTerm *term = lz_parse_term(text, NULL, NULL, NULL);
  *value =
      term && !term->poly->flaw && term->poly->vars->n == 0 ? lz_poly_to_double(term->poly) : NAN;
  return fabs(*value) < 1e15 ||
         LZ_FAIL(error, LZ_ERROR_INPUT,
                 _("expected a number such as 2.5 or -pi, below 1e15 in size, but found “%s”"),
                 text);
}

static bool read_span(const char *low, const char *high, LzSpan *span, GError **error) {
  return read_number(low, &span->low, error) && read_number(high, &span->high, error) &&
         (span->low < span->high ||
          LZ_FAIL(error, LZ_ERROR_INPUT, _("the first number must be less than the second")));
}

bool lz_session_set_range(LzSession *self, int axis, const char *low, const char *high,
                          GError **error) {
  LZ_POOL;
  LzView view = view_in_sight(self);
  const LzCanvas canvas = {lz_view_new(&view), self->size.x, self->size.y};
  LzSpan spans[] = {lz_canvas_span(&canvas, 0), lz_canvas_span(&canvas, 1), view.height};
  if (!read_span(low, high, &spans[axis], error))
    return false;
  if (!lz_view_set_spans(&view, spans, lz_view_n_axes(&view)))
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("that range is too narrow to draw"));
  look_through(self, &view);
  return true;
}

bool lz_session_set_slider(LzSession *self, LzName name, const char *low, const char *high,
                           GError **error) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  LzSpan span = {0, 0};
  if ((*low || *high) && !read_span(low, high, &span, error))
    return false;
  lz_view_set_slider(&view, name, span);
  look_through(self, &view);
  return true;
}

bool lz_session_set_duration(LzSession *self, const char *duration, GError **error) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  view.duration = 0;
  if (*duration && !read_number(duration, &view.duration, error))
    return false;
  if (*duration && !(view.duration > 0 && view.duration <= 1e9))
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("the duration must be above 0, and at most 1e9"));
  view.radius = view.is_fitted ? 0 : view.radius;
  look_through(self, &view);
  return true;
}

void lz_session_set_axes(LzSession *self, LzName x, LzName y, LzName z) {
  LZ_POOL;
  const LzView old = lz_session_view_now(self), view = lz_view_with_axes(&old, x, y, z);
  lz_session_draw(self, &view, NULL);
  lz_session_look(self);
}

/* The others keep the values that they are shown with. */
void lz_session_set_value(LzSession *self, LzName name, const LzPoly *value) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  const LzBindings *values = lz_bindings_of(lz_binding_new(name, value));
  LZ_EACH (other, self->scene ? lz_bindings_join(view.values, self->scene->sliders) : view.values)
    values = lz_bindings_get(values, other->name) ? values : lz_bindings_add(values, other);
  view.values = values;
  look_through(self, &view);
}

bool lz_session_can_show(LzSession *self, LzLayer layer) {
  const bool needs_axes = layer == LZ_LAYER_DISC || layer == LZ_LAYER_EQUILIBRIA,
             is_in_space = layer == LZ_LAYER_ORBITS || layer == LZ_LAYER_BACKWARD ||
                           layer == LZ_LAYER_EQUILIBRIA || layer == LZ_LAYER_MAP;
  return self->scene && (!needs_axes || self->scene->view->x) &&
         (is_in_space || !self->scene->view->z);
}

static void show(LzView *view, LzLayer layer, bool is_shown) {
  view->toggled ^= (unsigned)(lz_view_shows(view, layer) != is_shown) << layer;
  view->chosen |= 1U << layer;
}

void lz_session_toggle_layer(LzSession *self, LzLayer layer) {
  LZ_POOL;
  LzView view = lz_session_view_now(self);
  show(&view, layer, !lz_view_shows(&view, layer));
  if (layer == LZ_LAYER_TIMES && lz_view_shows(&view, layer))
    show(&view, LZ_LAYER_MAP, true);
  /* What is simulated and what is proved take turns, so that neither is taken for the other. */
  if (lz_view_shows(&view, LZ_LAYER_MAP) && lz_view_shows(&view, LZ_LAYER_OUTCOMES))
    show(&view, layer == LZ_LAYER_OUTCOMES ? LZ_LAYER_MAP : LZ_LAYER_OUTCOMES, false);
  LZ_SET(self->scenery, NULL);
  look_through(self, &view);
}
