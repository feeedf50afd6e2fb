/* Reading an atlas as the kernel will: where flights may end, and which cells a proof needs. */
#pragma once

#include "engine/cells/atlas.h"

/* `formula`, ready to be judged as the kernel will. */
const LzCondition *lz_atlas_condition(const LzAtlas *atlas, const LzFormula *formula);

/* What one thread needs to work on an atlas. It lives until the caller's pool ends. */
typedef struct {
  const LzAtlas *atlas;
  LzFlowTask tasks[2]; /* by side */
  const LzCondition *guards[2], *regular;
  double *scratch; /* for the field */
} LzHand;

LzHand lz_hand_new(const LzAtlas *atlas);

/* Whether a flight of `side` may end in `box`. Sets `*rank` to the greatest of those cells'. */
bool lz_hand_lands(const LzHand *hand, LzSide side, const LzRange *box, double *rank);

/* For the kernel: the cells of `side` that the starts rest on, or NULL if one of those is not
 * decided so. The starts are those that satisfy `start` in `boxes`, an array of LzRange. */
const LzPieces *lz_atlas_pieces(const LzAtlas *atlas, LzSide side, const GArray *boxes,
                                const LzFormula *start);
