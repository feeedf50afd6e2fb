/* One attempt on a cell: what its corners do in simulation, and then a validated flight. */
#pragma once

#include "engine/cells/scout.h"

typedef struct {
  guint cell;

  /* From the survey */
  LzSide side;     /* on which all corners seem to be; or neither */
  bool is_settled; /* it needs no flight */
  unsigned ends;   /* bits 1 << LzScoutEnd, of the corners */
  double time;     /* the latest at which one of them ended */
  bool is_in_goal; /* all did so in the goal of their side */
  size_t across;   /* the variable along which to cut it */
  double *odd;     /* owned, or NULL: a corner that fails, or else where one was lost or lingers */
  bool is_failing; /* that is a start which goes to the wrong side */

  /* From the flight. The arrays are owned, and NULL if there was none. */
  GArray *steps, *times, *hulls; /* each step, with the longest time so far and a box after it */
  unsigned degree;
  guint landing;     /* the number of steps after which it has landed, or 0 */
  double rank;       /* of the cells in which it has */
  gint64 work, cost; /* all that it took, and one step */
} LzSortie;

void lz_sortie_clear(void *sortie);

/* Flies until it lands, or has no hope. */
void lz_sortie_fly(const LzHand *hand, LzSortie *sortie);

/* Looks again for a box of its flight that lands, and returns whether there is one. */
bool lz_sortie_land(const LzHand *hand, LzSortie *sortie);

/* The flight up to its landing, with its rank. */
const LzPiece *lz_sortie_piece(const LzSortie *sortie);

/* The longest side of `box` along a variable that moves, in the atlas's units. */
double lz_atlas_edge(const LzAtlas *atlas, const LzRange *box);
