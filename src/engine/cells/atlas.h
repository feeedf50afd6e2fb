/* An atlas: the cells of one system as they are being planned, with what is known of each.
 *
 * It has two claims, one the other's negation: that solutions reach a goal, and that they stay away
 * from it. Nothing here is trusted. The kernel takes every flight again. */
#pragma once

#include "engine/kernel/cells.h"
#include "engine/kernel/kernel.h"
#include "numeric/simulate/field.h"

enum { LZ_ATLAS_VARIABLES = LZ_MAX_ENCLOSED_VARIABLES };

typedef enum { LZ_REACHING, LZ_STAYING, LZ_NEITHER } LzSide;

typedef struct {
  guint parts; /* the lower of its two parts, which the upper follows; 0 unless it is cut */
  guint v;
  double at;
  LzSide side;
  const LzPiece *flight; /* NULL if it is undecided, or needs none */
  guint depth, failures; /* the second counts those that it was too thin to be cut for */
  guint round;           /* the last in which it was tried */
  bool is_hopeful;       /* it stays, if the other hopeful cells do */
  bool is_idle;          /* cutting it is of no use until more is known */
} LzCell;

/* A pooled value, which one thread at a time may change. */
typedef struct {
  const LzVars *vars;
  size_t n;
  const LzSequent *goals[2];  /* by side */
  const LzFormula *guards[2]; /* by side: what holds throughout each of its cells */
  const LzTheorems *traps;    /* each is K ⊢ the claim that solutions stay */
  const LzFormulas *no_traps; /* sets that have been tried as one */
  bool has_hunted;            /* for traps, at all */
  const LzField *field;
  double most; /* the greatest rank that is of use */
  GArray *cells, *boxes, *ends;
  bool is_axis[LZ_ATLAS_VARIABLES];
  bool is_lent; /* it is a map's, which a rule may read and must not plan on */
  size_t n_steps;
  size_t cut_bytes, flight_bytes[2]; /* at most, in a derivation file; the second by side */
  gint64 flown;                      /* about the work of taking them again */
  guint round;

  LzRange frame[LZ_ATLAS_VARIABLES]; /* the starts that matter now */
  double units[LZ_ATLAS_VARIABLES];  /* about how far their solutions range */
  unsigned n_barren; /* close looks at where they linger that have come to nothing */
  GArray *haunts;    /* states at which those were taken, of double */
  GArray *escapes;   /* states at which simulation has lost one, of double */
} LzAtlas;

/* `reaching` has a diamond, and `staying` a box with the same ODE. The assumptions of each narrow
 * the frame. Its guards are `true`, until the caller has it hold others. */
LzAtlas *lz_atlas_new(const LzSequent *reaching, const LzSequent *staying, GError **error);

static inline LzCell *lz_atlas_cell(const LzAtlas *atlas, guint i) {
  return &g_array_index(atlas->cells, LzCell, i);
}

/* These pointers last until the next cut. */
static inline const LzRange *lz_atlas_box(const LzAtlas *atlas, guint i) {
  return &g_array_index(atlas->boxes, LzRange, i * atlas->n);
}

static inline LzRange *lz_atlas_end(const LzAtlas *atlas, guint i) {
  return &g_array_index(atlas->ends, LzRange, i * atlas->n);
}

static inline double lz_range_width(LzRange range) {
  return range.high - range.low;
}

/* Whether a range is wider than rounding made it, and so can be cut. */
static inline bool lz_range_is_wide(LzRange range) {
  return range.high - range.low > 0x1p-40 * MAX(-range.low, range.high) + 0x1p-200;
}

/* The disjunction of the traps, or NULL. */
const LzFormula *lz_atlas_trap(const LzAtlas *atlas);
void lz_atlas_add_trap(LzAtlas *atlas, const LzTheorem *trap);
/* Makes the idle cells worth trying again. */
void lz_atlas_wake(LzAtlas *atlas);

bool lz_atlas_is_full(const LzAtlas *atlas);

/* Whether a derivation can still be read with so many more flights and steps, however they are
 * written. */
bool lz_atlas_has_room(const LzAtlas *atlas, LzSide side, size_t n_flights, size_t n_steps);

/* Gives cell `i`, which has its side, a flight that ends in `end`. */
void lz_atlas_add_flight(LzAtlas *atlas, guint i, const LzPiece *flight, const LzRange *end);

/* Cuts cell `i` near its middle along `v`. False if it is too thin, or the atlas is full. */
bool lz_atlas_halve(LzAtlas *atlas, guint i, size_t v);
/* Cuts the undecided cells that `box` meets at its own two ends along `v`. */
void lz_atlas_fence(LzAtlas *atlas, const LzRange *box, size_t v);
/* Halves the undecided cells that `box` meets until no side is longer than in `sides`. Those that
 * are being tried in this round stay whole. */
void lz_atlas_carve(LzAtlas *atlas, const LzRange *box, const double *sides);

/* Is shown a cell, and the part of a box that lies in it. Returns whether to go on. */
typedef bool LzCellVisitor(void *data, guint i, const LzRange *part);

/* Visits cells that together hold `box`. False if the visitor stopped. The visitor may cut its
 * cell, and then the parts are visited too. */
bool lz_atlas_visit(const LzAtlas *atlas, const LzRange *box, LzCellVisitor *visitor, void *data);

/* The cell that holds a point. */
const LzCell *lz_atlas_find(const LzAtlas *atlas, const double *point);

/* A double, exactly; and the formula that a variable is in a range, which may be unbounded. */
const LzPoly *lz_poly_exactly(double x);
const LzFormula *lz_formula_within(LzName var, LzRange range);
