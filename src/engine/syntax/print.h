/* Formulas as text that parses back to the same formula. All results are pooled. */
#pragma once

#include "engine/logic/sequent.h"

typedef enum {
  LZ_ASCII, /* KeYmaera X's syntax */
  LZ_UNICODE,
  LZ_STRICT, /* for logic/strict.h: ASCII, in which calculated terms keep their exact form */
} LzNotation;

const char *lz_print_poly(const LzPoly *poly, LzNotation notation);
const char *lz_print_term(const LzTerm *term, LzNotation notation);
const char *lz_print_equations(const LzOde *ode, LzNotation notation);
const char *lz_print_formula(const LzFormula *formula, LzNotation notation);

/* A system that claims nothing, from start → ⟨ODE & domain⟩ false. */
const char *lz_print_system(const LzFormula *system, LzNotation notation);

/* These are for reading only: "A, B ⊢ C", "x, y" and "x = 1/2, y = 0". */
const char *lz_print_sequent(const LzSequent *sequent, LzNotation notation);
const char *lz_print_vars(const LzVars *vars);
const char *lz_print_point(const LzBindings *point);
