/* Zonotopes around the origin: G·η for all η in [−1, 1]ᵍ. Each variable has a form, its row of G.
 * The columns, or generators, turn with the flow, so a step does not wrap the set in a box. */
#pragma once

#include "numeric/enclose/form.h"

enum { LZ_MAX_ENCLOSED_VARIABLES = 40 };

/* A pooled workspace, for one thread. */
typedef struct {
  size_t n, n_generators, capacity;
  LzForm *rows, *scratch;
} LzZonotope;

/* The origin. */
LzZonotope *lz_zonotope_new(size_t n);
void lz_zonotope_clear(LzZonotope *z);

/* Sets `z` to enclose A·x for each x in `from` and each matrix A in the n × n balls `matrix`. What
 * its generators leave over is in the errors of its rows. */
void lz_zonotope_map(LzZonotope *z, const LzBall *matrix, const LzZonotope *from);

/* Makes a generator of the error of each row. If there is no room for those, the others are first
 * wrapped in a box that is turned to fit them. */
void lz_zonotope_absorb(LzZonotope *z);
