#include "numeric/enclose/series.h"

#include <math.h>

enum { MAX_CELLS = 400000 };

typedef struct {
  size_t n;
  __mpfi_struct at[];
} Intervals;

typedef struct {
  size_t left, right;
} Product;

/* A node is a variable, then a product of two earlier nodes, then one of the polynomials. */
typedef struct {
  size_t poly, node; /* G_MAXSIZE for the constant term */
} Term;

struct LzSeries {
  size_t n, n_polys, n_products, n_terms;
  unsigned order;
  Product *products;
  Term *terms;
  mpfi_ptr coefficients, cells, scratch;
};

static void clear_intervals(void *value) {
  Intervals *intervals = value;
  for (size_t i = 0; i < intervals->n; i++)
    mpfi_clear(&intervals->at[i]);
}

static Intervals *intervals_new(size_t n) {
  Intervals *intervals =
      lz_value_new(sizeof(Intervals) + n * sizeof(__mpfi_struct), clear_intervals);
  for (intervals->n = 0; intervals->n < n; intervals->n++) {
    mpfi_init2(&intervals->at[intervals->n], DBL_MANT_DIG);
    mpfi_set_ui(&intervals->at[intervals->n], 0);
  }
  return intervals;
}

mpfi_ptr lz_intervals_new(size_t n) {
  return intervals_new(n)->at;
}

LzRange lz_range_of(mpfi_srcptr interval) {
  if (mpfi_nan_p(interval))
    return (LzRange){-INFINITY, INFINITY};
  return (LzRange){mpfr_get_d(&interval->left, MPFR_RNDD), mpfr_get_d(&interval->right, MPFR_RNDU)};
}

static void set_rational(mpfi_ptr interval, const fmpq *value) {
  fmpq_get_mpfr(&interval->left, value, MPFR_RNDD);
  fmpq_get_mpfr(&interval->right, value, MPFR_RNDU);
  mpfi_interv_fr(interval, &interval->left, &interval->right); /* MPFI wants its zeros signed */
}

LzRange lz_range_between(const LzPoly *low, const LzPoly *high) {
  LZ_POOL;
  LZ_RATIONAL(end);
  mpfi_ptr ends = lz_intervals_new(2);
  lz_poly_lead(low, &end);
  set_rational(ends, &end);
  lz_poly_lead(high, &end);
  set_rational(ends + 1, &end);
  mpfi_put(ends, ends + 1);
  return lz_range_of(ends);
}

double lz_range_middle(LzRange range) {
  return CLAMP(range.low / 2 + range.high / 2, range.low, range.high);
}

static size_t multiply(LzSeries *s, GArray *products, size_t left, size_t right) {
  for (guint i = 0; i < products->len; i++)
    if (g_array_index(products, Product, i).left == left &&
        g_array_index(products, Product, i).right == right)
      return s->n + i;
  g_array_append_vals(products, &(const Product){left, right}, 1);
  return s->n + products->len - 1;
}

static size_t power(LzSeries *s, GArray *products, size_t v, ulong exponent) {
  if (exponent == 1)
    return v;
  const size_t lower = power(s, products, v, exponent % 2 ? exponent - 1 : exponent / 2);
  return multiply(s, products, lower, exponent % 2 ? v : lower);
}

LzSeries *lz_series_new(const LzVars *vars, const LzPolys *polys, unsigned order) {
  LZ_POOL;
  LZ_RATIONAL(coefficient);
  LzSeries *s = LZ_NEW(LzSeries);
  *s = (LzSeries){vars->n, polys->n, .order = order};
  LZ_EACH (p, polys)
    s->n_terms += lz_poly_length(p);
  const size_t width = (vars->n + 1) * (order + 1);
  if (s->n_terms > MAX_CELLS / width)
    return NULL;
  s->terms = LZ_HOLD(s, LZ_ARRAY(Term, s->n_terms));
  s->coefficients = LZ_HOLD(s, intervals_new(s->n_terms))->at;
  g_autoptr(GArray) products = g_array_new(FALSE, FALSE, sizeof(Product));
  ulong *powers = LZ_ARRAY(ulong, vars->n + 1);
  for (size_t i = 0, t = 0; i < polys->n; i++)
    for (size_t k = 0; k < lz_poly_length(polys->at[i]); k++, t++) {
      const LzVars *own = polys->at[i]->vars;
      size_t node = G_MAXSIZE;
      lz_poly_term(polys->at[i], k, &coefficient, powers);
      for (size_t v = 0; v < own->n; v++) {
        if (powers[v] == 0)
          continue;
        const size_t factor =
            power(s, products, (size_t)lz_vars_index(vars, own->at[v]), powers[v]);
        node = node == G_MAXSIZE ? factor : multiply(s, products, node, factor);
      }
      s->terms[t] = (Term){i, node};
      set_rational(s->coefficients + t, &coefficient);
      if (s->n + products->len + s->n_polys > MAX_CELLS / width)
        return NULL;
    }
  s->n_products = products->len;
  s->products = LZ_HOLD(s, LZ_ARRAY(Product, products->len));
  for (guint i = 0; i < products->len; i++)
    s->products[i] = g_array_index(products, Product, i);
  s->cells = LZ_HOLD(s, intervals_new((s->n + s->n_products + s->n_polys) * width))->at;
  s->scratch = LZ_HOLD(s, intervals_new(2))->at;
  return LZ_KEEP(s);
}

