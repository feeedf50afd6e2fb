/* Quick simulation, which tells the planner of cells what is worth a flight. It decides nothing. */
#pragma once

#include "engine/cells/hand.h"

typedef enum {
  LZ_SCOUT_REACHES, /* the goal, or a cell that does */
  LZ_SCOUT_STAYS,   /* it has left the domain, or is in a trap or in a cell that stays */
  LZ_SCOUT_LINGERS,
  LZ_SCOUT_ESCAPES, /* it runs away, or ends */
} LzScoutEnd;

typedef struct {
  LzScoutEnd end;
  double time;     /* at that end */
  bool is_in_goal; /* of its side, and not just in a cell */
  gint64 work;
  double last[LZ_ATLAS_VARIABLES];
  LzRange extent[LZ_ATLAS_VARIABLES];
} LzScout;

/* Follows the solution from `start` for `patience` steps at most. Each may be off by the part
 * `accuracy` of the atlas's units. */
void lz_scout(const LzHand *hand, const double *start, double accuracy, unsigned patience,
              LzScout *scout);

/* Sets the atlas's frame, and its units by a few solutions from there. */
void lz_scout_frame(LzAtlas *atlas, const LzRange *frame);
