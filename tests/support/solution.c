#include "support/solution.h"

enum { PRECISION = 136, ORDER = 24, GOOD_BITS = 112, TRUSTED_BITS = 90 };

typedef struct {
  const LzGraph *graph;
  size_t n_cells;
  mpfr_t term, part, left, h;
  mpfr_t cells[]; /* the coefficients of the nodes, and then the weights */
} Series;

static void clear(void *value) {
  Series *s = value;
  mpfr_clears(s->term, s->part, s->left, s->h, NULL);
  for (size_t i = 0; i < s->n_cells; i++)
    mpfr_clear(s->cells[i]);
}

static mpfr_ptr cell(Series *s, size_t node, unsigned k) {
  return s->cells[node * (ORDER + 1) + k];
}

static Series *series_new(const LzGraph *graph) {
  const size_t n = graph->nodes->len * (ORDER + 1) + graph->summands->len;
  Series *s = lz_value_new(sizeof(Series) + n * sizeof(mpfr_t), clear);
  s->graph = graph;
  mpfr_inits2(PRECISION, s->term, s->part, s->left, s->h, NULL);
  for (s->n_cells = 0; s->n_cells < n; s->n_cells++)
    mpfr_init2(s->cells[s->n_cells], PRECISION);
  LZ_RATIONAL(weight);
  for (guint t = 0; t < graph->summands->len; t++) {
    lz_poly_lead(g_array_index(graph->summands, LzSummand, t).weight, &weight);
    fmpq_get_mpfr(cell(s, graph->nodes->len, t), &weight, MPFR_RNDN);
  }
  return s;
}

static Exact around(mpfr_srcptr x) {
  mpfi_ptr point = (mpfi_ptr)exact(0);
  mpfi_set_fr(point, x);
  return point;
}

static void add_product(Series *s, mpfr_ptr sum, mpfr_srcptr a, mpfr_srcptr b, unsigned factor) {
  mpfr_mul(s->term, a, b, MPFR_RNDN);
  mpfr_mul_ui(s->term, s->term, factor, MPFR_RNDN);
  mpfr_add(sum, sum, s->term, MPFR_RNDN);
}

static void calculate(Series *s, size_t i, unsigned k) {
  const LzNode *node = lz_graph_node(s->graph, i);
  mpfr_ptr u = cell(s, i, k);
  mpfr_set_si(u, node->kind == LZ_NODE_SIGN && k == 0 ? mpfr_sgn(cell(s, node->left, 0)) : 0,
              MPFR_RNDN);
  for (unsigned t = node->left; node->kind == LZ_NODE_SUM && t < node->right; t++) {
    const unsigned operand = g_array_index(s->graph->summands, LzSummand, t).node;
    mpfr_srcptr weight = cell(s, s->graph->nodes->len, t);
    if (operand != LZ_NO_NODE)
      add_product(s, u, weight, cell(s, operand, k), 1);
    else if (k == 0)
      mpfr_add(u, u, weight, MPFR_RNDN);
  }
  const bool is_product = node->kind == LZ_NODE_PRODUCT,
             is_application = node->kind == LZ_NODE_APPLICATION;
  for (unsigned j = is_application; (is_product || is_application) && j <= k; j++)
    add_product(s, u, cell(s, node->left, j), cell(s, node->right, k - j), is_product ? 1 : j);
  if (is_application && k > 0)
    mpfr_div_ui(u, u, k, MPFR_RNDN);
  else if (is_application)
    mpfi_mid(u, applied(node, around(cell(s, node->left, 0))));
}

/* Halves `h` until the last terms of variable `v` are negligible. */
static void shorten(Series *s, size_t v) {
  for (unsigned k = ORDER - 2; k <= ORDER; k++)
    for (;;) {
      g_assert_true(mpfr_number_p(cell(s, v, k)));
      mpfr_pow_ui(s->term, s->h, k, MPFR_RNDN);
      mpfr_mul(s->term, s->term, cell(s, v, k), MPFR_RNDN);
      mpfr_mul_2si(s->term, s->term, GOOD_BITS, MPFR_RNDN);
      bool is_small = false;
      for (unsigned j = 0; j < ORDER / 2 && !is_small; j++) {
        mpfr_pow_ui(s->part, s->h, j, MPFR_RNDN);
        mpfr_mul(s->part, s->part, cell(s, v, j), MPFR_RNDN);
        is_small = mpfr_cmpabs(s->term, s->part) <= 0 || mpfr_get_exp(s->term) < -1200;
      }
      if (is_small)
        break;
      mpfr_div_2si(s->h, s->h, 1, MPFR_RNDN);
    }
}

static void step(Series *s) {
  LZ_POOL;
  const size_t n = s->graph->vars->n;
  for (unsigned k = 0; k < ORDER; k++) {
    for (size_t i = n; i < s->graph->nodes->len; i++)
      calculate(s, i, k);
    for (size_t v = 0; v < n; v++)
      mpfr_div_ui(cell(s, v, k + 1), cell(s, g_array_index(s->graph->outputs, unsigned, v), k),
                  k + 1, MPFR_RNDN);
  }
  mpfr_set(s->h, s->left, MPFR_RNDN);
  for (size_t v = 0; v < n; v++)
    shorten(s, v);
  for (size_t v = 0; v < n; v++)
    for (unsigned k = ORDER; k > 0; k--)
      add_product(s, cell(s, v, k - 1), cell(s, v, k), s->h, 1);
  mpfr_sub(s->left, s->left, s->h, MPFR_RNDN);
}

const Exact *solution_after(const LzGraph *field, const Exact *start, Exact time) {
  LZ_POOL;
  const size_t n = field->vars->n;
  Series *s = series_new(field);
  for (size_t v = 0; v < n; v++)
    mpfi_mid(cell(s, v, 0), start[v]);
  mpfi_mid(s->left, time);
  g_assert_cmpint(mpfr_sgn(s->left), >=, 0);
  while (mpfr_sgn(s->left) > 0)
    step(s);
  Exact *end = LZ_ARRAY(Exact, n);
  for (size_t v = 0; v < n; v++)
    end[v] = LZ_HOLD(end, around(cell(s, v, 0)));
  return LZ_KEEP(end);
}

Exact with_slack(Exact outer, Exact x) {
  return plus(outer, times(x, exact_ball((LzBall){0, ldexp(1, -TRUSTED_BITS)})));
}
