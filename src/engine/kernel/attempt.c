#include "engine/kernel/attempt.h"

#include "engine/logic/normal.h"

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

const LzFormulas *lz_along(const LzAttempt *a) {
  return lz_formulas_add(lz_formulas_add(lz_constants(a), a->claim->domain),
                         lz_ode_regular(a->claim->ode));
}

bool lz_condition(LzAttempt *a, const LzFormulas *assumptions, LzDemand demand,
                  const LzVars *applications, const LzVars *vars) {
  const LzVars *moving = lz_applications_of(applications, vars);
  const LzFormula *known = lz_true();
  LZ_EACH (assumption, moving->n > 0 ? assumptions : NULL)
    known = lz_and(known, lz_formula_normal(assumption));
  const LzFormula *condition = lz_where(demand, moving, known);
  if (condition->kind != LZ_TRUE)
    a->conditions = lz_sequents_add(a->conditions, lz_sequent_new(assumptions, condition));
  return true;
}
