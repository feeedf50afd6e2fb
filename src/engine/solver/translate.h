/* Sequents without modalities, in the solvers' languages. */
#pragma once

#include "engine/logic/sequent.h"

/* An SMT-LIB script that is `unsat` exactly if the sequent is valid. */
const char *lz_translate_smtlib(const LzSequent *sequent);
/* QEPCAD input that is TRUE exactly if the sequent is valid; NULL if it would be too large. */
const char *lz_translate_qepcad(const LzSequent *sequent);
