/* The search with sets that the user has given: it finds the rule that fits each, and the variant,
 * or says what is wrong with the set. These functions block like those of search.h. */
#pragma once

#include "engine/proof/proof.h"

typedef enum {
  LZ_DRAWN_PROVES,     /* `proof` is closed */
  LZ_DRAWN_IS_REACHED, /* `proof` shows that, and leaves open what follows */
  LZ_DRAWN_IS_OPEN,    /* `proof` is closed, by the set with its boundary */
  LZ_DRAWN_LEAKS,      /* this and the next two are what simulation shows */
  LZ_DRAWN_MISSES_START,
  LZ_DRAWN_CLAIM_FAILS,
  LZ_DRAWN_MAY_LEAK, /* the rest say what was not found */
  LZ_DRAWN_LEAVES_DOMAIN,
  LZ_DRAWN_HAS_REST,
  LZ_DRAWN_HAS_NO_VARIANT,
  LZ_DRAWN_IS_NO_HELP,
} LzDrawnFinding;

typedef struct {
  LzDrawnFinding finding;
  const LzProof *proof;     /* for the goal; or NULL */
  const LzFormulas *larger; /* sets that hold the simulated solutions, the smallest first */
  const char *sentence;     /* translated, and in the picture's terms */
} LzDrawn;

/* For the goal of `node`, whose own step does not count. The finding is about the last of `sets`,
 * which must not be empty. With `only_traps`, no set serves as a waypoint. */
const LzDrawn *lz_search_drawn(const LzProofContext *context, const LzProof *node,
                               const LzFormulas *sets, bool only_traps);

/* `leaf`, whose claim is a box or a diamond, with a start from which that is proved to fail; or
 * NULL. */
const LzProof *lz_search_falsify(const LzProofContext *context, const LzProof *leaf);
