/* The names that a user gives to sets. A step keeps one as a comment before its set's formula, so
 * the name is saved with the proof and means nothing to it. */
#pragma once

#include "engine/document/view.h"
#include "engine/proof/proof.h"

/* Pooled; NULL if the command's set has none. A name is a few letters, digits and spaces. */
const char *lz_command_set_name(const LzCommand *command);

/* `proof`, replayed with their names in the steps that use one of `sets` as it is. */
const LzProof *lz_proof_name_sets(const LzProofContext *context, const LzProof *proof,
                                  const LzNamedSets *sets);
