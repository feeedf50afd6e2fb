#include "engine/kernel/step.h"

const LzPiece *lz_piece_new(LzName halved, const double *steps, size_t n) {
  LzPiece *piece = lz_value_new(sizeof(LzPiece) + n * sizeof(double), NULL);
  piece->halved = halved;
  for (piece->n = 0; piece->n < n; piece->n++)
    piece->steps[piece->n] = steps[piece->n];
  return piece;
}
