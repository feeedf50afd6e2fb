/* Solutions of an ODE in floating point, by CVODE. */
#pragma once

#include "base/deadline.h"
#include "numeric/region/region.h"

/* An ODE with a goal and a domain, ready to be followed from any start, by any thread. */
typedef struct LzFlow LzFlow;

/* A state has a value for each of `vars`. Those without an equation in `field` stay as they are. */
const LzFlow *lz_flow_new(const LzVars *vars, const LzBindings *field, const LzRegion *goal,
                          const LzRegion *domain);
const LzVars *lz_flow_vars(const LzFlow *flow);
/* The rate of change of variable `v` in `state`. */
double lz_flow_rate(const LzFlow *flow, size_t v, const double *state);

typedef enum {
  LZ_ORBIT_REACHED,
  LZ_ORBIT_LEFT_DOMAIN,
  LZ_ORBIT_BLOW_UP,
  LZ_ORBIT_HORIZON, /* also where floating point, or the limit on steps, ends it sooner */
} LzOrbitEnd;

typedef struct {
  LzOrbitEnd end;
  size_t n, width;      /* n ≥ 1 rows of `width` numbers: */
  const double *points; /* the state, then the time */
} LzOrbit;
LZ_DECLARE_LIST(LzOrbits, lz_orbits, LzOrbit)

typedef struct {
  double horizon, tolerance;
  unsigned max_steps;
  GCancellable *cancellable; /* may be NULL */
  bool is_smooth; /* adds points within long steps, so that straight lines between them will do */
} LzOrbitOptions;

/* Follows the solution until the first of the four ends. */
const LzOrbit *lz_orbit_new(const LzFlow *flow, const double *start, const LzOrbitOptions *options);

static inline const double *lz_orbit_point(const LzOrbit *orbit, size_t i) {
  return orbit->points + i * orbit->width;
}
