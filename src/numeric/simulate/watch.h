/* Watches a simulated solution for the boundaries of its goal and its domain, and tells a crossing
 * from the integrator's error. A row is a state and then the time. */
#pragma once

#include "numeric/region/region.h"
#include "numeric/simulate/field.h"

/* The boundaries, with their derivatives along an ODE. Any thread may use them. */
typedef struct LzBorders LzBorders;

const LzBorders *lz_borders_new(const LzField *field, const LzRegion *goal, const LzRegion *domain);

typedef struct LzWatch LzWatch;
typedef enum { LZ_SAW_NOTHING, LZ_SAW_GOAL, LZ_SAW_EXIT, LZ_SAW_OVERFLOW } LzSighting;

/* For one solution, integrated with the relative error `tolerance` in a step. Pooled. */
LzWatch *lz_watch_new(const LzBorders *borders, const double *start, double tolerance);
/* The absolute error that a step may have. It is smaller where the start, or a constant in the
 * boundaries or the field, is tiny. */
double lz_watch_absolute_tolerance(const LzWatch *watch);

/* The functions at whose roots the integrator must stop. */
size_t lz_watch_n_events(const LzWatch *watch);
void lz_watch_events(const LzWatch *watch, const double *row, double *values);

/* Judges the start, and then the moment after it. */
LzSighting lz_watch_start(LzWatch *watch, const double *row);
/* Judges the latest of `*n_rows` rows. `found` has the direction of each event's root there, or is
 * NULL. A crossing may show to be real only later; `*n_rows` is then set back to where it was. */
LzSighting lz_watch_step(LzWatch *watch, const double *row, const int *found, size_t *n_rows);
/* Whether that may yet happen. After lz_watch_forget_rows(), it is not set back. */
bool lz_watch_needs_rows(const LzWatch *watch);
void lz_watch_forget_rows(LzWatch *watch);
/* Judges a row at which the solution comes to rest, so that it cannot be seen to move on. */
LzSighting lz_watch_end(LzWatch *watch, const double *row);
