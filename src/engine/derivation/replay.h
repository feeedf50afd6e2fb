/* Replays a derivation through the kernel. */
#pragma once

#include "engine/derivation/steps.h"

typedef struct {
  LzDeadline deadline;
  bool allows_solver;
  /* Flow steps before version 3 were planned for other enclosures. If the kernel refuses one, this
   * may give it new pieces, which the kernel checks like any. It may be NULL. */
  bool (*replan)(const LzSequent *goal, LzStep *step, LzDeadline deadline);
  /* Set on a failure, for the message, or else NULL: what was to be proved where the file has
   * another goal or none, and the formula that the kernel objects to. Both are pooled. */
  const LzSequent *wanted;
  const LzFormula *culprit;
} LzReplay;

/* A theorem that proves the file's claim, or refutes it from the file's start. The error is
 * LZ_ERROR_REFUSED if the steps do not do that, and LZ_ERROR_UNKNOWN if time ran out or no solver
 * answered. Any other means that the file is unreadable. */
const LzTheorem *lz_replay(const LzSteps *file, LzReplay *replay, GError **error);
