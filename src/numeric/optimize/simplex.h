/* Linear feasibility in exact arithmetic. GLPK has an exact solver too, but its input and its
 * answers pass through floating point. */
#pragma once

#include "base/deadline.h"
#include "numeric/algebra/monomials.h"

typedef enum { LZ_FEASIBLE, LZ_INFEASIBLE, LZ_GAVE_UP } LzFeasibility;

/* Looks for x ≥ 0 with a·x = (0, …, 0, 1), and writes it to the one-row matrix `x`. If there is
 * none, the one-row matrix `y` shows why: y·a ≥ 0, and the last entry of y is negative. */
LzFeasibility lz_simplex_solve(const fmpq_mat_t a, fmpq_mat_t x, fmpq_mat_t y, LzDeadline deadline);

/* Brings `a` to reduced row echelon form, and returns its rank; −1 if the deadline passes. FLINT's
 * method cannot be stopped, and does not gain from the many zeros that these matrices have. */
long lz_matrix_reduce(fmpq_mat_t a, LzDeadline deadline);
