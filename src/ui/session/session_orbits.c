/* The orbits that the user starts. */
#include "ui/plot/space.h"
#include "ui/session/session_view.h"

enum { MAX_ORBITS = 500 };

static void set_starts(LzSession *self, const LzStarts *starts, bool refits) {
  LzView view = lz_session_view_now(self);
  view.starts = starts;
  view.radius = refits && view.is_fitted ? 0 : view.radius;
  lz_session_draw(self, &view, NULL);
  lz_session_look(self);
}

static void add_start(LzSession *self, const LzBindings *start, bool refits) {
  const LzStarts *starts = lz_session_view_now(self).starts;
  if (starts->n < MAX_ORBITS)
    set_starts(self, lz_starts_add(starts, start), refits);
  else
    lz_session_notify(self, NULL, lz_text(_("An entry holds at most %d orbits."), MAX_ORBITS));
}

/* With the roundest numbers that are within about a pixel. */
static const LzBindings *start_near(const LzView *view, const double *at) {
  const LzBindings *start = lz_bindings_empty();
  for (int axis = view->x ? 0 : 1; axis < lz_view_n_axes(view); axis++) {
    const LzSpan span = lz_view_span(view, axis);
    start = lz_bindings_add(start,
                            lz_binding_new(lz_view_axis(view, axis),
                                           lz_poly_round(at[axis], (span.high - span.low) / 500)));
  }
  return start;
}

void lz_session_add_orbit(LzSession *self, LzPoint start) {
  LZ_POOL;
  const LzView *view = lz_session_view(self);
  if (view)
    add_start(self, start_near(view, (const double[]){start.x * view->pace, start.y, 0}), false);
}

void lz_session_add_orbit_at(LzSession *self, LzPoint pixel) {
  LZ_POOL;
  const LzCanvas canvas = lz_session_canvas(self);
  if (!canvas.view->z) {
    lz_session_add_orbit(self, lz_canvas_point(&canvas, pixel));
    return;
  }
  const LzEye eye = lz_eye_of(&canvas);
  double at[3];
  lz_eye_point(&eye, pixel, at);
  add_start(self, start_near(canvas.view, at), true);
}

bool lz_session_add_typed_orbit(LzSession *self, const char *values, GError **error) {
  LZ_POOL;
  const LzBindings *start = lz_values_read(values, self->portrayed->scope, error);
  if (!start)
    return false;
  LZ_EACH (value, start)
    if (!lz_vars_has(lz_system_movers(self->scene->system), value->name) &&
        !lz_vars_has(lz_slice_axes(&self->scene->slice), value->name))
      return LZ_FAIL(error, LZ_ERROR_INPUT, _("there is no equation for %s"), value->name);
  for (int axis = 0; axis < lz_view_n_axes(self->scene->view); axis++) {
    const LzName name = lz_view_axis(self->scene->view, axis);
    if (name && name != self->scene->system->time && !lz_bindings_get(start, name))
      return LZ_FAIL(error, LZ_ERROR_INPUT, _("give a value for %s too"), name);
  }
  add_start(self, start, true);
  return true;
}

void lz_session_remove_orbit(LzSession *self, size_t number) {
  LZ_POOL;
  const LzStarts *starts = lz_session_view_now(self).starts;
  if (number < starts->n)
    set_starts(self, lz_starts_remove(starts, number), false);
}

void lz_session_clear_orbits(LzSession *self) {
  LZ_POOL;
  set_starts(self, NULL, false);
}
