#include "engine/explain/invariance.h"

#include "engine/rules/groups.h"
#include "engine/rules/tactics.h"
#include "numeric/algebra/simplify.h"

static const LzFormula *claim_of(const LzTheorem *theorem) {
  return lz_theorem_sequent(theorem)->claim;
}

static LzPrimitive rule_of(const LzTheorem *theorem) {
  return lz_inference_step(lz_theorem_inference(theorem))->rule;
}

/* As bits. `room` limits the walk, since theorems share their parts. */
static unsigned rules_in(const LzTheorem *theorem, const LzFormula *atom, unsigned *room) {
  const LzFormula *claim = claim_of(theorem);
  const LzPrimitive rule = rule_of(theorem);
  if (!claim->has_modality || *room == 0)
    return 0;
  --*room;
  if (rule == LZ_DI || rule == LZ_DBX || rule == LZ_BARR || rule == LZ_SAI)
    return !atom || (claim->body->kind == LZ_ATOM && lz_poly_equal(claim->body->poly, atom->poly))
               ? 1U << (rule - LZ_DI)
               : 0;
  unsigned rules = 0;
  LZ_EACH (proof, lz_theorem_proofs(theorem))
    rules |= rules_in(proof, atom, room);
  return rules;
}

LzPrimitive lz_invariant_rule(const LzTheorem *theorem, const LzFormula *atom) {
  unsigned room = 500;
  const unsigned rules = rules_in(theorem, atom, &room);
  const bool is_single = room > 0 && (rules & (rules - 1)) == 0;
  return rules && (is_single || !atom) ? (LzPrimitive)(LZ_DI + g_bit_nth_lsf(rules, -1))
                                       : LZ_N_PRIMITIVES;
}

/* The proof of the same box that `theorem` goes on with, unless it splits into cases or assumes
 * more about the domain. */
static const LzTheorem *sequel_of(const LzTheorem *theorem) {
  const LzTheorems *proofs = lz_theorem_proofs(theorem);
  const LzPrimitive rule = rule_of(theorem);
  const size_t n = proofs->n - lz_inference_conditions(lz_theorem_inference(theorem));
  const bool goes_on =
      rule == LZ_DC || rule == LZ_CUT ||
      (n == 1 && (rule == LZ_WEAKEN || rule == LZ_LEFT || rule == LZ_EXISTS_LEFT || rule == LZ_DX));
  return goes_on && n > 0 ? proofs->at[n - 1] : NULL;
}

/* p ≥ 0 says nothing beside p > 0, and beside p ≤ 0 it is an equation. */
static const LzFormula *tidied(const LzFormulas *facts) {
  const LzFormulas *kept = lz_formulas_empty();
  LZ_EACH (fact, facts) {
    const bool is_weak = fact->kind == LZ_ATOM && fact->relation == LZ_GE;
    const LzFormula *equation = is_weak ? lz_atom(fact->poly, LZ_EQ) : NULL;
    if (is_weak &&
        (lz_formulas_has(facts, lz_atom(fact->poly, LZ_GT)) || lz_formulas_has(facts, equation)))
      continue;
    fact = is_weak && lz_formulas_has(facts, lz_atom(fact->poly, LZ_LE)) ? equation : fact;
    const LzPoly *number = fact->kind == LZ_ATOM && lz_poly_is_zero(fact->written.rhs->poly)
                               ? lz_poly_part(fact->written.lhs->poly, fact->free, 0)
                               : NULL;
    if (number && lz_poly_is_number(number) && !fact->has_function && !lz_poly_is_zero(number))
      fact = lz_compare_polys(lz_poly_sub(fact->written.lhs->poly, number), fact->written.relation,
                              lz_poly_neg(number));
    kept = lz_formulas_include(kept, fact);
  }
  return lz_conjunction(kept);
}

const LzFormula *lz_invariant_facts(const LzTheorem *theorem) {
  const LzFormulas *facts = lz_formulas_empty();
  for (; theorem && claim_of(theorem)->kind == LZ_BOX; theorem = sequel_of(theorem))
    if (rule_of(theorem) == LZ_DC &&
        lz_invariant_rule(lz_theorem_proofs(theorem)->at[0], NULL) != LZ_N_PRIMITIVES)
      facts = lz_formulas_add(facts, lz_inference_step(lz_theorem_inference(theorem))->formula);
  return tidied(facts);
}

const LzFormula *lz_conserved_in(const LzFormula *facts, const LzOde *ode) {
  enum { MOST_TERMS = 40 };
  LZ_EACH (fact, lz_formula_operands(facts, LZ_AND))
    if (fact->kind == LZ_ATOM && lz_vars_shared(fact->poly->vars, ode->moved)->n > 1 &&
        lz_poly_length(fact->poly) <= MOST_TERMS &&
        lz_poly_is_zero(lz_poly_cancel(lz_poly_lie(fact->poly, ode->field))))
      return fact;
  return NULL;
}
