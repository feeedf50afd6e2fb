/* The edges of the set on which a field is regular: its poles, and the zeros of its roots. Tells a
 * solution that arrives at one from a solution that only fades towards it. A row is a state and
 * then the time. */
#pragma once

#include "numeric/region/region.h"
#include "numeric/simulate/field.h"

/* Any thread may use them. */
typedef struct LzSingularSet LzSingularSet;

const LzSingularSet *lz_singular_set_new(const LzField *field);
/* Whether the field is regular in `state`. */
bool lz_singular_set_misses(const LzSingularSet *edges, const double *state);
/* The functions at whose roots the integrator must stop. */
size_t lz_singular_set_n_events(const LzSingularSet *edges);
void lz_singular_set_events(const LzSingularSet *edges, const double *row, double *values);

/* For one solution, integrated with these tolerances. Pooled; NULL if it can meet no edge. */
typedef struct LzLookout LzLookout;
LzLookout *lz_lookout_new(const LzSingularSet *edges, const double *start, double relative,
                          double absolute);
/* The absolute tolerance for each variable, which is far smaller for one whose zero is an edge. */
const double *lz_lookout_tolerances(const LzLookout *lookout);
/* Whether a step to `state` would pass an edge. */
bool lz_lookout_is_beyond(const LzLookout *lookout, const double *state);
/* Judges the latest row: whether the solution arrives at an edge, as nearly as can be told. `found`
 * has the direction of each event's root there, or is NULL. */
bool lz_lookout_step(LzLookout *lookout, const double *row, const int *found);
/* The same with less demanded, for a solution that cannot be followed further. */
bool lz_lookout_is_close(LzLookout *lookout, const double *row);
/* After one of those was true of `row`: writes where it arrives, and returns whether at a pole. */
bool lz_lookout_arrival(const LzLookout *lookout, const double *row, double *arrival);
