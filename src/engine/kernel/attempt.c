#include "engine/kernel/attempt.h"

bool lz_premise(LzAttempt *a, const LzFormulas *assumptions, const LzFormula *claim) {
  a->premises = lz_sequents_add(a->premises, lz_sequent_new(assumptions, claim));
  return true;
}

bool lz_refuse(LzAttempt *a, const LzFormula *culprit, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_propagate_error(a->error, g_error_new_valist(LZ_ERROR, LZ_ERROR_REFUSED, format, arguments));
  va_end(arguments);
  a->culprit = culprit;
  return false;
}

bool lz_require_kind(LzAttempt *a, const LzFormula *formula, LzFormulaKind kind) {
  const char *needed = kind == LZ_BOX       ? _("it needs a box formula, […]P")
                       : kind == LZ_DIAMOND ? _("it needs a diamond formula, ⟨…⟩P")
                       : kind == LZ_FORALL  ? _("it needs a formula that starts with ∀")
                                            : _("it needs a formula that starts with ∃");
  return kind == LZ_TRUE || formula->kind == kind || lz_refuse(a, formula, "%s", needed);
}

bool lz_require_assumption(LzAttempt *a, LzFormulaKind kind) {
  if (!lz_formulas_has(a->gamma, a->step->formula))
    return lz_refuse(a, a->step->formula, _("this is not an assumption"));
  return lz_require_kind(a, a->step->formula, kind);
}

const LzFormulas *lz_constants(const LzAttempt *a) {
  return lz_sequent_constants(a->goal, a->claim->ode->moved);
}
