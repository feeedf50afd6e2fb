/* A field for a formula, coloured by the parser's own tokens, with faults and warnings in place. */
#pragma once

#include "engine/document/problem.h"

#include <adwaita.h>

#define LZ_TYPE_FORMULA_FIELD (lz_formula_field_get_type())
G_DECLARE_FINAL_TYPE(LzFormulaField, lz_formula_field, LZ, FORMULA_FIELD, AdwBin)

/* Signals: "edited", when the user has changed the text; "corrected", with the whole claim as a
 * warning's button would have it. */
LzFormulaField *lz_formula_field_new(const char *name);
/* `title` is markup. */
void lz_formula_field_set_title(LzFormulaField *self, const char *title);
/* Puts `widget` before the title. */
void lz_formula_field_lead_with(LzFormulaField *self, GtkWidget *widget);
/* Without its text, only the heading is seen. */
void lz_formula_field_show_text(LzFormulaField *self, bool is_shown);
/* What is shown, faintly, while it is empty. It is borrowed for ever. */
void lz_formula_field_set_placeholder(LzFormulaField *self, const char *placeholder);
void lz_formula_field_focus(LzFormulaField *self);
/* Pooled. */
const char *lz_formula_field_text(LzFormulaField *self);
void lz_formula_field_set_text(LzFormulaField *self, const char *text);
/* NULL removes the mark. */
void lz_formula_field_set_fault(LzFormulaField *self, const LzTextFault *fault);
void lz_formula_field_set_warnings(LzFormulaField *self, const LzTextWarnings *warnings);
