/* Reads formulas and terms. An error starts with its line and column. */
#pragma once

#include "engine/syntax/old.h"
#include "engine/syntax/reading.h"
#include "engine/syntax/scope.h"
#include "engine/syntax/warning.h"

/* A formula with what was found beside it. */
typedef struct {
  const LzFormula *formula;
  const LzFormulas *hints; /* from @invariant */
  const LzWarnings *doubts;
  const LzTexts *warnings; /* their messages */
  bool is_system; /* it claims nothing, and `formula` is start → ⟨ODE & domain⟩ false */
} LzStatement;

/* Reads a claim from `*token` up to "End." or the end of the text, and moves `*token` there. */
const LzStatement *lz_parse_statement(LzToken *token, const LzScope *scope, LzReading *reading,
                                      GError **error);
/* The same for a claim or a system: x'=y, y'=-x, or with more, x=1 & y=0 -> {x'=y, y'=-x & x>0}. */
const LzStatement *lz_parse_problem(LzToken *token, const LzScope *scope, LzReading *reading,
                                    GError **error);

/* Each reads the whole of `text`, in which old(x) is a variable. `scope` and `reading` may be
 * NULL. */
const LzFormula *lz_parse_formula(const char *text, const LzScope *scope, LzReading *reading,
                                  GError **error);
const LzTerm *lz_parse_term(const char *text, const LzScope *scope, LzReading *reading,
                            GError **error);
/* The start, the domain or the goal of a claim, or all of it. There x(0) is x, not old(x). */
const LzFormula *lz_parse_part(const char *text, const LzScope *scope, GError **error);
/* Equations alone, as in x'=y, y'=-x. */
const LzOde *lz_parse_equations(const char *text, const LzScope *scope, LzReading *reading,
                                GError **error);
