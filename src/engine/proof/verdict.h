/* What can be said about an entry. */
#pragma once

#include "engine/proof/counterexample.h"

typedef enum { LZ_PROVED, LZ_UNKNOWN, LZ_UNSUPPORTED, LZ_REFUTED } LzVerdictKind;

typedef struct {
  LzVerdictKind kind;
  const LzTheorem *theorem; /* of the entry's claim if it is proved; its refutation if refuted */
  const char *reason;       /* unless it is proved */
  const LzTexts *warnings;
  const LzCounterexample *counterexample; /* if it is refuted */
  bool is_vacuous;   /* its assumptions contradict each other; a warning says so */
  bool is_undefined; /* it is unsupported because a term is undefined; the reason says where */
  const char *explanation; /* if it is proved or refuted, why; as in explain/prose.h */
} LzVerdict;

/* `proof` is NULL for an entry that could not be read. A system has no verdict. */
const LzVerdict *lz_verdict_new(const LzProofContext *context, const LzProof *proof);
