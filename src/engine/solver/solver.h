/* Z3 and QEPCAD as oracles for real arithmetic. They are found on PATH. */
#pragma once

#include "base/deadline.h"
#include "engine/logic/sequent.h"

typedef enum { LZ_UNDECIDED, LZ_VALID, LZ_INVALID } LzAnswer;

bool lz_solver_takes(const LzFormula *formula);

/* Races the solvers on a sequent whose formulas they take. Anything but a clean answer in time is
 * LZ_UNDECIDED, with the cause in `error`. No process is left when it returns. */
LzAnswer lz_solver_decide(const LzSequent *sequent, LzDeadline deadline, GError **error);

/* Whether Z3 is on PATH. QEPCAD is optional. */
bool lz_solver_is_installed(void);
