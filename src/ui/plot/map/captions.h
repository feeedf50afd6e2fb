/* What is said of a proved map in words. All of it is translated and pooled. */
#pragma once

#include "ui/plot/map/mapper.h"

/* For each verdict, its name and its share of what is in sight. No proved share is rounded up. */
const LzTexts *lz_map_captions(const LzMapPicture *cells, const LzCanvas *canvas);
const LzMapCell *lz_map_cell_at(const LzMapPicture *cells, const LzCanvas *canvas, LzPoint pixel);
/* Its verdict, and its time bound rounded up. */
const char *lz_cell_caption(const LzMapCell *cell, bool is_box);
/* For those who cannot see it: the shares, and the verdict in the middle. */
const char *lz_map_describe(const LzProvedMap *map, const LzCanvas *canvas);
