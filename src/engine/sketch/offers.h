/* The steps that a region of the portrait can be used for. All results are pooled. */
#pragma once

#include "engine/proof/arguments.h"

typedef struct {
  const char *heading;      /* translated; the same for the offers that belong together */
  const LzCommand *command; /* with the set filled in, if one was given */
  const char *obstacle;     /* why it does not apply, translated; or NULL */
} LzOffer;
LZ_DECLARE_LIST(LzOffers, lz_offers, LzOffer)

/* The rules for `targets`, a set of LzTarget; with 0, all rules. Under each heading, those that
 * apply come first. */
const LzOffers *lz_offers_for(const LzSequent *goal, unsigned targets);
/* The rules that can take `set` as an argument. */
const LzOffers *lz_offers_with(const LzSequent *goal, const LzFormula *set);
