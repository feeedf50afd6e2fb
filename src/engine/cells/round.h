/* A round of planning: tries the largest undecided cells in the frame, and those that their flights
 * lead to, and cuts those that fail. The result is the same however many threads make it. */
#pragma once

#include "engine/cells/sortie.h"

typedef struct {
  /* Neither, to decide all that can be. Otherwise just the starts that this side assumes. */
  LzSide wanted;
  double finest; /* cells whose sides are below this part of the frame's are left alone */
  LzDeadline deadline;
  double failing[LZ_ATLAS_VARIABLES]; /* is set to a start that seems to be on the wrong side */
} LzRound;

typedef enum {
  LZ_ROUND_UNFINISHED,
  LZ_ROUND_COVERED, /* no cell that matters is undecided */
  LZ_ROUND_STUCK,   /* or worth trying */
  LZ_ROUND_FAILING,
  LZ_ROUND_FULL,
  LZ_ROUND_LATE,
} LzRoundEnd;

/* lz_scout_frame() must have been called. */
LzRoundEnd lz_round_run(LzAtlas *atlas, LzRound *round);
