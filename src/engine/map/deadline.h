/* "By when?": a time by which every solution has reached the goal, with a proof. */
#pragma once

#include "engine/proof/verdict.h"

/* A pooled value. */
typedef struct {
  const char *at_most;  /* a decimal number with three digits, such as "1.80" */
  const LzEntry *entry; /* the claim with that deadline; its texts are still the original's */
  const LzProof *proof; /* of that entry; it is closed */
  /* The slowest start that was simulated, with a number for each variable, and its time. */
  const LzBindings *slowest;
  double simulated;
  const char *claim; /* the text of the claim with that deadline */
  const char *place; /* that start, in decimals */
} LzArrival;

/* For `context->entry`, whose claim is one diamond. It works until the bound is within 2% of the
 * slowest simulated time, or until `context->deadline`. Fails with a sentence for the user: with
 * LZ_ERROR_INPUT if the claim does not fit, and with LZ_ERROR_UNKNOWN if no bound was proved. */
const LzArrival *lz_arrival_find(const LzProofContext *context, GError **error);