size_t lz_series_cost(const LzSeries *s) {
  return (s->n_products * (s->order + 1) + s->n_terms + s->n) * (s->order + 1) * (s->n + 1);
}

mpfi_ptr lz_series_at(const LzSeries *s, size_t v, unsigned k) {
  return s->cells + (v * (s->order + 1) + k) * (s->n + 1);
}

static mpfi_ptr poly_at(const LzSeries *s, size_t i, unsigned k) {
  return lz_series_at(s, s->n + s->n_products + i, k);
}

static void add_product(const LzSeries *s, mpfi_ptr sum, mpfi_srcptr a, mpfi_srcptr b) {
  if (mpfi_is_zero(a) || mpfi_is_zero(b))
    return;
  if (a == b)
    mpfi_sqr(s->scratch, a);
  else
    mpfi_mul(s->scratch, a, b);
  mpfi_add(sum, sum, s->scratch);
}

/* Coefficient `k` of the other nodes from those of the variables, with `slopes` of its slopes. */
static void calculate(const LzSeries *s, unsigned k, size_t slopes) {
  for (size_t node = s->n; node < s->n + s->n_products + s->n_polys; node++)
    for (size_t d = 0; d <= slopes; d++)
      mpfi_set_ui(lz_series_at(s, node, k) + d, 0);
  for (size_t i = 0; i < s->n_products; i++)
    for (unsigned j = 0; j <= k; j++) {
      mpfi_ptr c = lz_series_at(s, s->n + i, k), a = lz_series_at(s, s->products[i].left, j);
      mpfi_ptr b = lz_series_at(s, s->products[i].right, k - j);
      add_product(s, c, a, b);
      for (size_t d = 1; d <= slopes; d++) {
        add_product(s, c + d, a + d, b);
        add_product(s, c + d, a, b + d);
      }
    }
  for (size_t t = 0; t < s->n_terms; t++) {
    mpfi_ptr sum = poly_at(s, s->terms[t].poly, k);
    if (s->terms[t].node == G_MAXSIZE && k == 0)
      mpfi_add(sum, sum, s->coefficients + t);
    for (size_t d = 0; d <= slopes && s->terms[t].node != G_MAXSIZE; d++)
      add_product(s, sum + d, s->coefficients + t, lz_series_at(s, s->terms[t].node, k) + d);
  }
}

static void start(const LzSeries *s, const LzRange *box, size_t slopes) {
  for (size_t v = 0; v < s->n; v++) {
    mpfi_interv_d(lz_series_at(s, v, 0), box[v].low, box[v].high);
    for (size_t d = 1; d <= slopes; d++)
      mpfi_set_ui(lz_series_at(s, v, 0) + d, d == v + 1);
  }
}

void lz_series_solve(LzSeries *s, const LzRange *box, unsigned order, bool with_slopes) {
  const size_t slopes = with_slopes ? s->n : 0;
  start(s, box, slopes);
  for (unsigned k = 0; k < order; k++) {
    calculate(s, k, slopes);
    for (size_t v = 0; v < s->n; v++)
      for (size_t d = 0; d <= slopes; d++)
        mpfi_div_ui(lz_series_at(s, v, k + 1) + d, poly_at(s, v, k) + d, k + 1);
  }
}

/* Term by term, and where that leaves the sign open, by the mean value theorem as well. */
LzRange lz_series_range(LzSeries *s, const LzRange *box) {
  start(s, box, 0);
  calculate(s, 0, 0);
  const LzRange plain = lz_range_of(poly_at(s, 0, 0));
  if (plain.low > 0 || plain.high < 0)
    return plain;
  mpfi_ptr sum = s->scratch + 1;
  for (size_t v = 0; v < s->n; v++)
    mpfi_set_d(lz_series_at(s, v, 0), lz_range_middle(box[v]));
  calculate(s, 0, 0);
  mpfi_set(sum, poly_at(s, 0, 0));
  start(s, box, s->n);
  calculate(s, 0, s->n);
  for (size_t v = 0; v < s->n; v++) {
    mpfi_sub_d(lz_series_at(s, v, 0), lz_series_at(s, v, 0), lz_range_middle(box[v]));
    add_product(s, sum, poly_at(s, 0, 0) + 1 + v, lz_series_at(s, v, 0));
  }
  const LzRange centred = lz_range_of(sum);
  return (LzRange){MAX(plain.low, centred.low), MIN(plain.high, centred.high)};
}
