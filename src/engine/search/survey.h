/* What simulation shows about a goal whose claim is a box or a diamond. */
#pragma once

#include "engine/arith/points.h"
#include "engine/dynamics/system.h"
#include "numeric/enclose/series.h"

enum { LZ_SURVEY_STARTS = 16 }; /* enough to see what solutions usually do */

typedef struct {
  const LzSequent *goal;
  const LzSystem *system;
  const LzPoints *starts;
  const LzOrbits *orbits; /* one for each start, over the system's variables */
  size_t n_failing;
  const LzPolys *features; /* see features.h */
  bool is_bounded;         /* the starts seem so, in the variables of the system */
} LzSurvey;

/* NULL if the goal cannot be simulated. Only starts in `within` are taken, `count` at most. */
const LzSurvey *lz_survey_within(const LzSequent *goal, const LzFormula *within, size_t count,
                                 LzDeadline deadline);

/* The orbit from a point with a value for each of `survey->starts->vars`. */
const LzOrbit *lz_survey_orbit(const LzSurvey *survey, const double *start, LzDeadline deadline);

/* Whether the claim may be false on this orbit. Here an orbit that was given up ends as if at the
 * horizon: that only steers the search, and lz_survey_describe() tells the two apart. */
bool lz_survey_fails(const LzSurvey *survey, const LzOrbit *orbit);
size_t lz_survey_count(const LzSurvey *survey, LzOrbitEnd end);

/* How a polynomial behaves along the orbits. */
typedef struct {
  LzRange first, all, last; /* at the first point that is looked at, at all, and at the end */
  double noise;             /* what rounding errors may amount to */
  bool rises, falls;        /* above, or below, its first value on some orbit */
} LzTrace;

/* Looks at each orbit from `fraction` of its points on. `p` is within the system's variables. */
LzTrace lz_survey_trace(const LzSurvey *survey, const LzPoly *p, double fraction);

/* The last point of `orbit`, if `vars` have come to rest there; or NULL. */
const double *lz_survey_rest(const LzSurvey *survey, const LzOrbit *orbit, const LzVars *vars);

/* A sentence on what was seen. */
const char *lz_survey_describe(const LzSurvey *survey);

/* The sign that a polynomial keeps on a trace, as an atom; or NULL. */
const LzFormula *lz_kept_sign(const LzPoly *p, const LzTrace *trace, bool is_strict);
