/* Balls of doubles: a midpoint and a radius that bounds all errors.
 *
 * The processor rounds to nearest, as IEEE 754 says. With u = 2⁻⁵³, one operation gives its exact
 * result times 1 + δ, where |δ| ≤ u; a product or quotient that underflows is also off by up to
 * 2⁻¹⁰⁷⁵. All bounds in this folder come from three facts.
 *
 * 1. If x is the rounded result of one operation, the exact one is at most the next double. That is
 *    at most x + 2u·|x|, or tiny. So it is at most lz_above(x).
 * 2. Let r be made of nonnegative doubles by sums and products, where no term is rounded more than
 *    2²⁰ times, and no product is multiplied again by more than 2²⁰. Then the exact value is at
 * most r·(1 − u)^(−2²⁰) ≤ r·(1 + 1.01·2⁻³³), plus far less than LZ_TINY for all underflows. So it
 * is at most lz_inflate(r), even after the two roundings in that.
 * 3. A sum of products aᵢ·bᵢ, in which no term is rounded more than n times, is off by at most
 *    n·u/(1 − n·u)·Σ|aᵢ·bᵢ|, plus its underflows (Higham, Accuracy and Stability of Numerical
 *    Algorithms, 3.1). The divisor counts as n more roundings in fact 2.
 *
 * Overflow gives an infinity or NaN, which every later sum and product keeps. A ball that is not
 * finite says nothing, so whoever draws a conclusion uses a comparison that is false for it.
 *
 * No operation may be fused, reordered or kept in a wider format. So every machine gets the same
 * bits, with vector instructions or without. */
#pragma once

#include "numeric/enclose/series.h"

#include <float.h>
#include <math.h>

#if defined(__FAST_MATH__) || __FINITE_MATH_ONLY__ || FLT_EVAL_METHOD != 0 ||                      \
    (defined(__GCC_IEC_559) && __GCC_IEC_559 == 0)
#error "Flow's error bounds need IEEE 754 doubles: build without -ffast-math and its parts"
#endif
#ifdef __clang__ /* which has no macros for these */
#pragma STDC FP_CONTRACT OFF
#pragma clang fp reassociate(off)
#endif

/* Far above all underflows, so that radii stay clear of subnormal numbers, which are slow. */
#define LZ_TINY 0x1p-700
#define LZ_ROUNDOFF 0x1p-53
/* The longest sum. It keeps every count of roundings within fact 2. */
enum { LZ_LONGEST_SUM = 1 << 17 };

#define LZ_INLINE static inline __attribute__((always_inline))

typedef struct {
  double mid, rad;
} LzBall;

LZ_INLINE double lz_above(double x) {
  return x + (fabs(x) * (2 * LZ_ROUNDOFF) + LZ_TINY);
}

LZ_INLINE double lz_below(double x) {
  return -lz_above(-x);
}

#define LZ_INFLATE(r) ((r) * (1 + 0x1p-32) + LZ_TINY)
LZ_INLINE double lz_inflate(double r) {
  return LZ_INFLATE(r);
}

LZ_INLINE LzRange lz_ball_range(LzBall b) {
  return (LzRange){lz_below(b.mid - b.rad), lz_above(b.mid + b.rad)};
}

LZ_INLINE LzBall lz_ball_of(LzRange r) {
  const double mid = r.low / 2 + r.high / 2;
  return (LzBall){mid, lz_inflate(MAX(r.high - mid, mid - r.low))};
}

LZ_INLINE bool lz_ball_is_finite(LzBall b) {
  return fabs(b.mid) + b.rad < DBL_MAX / 2;
}

LZ_INLINE LzBall lz_ball_widen(LzBall b, double more) {
  return (LzBall){b.mid, lz_inflate(b.rad + more)};
}

/* [0, h]·r + c, for h > 0. It keeps a NaN. */
LZ_INLINE LzRange lz_range_accrue(double h, LzRange r, LzRange c) {
  return (LzRange){lz_below(c.low + (r.low > 0 ? 0 : lz_below(h * r.low))),
                   lz_above(c.high + (r.high < 0 ? 0 : lz_above(h * r.high)))};
}

/* r + x. An end is exact if it is a double: taking the larger term from a sum is exact. */
LZ_INLINE LzRange lz_range_shift(LzRange r, double x) {
  const double low = r.low + x, high = r.high + x;
  return (LzRange){low - x == r.low && low - r.low == x ? low : lz_below(low),
                   high - x == r.high && high - r.high == x ? high : lz_above(high)};
}

/* 1/k, for k ≥ 1. */
LZ_INLINE LzBall lz_ball_reciprocal(unsigned k) {
  return (LzBall){1.0 / k, 1.0 / k * LZ_ROUNDOFF};
}

/* A sum of products of balls: that of the midpoints, that of their sizes for fact 3, and how far
 * the radii can move it. It starts at zero. */
typedef struct {
  double mid, size, rad;
} LzSum;

LZ_INLINE void lz_sum_add(LzSum *sum, LzBall a, LzBall b) {
  sum->mid += a.mid * b.mid;
  sum->size += fabs(a.mid * b.mid);
  sum->rad += fabs(a.mid) * b.rad + a.rad * (fabs(b.mid) + b.rad);
}

/* `n` is as in fact 3: the number of terms, if they were added one by one. */
LZ_INLINE LzBall lz_sum_ball(LzSum sum, unsigned n) {
  return (LzBall){sum.mid, lz_inflate(sum.rad + n * LZ_ROUNDOFF * sum.size)};
}

LZ_INLINE LzBall lz_ball_mul(LzBall a, LzBall b) {
  LzSum sum = {0};
  lz_sum_add(&sum, a, b);
  return lz_sum_ball(sum, 1);
}

/* a·b + c */
LZ_INLINE LzBall lz_ball_mul_add(LzBall a, LzBall b, LzBall c) {
  LzSum sum = {c.mid, fabs(c.mid), c.rad};
  lz_sum_add(&sum, a, b);
  return lz_sum_ball(sum, 2);
}

/* The squares of numbers whose sizes are in `size`. */
LzRange lz_range_square(LzRange size);

/* Unlike a product of two balls, it does not reach far below zero. */
LZ_INLINE LzBall lz_ball_square(LzBall a) {
  return lz_ball_of(lz_range_square(lz_ball_range((LzBall){fabs(a.mid), a.rad})));
}

/* eˣ for |x| < 700, and sin(a + quarters·π/2) for |a| < 2³⁰, by so many terms and a remainder. */
LzRange lz_exponential(double x, unsigned terms);
LzBall lz_ball_sine(LzBall a, int quarters, unsigned terms);

/* As lz_range_apply(), but quicker for the usual functions. */
bool lz_range_image(const LzNode *node, LzRange x, LzRange *y);

/* The values of the function of an application node. False unless `a` is finite and the function is
 * regular on all of it. */
bool lz_ball_apply(const LzNode *node, LzBall a, LzBall *value);

/* Whether this thread rounds to nearest and keeps subnormal numbers. A library can change both. */
bool lz_ball_arithmetic_is_sound(void);
