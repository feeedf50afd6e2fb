#include "numeric/poly/bernstein.h"

#include <flint/fmpq_vec.h>

enum { MAX_BITS = 1 << 14, MAX_TOTAL_BITS = 1 << 24 };

/* Turns the coefficients c[0], c[stride], … of a polynomial in x into its Bernstein coefficients
 * on low ≤ x ≤ low + width. */
static void convert(fmpq *c, size_t stride, size_t degree, const fmpq *low, const fmpq *width) {
  /* Put low + y for x. */
  for (size_t i = 0; i < degree; i++)
    for (size_t k = degree; k > i; k--)
      fmpq_addmul(c + (k - 1) * stride, c + k * stride, low);
  /* Put width·z for y, and divide the coefficient of z^k by (degree choose k). */
  LZ_RATIONAL(factor);
  LZ_RATIONAL(ratio);
  fmpq_one(&factor);
  for (size_t k = 1; k <= degree; k++) {
    fmpq_set_ui(&ratio, k, degree - k + 1);
    fmpq_mul(&factor, &factor, &ratio);
    fmpq_mul(&factor, &factor, width);
    fmpq_mul(c + k * stride, c + k * stride, &factor);
  }
  /* The i-th Bernstein coefficient is the sum of (i choose k)·c_k. */
  for (size_t i = 0; i < degree; i++)
    for (size_t k = degree; k > i; k--)
      fmpq_add(c + k * stride, c + k * stride, c + (k - 1) * stride);
}

static bool get_number(const LzBindings *bindings, LzName name, fmpq *number) {
  const LzPoly *value = lz_bindings_get(bindings, name);
  if (!value || !lz_poly_is_number(value))
    return false;
  lz_poly_lead(value, number);
  return true;
}

/* The bits that the powers of `name` add to each coefficient. */
static size_t growth(const LzPoly *p, LzName name, const LzBindings *ends) {
  LZ_RATIONAL(end);
  get_number(ends, name, &end);
  return lz_poly_power_of(p, name) * (fmpz_bits(&end.num) + fmpz_bits(&end.den));
}

const LzPoly *lz_bernstein_bound(const LzPoly *p, const LzBindings *low, const LzBindings *high) {
  const size_t n = p->symbols->n;
  size_t stride[LZ_MAX_VARIABLES + 1] = {1}, bits = 0;
  for (size_t v = 0; v < n; v++) {
    stride[v + 1] = stride[v] * (lz_poly_power_of(p, p->symbols->at[v]) + 1);
    bits += growth(p, p->symbols->at[v], low) + growth(p, p->symbols->at[v], high);
    if (stride[v + 1] > LZ_MAX_TERMS || bits > MAX_BITS || bits * stride[v + 1] > MAX_TOTAL_BITS)
      return NULL;
  }
  fmpq *c = _fmpq_vec_init((slong)stride[n]);
  LZ_RATIONAL(start);
  LZ_RATIONAL(width);
  for (size_t i = 0; i < lz_poly_length(p); i++) {
    ulong powers[LZ_MAX_VARIABLES + 1];
    size_t place = 0;
    lz_poly_term(p, i, &start, powers);
    for (size_t v = 0; v < n; v++)
      place += powers[v] * stride[v];
    fmpq_set(c + place, &start);
  }
  bool is_bounded = !p->flaw;
  for (size_t v = 0; v < n && is_bounded; v++) {
    is_bounded =
        get_number(low, p->symbols->at[v], &start) && get_number(high, p->symbols->at[v], &width);
    fmpq_sub(&width, &width, &start);
    for (size_t block = 0; block < stride[n] && is_bounded; block += stride[v + 1])
      for (size_t i = 0; i < stride[v]; i++)
        convert(c + block + i, stride[v], stride[v + 1] / stride[v] - 1, &start, &width);
  }
  const fmpq *largest = c;
  for (size_t i = 1; i < stride[n]; i++)
    if (fmpq_cmp(c + i, largest) > 0)
      largest = c + i;
  const LzPoly *bound = lz_poly_rational(largest);
  _fmpq_vec_clear(c, (slong)stride[n]);
  return is_bounded && !bound->flaw ? bound : NULL;
}
