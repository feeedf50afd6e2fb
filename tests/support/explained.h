/* What must hold of every explanation. */
#pragma once

#include "support/support.h"

/* Fails unless the verdict on the closed `proof` has one to three sentences in plain words, and
 * each of its nodes has a line. */
void assert_explained(const LzProofContext *context, const LzProof *proof);
