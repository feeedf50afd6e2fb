/* Semidefinite programming in floating point, by DSDP. */
#pragma once

#include "base/deadline.h"

/* Block-diagonal symmetric matrices A₀, A₁, …, Aₘ. Each is an array with the lower triangle of
 * each block in turn, row by row. */
typedef struct {
  size_t n_blocks;
  const unsigned *sizes;
  size_t m;
  const double *matrices; /* m + 1 such arrays, one after the other */
} LzSdp;

/* Writes the m values yᵢ that make the least eigenvalue of A₀ + Σ yᵢ·Aᵢ largest, and returns that
 * eigenvalue; −∞ on failure. The trace must not depend on y, so that there is a largest. */
double lz_sdp_maximise(const LzSdp *sdp, double *y, LzDeadline deadline);
