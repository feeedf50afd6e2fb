/* The equilibria of a vector field in the plane, in floating point. */
#pragma once

#include "numeric/region/outline.h"

typedef struct {
  const LzPlanePoly *x, *y;
} LzPlaneField;

static inline LzPoint lz_field_value(LzPlaneField field, LzPoint at) {
  return (LzPoint){lz_plane_value(field.x, at), lz_plane_value(field.y, at)};
}

/* By the linearisation. It does not settle what the last two are. */
typedef enum {
  LZ_SADDLE,
  LZ_SADDLE_FOCUS, /* in three variables or more */
  LZ_STABLE_NODE,
  LZ_UNSTABLE_NODE,
  LZ_STABLE_FOCUS,
  LZ_UNSTABLE_FOCUS,
  LZ_LINEAR_CENTRE,
  LZ_DEGENERATE,
} LzEquilibriumKind;

typedef struct {
  LzPoint at;
  LzEquilibriumKind kind;
  LzPoint outward, inward; /* of a saddle: the directions of its separatrices */
  const double *state;     /* in all variables; NULL for one that was found in the plane */
} LzEquilibrium;
LZ_DECLARE_LIST(LzEquilibria, lz_equilibria, LzEquilibrium)

/* The isolated ones that Newton's method finds from the nodes of `seeds`. */
const LzEquilibria *lz_equilibria_find(LzPlaneField field, LzGrid seeds);
