#include "ui/session/pen.h"

#include "engine/syntax/print.h"

enum { GRIP = 9, MAX_CORNERS = 24 };

void lz_pen_take_tool(LzPen *pen, unsigned tool) {
  pen->tool = tool;
  LZ_SET(pen->before, NULL);
  LZ_SET(pen->handle, NULL);
  LZ_SET(pen->corners, NULL);
  if (pen->session)
    lz_session_pause(pen->session);
}

void lz_pen_clear(LzPen *pen) {
  lz_pen_take_tool(pen, LZ_TOOL_POINTER);
  LZ_SET(pen->measure, NULL);
}

const LzHandle *lz_pen_handle_at(const LzPen *pen, LzPoint pixel) {
  const LzCanvas canvas = lz_session_canvas(pen->session);
  const LzHandle *nearest = NULL;
  double least = GRIP;
  LZ_EACH (handle, lz_session_picture(pen->session).handles) {
    const double distance = lz_distance(lz_canvas_pixel(&canvas, handle->at), pixel);
    nearest = distance < least ? handle : nearest;
    least = fmin(least, distance);
  }
  return nearest;
}

const LzTerm *lz_pen_measure(const LzPen *pen) {
  const LzScene *scene = lz_session_scene(pen->session);
  if (pen->measure && *pen->measure)
    return lz_parse_term(pen->measure, lz_session_entry(pen->session)->scope, NULL, NULL);
  const LzTerms *measures = lz_terms_empty();
  for (LzRole role = 0; scene && role < LZ_N_ROLES && measures->n == 0; role++)
    if (scene->layers[role].shape)
      measures = lz_sketch_measures(&scene->slice, scene->layers[role].formula);
  /* What comes before a function may only say where that is defined. */
  LZ_EACH (measure, measures)
    if (lz_poly_has_function(measure->poly))
      return measure;
  return measures->n > 0 ? measures->at[0] : NULL;
}

static LzBoard board_of(const LzPen *pen, const LzCanvas *canvas) {
  const bool is_kept = pen->handle || pen->combination != LZ_REPLACE;
  return lz_scene_board(lz_session_scene(pen->session), canvas, is_kept ? pen->before : NULL);
}

/* NULL leaves the sketch as it is. */
static void show(LzPen *pen, const LzFormula *sketch) {
  if (sketch && !sketch->flaw)
    lz_session_set_sketch(pen->session, lz_print_formula(sketch, LZ_ASCII), pen);
}

static void show_figure(LzPen *pen, const LzFormula *figure) {
  show(pen, figure ? lz_sketch_combine(pen->before, pen->combination, figure) : NULL);
}

bool lz_pen_press(LzPen *pen, LzPoint pixel) {
  LZ_POOL;
  LZ_SET(pen->handle, pen->tool == LZ_TOOL_POINTER ? lz_pen_handle_at(pen, pixel) : NULL);
  pen->press = pixel;
  if (!pen->corners) {
    LZ_SET(pen->before, lz_session_sketch(pen->session));
    lz_session_pause(pen->session);
  }
  if (pen->tool == LZ_TOOL_LEVEL)
    lz_pen_drag(pen, pixel);
  return pen->handle || pen->tool != LZ_TOOL_POINTER;
}

void lz_pen_drag(LzPen *pen, LzPoint pixel) {
  LZ_POOL;
  const LzCanvas canvas = lz_session_canvas(pen->session);
  const LzBoard board = board_of(pen, &canvas);
  const LzPoint to = lz_canvas_point(&canvas, pixel);
  if (pen->handle)
    show(pen, lz_sketch_drag(&board, pen->before, pen->handle, to));
  else if (pen->tool == LZ_TOOL_LEVEL && lz_pen_measure(pen))
    show_figure(pen, lz_sketch_level_set(&board, lz_pen_measure(pen), to));
  else if (pen->tool < LZ_TOOL_POLYGON)
    show_figure(pen, lz_sketch_figure(&board, (LzFigure)pen->tool,
                                      lz_canvas_point(&canvas, pen->press), to));
}

/* A click on a corner that is there already ends the polygon. */
static bool add_corner(LzPen *pen, const LzBoard *board, const LzCanvas *canvas) {
  LzPoint corners[MAX_CORNERS];
  size_t n = 0;
  LZ_EACH (corner, pen->corners) {
    if (lz_distance(lz_canvas_pixel(canvas, corner), pen->press) < GRIP)
      return pen->corners->n >= 3;
    corners[n++] = corner;
  }
  corners[n++] = lz_canvas_point(canvas, pen->press);
  LZ_SET(pen->corners, lz_curve_new(corners, n, true));
  show_figure(pen, lz_sketch_polygon(board, corners, n));
  return n == MAX_CORNERS;
}

bool lz_pen_release(LzPen *pen, bool has_moved) {
  LZ_POOL;
  const LzCanvas canvas = lz_session_canvas(pen->session);
  const LzBoard board = board_of(pen, &canvas);
  if (pen->tool == LZ_TOOL_POLYGON) {
    const bool is_whole = add_corner(pen, &board, &canvas);
    if (is_whole)
      lz_session_use_sets(pen->session, false);
    return is_whole;
  }
  if (pen->handle && !has_moved && pen->handle->kind == LZ_HANDLE_LEVEL)
    show(pen, lz_sketch_toggle(&board, pen->before, pen->handle));
  const bool is_finished = !pen->handle && (has_moved || pen->tool == LZ_TOOL_LEVEL);
  lz_pen_take_tool(pen, pen->tool);
  lz_session_use_sets(pen->session, false);
  return is_finished;
}

const char *lz_pen_hint(const LzPen *pen) {
  switch (pen->tool) {
  case LZ_FIGURE_DISC: return _("Drag from the centre to the rim");
  case LZ_FIGURE_ELLIPSE: return _("Drag from the centre to a corner");
  case LZ_FIGURE_ANNULUS: return _("Drag from the inner rim to the outer");
  case LZ_FIGURE_HALF_PLANE: return _("Drag from the edge inwards");
  case LZ_FIGURE_BOX: return _("Drag from corner to corner");
  case LZ_TOOL_POLYGON: return _("Click each corner, then the first again");
  case LZ_TOOL_LEVEL:
    return lz_pen_measure(pen) ? _("Click a point of the boundary")
                               : _("Type a term above, then click a point");
  default:
    return lz_session_sketch_text(pen->session) && !lz_session_draft(pen->session) &&
                   !pen->handle && !lz_session_advice(pen->session).sentence
               ? _("Click the set to use it, or a dot to open or close its edge")
               : NULL;
  }
}
