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
} LzSurvey;

/* NULL if the goal cannot be simulated. Only starts in `within` are taken, `count` at most. */
const LzSurvey *lz_survey_within(const LzSequent *goal, const LzFormula *within, size_t count,
                                 LzDeadline deadline);

/* The orbit from a point with a value for each of `survey->starts->vars`. */
const LzOrbit *lz_survey_orbit(const LzSurvey *survey, const double *start, LzDeadline deadline);

/* Whether the claim seems false on this orbit. */
bool lz_survey_fails(const LzSurvey *survey, const LzOrbit *orbit);
size_t lz_survey_count(const LzSurvey *survey, LzOrbitEnd end);

/* Whether the starts seem bounded in the variables of the system. */
bool lz_survey_is_bounded(const LzSurvey *survey);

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
