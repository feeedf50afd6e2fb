/* The primitive rules, and their arguments. */
#pragma once

#include "engine/kernel/certificate.h"

typedef enum {
  /* Sequents */
  LZ_ID,
  LZ_CUT,
  LZ_WEAKEN,
  LZ_CONTRA,
  LZ_RIGHT,
  LZ_LEFT,
  LZ_ALL_RIGHT,
  LZ_ALL_LEFT,
  LZ_EXISTS_RIGHT,
  LZ_EXISTS_LEFT,
  LZ_RENAME,
  /* Boxes and invariance */
  LZ_DUAL,
  LZ_DUAL_LEFT,
  LZ_K,
  LZ_DW,
  LZ_DC,
  LZ_DMP,
  LZ_DX,
  LZ_DX_LEFT,
  LZ_DG,
  LZ_BDG,
  LZ_DROP_GHOST,
  LZ_DI,
  LZ_DBX,
  LZ_BARR,
  LZ_ENC,
  LZ_SAI,
  /* Diamonds */
  LZ_TEX,
  LZ_COR,
  LZ_SAR,
  LZ_CR,
  /* Beyond the article */
  LZ_CHAIN,
  LZ_FLOW,
  LZ_LASALLE,
  LZ_CELLS,
  LZ_REVERSE,
  /* Arithmetic */
  LZ_LEMMA_BOUND,
  LZ_LEMMA_MINIMUM,
  LZ_LEMMA_GROWTH,
  LZ_LEMMA_INVERSE,
  LZ_CERTIFICATE,
  LZ_SOLVER,
  LZ_N_PRIMITIVES,
} LzPrimitive;

/* For Flow: a box that is halved along a variable, and followed by the pieces of its lower half and
 * of its upper half; or else the steps to take from it, as in numeric/enclose/step.h.
 * Cells reads `at` and `rank` as well: see cells.h. */
typedef struct {
  LzName halved;
  double at, rank;
  unsigned order, degree;
  size_t n;
  double steps[];
} LzPiece;
LZ_DECLARE_LIST(LzPieces, lz_pieces, LzPiece)

LzPiece *lz_piece_halving(LzName halved);
LzPiece *lz_piece_new(unsigned order, unsigned degree, const double *steps, size_t n);

/* A primitive rule with its arguments. Each rule says which it reads; the rest stay zero. */
typedef struct {
  LzPrimitive rule;
  const LzFormula *formula, *second;
  const LzFormulas *formulas;
  const LzTerm *term, *bound;
  LzName name, other;
  const LzVars *vars;
  const LzOde *ode;
  unsigned depth;
  const LzPolyRows *ranks;
  const LzCertificate *certificate;
  const LzPieces *pieces;
} LzStep;
