/* The enclosures of a Flow step, for drawing. */
#pragma once

#include "engine/flow/flight.h"
#include "engine/kernel/kernel.h"

typedef struct {
  const LzVars *vars;
  size_t n;
  LzRange boxes[]; /* box i starts at i times the number of variables */
} LzTube;

/* Boxes that hold all the solutions until they are in the goal; NULL unless `inference` is by Flow.
 * It takes the steps again, which may need seconds. */
const LzTube *lz_tube_new(const LzInference *inference);
