/* Blowup: if ẇ ≥ w², the solution ends within the time 1/w.
 *
 * Let d fall at rate 1. While d ≥ 0, the derivative of w·d − 1 is at least w·(w·d − 1), so w·d ≥ 1
 * is invariant. Then d cannot be 0. */
#include "engine/arith/finders.h"
#include "engine/rules/derived.h"
#include "engine/syntax/print.h"

static const LzProduct *product_of(const LzFormula *a, const LzFormula *b) {
  return lz_product_new(lz_poly_int(1), lz_poly_int(1),
                        b ? lz_formulas_add(lz_formulas_of(a), b) : lz_formulas_of(a));
}

void lz_derive_blow_up(LzGoal *g, const LzArgument *arguments) {
  const LzPoly *w = arguments[0].poly, *left = arguments[1].poly;
  const LzBindings *field = lz_claim(g)->ode->field;
  const LzFormulas *gamma = lz_gamma(g);
  const LzFormula *is_positive = lz_atom(w, LZ_GT), *is_early = lz_atom(left, LZ_GE);
  const LzFormula *grows = lz_compare_polys(lz_poly_lie(w, field), LZ_GE, lz_poly_pow(w, 2));
  const LzFormula *is_large = lz_compare_polys(lz_poly_mul(w, left), LZ_GE, lz_poly_int(1));
  if (!lz_poly_equal(lz_poly_lie(left, field), lz_poly_int(-1)))
    lz_fail(g, NULL,
            _("the time left must fall at rate 1, and %s does not; add a clock with dGt first"),
            lz_print_poly(left, LZ_ASCII));

  const LzSplit ends = LZ_SPLIT(g, LZ_DC, lz_atom(left, LZ_GT));
  lz_leave(ends.use, "then");
  const LzSplit growing = LZ_SPLIT(ends.show, LZ_DC, grows);
  lz_leave(growing.show, "grows");
  g = lz_require(growing.use, lz_without_modalities(gamma),
                 lz_and(lz_and(is_positive, is_early), is_large), "start");

  const LzSplit positive = LZ_SPLIT(g, LZ_DC, is_positive), rises = LZ_SPLIT(positive.show, LZ_DI);
  lz_obviously(rises.show);
  lz_obviously(lz_have_square(rises.use, w));
  const LzSplit enclosure = LZ_SPLIT(positive.use, LZ_ENC);
  lz_obviously(enclosure.show);
  const LzSplit large = LZ_SPLIT(enclosure.use, LZ_DC, is_large);
  const LzSplit darboux = LZ_SPLIT(large.show, LZ_DBX, .term = lz_term_poly(w));
  lz_obviously(darboux.show);
  lz_by_squares(darboux.use, lz_products_of(product_of(is_early, grows)));
  const LzProduct *absurd[] = {product_of(is_positive, lz_atom(left, LZ_LE)),
                               product_of(is_large, NULL)};
  LZ_DO(LZ_DO(large.use, LZ_DW), LZ_CERTIFICATE,
        .certificate = lz_certificate_sum(lz_products_new(absurd, 2)));
}
