/* What the portrait of a goal shows. Making a scene takes a while; drawing one does not. */
#pragma once

#include "engine/document/system.h"
#include "engine/document/view.h"
#include "numeric/region/outline.h"

/* In the order of drawing. */
typedef enum { LZ_ROLE_GOAL, LZ_ROLE_STAGING, LZ_ROLE_DOMAIN, LZ_ROLE_START, LZ_N_ROLES } LzRole;

typedef struct {
  const LzSequent *goal;
  /* The rest may be NULL. */
  const LzSequent *dynamics; /* a goal with an ODE, in case `goal` is arithmetic */
  const LzFormula *staging;  /* a set that a rule was given */
  const LzBindings *counterexample;
} LzSubject;

typedef struct {
  const LzSystem *system;
  const LzView *view;       /* the one that was given, with its gaps filled */
  const LzBindings *values; /* of every variable that is not on an axis */
  struct {
    const LzShape *shape; /* NULL if there is nothing to show */
    const char *name;     /* translated */
  } layers[LZ_N_ROLES];
  const LzOrbits *orbits, *user_orbits;
  bool has_mark;
  LzPoint mark; /* the counterexample */
} LzScene;

/* Fails for a goal that has no portrait. */
const LzScene *lz_scene_new(const LzSubject *subject, const LzView *view, GCancellable *cancellable,
                            GError **error);

/* Where a row of an orbit is drawn, and the direction of the flow at a point. */
LzPoint lz_scene_project(const LzScene *scene, const double *row);
LzPoint lz_scene_direction(const LzScene *scene, LzPoint point);
/* Whether an orbit with this end goes against the claim. */
bool lz_scene_is_failure(const LzScene *scene, LzOrbitEnd end);
