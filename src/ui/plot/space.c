#include "ui/plot/space.h"

#include "ui/plot/marks.h"
#include "ui/plot/numbers.h"

LzEye lz_eye_of(const LzCanvas *canvas) {
  const double yaw = canvas->view->yaw * G_PI / 180, pitch = canvas->view->pitch * G_PI / 180;
  LzEye eye = {lz_canvas_middle(canvas)};
  const double size = fmax(1, fmin(eye.middle.x / 1.75, (canvas->height - eye.middle.y) / 1.62)),
               right[] = {cos(yaw), sin(yaw), 0}, away[] = {-sin(yaw), cos(yaw), 0};
  for (int axis = 0; axis < 3; axis++) {
    const LzSpan span = lz_view_span(canvas->view, axis);
    eye.centre[axis] = (span.low + span.high) / 2;
    eye.half[axis] = (span.high - span.low) / 2;
    eye.axes[axis] =
        (LzPoint){size * right[axis], -size * (axis == 2 ? cos(pitch) : away[axis] * sin(pitch))};
    eye.depths[axis] = axis == 2 ? -sin(pitch) : away[axis] * cos(pitch);
  }
  return eye;
}

/* Of a point whose coordinates are ±1 on the faces. Far ones are drawn in, as on the canvas. */
static LzPoint pixel_in_box(const LzEye *eye, const double *at) {
  const double far = fabs(at[0]) + fabs(at[1]) + fabs(at[2]), share = far > 200 ? 200 / far : 1;
  LzPoint pixel = eye->middle;
  for (int axis = 0; axis < 3; axis++)
    pixel = lz_along(pixel, eye->axes[axis], at[axis] * share);
  return isfinite(far) ? pixel : (LzPoint){-1e5, -1e5};
}

LzPoint lz_eye_pixel(const LzEye *eye, const double at[static 3]) {
  double shares[3];
  for (int axis = 0; axis < 3; axis++)
    shares[axis] = (at[axis] - eye->centre[axis]) / eye->half[axis];
  return pixel_in_box(eye, shares);
}

void lz_eye_point(const LzEye *eye, LzPoint pixel, double at[static 3]) {
  const double square = pow(eye->axes[0].x, 2) + pow(eye->axes[1].x, 2);
  for (int axis = 0; axis < 3; axis++)
    at[axis] = eye->centre[axis] +
               eye->half[axis] * lz_dot(lz_minus(pixel, eye->middle), eye->axes[axis]) / square;
}

const LzPoint *lz_orbit_pixels(const LzScene *scene, const LzCanvas *canvas, const LzOrbit *orbit,
                               size_t n, bool is_past) {
  const size_t x = lz_scene_place(scene, 0), y = lz_scene_place(scene, 1),
               z = lz_scene_place(scene, 2);
  const double pace = is_past && !scene->view->x ? -scene->view->pace : scene->view->pace;
  const LzEye eye = lz_eye_of(canvas);
  LzPoint *pixels = LZ_ARRAY(LzPoint, n);
  for (size_t i = 0; i < n; i++) {
    const double *row = lz_orbit_point(orbit, i);
    pixels[i] = scene->view->z ? lz_eye_pixel(&eye, (const double[]){row[x], row[y], row[z]})
                               : (LzPoint){row[x] / pace, row[y]};
  }
  if (!scene->view->z)
    lz_canvas_pixels(canvas, pixels, n);
  return pixels;
}

LzPoint lz_row_pixel(const LzScene *scene, const LzCanvas *canvas, const double *row) {
  LZ_POOL;
  return *lz_orbit_pixels(scene, canvas, &(const LzOrbit){.n = 1, .points = row}, 1, false);
}

/* The line along `axis` through `at`, from face to face. */
static void add_line(const LzEye *eye, cairo_t *cr, int axis, const double *through) {
  double at[] = {through[0], through[1], through[2]};
  for (int end = -1; end <= 1; end += 2) {
    at[axis] = end;
    const LzPoint pixel = pixel_in_box(eye, at);
    (end < 0 ? cairo_move_to : cairo_line_to)(cr, pixel.x, pixel.y);
  }
}

