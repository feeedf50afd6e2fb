/* Wrapping follows Lohner, but inverts nothing. For any matrices Q and M,
 *
 *   G·η = Q·(M·η) + (G − Q·M)·η,   and row j of M·η is at most the norm ρⱼ of that row of M.
 *
 * So the columns ρⱼ·Qⱼ may replace G, once the norms of the rows of G − Q·M are added to the
 * errors. Floating point chooses Q and M by Householder's reflections, and nothing rests on how
 * well. */
#include "numeric/enclose/zonotope.h"

enum { GENERATORS_PER_VARIABLE = 32 };

LzZonotope *lz_zonotope_new(size_t n) {
  LZ_POOL;
  LzZonotope *z = LZ_NEW(LzZonotope);
  const size_t capacity = lz_lanes_for(GENERATORS_PER_VARIABLE * n);
  *z = (LzZonotope){n, 0, capacity, LZ_HOLD(z, lz_forms_new(n, capacity)),
                    LZ_HOLD(z, lz_forms_new(n + 1, capacity + lz_lanes_for(n)))};
  return LZ_KEEP(z);
}

void lz_zonotope_clear(LzZonotope *z) {
  z->n_generators = 0;
  for (size_t v = 0; v < z->n; v++)
    z->rows[v] = (LzForm){z->rows[v].at};
}

LZ_INLINE void map_body(LzZonotope *z, const LzBall *matrix, const LzZonotope *from) {
  LzShare shares[LZ_MAX_ENCLOSED_VARIABLES];
  z->n_generators = from->n_generators;
  for (size_t v = 0; v < z->n; v++) {
    for (size_t j = 0; j < z->n; j++)
      shares[j] = (LzShare){matrix[v * z->n + j], from->rows + j};
    lz_form_combine(z->rows + v, lz_lanes_for(z->n_generators), shares, (unsigned)z->n, 0);
  }
}
LZ_DISPATCH(map, map_body, (LzZonotope * z, const LzBall *matrix, const LzZonotope *from),
            (z, matrix, from))

void lz_zonotope_map(LzZonotope *z, const LzBall *matrix, const LzZonotope *from) {
  map(z, matrix, from);
}

/* Reflects the rows of `w` from `k` on, so that the longest of the first `size` columns, in those
 * rows, comes to lie along the axis k. */
LZ_INLINE void reflect(const LzForm *w, size_t n, size_t k, size_t size) {
  double normal[LZ_MAX_ENCLOSED_VARIABLES], longest = 0;
  size_t pivot = 0;
  for (size_t i = 0; i < size; i += LZ_LANES) {
    LzLanes squares = {0};
    for (size_t v = k; v < n; v++)
      squares += LZ_LANES_AT(w[v].at + i) * LZ_LANES_AT(w[v].at + i);
    for (size_t lane = 0; lane < LZ_LANES; lane++) {
      pivot = squares[lane] > longest ? i + lane : pivot;
      longest = MAX(longest, squares[lane]);
    }
  }
  if (!(longest > 0x1p-1000 && longest < INFINITY))
    return;
  for (size_t v = k; v < n; v++)
    normal[v] = w[v].at[pivot] / sqrt(longest);
  normal[k] += normal[k] < 0 ? -1 : 1;
  for (size_t i = 0; i < size + n; i += LZ_LANES) {
    LzLanes along = {0};
    for (size_t v = k; v < n; v++)
      along += normal[v] * LZ_LANES_AT(w[v].at + i);
    along /= fabs(normal[k]);
    for (size_t v = k; v < n; v++)
      LZ_LANES_AT(w[v].at + i) -= normal[v] * along;
  }
}

LZ_INLINE void wrap_body(LzZonotope *z) {
  const size_t n = z->n, size = lz_lanes_for(z->n_generators);
  LzForm *w = z->scratch, *rest = w + n; /* from (G | 1) to (M | Qᵀ) */
  for (size_t v = 0; v < n; v++) {
    memcpy(w[v].at, z->rows[v].at, size * sizeof(double));
    for (size_t j = 0; j < lz_lanes_for(n); j++)
      w[v].at[size + j] = j == v;
  }
  for (size_t k = 0; k + 1 < n; k++)
    reflect(w, n, k, size);
  for (size_t j = 0; j < n; j++)
    w[j].norm = lz_norm(w[j].at, size);
  LzShare shares[LZ_MAX_ENCLOSED_VARIABLES + 1];
  for (size_t v = 0; v < n; v++) {
    LzForm *row = z->rows + v;
    shares[n] = (LzShare){{1, 0}, row};
    for (size_t j = 0; j < n; j++)
      shares[j] = (LzShare){{-w[j].at[size + v], 0}, w + j};
    lz_form_combine(rest, size, shares, (unsigned)n + 1, 0);
    LzSum entries = {0};
    for (size_t j = 0; j < n; j++) {
      const LzBall q = {w[j].at[size + v], 0}, rho = {lz_form_bound(w + j), 0};
      lz_sum_add(&entries, q, rho);
      row->at[j] = q.mid * rho.mid;
    }
    row->error = lz_ball_widen(lz_sum_ball(entries, 1), lz_form_bound(rest)).rad;
  }
  z->n_generators = n;
}
LZ_DISPATCH(wrap, wrap_body, (LzZonotope * z), (z))

void lz_zonotope_absorb(LzZonotope *z) {
  if (z->n_generators + z->n > z->capacity)
    wrap(z);
  const size_t first = z->n_generators, size = lz_lanes_for(first + z->n);
  for (size_t v = 0; v < z->n; v++) {
    LzForm *row = z->rows + v;
    for (size_t i = first; i < size; i++)
      row->at[i] = i == first + v ? row->error : 0;
    *row = (LzForm){row->at, lz_norm(row->at, size), 0};
  }
  z->n_generators += z->n;
}
