/* Follows a field with jumps or kinks one smooth piece at a time. The integrator stops wherever the
 * argument of one crosses its threshold, and starts afresh there, so no pulse is too short to be
 * felt. A row is a state and then the time. */
#pragma once

#include "numeric/simulate/field.h"

/* Any thread may use them. */
typedef struct LzSeams LzSeams;

/* NULL if the field is smooth. */
const LzSeams *lz_seams_new(const LzField *field);

/* The piece that one solution is in. Pooled. */
typedef struct LzPiecewise LzPiecewise;

/* A kink whose argument stays within `noise` of 0 is not worth a fresh start. */
LzPiecewise *lz_piecewise_new(const LzSeams *seams, const double *start, double noise);
/* The rates in the present piece, which is continued beyond its seams. */
void lz_piecewise_rates(const LzPiecewise *piece, const double *state, double *rates);
/* The functions at whose roots the integrator must stop. */
size_t lz_piecewise_n_events(const LzPiecewise *piece);
void lz_piecewise_events(const LzPiecewise *piece, const double *row, double *values);

typedef enum {
  LZ_PIECE_SAME,
  LZ_PIECE_NEW,     /* the integrator must start afresh */
  LZ_PIECE_SLIDING, /* the field drives the solution into a seam from both sides */
} LzPieceChange;

/* Moves on to the piece of `row`, which is the latest. */
LzPieceChange lz_piecewise_step(LzPiecewise *piece, const double *row);
