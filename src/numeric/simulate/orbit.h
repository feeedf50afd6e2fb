/* Solutions of an ODE in floating point, by CVODE. */
#pragma once

#include "base/deadline.h"
#include "numeric/region/region.h"
#include "numeric/simulate/field.h"

/* An ODE with a goal and a domain, ready to be followed from any start, by any thread. */
typedef struct LzFlow LzFlow;

const LzFlow *lz_flow_new(const LzField *field, const LzRegion *goal, const LzRegion *domain);
const LzVars *lz_flow_vars(const LzFlow *flow);
/* The rate of change of variable `v` in `state`. */
double lz_flow_rate(const LzFlow *flow, size_t v, const double *state);

typedef enum {
  LZ_ORBIT_REACHED,
  LZ_ORBIT_LEFT_DOMAIN,
  LZ_ORBIT_BLOW_UP,
  LZ_ORBIT_POLE,    /* it runs into a place where the field is undefined */
  LZ_ORBIT_HORIZON, /* the time was reached */
  LZ_ORBIT_BRANCH,  /* at the zero of a root or an end of asin, from where several may go on */
  LZ_ORBIT_GAVE_UP, /* before that time; nothing is known of the rest */
} LzOrbitEnd;

/* Whether the solution was seen to end, as opposed to being followed no further. */
static inline bool lz_orbit_end_is_event(LzOrbitEnd end) {
  return end < LZ_ORBIT_HORIZON;
}

/* Why a simulation gave up. */
typedef enum {
  LZ_OBSTACLE_NONE,
  LZ_OBSTACLE_STEPS,
  LZ_OBSTACLE_RANGE,
  LZ_OBSTACLE_PRECISION,
  LZ_OBSTACLE_STOPPED,
  LZ_OBSTACLE_SLIDING,
  LZ_OBSTACLE_UNDEFINED, /* the start is not where the field is regular */
} LzObstacle;
/* In words, translated. */
const char *lz_obstacle_describe(LzObstacle obstacle);

typedef struct {
  LzOrbitEnd end;
  size_t n, width;      /* n ≥ 1 rows of `width` numbers: */
  const double *points; /* the state, then the time */
  LzObstacle obstacle;
} LzOrbit;
LZ_DECLARE_LIST(LzOrbits, lz_orbits, LzOrbit)

typedef struct {
  double horizon, tolerance;
  unsigned max_steps;        /* or 0 for no limit */
  GCancellable *cancellable; /* may be NULL */
  bool is_smooth; /* adds points within long steps, so that straight lines between them will do */
  /* If set, it is given each row in turn, and the orbit keeps only its last. False stops it. */
  bool (*sink)(const double *row, void *data);
  void *data;
  const LzDeadline *deadline; /* may be NULL */
} LzOrbitOptions;

/* Follows the solution until the first of the ends. A boundary that it passes by no more than
 * the error of integration is not crossed. */
const LzOrbit *lz_orbit_new(const LzFlow *flow, const double *start, const LzOrbitOptions *options);

static inline const double *lz_orbit_point(const LzOrbit *orbit, size_t i) {
  return orbit->points + i * orbit->width;
}

static inline double lz_orbit_duration(const LzOrbit *orbit) {
  return lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1];
}
