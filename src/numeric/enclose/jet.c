#include "numeric/enclose/jet.h"

enum { MAX_CELLS = 400000 };

LzJets *lz_jets_new(const LzGraph *graph, unsigned order) {
  LZ_POOL;
  const size_t n = graph->vars->n, n_nodes = graph->nodes->len, cells = (n_nodes + 1) * (order + 1);
  const size_t blocks = lz_lanes_for(MAX(n, 1)) / LZ_LANES;
  if (graph->is_flawed || graph->summands->len > LZ_LONGEST_SUM || cells > MAX_CELLS / blocks)
    return NULL;
  LzWeighted *summands = LZ_ARRAY(LzWeighted, graph->summands->len);
  for (guint i = 0; i < graph->summands->len; i++) {
    const LzSummand *s = &g_array_index(graph->summands, LzSummand, i);
    summands[i] = (LzWeighted){lz_ball_of(lz_range_between(s->weight, s->weight)),
                               s->node == LZ_NO_NODE ? n_nodes : s->node};
  }
  LzJets *j = LZ_NEW(LzJets);
  *j = (LzJets){LZ_HOLD(j, graph),
                n,
                n_nodes,
                order + 1,
                (const void *)graph->nodes->data,
                (const void *)graph->outputs->data,
                LZ_HOLD(j, summands),
                LZ_HOLD(j, LZ_ARRAY(LzBall, cells)),
                LZ_HOLD(j, LZ_ARRAY(LzBalls, cells * blocks))};
  lz_jets_row(j, n_nodes)->mid = 1;
  for (size_t v = 0; v < n; v++)
    lz_jets_slopes(j, v, v)->mid[v % LZ_LANES] = 1;
  return LZ_KEEP(j);
}

/* Coefficient `k` of a node. For u = g(a) with the slope w, u′ = w·a′; that needs k > 0. */
LZ_INLINE LzBall coefficient(const LzJets *j, const LzNode *node, unsigned k) {
  LzSum sum = {0};
  if (node->kind == LZ_NODE_SUM) {
    for (unsigned t = node->left; t < node->right; t++)
      lz_sum_add(&sum, j->summands[t].weight, lz_jets_row(j, j->summands[t].row)[k]);
    return lz_sum_ball(sum, node->right - node->left);
  }
  if (node->kind == LZ_NODE_SIGN)
    return (LzBall){0, 0};
  const LzBall *a = lz_jets_row(j, node->left), *b = lz_jets_row(j, node->right);
  if (node->kind == LZ_NODE_PRODUCT) {
    for (unsigned i = 0; i <= k; i++)
      lz_sum_add(&sum, a[i], b[k - i]);
    return lz_sum_ball(sum, k + 1);
  }
  for (unsigned i = 1; i <= k; i++)
    lz_sum_add(&sum, lz_ball_mul((LzBall){i, 0}, a[i]), b[k - i]);
  return lz_ball_mul(lz_ball_reciprocal(k), lz_sum_ball(sum, k));
}

LzSmoothness lz_jets_start(LzJets *j, const LzBall *box) {
  LzSmoothness smoothness = LZ_SMOOTH;
  for (size_t v = 0; v < j->n; v++)
    *lz_jets_row(j, v) = box[v];
  for (size_t i = j->n; i < j->n_nodes; i++) {
    const LzNode *node = j->nodes + i;
    LzBall *value = lz_jets_row(j, i);
    if (node->kind == LZ_NODE_APPLICATION) {
      if (!lz_ball_apply(node, *lz_jets_row(j, node->left), value))
        return LZ_IRREGULAR;
    } else if (node->kind == LZ_NODE_SIGN) {
      const LzBall a = *lz_jets_row(j, node->left);
      *value = a.mid > a.rad ? (LzBall){1, 0} : -a.mid > a.rad ? (LzBall){-1, 0} : (LzBall){0, 1};
      smoothness = value->rad > 0 ? LZ_KINKED : smoothness;
    } else if (node->kind == LZ_NODE_PRODUCT && node->left == node->right) {
      *value = lz_ball_square(*lz_jets_row(j, node->left));
    } else {
      *value = coefficient(j, node, 0);
    }
  }
  return smoothness;
}

