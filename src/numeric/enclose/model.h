/* An expression graph in Taylor models: forms whose φᵢ are the monomials, up to a degree, in some
 * coordinates ξ that range over [−1, 1]. Given the start as polynomials in ξ, they enclose the
 * Taylor coefficients in time of the solution, for each ξ. */
#pragma once

#include "numeric/enclose/jet.h"

enum { LZ_MAX_MODEL_DEGREE = 8, LZ_MAX_MODEL_COORDINATES = 16 };

/* A pooled workspace, for one thread. */
typedef struct LzModels LzModels;

/* For the graph of `jets`, and coefficients below `order`. NULL if it would be too large. */
LzModels *lz_models_new(const LzJets *jets, unsigned coordinates, unsigned degree, unsigned order);

/* The size of a model. Monomials come by degree, each degree from a multiple of LZ_LANES, and then
 * by the exponents from the last: 1 is first, and ξᵢ is at LZ_LANES + i. */
size_t lz_models_size(const LzModels *models);

/* `n` pooled models, all 0. */
LzForm *lz_models_forms(const LzModels *models, size_t n);

/* Contains all values of the model `a`. */
LzBall lz_models_range(const LzModels *models, const LzForm *a);

/* About how many operations a product of two models takes. */
size_t lz_models_cost(const LzModels *models);

/* Encloses the variables' coefficients up to `order`, from a model for each. The jets must have
 * been started on a box that holds all values of those, and on which the coefficients exist. */
void lz_models_solve(LzModels *models, const LzForm *start, unsigned order);

/* After that, the coefficients of a node. Those that are no variables have one less. */
const LzForm *lz_models_row(const LzModels *models, size_t node);

/* Sets `sums`, from lz_models_forms(), to the polynomial of each variable up to `order`. The time
 * is the model `times`, or if that is NULL any in `h`. */
void lz_models_at(LzModels *models, unsigned order, LzBall h, const LzForm *times, LzForm *sums);
