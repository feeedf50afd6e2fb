/* Derivation files: a theorem as JSON, with every kernel step. docs/formats.md has the layout. */
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/syntax/archive.h"

#define LZ_DERIVATION_FORMAT "lozenge-derivation"
enum { LZ_DERIVATION_VERSION = 1 };

/* `theorem` proves or refutes the claim of `entry`. The text is pooled. */
const char *lz_derivation_write(const LzEntry *entry, const LzTheorem *theorem,
                                unsigned user_steps);

typedef struct {
  const char *entry;
  unsigned user_steps;        /* as the file says; nothing checks this or the name */
  const LzFormula *statement; /* what `theorem` proves or refutes */
  const LzTheorem *theorem;
  const LzFormula *start; /* of a refutation; NULL for a proof */
} LzDerivationFile;

/* Replays a file through the kernel. `solver_seconds` is the wait for each step that needs a
 * solver; with 0 none is started. The error is LZ_ERROR_REFUSED or LZ_ERROR_UNKNOWN if the file is
 * a derivation but does not prove its claim, and something else if it is unreadable. */
const LzDerivationFile *lz_derivation_check(const char *bytes, size_t length, double solver_seconds,
                                            GError **error);

/* How files spell the kinds of certificate. */
const char *lz_certificate_kind_name(LzCertificateKind kind);
