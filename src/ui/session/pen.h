/* What pressing, dragging and releasing on the portrait do to the drawn set. It has no widgets.
 * Places are in pixels, and the session must have a scene. */
#pragma once

#include "ui/session/session.h"

/* The first are the figures. */
typedef enum { LZ_TOOL_POLYGON = LZ_FIGURE_BOX + 1, LZ_TOOL_LEVEL, LZ_TOOL_POINTER } LzTool;

typedef struct {
  LzSession *session;
  unsigned tool; /* an LzFigure or an LzTool */
  LzCombination combination;
  /* owned */
  const char *measure;     /* of a level set, as typed; NULL for the goal's own */
  const LzFormula *before; /* the sketch when the button went down */
  const LzHandle *handle;  /* that is held */
  const LzCurve *corners;  /* of the polygon so far */

  LzPoint press;
} LzPen;

/* Drops what is half drawn. */
void lz_pen_take_tool(LzPen *pen, unsigned tool);
void lz_pen_clear(LzPen *pen);

const LzHandle *lz_pen_handle_at(const LzPen *pen, LzPoint pixel);
/* False if the press is not the pen's business. */
bool lz_pen_press(LzPen *pen, LzPoint pixel);
void lz_pen_drag(LzPen *pen, LzPoint pixel);
/* Returns whether a figure is finished. */
bool lz_pen_release(LzPen *pen, bool has_moved);

/* What the level tool would use; pooled, or NULL. */
const LzTerm *lz_pen_measure(const LzPen *pen);
/* What to do next, translated; or NULL. */
const char *lz_pen_hint(const LzPen *pen);
