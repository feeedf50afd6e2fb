/* Derivation files: a theorem as JSON, with every kernel step. docs/formats.md has the layout. */
#pragma once

#include "engine/derivation/steps.h"
#include "engine/syntax/archive.h"

/* `theorem` proves or refutes the claim of `entry`. The text is pooled. */
const char *lz_derivation_write(const LzEntry *entry, const LzTheorem *theorem,
                                unsigned user_steps);

typedef struct {
  const char *entry;
  unsigned user_steps;   /* as the file says; nothing checks this or the name */
  const char *statement; /* what `theorem` proves or refutes, as the file has it */
  const LzTheorem *theorem;
  const LzFormula *start; /* of a refutation; NULL for a proof */
} LzDerivationFile;

/* Has derivation/replay.h check a file in any encoding, and puts its objections into words. The
 * errors are as there. */
const LzDerivationFile *lz_derivation_check(const char *bytes, size_t length, bool allows_solver,
                                            LzDeadline deadline, GError **error);
