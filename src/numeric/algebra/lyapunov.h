/* Quadratic forms that fall along a linear field, in floating point. Matrices go row by row. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* A pooled symmetric P whose form has small whole coefficients, and for which AᵀP + PA is negative
 * definite; or NULL. It is positive definite just if A is stable. */
const double *lz_lyapunov_matrix(const double *a, size_t n);
/* Whether the symmetric P − margin·I is positive definite. */
bool lz_is_definite(const double *p, size_t n, double margin);
/* A number κ for which −(AᵀP + PA) − κP is positive definite, near the greatest; or 0. */
double lz_decay_rate(const double *a, const double *p, size_t n);
