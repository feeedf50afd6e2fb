#include "numeric/enclose/series.h"

#include <math.h>

enum { MAX_CELLS = 400000 };

typedef struct {
  size_t n;
  __mpfi_struct at[];
} Intervals;

struct LzSeries {
  const LzGraph *graph;
  size_t n;
  mpfi_ptr weights, cells, scratch;
  bool is_regular; /* all functions were, since the start */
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

LzSeries *lz_series_new(const LzGraph *graph) {
  LZ_POOL;
  const size_t width = graph->vars->n + 1;
  if (graph->is_flawed || MAX(graph->nodes->len, graph->summands->len) > MAX_CELLS / width)
    return NULL;
  LzSeries *s = LZ_NEW(LzSeries);
  *s = (LzSeries){LZ_HOLD(s, graph), graph->vars->n,
                  LZ_HOLD(s, intervals_new(graph->summands->len))->at};
  s->cells = LZ_HOLD(s, intervals_new(graph->nodes->len * width))->at;
  s->scratch = LZ_HOLD(s, intervals_new(2))->at;
  LZ_RATIONAL(weight);
  for (guint i = 0; i < graph->summands->len; i++) {
    lz_poly_lead(g_array_index(graph->summands, LzSummand, i).weight, &weight);
    set_rational(s->weights + i, &weight);
  }
  return LZ_KEEP(s);
}

size_t lz_series_cost(const LzSeries *s) {
  size_t work = s->graph->summands->len + s->n;
  for (size_t i = s->n; i < s->graph->nodes->len; i++)
    work += lz_graph_node(s->graph, i)->kind == LZ_NODE_SUM ? 0 : 1;
  return work * (s->n + 1);
}

/* The value of a node. Its slope by variable j follows it, at 1 + j. */
static mpfi_ptr cell(const LzSeries *s, size_t node) {
  return s->cells + node * (s->n + 1);
}

static bool is_zero(mpfi_srcptr a) {
  return mpfr_zero_p(&a->left) && mpfr_zero_p(&a->right);
}

static void add_product(const LzSeries *s, mpfi_ptr sum, mpfi_srcptr a, mpfi_srcptr b) {
  if (is_zero(a) || is_zero(b))
    return;
  if (a == b)
    mpfi_sqr(s->scratch, a);
  else
    mpfi_mul(s->scratch, a, b);
  mpfi_add(sum, sum, s->scratch);
}

/* Sets `u` to the range of a rising function on `a`, which is first cut down to [least, most]. */
static void set_rising(mpfi_ptr u, const LzNode *node, LzRange a, double least, double most) {
  static int (*const functions[])(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t) = {[LZ_EXP] = mpfr_exp,
                                                                        [LZ_LN] = mpfr_log,
                                                                        [LZ_TANH] = mpfr_tanh,
                                                                        [LZ_ATAN] = mpfr_atan,
                                                                        [LZ_ASIN] = mpfr_asin};
  for (int i = 0; i < 2; i++) {
    mpfr_ptr end = i == 0 ? &u->left : &u->right;
    const mpfr_rnd_t outwards = i == 0 ? MPFR_RNDD : MPFR_RNDU;
    mpfr_set_d(end, CLAMP(i == 0 ? a.low : a.high, least, most), outwards);
    if (node->function == LZ_ROOT)
      mpfr_rootn_ui(end, end, node->degree, outwards);
    else
      functions[node->function](end, end, outwards);
  }
  mpfi_interv_fr(u, &u->left, &u->right);
}

/* Sets `u` to the values of the node's function on `a`, and returns whether it is regular there.
 * The ends of `a` are doubles, which keeps the reduction of an angle short. */
static bool apply(const LzNode *node, mpfi_ptr u, LzRange a, mpfi_ptr scratch) {
  const LzFunction f = node->function;
  const bool is_regular = f == LZ_INVERSE              ? a.low > 0 || a.high < 0
                          : f == LZ_LN || f == LZ_ROOT ? a.low > 0
                          : f == LZ_ASIN               ? a.low > -1 && a.high < 1
                                                       : !lz_function_jumps(f);
  mpfi_interv_d(scratch, a.low, a.high);
  if (!is_regular && (f == LZ_INVERSE || f == LZ_LN || lz_function_jumps(f)))
    mpfi_interv_d(u, -INFINITY, INFINITY);
  else if ((f == LZ_SIN || f == LZ_COS) && !(a.high - a.low < 7))
    mpfi_interv_d(u, -1, 1);
  else if (f == LZ_SIN || f == LZ_COS || f == LZ_INVERSE || f == LZ_ABS)
    (f == LZ_SIN   ? mpfi_sin
     : f == LZ_COS ? mpfi_cos
     : f == LZ_ABS ? mpfi_abs
                   : mpfi_inv)(u, scratch);
  else if (f == LZ_PI)
    mpfi_const_pi(u);
  else
    set_rising(u, node, a,
               f == LZ_ROOT   ? 0
               : f == LZ_ASIN ? -1
                              : -INFINITY,
               f == LZ_ASIN ? 1 : INFINITY);
  return is_regular;
}

bool lz_range_apply(const LzNode *node, LzRange argument, LzRange *values) {
  LZ_POOL;
  mpfi_ptr u = lz_intervals_new(2);
  const bool is_regular = apply(node, u, argument, u + 1);
  *values = lz_range_of(u);
  return is_regular;
}

/* The value of node `i`, or with `d` > 0 a slope of it. */
static void calculate_node(LzSeries *s, size_t i, size_t d) {
  const LzNode *node = lz_graph_node(s->graph, i);
  mpfi_ptr u = cell(s, i) + d;
  mpfi_set_ui(u, 0);
  if (node->kind == LZ_NODE_APPLICATION && d == 0)
    s->is_regular &= apply(node, u, lz_range_of(cell(s, node->left)), s->scratch);
  else if (node->kind == LZ_NODE_APPLICATION || node->kind == LZ_NODE_PRODUCT)
    add_product(s, u, cell(s, node->left) + d, cell(s, node->right));
  if (node->kind == LZ_NODE_PRODUCT && d > 0)
    add_product(s, u, cell(s, node->left), cell(s, node->right) + d);
  for (unsigned t = node->left; node->kind == LZ_NODE_SUM && t < node->right; t++) {
    const unsigned operand = g_array_index(s->graph->summands, LzSummand, t).node;
    if (operand != LZ_NO_NODE)
      add_product(s, u, s->weights + t, cell(s, operand) + d);
    else if (d == 0)
      mpfi_add(u, u, s->weights + t);
  }
  if (node->kind == LZ_NODE_SIGN && d == 0) {
    const LzRange a = lz_range_of(cell(s, node->left));
    mpfi_interv_si(u, a.low > 0 ? 1 : -1, a.high < 0 ? -1 : 1);
  }
}

/* The other nodes from the variables, with `slopes` of their slopes. Returns an output. */
static mpfi_ptr calculate(LzSeries *s, size_t output, size_t slopes) {
  for (size_t d = 0; d <= slopes; d++)
    for (size_t i = s->n; i < s->graph->nodes->len; i++)
      calculate_node(s, i, d);
  return cell(s, g_array_index(s->graph->outputs, unsigned, output));
}

static void start(LzSeries *s, const LzRange *box, size_t slopes) {
  s->is_regular = true;
  for (size_t v = 0; v < s->n; v++) {
    mpfi_interv_d(cell(s, v), box[v].low, box[v].high);
    for (size_t d = 1; d <= slopes; d++)
      mpfi_set_ui(cell(s, v) + d, d == v + 1);
  }
}

/* Term by term, and where that leaves the sign open, by the mean value theorem as well. */
LzRange lz_series_range_at(LzSeries *s, size_t output, const LzRange *box) {
  start(s, box, 0);
  const LzRange plain = lz_range_of(calculate(s, output, 0));
  bool is_finite = true;
  for (size_t v = 0; v < s->n; v++)
    is_finite &= isfinite(box[v].low) && isfinite(box[v].high);
  if (plain.low > 0 || plain.high < 0 || !is_finite || !s->is_regular)
    return plain;
  LZ_POOL;
  mpfi_ptr sum = lz_intervals_new(1), offset = s->scratch + 1;
  for (size_t v = 0; v < s->n; v++)
    mpfi_set_d(cell(s, v), lz_range_middle(box[v]));
  mpfi_set(sum, calculate(s, output, 0));
  start(s, box, s->n);
  mpfi_srcptr slopes = calculate(s, output, s->n) + 1;
  for (size_t v = 0; v < s->n; v++) {
    mpfi_sub_d(offset, cell(s, v), lz_range_middle(box[v]));
    add_product(s, sum, slopes + v, offset);
  }
  const LzRange centred = lz_range_of(sum);
  return (LzRange){MAX(plain.low, centred.low), MIN(plain.high, centred.high)};
}
