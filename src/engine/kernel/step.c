#include "engine/kernel/step.h"

LzPiece *lz_piece_halving(LzName halved) {
  LzPiece *piece = LZ_NEW(LzPiece);
  piece->halved = halved;
  return piece;
}

LzPiece *lz_piece_new(unsigned order, unsigned degree, const double *steps, size_t n) {
  LzPiece *piece = lz_value_new(sizeof(LzPiece) + n * sizeof(double), NULL);
  piece->order = order;
  piece->degree = degree;
  for (piece->n = 0; piece->n < n; piece->n++)
    piece->steps[piece->n] = steps[piece->n];
  return piece;
}
