#include "ui/session/session_view.h"

void lz_session_resize(LzSession *self, double width, double height) {
  LZ_POOL;
  self->size = (LzPoint){width, height};
  self->is_figure_stale = true;
  lz_session_survey(self, NULL);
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
  lz_session_survey(self, NULL);
  lz_session_changed(self);
}

void lz_session_pan(LzSession *self, LzPoint from, LzPoint pixels) {
  const LzCanvas canvas = lz_session_canvas(self);
  if (!lz_canvas_is_disc(&canvas))
    lz_session_move_view(
        self, lz_along(from, (LzPoint){-pixels.x, pixels.y}, lz_canvas_reach(&canvas, 1)),
        canvas.view->radius);
}

void lz_session_zoom(LzSession *self, LzPoint pixel, double factor) {
  const LzCanvas canvas = lz_session_canvas(self);
  const LzPoint centre = {canvas.view->centre_x, canvas.view->centre_y},
                fixed = lz_canvas_is_disc(&canvas) ? centre : lz_canvas_point(&canvas, pixel);
  lz_session_move_view(self, lz_along(fixed, lz_minus(centre, fixed), factor),
                       canvas.view->radius * factor);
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
  const LzView old = view_now(self), view = lz_view_with_axes(&old, x, y, NULL);
  lz_session_draw(self, &view, NULL);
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

bool lz_session_can_show(LzSession *self, LzLayer layer) {
  const bool needs_plane = layer == LZ_LAYER_DISC || layer == LZ_LAYER_EQUILIBRIA;
  return self->scene && (!needs_plane || self->scene->view->x) &&
         (layer != LZ_LAYER_EQUILIBRIA || self->scene->is_planar);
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
  const LzBindings *point =
      lz_bindings_of(lz_binding_new(view.y, lz_poly_near(start.y, view.radius / 250)));
  if (view.x)
    point = lz_bindings_join(
        lz_bindings_of(lz_binding_new(view.x, lz_poly_near(start.x, view.radius / 250))), point);
  view.starts = lz_starts_add(view.starts, point);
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
