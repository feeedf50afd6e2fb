/* A portrait as a file. These work out the scenery, so they may take a while. */
#pragma once

#include "ui/plot/portrait.h"

typedef enum { LZ_PNG, LZ_SVG, LZ_PDF } LzImageFormat;

/* `picture->scenery` is not used. */
GBytes *lz_plot_render(const LzPicture *picture, const LzCanvas *canvas, LzImageFormat format,
                       GCancellable *cancellable, GError **error);
/* The canvas of an exported picture. */
LzCanvas lz_export_canvas(const LzView *view);
/* The entry's proved map for a picture, if the view shows that layer; or NULL. */
const LzProvedMap *lz_export_map(const LzEntry *entry, const LzScene *scene, const LzCanvas *canvas,
                                 GCancellable *cancellable);
/* The ending of `path` chooses PNG, SVG or PDF. */
bool lz_image_format_of(const char *path, LzImageFormat *format, GError **error);
bool lz_plot_export(const LzPicture *picture, const LzView *view, const char *path,
                    GCancellable *cancellable, GError **error);
/* The user's orbits, or without any all of them, as pooled CSV. */
const char *lz_orbits_table(const LzScene *scene);
