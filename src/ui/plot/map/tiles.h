/* A proved map's cells, drawn as tiles with hard edges. Those that fail are hatched too, and those
 * that are undecided are left bare. */
#pragma once

#include "ui/plot/map/mapper.h"

/* How the cells are shaded by their time bounds: in `n` bands of `step`, the last without end. */
typedef struct {
  double step;
  int n;                 /* 0 if they are not */
  LzCellVerdict verdict; /* of the cells that have a bound */
} LzShading;

LzShading lz_tiles_shading(const LzMapPicture *cells, const LzCanvas *canvas);
void lz_tiles_draw(const LzMapPicture *cells, const LzCanvas *canvas, cairo_t *cr);
/* For the legend: one tile, or with `bands` a row of that many shades. */
void lz_tiles_draw_sample(const LzCanvas *canvas, cairo_t *cr, LzCellVerdict verdict, int bands,
                          cairo_rectangle_t place);
/* Where a cell is, in pixels, cut to a little more than the canvas. */
cairo_rectangle_t lz_tile_place(const LzMapCell *cell, const LzCanvas *canvas);
