/* What the portrait of a goal shows, and what can be asked of it. */
#pragma once

#include "engine/document/view.h"
#include "engine/dynamics/system.h"
#include "numeric/simulate/equilibria.h"
#include "ui/plot/subject.h"

/* What a set is to the goal that is drawn. Its colour goes by its tone, if it has one. */
typedef enum {
  LZ_ROLE_GOAL,
  LZ_ROLE_STAGING,
  LZ_ROLE_DOMAIN,
  LZ_ROLE_START,
  LZ_ROLE_AIM,   /* a goal from further up the proof */
  LZ_ROLE_FAULT, /* where an arithmetic goal fails */
  LZ_N_ROLES,
} LzRole;

typedef enum {
  LZ_TRACE_START,
  LZ_TRACE_OWN,
  LZ_TRACE_COUNTEREXAMPLE,
  LZ_TRACE_SLOWEST
} LzTraceKind;

/* The solution through one point. */
typedef struct {
  LzTraceKind kind;
  const LzOrbit *orbit;         /* up to the goal or the edge of the domain */
  const LzOrbit *onward, *past; /* heedless of both; NULL where they are not shown */
  size_t n_new;                 /* the rows of `orbit` before it repeats itself */
  bool runs_away, wanders;      /* see LzLasting */
} LzTrace;
LZ_DECLARE_LIST(LzTraces, lz_traces, LzTrace)

LZ_DECLARE_LIST(LzRows, lz_rows, double)

/* A line in space, in the variables' own units. */
typedef struct {
  size_t n;
  double at[][3];
} LzWire;
LZ_DECLARE_LIST(LzWires, lz_wires, LzWire)

typedef struct {
  const LzSystem *system;
  const LzView *view;        /* the one that was given, with its gaps filled */
  LzSlice slice;             /* with a value for every variable but x and y */
  const LzBindings *sliders; /* those of the values that are free to choose */
  const LzFormula *broken;   /* an assumption that they do not meet, or NULL */
  LzPlaneField field;        /* in one variable, its first part is 1 */
  bool is_projection;        /* a variable that is not on an axis moves */
  bool is_planar;            /* the field reads no such variable */
  bool is_arithmetic, is_refutation, is_bare;
  struct {
    const LzShape *shape; /* NULL if there is nothing to show */
    const LzFormula *formula;
    const char *name;     /* translated */
    const LzWires *wires; /* in space, slices of its boundary */
    LzTone tone;
  } layers[LZ_N_ROLES];
  const LzCasting *casting;  /* may be NULL */
  const LzPlanePoly *levels; /* the quantity whose level curves are shown, or NULL */
  const char *levels_name;
  LzRole trap;                  /* the layer that solutions are shown to stay in, or LZ_N_ROLES */
  const LzShape *undefined;     /* where the field is; NULL if it is evidently nowhere */
  const LzShape *nullclines[2]; /* if they are shown */
  const double *slowest;        /* the row where the trace of that kind starts, or NULL */
  const LzTraces *traces;
  const LzOrbits *cycles; /* one turn of each that attracts a trace */
  double horizon;         /* a time by which an orbit has probably shown its outcome */
  const LzTrace *focus;   /* the one for the time plot, which has `onward`; or NULL */
  const char *remark;     /* on the counterexample, where the trace of that kind starts */
} LzScene;

/* The variables that have an equation. */
const LzVars *lz_system_movers(const LzSystem *system);
/* Where a row has the variable of axis 0, 1 or 2; or the time, if that axis has none. */
size_t lz_scene_place(const LzScene *scene, int axis);
/* Where a row of an orbit is drawn; and the pooled row, a state and a time, at a point. */
LzPoint lz_scene_project(const LzScene *scene, const double *row);
double *lz_scene_row(const LzScene *scene, LzPoint point);
/* The row with these values, and for the rest the scene's. Those on the axes default to 0. */
double *lz_scene_row_of(const LzScene *scene, const LzBindings *values);
/* Whether a solution has nothing more to answer for once it is at `p`. */
bool lz_scene_is_done(const LzScene *scene, LzPoint p);
/* Whether orbits end in the layer LZ_ROLE_AIM. */
static inline bool lz_scene_aim_ends(const LzScene *scene) {
  return scene->casting && scene->casting->aim_ends;
}
/* Whether an orbit with this end goes against the claim; and what to call that end. */
bool lz_scene_is_failure(const LzScene *scene, LzOrbitEnd end);
const char *lz_scene_end_name(const LzScene *scene, LzOrbitEnd end);
/* The variables that the motion on the axes depends on, with those of the axes. */
const LzVars *lz_scene_coupled(const LzScene *scene);
/* Those of the coupled variables. In one variable they are at time 0, and their kind is void. */
const LzEquilibria *lz_scene_equilibria(const LzScene *scene, LzGrid seeds);
/* Where the whole of an orbit is drawn. Time runs backwards along a past one. */
const LzCurve *lz_scene_path(const LzScene *scene, const LzOrbit *orbit, bool is_past);
