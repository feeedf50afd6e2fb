#include "engine/logic/sequent.h"

/* Where a field jumps, solutions need not exist or be unique, and every rule for ODEs relies on
 * both. */
static LzFlaw flaw_of(const LzFormula *formula) {
  return formula->has_jump ? LZ_FLAW_JUMP : formula->flaw;
}

const LzSequent *lz_sequent_new(const LzFormulas *assumptions, const LzFormula *claim) {
  for (size_t i = assumptions->n; i > 0; i--) {
    const LzFormula *assumption = assumptions->at[i - 1];
    const int first = lz_formulas_index(assumptions, assumption);
    if (assumption->kind == LZ_TRUE || (first >= 0 && (size_t)first < i - 1))
      assumptions = lz_formulas_remove(assumptions, i - 1);
  }
  LzSequent *sequent = LZ_NEW(LzSequent);
  sequent->assumptions = LZ_HOLD(sequent, assumptions);
  sequent->claim = LZ_HOLD(sequent, claim);
  sequent->flaw = flaw_of(claim);
  sequent->hash = claim->hash * 31;
  LZ_EACH (assumption, assumptions) {
    sequent->flaw = lz_flaw_worse(sequent->flaw, flaw_of(assumption));
    sequent->hash += assumption->hash;
  }
  return sequent;
}

bool lz_sequent_equal(const LzSequent *a, const LzSequent *b) {
  if (a == b)
    return !a->flaw;
  if (a->hash != b->hash || a->assumptions->n != b->assumptions->n)
    return false;
  LZ_EACH (assumption, a->assumptions)
    if (!lz_formulas_has(b->assumptions, assumption))
      return false;
  return lz_formula_equal(a->claim, b->claim);
}

const LzVars *lz_sequent_free(const LzSequent *sequent) {
  const LzVars *free = sequent->claim->free;
  LZ_EACH (assumption, sequent->assumptions)
    free = lz_vars_union(free, assumption->free);
  return free;
}

const LzFormulas *lz_sequent_constants(const LzSequent *sequent, const LzVars *vars) {
  g_autoptr(GPtrArray) constants = g_ptr_array_new();
  LZ_EACH (assumption, sequent->assumptions)
    if (!lz_vars_common(assumption->free, vars))
      g_ptr_array_add(constants, (void *)assumption);
  return lz_formulas_from(constants);
}
