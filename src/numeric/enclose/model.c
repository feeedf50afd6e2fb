#include "numeric/enclose/model.h"

enum { MAX_SIZE = 4096, MAX_DOUBLES = 4000000, EXPONENT_BITS = 4, SCRATCH_ROWS = 2 };

struct LzModels {
  const LzJets *jets;
  unsigned degree, length;
  /* Where the monomials of each degree start, and where their padding does. */
  size_t starts[LZ_MAX_MODEL_DEGREE + 2], ends[LZ_MAX_MODEL_DEGREE + 1];
  size_t size, stride; /* after its coefficients, a factor has the norm of each degree from 1 */
  double *middles;     /* of the monomials' ranges, after 1: ½ for a square, and else 0 */
  GArray *products;    /* where each product of two monomials goes, in the order of multiply() */
  /* A row for each node, one that holds 1, some for scratch, and one for each application's a′. */
  LzForm *cells;
  LzShare *shares; /* the summands */
  struct Application {
    LzJets *function; /* of x′ = 1, with the function of x as a second output */
    LzForm *derivative;
  } * applications;
};

static void clear(void *models) {
  g_array_unref(((LzModels *)models)->products);
}

LZ_INLINE LzForm *row(const LzModels *m, size_t i) {
  return m->cells + i * m->length;
}

/* A monomial's key has its exponents as digits, so keys add up in a product. They rise within a
 * degree. Those of padding are 0. */
static const guint64 *list_monomials(LzModels *m, unsigned coordinates) {
  guint64 *keys = g_new0(guint64, MAX_SIZE);
  m->ends[0] = 1;
  m->starts[1] = LZ_LANES;
  for (unsigned d = 1; d <= m->degree; d++) {
    m->ends[d] = m->starts[d];
    for (unsigned c = 0; c < coordinates; c++)
      for (size_t i = m->starts[d - 1];
           i < m->ends[d - 1] && keys[i] >> (c * EXPONENT_BITS) >> EXPONENT_BITS == 0; i++) {
        if (m->ends[d] == MAX_SIZE) {
          g_free(keys);
          return NULL;
        }
        keys[m->ends[d]++] = keys[i] + ((guint64)1 << (c * EXPONENT_BITS));
      }
    m->starts[d + 1] = lz_lanes_for(m->ends[d]);
  }
  m->size = m->starts[m->degree + 1];
  m->stride = m->size + lz_lanes_for(m->degree);
  return keys;
}

static void list_products(const LzModels *m, const guint64 *keys) {
  for (unsigned d = 1; d < m->degree; d++)
    for (size_t a = m->starts[d]; a < m->ends[d]; a++) {
      size_t product = m->starts[d + 1];
      for (size_t b = LZ_LANES; b < m->starts[m->degree - d + 1]; b++) {
        while (keys[b] != 0 && keys[product] != keys[a] + keys[b])
          product++;
        const guint16 target = (guint16)(keys[b] != 0 ? product : b); /* padding gets a 0 */
        g_array_append_val(m->products, target);
      }
    }
}

static LzJets *function_new(const LzNode *node, unsigned degree) {
  const LzName x = lz_name("x");
  const LzPoly *value = lz_poly_apply(node->function, node->degree, lz_poly_var(x));
  return lz_jets_new(lz_graph_of(lz_vars_of(x), lz_polys_add(lz_polys_of(lz_poly_int(1)), value)),
                     degree + 2);
}

LzModels *lz_models_new(const LzJets *jets, unsigned coordinates, unsigned degree, unsigned order) {
  LZ_POOL;
  LzModels *m = lz_value_new(sizeof(LzModels), clear);
  *m = (LzModels){LZ_HOLD(m, jets), degree, order,
                  .products = g_array_new(FALSE, FALSE, sizeof(guint16))};
  g_autofree const guint64 *keys = list_monomials(m, coordinates);
  size_t rows = jets->n_nodes + 1 + SCRATCH_ROWS, next = rows;
  for (size_t i = 0; i < jets->n_nodes; i++)
    rows += jets->nodes[i].kind == LZ_NODE_APPLICATION;
  if (!keys || rows * order > MAX_DOUBLES / m->stride)
    return NULL;
  list_products(m, keys);
  m->middles = LZ_HOLD(m, LZ_ARRAY(double, m->size));
  for (size_t i = 0; i < m->size; i++)
    m->middles[i] = keys[i] != 0 && (keys[i] & 0x1111111111111111) == 0 ? 0.5 : 0;
  m->cells = LZ_HOLD(m, lz_forms_new(rows * order, m->stride));
  lz_form_set(row(m, jets->n_nodes), m->size, (LzBall){1, 0});
  m->shares = LZ_HOLD(m, LZ_ARRAY(LzShare, jets->graph->summands->len));
  for (guint t = 0; t < jets->graph->summands->len; t++)
    m->shares[t] = (LzShare){jets->summands[t].weight, row(m, jets->summands[t].row)};
  m->applications = LZ_HOLD(m, LZ_ARRAY(struct Application, jets->n_nodes));
  for (size_t i = 0; i < jets->n_nodes; i++)
    if (jets->nodes[i].kind == LZ_NODE_APPLICATION)
      m->applications[i] =
          (struct Application){LZ_HOLD(m, function_new(jets->nodes + i, degree)), row(m, next++)};
  return LZ_KEEP(m);
}

