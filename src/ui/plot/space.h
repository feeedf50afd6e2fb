/* The view in space: a box that is turned and tilted, and seen from afar. */
#pragma once

#include "ui/plot/canvas.h"

typedef struct {
  LzPoint middle;            /* the pixel of the box's centre */
  double centre[3], half[3]; /* of the box, in the variables' own units */
  LzPoint axes[3];           /* the pixels from its centre to each face */
  double depths[3];          /* and how far that leads away from the eye */
} LzEye;

LzEye lz_eye_of(const LzCanvas *canvas);
LzPoint lz_eye_pixel(const LzEye *eye, const double at[static 3]);
/* The point at `pixel` that is as far from the eye as the centre is. */
void lz_eye_point(const LzEye *eye, LzPoint pixel, double at[static 3]);

/* Where a row is drawn, in the plane or in space. */
LzPoint lz_row_pixel(const LzScene *scene, const LzCanvas *canvas, const double *row);
/* The same for the first `n` rows of an orbit. Pooled. */
const LzPoint *lz_orbit_pixels(const LzScene *scene, const LzCanvas *canvas, const LzOrbit *orbit,
                               size_t n, bool is_past);

/* The box's far walls and its scales; and the sets' wires. */
void lz_space_draw_box(const LzCanvas *canvas, cairo_t *cr);
void lz_space_draw_sets(const LzScene *scene, const LzCanvas *canvas, cairo_t *cr);
