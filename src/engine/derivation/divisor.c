#include "engine/derivation/divisor.h"

#include "engine/logic/substitute.h"

enum { MAX_DIVISORS = 64 };

static const LzTerm *rewrite(const LzTerm *term, const LzBindings *inverses) {
  if (!term || !term->is_partial || !term->left)
    return term;
  const LzTerm *left = rewrite(term->left, inverses);
  const LzTerm *right = rewrite(term->right, inverses);
  if (term->kind != LZ_TERM_DIV || right->is_partial || right->poly->vars->n == 0)
    return lz_term_new(term->kind, left, right);
  LZ_EACH (inverse, inverses) {
    LZ_RATIONAL(ratio);
    LZ_RATIONAL(lead);
    lz_poly_lead(inverse->value, &ratio);
    lz_poly_lead(right->poly, &lead);
    fmpq_div(&ratio, &ratio, &lead);
    if (lz_poly_equal(lz_poly_scale(right->poly, &ratio), inverse->value))
      return lz_term_new(LZ_TERM_MUL, left,
                         lz_term_poly(lz_poly_scale(lz_poly_var(inverse->name), &ratio)));
  }
  return lz_term_new(LZ_TERM_DIV, left, right);
}

static const LzTerm *rewrite_term(const LzTerm *term, void *inverses) {
  return rewrite(term, inverses);
}

/* Sets `*found`, unless it is set, to a divisor in `term` that does not itself divide. */
static const LzTerm *find_divisor(const LzTerm *term, void *found) {
  const LzTerm **divisor = found;
  if (!term || *divisor || !term->is_partial)
    return term;
  find_divisor(term->left, found);
  find_divisor(term->right, found);
  if (!*divisor && term->kind == LZ_TERM_DIV && !lz_poly_is_number(term->right->poly))
    *divisor = term->right;
  return term;
}

/* Splits the assumptions of `claim`: those that do not divide go to `plain`. Returns the rest. */
static const LzFormula *take_plain(const LzFormula *claim, const LzFormula **plain) {
  if (claim->kind != LZ_IMPLY)
    return claim;
  const LzFormula *dividing = lz_true();
  LZ_EACH (assumption, lz_formula_operands(claim->left, LZ_AND))
    if (assumption->is_partial)
      dividing = lz_and(dividing, assumption);
    else
      *plain = lz_and(*plain, assumption);
  const LzFormula *rest = take_plain(claim->right, plain);
  return dividing->kind == LZ_TRUE ? rest : lz_imply(dividing, rest);
}

static const LzFormula *eliminate(const LzFormula *claim, const LzVars *bound, const LzVars *taken,
                                  const LzBindings **inverses, GError **error) {
  const LzTerm *divisor = NULL;
  if (!claim->is_partial)
    return lz_flaw_check(claim->flaw, error) ? claim : NULL;
  lz_formula_map_terms(claim, find_divisor, &divisor);
  const LzPoly *d = divisor ? divisor->poly : NULL;
  if (!d || divisor->is_partial || lz_poly_has_function(d) || lz_vars_common(d->vars, bound) ||
      (*inverses)->n == MAX_DIVISORS)
    return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED,
                        _("version 1 has no functions, and divides only by constants"));
  const bool is_named = divisor->kind == LZ_TERM_VARIABLE;
  const LzName i = lz_vars_fresh(taken, is_named ? lz_text("inv_%s", divisor->text) : "inv");
  *inverses = lz_bindings_add(*inverses, lz_binding_new(i, d));

  const LzFormula *plain = lz_true();
  const LzFormula *rest =
      lz_formula_map_terms(take_plain(claim, &plain), rewrite_term, (void *)*inverses);
  rest = eliminate(rest, bound, lz_vars_add(taken, i), inverses, error);
  if (!rest)
    return NULL;
  const LzFormula *is_inverse =
      lz_compare(lz_term_new(LZ_TERM_MUL, lz_term_var(i), divisor), LZ_EQ, lz_term_int(1));
  const LzFormula *meaning =
      lz_and(lz_compare(divisor, LZ_NE, lz_term_int(0)), lz_imply(is_inverse, rest));
  meaning = plain->kind == LZ_TRUE ? meaning : lz_imply(plain, meaning);
  return lz_flaw_check(meaning->flaw, error) ? meaning : NULL;
}

const LzFormula *lz_divisors_eliminate(const LzFormula *written, const LzBindings **inverses,
                                       GError **error) {
  const LzVars *bound = lz_formula_bound(written);
  *inverses = lz_bindings_empty();
  return eliminate(written, bound, lz_vars_union(bound, written->free), inverses, error);
}

/* For each divisor, `claim` is d ≠ 0 ∧ (i·d = 1 → …), perhaps under an assumption. */
const LzFormula *lz_divisors_not_false(const LzFormula *claim, size_t divisors) {
  if (divisors == 0)
    return claim;
  const LzFormula *implication = claim->kind == LZ_IMPLY ? claim : claim->right;
  return lz_connect(LZ_IMPLY, implication->left,
                    lz_divisors_not_false(implication->right, divisors - (implication != claim)));
}
