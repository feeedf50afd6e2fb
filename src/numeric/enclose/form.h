/* Forms: Σ aᵢ·φᵢ ± error, where the aᵢ are doubles and the φᵢ are functions with values in [−1, 1],
 * such as monomials. The coefficients are worked on four at a time. */
#pragma once

#include "numeric/enclose/ball.h"

enum { LZ_LANES = 4 };
typedef double LzLanes
    __attribute__((vector_size(LZ_LANES * sizeof(double)), aligned(8), may_alias));
typedef guint64 LzLaneBits __attribute__((vector_size(sizeof(LzLanes))));

#define LZ_LANES_AT(pointer) (*(LzLanes *)(pointer))
#define LZ_LANES_ABS(x) ((LzLanes)((LzLaneBits)(x) & (G_MAXUINT64 >> 1)))

/* Defines the function `name` to run `body`, with AVX2 where the processor has it. Each lane gets
 * the same operations in the same order either way. */
#if defined(__x86_64__) && !defined(LZ_WITHOUT_AVX2)
#define LZ_DISPATCH(name, body, parameters, arguments)                                             \
  __attribute__((target("avx2"))) static void name##_avx2 parameters {                             \
    body arguments;                                                                                \
  }                                                                                                \
  static void name parameters {                                                                    \
    if (__builtin_cpu_supports("avx2"))                                                            \
      name##_avx2 arguments;                                                                       \
    else                                                                                           \
      body arguments;                                                                              \
  }
#else
#define LZ_DISPATCH(name, body, parameters, arguments)                                             \
  static void name parameters {                                                                    \
    body arguments;                                                                                \
  }
#endif

/* The least multiple of LZ_LANES from `n` on. Every `size` below is one, padded with zeros. */
LZ_INLINE size_t lz_lanes_for(size_t n) {
  return (n + LZ_LANES - 1) / LZ_LANES * LZ_LANES;
}

typedef struct {
  double *at;
  double norm; /* Σ|aᵢ| as rounded, so it bounds something only through lz_inflate() */
  double error;
} LzForm;

LZ_INLINE double lz_lanes_sum(const LzLanes *x) {
  return ((*x)[0] + (*x)[1]) + ((*x)[2] + (*x)[3]);
}

LZ_INLINE double lz_norm(const double *at, size_t size) {
  LzLanes sum = {0};
  for (size_t i = 0; i < size; i += LZ_LANES)
    sum += LZ_LANES_ABS(LZ_LANES_AT(at + i));
  return lz_lanes_sum(&sum);
}

/* At least the size of every value. */
LZ_INLINE double lz_form_bound(const LzForm *form) {
  return lz_inflate(form->norm + form->error);
}

/* With this for a form, an LzSum bounds the error of a sum of products of forms: its sizes bound
 * those of all coefficients' terms together, and its radii what the errors add. */
LZ_INLINE LzBall lz_form_measure(const LzForm *form) {
  return (LzBall){form->norm, form->error};
}

typedef struct {
  LzBall weight;
  const LzForm *form;
} LzShare;

/* Sets `sum` to that of weight·form[k] over `n` shares. It may be one of those forms. */
LZ_INLINE void lz_form_combine(LzForm *sum, size_t size, const LzShare *shares, unsigned n,
                               size_t k) {
  LzSum bound = {0};
  for (unsigned t = 0; t < n; t++)
    lz_sum_add(&bound, shares[t].weight, lz_form_measure(shares[t].form + k));
  for (size_t i = 0; i < size; i += LZ_LANES) {
    LzLanes lanes = {0};
    for (unsigned t = 0; t < n; t++)
      lanes += shares[t].weight.mid * LZ_LANES_AT(shares[t].form[k].at + i);
    LZ_LANES_AT(sum->at + i) = lanes;
  }
  *sum = (LzForm){sum->at, lz_norm(sum->at, size), lz_sum_ball(bound, n).rad};
}

/* For forms whose φ₀ is 1. */
LZ_INLINE void lz_form_set(LzForm *form, size_t size, LzBall value) {
  for (size_t i = 0; i < size; i += LZ_LANES)
    LZ_LANES_AT(form->at + i) = (LzLanes){i == 0 ? value.mid : 0};
  *form = (LzForm){form->at, fabs(value.mid), value.rad};
}

/* For those, too: puts `value` in place of the constant term and the error. */
LZ_INLINE void lz_form_set_constant(LzForm *form, size_t size, LzBall value) {
  form->at[0] = value.mid;
  *form = (LzForm){form->at, lz_norm(form->at, size), value.rad};
}

/* `n` pooled forms, all 0, whose coefficients are `stride` apart. */
static inline LzForm *lz_forms_new(size_t n, size_t stride) {
  LzForm *forms = LZ_ARRAY(LzForm, n);
  double *at = LZ_HOLD(forms, LZ_ARRAY(double, n *stride + LZ_LANES));
  at += -((size_t)at / sizeof(double)) % LZ_LANES;
  for (size_t i = 0; i < n; i++)
    forms[i].at = at + i * stride;
  return forms;
}
