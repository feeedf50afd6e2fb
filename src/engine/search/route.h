/* A proof of several steps while it is built. After a failure, every operation does nothing. */
#pragma once

#include "engine/search/attempt.h"

typedef struct {
  const LzSearch *search;
  const LzProof *root; /* NULL after a failure */
} LzRoute;

/* Takes a step at `leaf`, and returns it with its premises untried; or NULL. */
const LzProof *lz_route_take(LzRoute *route, const LzProof *leaf, const LzCommand *command);
/* The same, returning the premise `label`. The others are closed by lz_solve(). */
const LzProof *lz_route_pass(LzRoute *route, const LzProof *leaf, const LzCommand *command,
                             const char *label);
/* Puts `proof` in place of `leaf`. If it is NULL, the route has failed. */
void lz_route_put(LzRoute *route, const LzProof *leaf, const LzProof *proof);
/* Closes `leaf` by `method`, with that share of the work that is left. */
void lz_route_close(LzRoute *route, const LzProof *leaf, LzMethod *method, double share);

/* Shows that the solutions of `leaf` stay in `set`, and returns its goal with that assumed. */
const LzProof *lz_route_keep(LzRoute *route, const LzProof *leaf, const LzFormula *set);

/* Chain into `set`, which `method` shows to be reached, and then the same. */
const LzProof *lz_route_enter(LzRoute *route, const LzProof *leaf, const LzFormula *set,
                              LzMethod *method);

/* The closed tree, or NULL. */
const LzProof *lz_route_end(const LzRoute *route);
