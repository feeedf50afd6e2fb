/* The enclosures of a Flow step, for drawing. */
#pragma once

#include "engine/rules/goal.h"
#include "numeric/enclose/series.h"

typedef struct {
  const LzVars *vars;
  size_t n;
  LzRange boxes[]; /* box i starts at i times the number of variables */
} LzTube;

/* Boxes that hold all the solutions until they are in the goal; NULL if `derivation` has no Flow
 * step. It takes the steps again, which may need seconds. */
const LzTube *lz_tube_new(const LzGoal *derivation);
