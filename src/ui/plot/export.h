/* A portrait as a file. */
#pragma once

#include "ui/plot/scene.h"

/* The ending of `path` chooses PNG, SVG or PDF. */
bool lz_plot_export(const LzScene *scene, const LzView *view, const char *path, GError **error);