size_t lz_models_size(const LzModels *m) {
  return m->size;
}

size_t lz_models_cost(const LzModels *m) {
  return 2 * m->size + m->products->len;
}

LzForm *lz_models_forms(const LzModels *m, size_t n) {
  return lz_forms_new(n, m->stride);
}

const LzForm *lz_models_row(const LzModels *m, size_t node) {
  return row(m, node);
}

LzBall lz_models_range(const LzModels *m, const LzForm *a) {
  LzLanes shift = {0}, spread = {0};
  for (size_t i = LZ_LANES; i < m->size; i += LZ_LANES) {
    shift += LZ_LANES_AT(m->middles + i) * LZ_LANES_AT(a->at + i);
    spread += (1 - LZ_LANES_AT(m->middles + i)) * LZ_LANES_ABS(LZ_LANES_AT(a->at + i));
  }
  const LzSum sum = {a->at[0] + lz_lanes_sum(&shift), a->norm, lz_lanes_sum(&spread) + a->error};
  return lz_sum_ball(sum, (unsigned)m->size / LZ_LANES + 2);
}

LZ_INLINE void grade(const LzModels *m, const LzForm *a) {
  for (unsigned d = 1; d <= m->degree; d++)
    a->at[m->size + d - 1] = lz_norm(a->at + m->starts[d], m->starts[d + 1] - m->starts[d]);
}

/* The norm of the terms of a·b that are above the degree. */
LZ_INLINE double excess(const LzModels *m, const LzForm *a, const LzForm *b) {
  double sum = 0, tail = 0;
  for (unsigned d = 1; d <= m->degree; d++) {
    tail += b->at[m->size + m->degree - d];
    sum += a->at[m->size + d - 1] * tail;
  }
  return sum;
}

/* Adds Σ x[j·stride]·y[(k − j)·stride], over j up to k. */
LZ_INLINE void convolve(LzLanes *sum, const double *x, const double *y, size_t stride, unsigned k) {
  for (unsigned j = 0; j <= k; j++)
    *sum += x[j * stride] * LZ_LANES_AT(y + (k - j) * stride);
}

/* Sets `u` to Σ a[j]·b[k − j]. The same rows were multiplied for each lower k, which graded their
 * lower coefficients. A term is rounded in its product, in up to 2k + 1 sums in a lane, and in one
 * more for each other divisor of its monomial, of which there are at most 2^degree. */
LZ_INLINE void multiply(const LzModels *m, LzForm *u, const LzForm *a, const LzForm *b,
                        unsigned k) {
  const size_t stride = m->stride;
  double *const at = u->at;
  const double *const x = a->at, *const y = b->at;
  grade(m, a + k);
  grade(m, b + k);
  LzSum bound = {0};
  for (unsigned j = 0; j <= k; j++) {
    lz_sum_add(&bound, lz_form_measure(a + j), lz_form_measure(b + k - j));
    bound.rad += excess(m, a + j, b + k - j);
  }
  for (size_t i = 0; i < m->size; i += LZ_LANES) {
    LzLanes lanes = {0};
    convolve(&lanes, x, y + i, stride, k);
    if (i > 0)
      convolve(&lanes, y, x + i, stride, k);
    LZ_LANES_AT(at + i) = lanes;
  }
  const guint16 *target = (const void *)m->products->data;
  for (unsigned d = 1; d < m->degree; d++)
    for (size_t j = m->starts[d], end = m->starts[m->degree - d + 1]; j < m->ends[d]; j++)
      for (size_t i = LZ_LANES; i < end; i += LZ_LANES, target += LZ_LANES) {
        LzLanes lanes = {0};
        convolve(&lanes, x + j, y + i, stride, k);
        at[target[0]] += lanes[0];
        at[target[1]] += lanes[1];
        at[target[2]] += lanes[2];
        at[target[3]] += lanes[3];
      }
  *u = (LzForm){at, lz_norm(at, m->size), lz_sum_ball(bound, 2 * k + 2 + (1U << m->degree)).rad};
}

LZ_INLINE void scale(const LzModels *m, LzForm *u, LzBall factor, const LzForm *a) {
  lz_form_combine(u, m->size, &(const LzShare){factor, a}, 1, 0);
}

LZ_INLINE void copy(const LzModels *m, LzForm *u, const LzForm *a) {
  memcpy(u->at, a->at, m->size * sizeof(double));
  *u = (LzForm){u->at, a->norm, a->error};
}

