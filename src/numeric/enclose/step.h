/* Validated Taylor steps: sets that are certain to contain the solutions of an ODE.
 *
 * A set is P(ξ) + G·η, for all ξ and η with entries in [−1, 1]. The polynomials P, in the
 * coordinates of the box at the start, bend with the flow. The zonotope G·η holds all errors. */
#pragma once

#include "numeric/enclose/model.h"
#include "numeric/enclose/zonotope.h"

enum { LZ_MAX_TAYLOR_ORDER = 20 };

typedef struct {
  LzForm *shape;      /* P */
  LzZonotope *errors; /* G */
  LzBall *cover;      /* around the whole set */
  LzRange *hull;      /* a finite box around the solutions */
  LzRange *sweep;     /* one around them throughout the step that led here */

  double longest; /* no solution has taken more time for that step */
  unsigned order; /* of that step */
  LzBall *last;   /* the coefficients of that order, on the sweep */
  /* For choosing step sizes: what those added to the error of each variable, and all that it did.
   */
  double *remainder, *widening;
} LzEnclosure;

/* A pooled workspace, for one thread. It follows one set at a time, and its steps allocate nothing.
 * Its users only read it. */
typedef struct {
  size_t n;
  LzEnclosure *now, *next;
  unsigned order, degree, coordinates;
  size_t sides[LZ_MAX_MODEL_COORDINATES]; /* the variable of each coordinate */
  double *pace; /* a variable's rate if that is 0, 1 or −1, which makes it a clock; or else NaN */
  LzJets *near, *far; /* on the cover of `now`, and on the sweep */
  LzModels *models;
  unsigned expanded; /* the order that `near` and `models` are ready for, or 0 */
  LzForm *times;
  double *lead, offset; /* an aligning step runs the solution from x for |h| − lead·x + offset */
  LzBall *matrix;
} LzStepper;

/* `field` has an output for each variable, which is its rate. NULL if the ODE is too large. */
LzStepper *lz_stepper_new(const LzGraph *field);

/* Gets ready for `box`, with an order in time of 1 to LZ_MAX_TAYLOR_ORDER, and a degree for P of up
 * to LZ_MAX_MODEL_DEGREE. False if those are not so, or if the models would be too large. */
bool lz_stepper_prepare(LzStepper *stepper, const LzRange *box, unsigned order, unsigned degree);

/* After that, about how many nanoseconds one step takes. */
size_t lz_stepper_cost(const LzStepper *stepper);

/* Sets `now` to contain the box that it is ready for. False if that is not finite, if the field may
 * not be regular on it, or if the processor does not round as it should. */
bool lz_stepper_start(LzStepper *stepper, const LzRange *box);

/* If this is true, every solution from `now` stays in the sweep of `next` for the time `h` > 0, and
 * is then in `next`. A negative `h` asks for an aligning step instead: each solution runs for its
 * own time, about |h|, so that those behind catch up. Trying another `h` costs less than the first.
 */
bool lz_stepper_try(LzStepper *stepper, double h);

/* After a try that succeeded, narrows the boxes of `next` where a rate keeps its sign, though it
 * may be 0. That is slow, and only of use to solutions that start at rest on the edge of a set. */
void lz_stepper_tighten(LzStepper *stepper);

/* After a try that succeeded, makes `next` the set `now`. */
void lz_stepper_accept(LzStepper *stepper);
