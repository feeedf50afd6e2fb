/* The enclosures of a Flow step, or of an attempt at one, for drawing. Making a tube takes the
 * steps again, which may need seconds. */
#pragma once

#include "engine/flow/flight.h"

/* A pooled value. A box may hold several steps of a long flight. */
typedef struct {
  const LzVars *vars;
  const char *obstacle; /* unless NULL, why the attempt failed at the last box; translated */
  size_t n;
  LzRange boxes[]; /* box i starts at i times the number of variables */
} LzTube;

/* Is shown the tube so far, now and then, on the thread that plans it. */
typedef struct {
  void (*show)(const LzTube *tube, void *data);
  void *data;
} LzTubeWatcher;

/* Appends to `boxes`, an array of LzRange, those of one piece. */
void lz_tube_trace(const LzFlowTask *task, const LzRange *box, const LzPiece *piece, GArray *boxes);
LzTube *lz_tube_new(const LzVars *vars, const GArray *boxes);

/* Boxes that hold all the solutions until they are in the goal, for a step that the kernel took. */
const LzTube *lz_tube_of_step(const LzSequent *goal, const LzStep *step);

/* The flight that stopped an attempt. It is a pooled value, and holds its parts. */
typedef struct {
  const LzSequent *goal;
  const LzFormula *box;
  const LzFlight *flight;
  LzFlightEnd end; /* in terms of the user's claim, which a crossing has changed */
} LzMishap;

const LzTube *lz_tube_of_mishap(const LzMishap *mishap);
