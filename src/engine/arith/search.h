/* The search for a certificate, or for a counterexample. */
#pragma once

#include "base/deadline.h"
#include "engine/kernel/certificate.h"

typedef enum {
  LZ_EFFORT_LINEAR, /* cases, substitution and linear combinations */
  LZ_EFFORT_QUICK,  /* also counterexamples, products, and small sums of squares and subdivisions */
  LZ_EFFORT_FULL,   /* also large ones */
  LZ_EFFORT_SOLVER, /* also Z3 and QEPCAD, in decide.h */
} LzEffort;

typedef struct {
  const LzCertificate *certificate;
  /* Where the atoms of one case hold. It falsifies the sequent, unless a quantified or modal part
   * says otherwise. A variable that it leaves out may have any value. */
  const LzBindings *point;
  bool seems_false;
} LzFinding;

LzFinding lz_search_arithmetic(const LzSequent *sequent, LzEffort effort, LzDeadline deadline);
