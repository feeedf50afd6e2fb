/* Intervals with so many digits that sums of doubles are exact, to judge balls of doubles by. All
 * values are pooled. */
#pragma once

#include "numeric/enclose/model.h"
#include "support/support.h"

typedef mpfi_srcptr Exact;

Exact exact(double x);
Exact exact_range(LzRange r);
Exact exact_ball(LzBall b);
Exact plus(Exact a, Exact b);
Exact minus(Exact a, Exact b);
Exact times(Exact a, Exact b);
Exact over(Exact a, unsigned k);
Exact size_of(Exact a);
/* The values of the function of an application node, which must be regular on `a`. */
Exact applied(const LzNode *node, Exact a);

/* Σ|aᵢ| over the first `size` coefficients. */
Exact exact_norm(const LzForm *form, size_t size);
/* The values that a Taylor model of this degree has, with its error, at the point `xi`. */
Exact model_at(const LzForm *model, unsigned coordinates, unsigned degree, const double *xi);

/* Fails unless `inner` lies in `outer`. A ball that is not finite has become NaN, and then nothing
 * is claimed. */
#define assert_within(inner, outer) assert_within_at(inner, outer, G_STRLOC)
void assert_within_at(Exact inner, Exact outer, const char *place);
#define assert_holds(ball, inner) assert_within(inner, exact_ball(ball))

/* Of either sign. Most are near 1; if `is_wild`, some are subnormal or near overflow. */
double some_double(GRand *random, bool is_wild);
/* Its radius may be 0, like a rounding error, like the midpoint, or all that there is. */
LzBall some_ball(GRand *random, bool is_wild);