LZ_INLINE void extend_body(LzJets *j, unsigned order) {
  for (unsigned k = 1; k <= order; k++) {
    const LzBall part = lz_ball_reciprocal(k);
    for (size_t v = 0; v < j->n; v++)
      lz_jets_row(j, v)[k] = lz_ball_mul(part, lz_jets_row(j, j->outputs[v])[k - 1]);
    for (size_t i = j->n; i < j->n_nodes && k < order; i++)
      lz_jets_row(j, i)[k] = coefficient(j, j->nodes + i, k);
  }
}
LZ_DISPATCH(extend, extend_body, (LzJets * j, unsigned order), (j, order))

void lz_jets_extend(LzJets *jets, unsigned order) {
  extend(jets, order);
}

/* LzSum and its two functions, in each lane. */
typedef struct {
  LzLanes mid, size, rad;
} Sums;

LZ_INLINE void sums_add(Sums *sums, LzBall a, const LzBalls *b) {
  sums->mid += a.mid * b->mid;
  sums->size += LZ_LANES_ABS(a.mid * b->mid);
  sums->rad += fabs(a.mid) * b->rad + a.rad * (LZ_LANES_ABS(b->mid) + b->rad);
}

LZ_INLINE void sums_settle(const Sums *sums, unsigned n, LzBalls *balls) {
  *balls = (LzBalls){sums->mid, LZ_INFLATE(sums->rad + n * LZ_ROUNDOFF * sums->size)};
}

/* By d(a·b) = b·da + a·db, and d g(a) = w·da. The slope of a sign is 0. */
LZ_INLINE void derive_node(const LzJets *j, size_t row, size_t v, unsigned k) {
  const LzNode *node = j->nodes + row;
  const bool is_product = node->kind == LZ_NODE_PRODUCT;
  Sums sums = {0};
  unsigned n = 0;
  for (unsigned t = node->left; node->kind == LZ_NODE_SUM && t < node->right; t++, n++)
    sums_add(&sums, j->summands[t].weight, lz_jets_slopes(j, j->summands[t].row, v) + k);
  for (unsigned i = 0; (is_product || node->kind == LZ_NODE_APPLICATION) && i <= k; i++, n++)
    sums_add(&sums, lz_jets_row(j, node->right)[k - i], lz_jets_slopes(j, node->left, v) + i);
  for (unsigned i = 0; is_product && i <= k; i++, n++)
    sums_add(&sums, lz_jets_row(j, node->left)[k - i], lz_jets_slopes(j, node->right, v) + i);
  sums_settle(&sums, n, lz_jets_slopes(j, row, v) + k);
}

LZ_INLINE void derive_body(LzJets *jets, unsigned order) {
  const LzJets copy = *jets, *j = &copy; /* which no store can alias */
  for (size_t v = 0; v < j->n; v += LZ_LANES)
    for (unsigned k = 0; k < order; k++) {
      const LzBall part = lz_ball_reciprocal(k + 1);
      for (size_t i = j->n; i < j->n_nodes; i++)
        derive_node(j, i, v, k);
      for (size_t i = 0; i < j->n; i++) {
        Sums sums = {0};
        sums_add(&sums, part, lz_jets_slopes(j, j->outputs[i], v) + k);
        sums_settle(&sums, 1, lz_jets_slopes(j, i, v) + k + 1);
      }
    }
}
LZ_DISPATCH(derive, derive_body, (LzJets * j, unsigned order), (j, order))

void lz_jets_derive(LzJets *jets, unsigned order) {
  derive(jets, order);
}

LZ_INLINE void slopes_at_body(const LzJets *j, size_t v, unsigned order, LzBall h, LzBall *slopes) {
  for (size_t by = 0; by < j->n; by += LZ_LANES) {
    const LzBalls *row = lz_jets_slopes(j, v, by);
    LzBalls value = row[order];
    for (unsigned k = order; k-- > 0;) {
      Sums sums = {row[k].mid, LZ_LANES_ABS(row[k].mid), row[k].rad};
      sums_add(&sums, h, &value);
      sums_settle(&sums, 2, &value);
    }
    for (size_t i = 0; i < LZ_LANES && by + i < j->n; i++)
      slopes[by + i] = (LzBall){value.mid[i], value.rad[i]};
  }
}
LZ_DISPATCH(slopes_at, slopes_at_body,
            (const LzJets *j, size_t v, unsigned order, LzBall h, LzBall *slopes),
            (j, v, order, h, slopes))

void lz_jets_slopes_at(const LzJets *jets, size_t v, unsigned order, LzBall h, LzBall *slopes) {
  slopes_at(jets, v, order, h, slopes);
}
