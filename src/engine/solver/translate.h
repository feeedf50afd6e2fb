/* Sequents without modalities, in the solvers' languages. Each application is a variable of its
 * own, so with those a sequent may be valid although its translation is not. */
#pragma once

#include "engine/logic/sequent.h"

/* An SMT-LIB script that is `unsat` exactly if the sequent is valid. */
const char *lz_translate_smtlib(const LzSequent *sequent);
/* QEPCAD input that is TRUE exactly if the sequent is valid; NULL if it would be too large. */
const char *lz_translate_qepcad(const LzSequent *sequent);
