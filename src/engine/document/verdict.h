/* What can be said about an entry. */
#pragma once

#include "engine/document/proof.h"

typedef enum { LZ_PROVED, LZ_UNKNOWN, LZ_UNSUPPORTED } LzVerdictKind;

typedef struct {
  LzVerdictKind kind;
  const LzTheorem *theorem; /* of the entry's claim, if it is proved */
  const char *reason;       /* otherwise */
  const LzTexts *warnings;
} LzVerdict;

/* `proof` is NULL for an entry without a claim. */
const LzVerdict *lz_verdict_new(const LzProofContext *context, const LzProof *proof);
