/* What the portrait of a goal shows, and what can be asked of it. */
#pragma once

#include "engine/document/view.h"
#include "engine/dynamics/system.h"
#include "numeric/simulate/equilibria.h"
#include "ui/plot/subject.h"

/* In the order of drawing. */
typedef enum { LZ_ROLE_GOAL, LZ_ROLE_STAGING, LZ_ROLE_DOMAIN, LZ_ROLE_START, LZ_N_ROLES } LzRole;

typedef enum { LZ_TRACE_START, LZ_TRACE_OWN, LZ_TRACE_COUNTEREXAMPLE } LzTraceKind;

/* The solution through one point. */
typedef struct {
  LzTraceKind kind;
  const LzOrbit *orbit;         /* up to the goal or the edge of the domain */
  const LzOrbit *onward, *past; /* heedless of both; NULL where they are not shown */
} LzTrace;
LZ_DECLARE_LIST(LzTraces, lz_traces, LzTrace)

typedef struct {
  const LzSystem *system;
  const LzView *view;        /* the one that was given, with its gaps filled */
  LzSlice slice;             /* with a value for every variable that is not on an axis */
  const LzBindings *sliders; /* those of the values that are free to choose */
  LzPlaneField field;        /* in one variable, its first part is 1 */
  bool is_projection;        /* a variable that is not on an axis moves */
  bool is_planar;            /* the field reads no such variable */
  bool is_arithmetic, is_refutation;
  struct {
    const LzShape *shape; /* NULL if there is nothing to show */
    const LzFormula *formula;
    const char *name; /* translated */
  } layers[LZ_N_ROLES];
  const LzShape *undefined;     /* where the field is; NULL if it is evidently nowhere */
  const LzShape *nullclines[2]; /* if they are shown */
  const LzTraces *traces;
  const LzTrace *focus; /* the one for the time plot, which has `onward`; or NULL */
  const char *remark;   /* on the counterexample, where the trace of that kind starts */
} LzScene;

/* Where a row of an orbit is drawn; and the pooled row, a state and a time, at a point. */
LzPoint lz_scene_project(const LzScene *scene, const double *row);
double *lz_scene_row(const LzScene *scene, LzPoint point);
/* Whether a solution has nothing more to answer for once it is at `p`. */
bool lz_scene_is_done(const LzScene *scene, LzPoint p);
/* Whether an orbit with this end goes against the claim; and what to call that end. */
bool lz_scene_is_failure(const LzScene *scene, LzOrbitEnd end);
const char *lz_scene_end_name(const LzScene *scene, LzOrbitEnd end);
/* None unless the scene is planar. In one variable they are at time 0, and their kind is void. */
const LzEquilibria *lz_scene_equilibria(const LzScene *scene, LzGrid seeds);
/* Where the whole of an orbit is drawn. Time runs backwards along a past one. */
const LzCurve *lz_scene_path(const LzScene *scene, const LzOrbit *orbit, bool is_past);
