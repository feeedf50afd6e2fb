/* Small portraits of entries, drawn one after another in the background. */
#pragma once

#include "engine/document/view.h"
#include "engine/syntax/archive.h"

#include <gtk/gtk.h>

enum { LZ_THUMBNAIL_WIDTH = 188, LZ_THUMBNAIL_HEIGHT = 132 };

typedef struct LzThumbnail LzThumbnail;
LZ_DECLARE_LIST(LzThumbnails, lz_thumbnails, LzThumbnail)

/* Pooled. `area` is borrowed until the drawing is cancelled. */
const LzThumbnail *lz_thumbnail_new(const LzEntry *entry, const LzView *view, GtkDrawingArea *area);
void lz_thumbnails_draw(const LzThumbnails *thumbnails, bool is_dark, GCancellable *cancellable);
