/* The portrait of the selected goal. Drag to pan, turn or draw, scroll to zoom, and click for
 * rules, an equilibrium's facts or an orbit. */
#pragma once

#include "ui/session/pen.h"

#include <gtk/gtk.h>

#define LZ_TYPE_PORTRAIT_VIEW (lz_portrait_view_get_type())
G_DECLARE_FINAL_TYPE(LzPortraitView, lz_portrait_view, LZ, PORTRAIT_VIEW, GtkDrawingArea)

/* It activates draw.tool with "pointer" when a figure is finished. */
void lz_portrait_view_set_session(LzPortraitView *self, LzSession *session);
LzPen *lz_portrait_view_pen(LzPortraitView *self);
/* Where a point, in the variables' own units, is in the widget. There must be a scene. */
LzPoint lz_portrait_view_pixel(LzPortraitView *self, LzPoint point);
/* What it says of the proved map at the pointer, or after a key in its middle. Pooled, or NULL. */
const char *lz_portrait_view_reading(LzPortraitView *self);
