/* How the simulated solutions of a goal lie to a set, and how the set could be made to hold them.
 * All results are pooled, and decide nothing. */
#pragma once

#include "engine/search/survey.h"

typedef enum {
  LZ_COURSES_UNSEEN, /* the set has a name that the simulation has not */
  LZ_COURSES_STAY,   /* all start in it, and stay until they end */
  LZ_COURSES_LEAVE,  /* all start in it, and some leave */
  LZ_COURSES_ENTER,  /* some start outside, and all get there */
  LZ_COURSES_MISS,   /* some start outside, and never get there */
} LzCoursesKind;

typedef struct {
  LzCoursesKind kind;
  bool holds_a_start;
  double entry; /* the time by which all have been in it, if they have */
} LzCourses;

/* `survey` may be NULL. */
LzCourses lz_courses_of(const LzSurvey *survey, const LzFormula *set);
/* Whether some solution is seen outside `set` in the last third of its time. */
bool lz_courses_leave_late(const LzSurvey *survey, const LzFormula *set);
/* The first of the points before the last of `orbit` from which on it lies in `set`; the last if
 * there is none. */
size_t lz_course_enters_last(const LzSurvey *survey, const LzOrbit *orbit, const LzFormula *set);
/* What holds on the orbits from `fraction` of their points on, with room for enclosures. */
const LzFormulas *lz_late_facts(const LzSurvey *survey, double fraction);
/* A set between two spheres that holds the orbits from `fraction` of their points on, with room to
 * spare. */
const LzFormula *lz_courses_shell(const LzSurvey *survey, const LzVars *vars, double fraction);
/* `set`, with the bounds that the solutions cross moved beyond them, by ever more. None if it is no
 * conjunction of inequalities. */
const LzFormulas *lz_enlargements(const LzSurvey *survey, const LzFormula *set);
/* `set` with ≤ for <, as it was written. */
const LzFormula *lz_with_boundary(const LzFormula *set);