/* The function's Taylor coefficients on `x` up to `order`, or NULL if they may not exist. */
static const LzBall *expand(LzJets *function, LzBall x, unsigned order) {
  if (!function || lz_jets_start(function, &x) != LZ_SMOOTH)
    return NULL;
  lz_jets_extend(function, order + 1);
  return lz_jets_row(function, function->outputs[1]);
}

/* Sets `u` to g(c + δ) by Taylor's theorem at the constant term c of `a`, with Lagrange's remainder
 * as the last coefficient. False if g may not be smooth on the range of `a`. */
LZ_INLINE bool compose(const LzModels *m, LzForm *u, LzJets *g, const LzForm *a) {
  const LzForm *one = row(m, m->jets->n_nodes);
  LzForm *delta = row(m, m->jets->n_nodes + 1), *product = row(m, m->jets->n_nodes + 2);
  copy(m, delta, a);
  lz_form_set_constant(delta, m->size, (LzBall){0, a->error});
  const LzBall *series = expand(g, (LzBall){a->at[0], lz_form_bound(delta)}, m->degree + 1);
  if (!series)
    return false;
  lz_form_set(u, m->size, series[m->degree + 1]);
  series = expand(g, (LzBall){a->at[0], 0}, m->degree);
  for (unsigned i = m->degree + 1; series && i-- > 0;) {
    multiply(m, product, u, delta, 0);
    lz_form_combine(u, m->size, (const LzShare[]){{{1, 0}, product}, {series[i], one}}, 2, 0);
  }
  return series != NULL;
}

/* As in jet.c. A sign, and a function whose model would be worse, get their ball from there. */
LZ_INLINE void calculate(const LzModels *m, size_t i, unsigned k) {
  const LzNode *node = m->jets->nodes + i;
  const struct Application *application = m->applications + i;
  LzForm *u = row(m, i) + k;
  if (node->kind == LZ_NODE_SUM) {
    lz_form_combine(u, m->size, m->shares + node->left, node->right - node->left, k);
  } else if (node->kind == LZ_NODE_PRODUCT) {
    multiply(m, u, row(m, node->left), row(m, node->right), k);
  } else if (k == 0) {
    const LzBall ball = *lz_jets_row(m->jets, i);
    if (node->kind == LZ_NODE_SIGN || !compose(m, u, application->function, row(m, node->left)) ||
        !(u->error < ball.rad))
      lz_form_set(u, m->size, ball);
  } else if (node->kind == LZ_NODE_APPLICATION) {
    scale(m, application->derivative + k - 1, (LzBall){k, 0}, row(m, node->left) + k);
    multiply(m, u, application->derivative, row(m, node->right), k - 1);
    scale(m, u, lz_ball_reciprocal(k), u);
  }
}

LZ_INLINE void solve_body(const LzModels *models, const LzForm *start, unsigned order) {
  const LzModels own = *models, *m = &own; /* which no store can alias */
  const size_t n = m->jets->n, n_nodes = m->jets->n_nodes;
  for (size_t v = 0; v < n; v++)
    copy(m, row(m, v), start + v);
  for (unsigned k = 0; k < order; k++) {
    const LzBall part = lz_ball_reciprocal(k + 1);
    for (size_t i = n; i < n_nodes; i++)
      calculate(m, i, k);
    for (size_t v = 0; v < n; v++)
      scale(m, row(m, v) + k + 1, part, row(m, m->jets->outputs[v]) + k);
  }
}
LZ_DISPATCH(solve, solve_body, (const LzModels *m, const LzForm *start, unsigned order),
            (m, start, order))

void lz_models_solve(LzModels *models, const LzForm *start, unsigned order) {
  solve(models, start, order);
}

LZ_INLINE void at_body(const LzModels *m, unsigned order, LzBall h, const LzForm *times,
                       LzForm *sums) {
  LzForm *factor = row(m, m->jets->n_nodes + 1), *product = row(m, m->jets->n_nodes + 2);
  if (times)
    copy(m, factor, times);
  for (size_t v = 0; v < m->jets->n; v++)
    copy(m, sums + v, row(m, v) + order);
  for (unsigned k = order; k-- > 0;)
    for (size_t v = 0; v < m->jets->n; v++) {
      LzShare shares[] = {{h, sums + v}, {{1, 0}, row(m, v) + k}};
      if (times) {
        multiply(m, product, sums + v, factor, 0);
        shares[0] = (LzShare){{1, 0}, product};
      }
      lz_form_combine(sums + v, m->size, shares, 2, 0);
    }
}
LZ_DISPATCH(at, at_body,
            (const LzModels *m, unsigned order, LzBall h, const LzForm *times, LzForm *sums),
            (m, order, h, times, sums))

void lz_models_at(LzModels *models, unsigned order, LzBall h, const LzForm *times, LzForm *sums) {
  at(models, order, h, times, sums);
}
