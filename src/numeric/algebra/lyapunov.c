#include "numeric/algebra/lyapunov.h"

#include "base/deadline.h"
#include "base/value.h"
#include "numeric/algebra/lapack.h"

#include <math.h>

enum { MAX_SIZE = 40 };

bool lz_is_definite(const double *p, size_t n, double margin) {
  g_autofree double *copy = g_memdup2(p, n * n * sizeof(double));
  for (size_t i = 0; i < n; i++)
    copy[i * n + i] -= margin;
  int info = 0;
  dpotrf_("L", &(const int){(int)n}, copy, &(const int){(int)n}, &info, 1);
  return info == 0;
}

/* −(AᵀP + PA) − κP */
static const double *decay(const double *a, const double *p, size_t n, double kappa) {
  double *q = LZ_ARRAY(double, n *n);
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j < n; j++) {
      q[i * n + j] = -kappa * p[i * n + j];
      for (size_t k = 0; k < n; k++)
        q[i * n + j] -= a[k * n + i] * p[k * n + j] + p[i * n + k] * a[k * n + j];
    }
  return q;
}

double lz_decay_rate(const double *a, const double *p, size_t n) {
  for (int exponent = 20; exponent > -40; exponent--) {
    LZ_POOL;
    if (lz_is_definite(decay(a, p, n, ldexp(1, exponent)), n, 0))
      return ldexp(1, exponent);
  }
  return 0;
}

static size_t place(size_t i, size_t j) {
  return MAX(i, j) * (MAX(i, j) + 1) / 2 + MIN(i, j);
}

/* The lower triangle of the P with AᵀP + PA = −I. */
static const double *solve(const double *a, size_t n) {
  const size_t m = n * (n + 1) / 2;
  double *system = LZ_ARRAY(double, m *m), *p = LZ_ARRAY(double, m);
  for (size_t i = 0; i < n; i++)
    for (size_t j = 0; j <= i; j++) {
      p[place(i, j)] = -(i == j);
      for (size_t k = 0; k < n; k++) {
        system[place(k, j) * m + place(i, j)] += a[k * n + i];
        system[place(i, k) * m + place(i, j)] += a[k * n + j];
      }
    }
  const int size = (int)m;
  int info = 0;
  lz_meter.work += (gint64)(m * m * m / 3);
  dgesv_(&size, &(const int){1}, system, &size, LZ_ARRAY(int, m), p, &size, &info);
  return info == 0 ? p : NULL;
}

const double *lz_lyapunov_matrix(const double *a, size_t n) {
  static const double grains[] = {1, 2, 3, 4, 5, 7, 10, 20, 50, 100, 300, 1e3, 1e4, 1e5, 1e7, 1e9};
  const double *exact = n > 0 && n <= MAX_SIZE ? solve(a, n) : NULL;
  if (!exact)
    return NULL;
  double *p = LZ_ARRAY(double, n *n), largest = 0;
  for (size_t i = 0; i < n * (n + 1) / 2; i++)
    largest = fmax(largest, fabs(exact[i]));
  for (size_t k = 0; k < G_N_ELEMENTS(grains) && isnormal(largest); k++) {
    const double scale = grains[k] / largest;
    /* An entry off the diagonal counts twice in the form. */
    for (size_t i = 0; i < n * n; i++)
      p[i] = i / n == i % n ? round(scale * exact[place(i / n, i % n)])
                            : round(2 * scale * exact[place(i / n, i % n)]) / 2;
    if (lz_is_definite(decay(a, p, n, 0), n, scale / 3))
      return p;
  }
  return NULL;
}