static double far_side(const LzEye *eye, int axis) {
  return eye->depths[axis] > 0 ? 1 : -1;
}

/* The scale of x and y is on the near edge of the floor or ceiling, and that of z on the left. */
static void place_scale(const LzEye *eye, int axis, double *at) {
  const bool is_left = far_side(eye, 0) * eye->axes[0].x < far_side(eye, 1) * eye->axes[1].x;
  for (int k = 0; k < 3; k++)
    at[k] = k == axis                                      ? 0
            : k == 2 || (axis == 2 && (k == 0) == is_left) ? far_side(eye, k)
                                                           : -far_side(eye, k);
}

static void draw_scale(const LzCanvas *canvas, const LzEye *eye, cairo_t *cr, int axis) {
  enum { SPACING = 44, MOST_TICKS = 40, NUMBER_GAP = 7, NAME_GAP = 40 };
  double at[3];
  place_scale(eye, axis, at);
  const LzPoint middle = pixel_in_box(eye, at), across = lz_unit(lz_across(eye->axes[axis])),
                out = lz_along((LzPoint){0, 0}, across,
                               lz_dot(across, lz_minus(middle, eye->middle)) < 0 ? -1 : 1),
                anchor = {0.5 - out.x / 2, 0.5 - out.y / 2};
  const double length = lz_length(eye->axes[axis]);
  if (length < SPACING / 2.0)
    return;
  const double step = lz_round_step(SPACING * eye->half[axis] / length);
  for (int i = 0; i < MOST_TICKS; i++) {
    const double value = (ceil((eye->centre[axis] - 0.95 * eye->half[axis]) / step) + i) * step;
    at[axis] = (value - eye->centre[axis]) / eye->half[axis];
    if (at[axis] > 0.95)
      break;
    for (int k = 1; k <= 2; k++) {
      double wall[] = {far_side(eye, 0), far_side(eye, 1), far_side(eye, 2)};
      wall[axis] = at[axis];
      add_line(eye, cr, (axis + k) % 3, wall);
      lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.16);
      cairo_stroke(cr);
    }
    const LzPoint place = lz_along(pixel_in_box(eye, at), out, NUMBER_GAP);
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 1);
    lz_canvas_text(cr, lz_number_text(value, 10), &place, anchor);
  }
  lz_draw_label(canvas, cr, lz_view_axis(canvas->view, axis), lz_along(middle, out, NAME_GAP),
                anchor, LZ_ROLE_START);
}

void lz_space_draw_box(const LzCanvas *canvas, cairo_t *cr) {
  const LzEye eye = lz_eye_of(canvas);
  lz_set_stroke(cr, 1, LZ_SOLID);
  for (int axis = 0; axis < 3; axis++) {
    const int a = (axis + 1) % 3, b = (axis + 2) % 3;
    lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.55);
    /* All edges along the axis but the nearest. */
    for (int edge = 0; edge < 3; edge++) {
      double at[3] = {0};
      at[a] = edge == 1 ? -far_side(&eye, a) : far_side(&eye, a);
      at[b] = edge == 2 ? -far_side(&eye, b) : far_side(&eye, b);
      add_line(&eye, cr, axis, at);
      cairo_stroke(cr);
    }
    draw_scale(canvas, &eye, cr, axis);
  }
}

void lz_space_draw_sets(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr) {
  const LzEye eye = lz_eye_of(canvas);
  for (LzRole role = 0; role < LZ_N_ROLES; role++)
    LZ_EACH (wire, scene->layers[role].wires) {
      LzPoint *pixels = LZ_ARRAY(LzPoint, wire->n);
      for (size_t i = 0; i < wire->n; i++)
        pixels[i] = lz_eye_pixel(&eye, wire->at[i]);
      lz_canvas_set_ink(canvas, cr, lz_layer_ink(scene, role), wire->n == 1 ? 1 : 0.6);
      lz_set_stroke(cr, 1.3, role == LZ_ROLE_DOMAIN ? LZ_DOTTED : LZ_SOLID);
      if (wire->n == 1)
        lz_draw_dot(canvas, cr, pixels[0], 4, true);
      else
        lz_draw_line(canvas, cr, pixels, wire->n, INFINITY, 0);
    }
}
