/* Quotients and square roots are the processor's. Exp, sin and cos are series in balls, and all
 * other functions are MPFR's. None is the C library's. */
#include "numeric/enclose/ball.h"

/* With so many, what is left of a series is less than its rounding errors. */
enum { EXP_TERMS = 14, SINE_TERMS = 9 };

static const LzBall one = {1, 0};
/* Each midpoint is the nearest double. */
static const LzBall ln_2 = {0x1.62e42fefa39efp-1, 0x1p-55},
                    half_pi = {0x1.921fb54442d18p0, 0x1p-53};

LzRange lz_range_square(LzRange size) {
  return (LzRange){size.low > 0 ? lz_below(size.low * size.low) : 0,
                   lz_above(size.high * size.high)};
}

/* x − q·unit, for a whole number q that brings it within about half a unit of 0. |x| < 2³⁰. */
static LzBall reduce(double x, LzBall unit, int *q) {
  *q = (int)(x / unit.mid + (x < 0 ? -0.5 : 0.5));
  return lz_ball_mul_add((LzBall){-*q, 0}, unit, (LzBall){x, 0});
}

/* In eʳ = 1 + r/1·(1 + r/2·(1 + …)) with |r| < 1, each bracket is within 1 of 1. */
LzRange lz_exponential(double x, unsigned terms) {
  int q = 0;
  const LzBall r = reduce(x, ln_2, &q);
  LzBall sum = {1, 1};
  for (unsigned k = terms; k > 0; k--)
    sum = lz_ball_mul_add(lz_ball_mul(r, lz_ball_reciprocal(k)), sum, one);
  const union {
    guint64 bits;
    double value;
  } power = {(guint64)(q + DBL_MAX_EXP - 1) << (DBL_MANT_DIG - 1)};
  return lz_ball_range(lz_ball_mul(sum, (LzBall){power.value, 0}));
}

/* The series are nested likewise, in −r². Then, for |δ| ≤ a.rad,
 * sin(m + δ) is within δ²/2 of sin m + δ·cos m. */
LzBall lz_ball_sine(LzBall a, int quarters, unsigned terms) {
  int q = 0;
  const LzBall r = reduce(a.mid, half_pi, &q), x = lz_ball_mul(r, (LzBall){-r.mid, r.rad});
  LzBall s = {1, 1}, c = {1, 1};
  for (unsigned k = 2 * terms; k > 0; k -= 2) {
    s = lz_ball_mul_add(lz_ball_mul(x, lz_ball_reciprocal(k * (k + 1))), s, one);
    c = lz_ball_mul_add(lz_ball_mul(x, lz_ball_reciprocal(k * (k - 1))), c, one);
  }
  s = lz_ball_mul(s, r);
  const unsigned quadrant = (unsigned)(q + quarters) % 4;
  const LzBall slope = quadrant % 2 ? s : c;
  LzBall value = lz_ball_mul_add(slope, (LzBall){0, a.rad}, quadrant % 2 ? c : s);
  value.mid = quadrant < 2 ? value.mid : -value.mid;
  return lz_ball_widen(value, a.rad * a.rad / 2);
}

/* On a range shorter than π, the sine is greatest at an end, unless it rises at the first and falls
 * at the second; and likewise least. */
static LzRange sine_between(LzRange x, int quarters) {
  const LzBall ends[] = {{x.low, 0}, {x.high, 0}};
  LzRange values[2], slopes[2];
  for (int i = 0; i < 2; i++) {
    values[i] = lz_ball_range(lz_ball_sine(ends[i], quarters, SINE_TERMS));
    slopes[i] = lz_ball_range(lz_ball_sine(ends[i], quarters + 1, SINE_TERMS));
  }
  return (LzRange){
      slopes[0].low <= 0 && slopes[1].high >= 0 ? -1 : MIN(values[0].low, values[1].low),
      slopes[0].high >= 0 && slopes[1].low <= 0 ? 1 : MAX(values[0].high, values[1].high)};
}

bool lz_range_image(const LzNode *node, LzRange x, LzRange *y) {
  const LzFunction f = node->function;
  if (f == LZ_INVERSE && (x.low > 0 || x.high < 0))
    *y = (LzRange){lz_below(1 / x.high), lz_above(1 / x.low)};
  else if (f == LZ_ROOT && node->degree == 2 && x.low > 0)
    *y = (LzRange){lz_below(sqrt(x.low)), lz_above(sqrt(x.high))};
  else if (f == LZ_EXP && x.low > -700 && x.high < 700)
    *y = (LzRange){lz_exponential(x.low, EXP_TERMS).low, lz_exponential(x.high, EXP_TERMS).high};
  else if ((f == LZ_SIN || f == LZ_COS) && x.high - x.low < 3 && fabs(x.low) < 0x1p29)
    *y = sine_between(x, f == LZ_COS);
  else if (f == LZ_ABS)
    *y = (LzRange){MAX(0, MAX(x.low, -x.high)), MAX(x.high, -x.low)};
  else
    return lz_range_apply(node, x, y);
  return true;
}

bool lz_ball_apply(const LzNode *node, LzBall a, LzBall *value) {
  const LzFunction f = node->function;
  LzRange y = {0};
  if (!lz_ball_is_finite(a))
    return false;
  if ((f == LZ_SIN || f == LZ_COS) && a.rad < 0.25 && fabs(a.mid) < 0x1p30)
    *value = lz_ball_sine(a, f == LZ_COS, SINE_TERMS);
  else if (lz_range_image(node, lz_ball_range(a), &y))
    *value = lz_ball_of(y);
  else
    return false;
  return true;
}

bool lz_ball_arithmetic_is_sound(void) {
  const volatile double unit = 1, subnormal = DBL_MIN / 2;
  const volatile double quarter = subnormal / 2;
  return unit + LZ_ROUNDOFF == 1 && unit + 1.5 * LZ_ROUNDOFF > 1 && quarter * 4 == DBL_MIN;
}
