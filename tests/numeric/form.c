/* Jets, Taylor models and zonotopes. Each result is judged by what exact intervals make of its own
 * operands, so that no slack in an earlier result hides an error in it. */
#include "numeric/enclose/zonotope.h"
#include "support/exact.h"
#include "support/random.h"

enum { ORDER = 4, COORDINATES = 2 };

static const LzGraph *some_field(GRand *random, int round) {
  const char *names = round % 3 == 0 ? "uvwxy" : "xy";
  const LzPairs *rates = lz_pairs_empty();
  for (const char *name = names; *name; name++)
    rates = lz_pairs_add(
        rates,
        lz_pair_new(lz_name(lz_text("%c", *name)),
                    round % 3 == 1 ? random_function(random, names, 1)
                                   : term(lz_text("%s/3", random_poly(random, names, 2, 2)))));
  const LzOde *system = lz_ode_new(rates);
  return lz_ode_graph(system, system->moved);
}

/* Coefficient `k` of a node, as it is stored. */
typedef Exact Stored(const void *data, size_t node, unsigned k);

static Exact exact_weight(const LzSummand *summand) {
  LZ_RATIONAL(weight);
  lz_poly_lead(summand->weight, &weight);
  return over(exact(fmpz_get_d(fmpq_numref(&weight))), (unsigned)fmpz_get_ui(fmpq_denref(&weight)));
}

static Exact convolution(Stored *a, Stored *b, const void *data, size_t left, size_t right,
                         unsigned k) {
  Exact sum = exact(0);
  for (unsigned i = 0; i <= k; i++)
    sum = plus(sum, times(a(data, left, i), b(data, right, k - i)));
  return sum;
}

/* What a coefficient must contain; NULL for a sign, which has a test of its own. */
static Exact wanted(const LzGraph *graph, Stored *stored, const void *data, size_t i, unsigned k) {
  const LzNode *node = lz_graph_node(graph, i);
  Exact sum = exact(0);
  switch (node->kind) {
  case LZ_NODE_VARIABLE:
    return k > 0 ? over(stored(data, g_array_index(graph->outputs, unsigned, i), k - 1), k) : NULL;
  case LZ_NODE_SUM:
    for (unsigned t = node->left; t < node->right; t++) {
      const LzSummand *s = &g_array_index(graph->summands, LzSummand, t);
      sum = plus(sum, times(exact_weight(s),
                            stored(data, s->node == LZ_NO_NODE ? graph->nodes->len : s->node, k)));
    }
    return sum;
  case LZ_NODE_PRODUCT:
    return k == 0 && node->left == node->right
               ? times(size_of(stored(data, node->left, 0)), size_of(stored(data, node->left, 0)))
               : convolution(stored, stored, data, node->left, node->right, k);
  case LZ_NODE_APPLICATION:
    for (unsigned j = 1; j <= k; j++)
      sum = plus(sum, times(times(exact(j), stored(data, node->left, j)),
                            stored(data, node->right, k - j)));
    return k == 0 ? applied(node, stored(data, node->left, 0)) : over(sum, k);
  default: return NULL;
  }
}

typedef struct {
  const LzJets *jets;
  size_t by;
} Jet;

static Exact value_of(const void *jet, size_t node, unsigned k) {
  return exact_ball(lz_jets_row(((const Jet *)jet)->jets, node)[k]);
}

static Exact slope_of(const void *data, size_t node, unsigned k) {
  const Jet *jet = data;
  const LzBalls *slopes = lz_jets_slopes(jet->jets, node, jet->by) + k;
  return exact_ball((LzBall){slopes->mid[jet->by % LZ_LANES], slopes->rad[jet->by % LZ_LANES]});
}

static Exact wanted_slope(const Jet *jet, size_t i, unsigned k) {
  const LzNode *node = jet->jets->nodes + i;
  if (node->kind != LZ_NODE_PRODUCT && node->kind != LZ_NODE_APPLICATION)
    return wanted(jet->jets->graph, slope_of, jet, i, k);
  const Exact part = convolution(slope_of, value_of, jet, node->left, node->right, k);
  return node->kind == LZ_NODE_PRODUCT
             ? plus(part, convolution(value_of, slope_of, jet, node->left, node->right, k))
             : part;
}

static Exact polynomial(Stored *stored, const void *data, size_t v, Exact time) {
  Exact sum = exact(0);
  for (unsigned k = ORDER + 1; k-- > 0;)
    sum = plus(times(sum, time), stored(data, v, k));
  return sum;
}

static void check_jet(const Jet *jet, LzBall h) {
  for (size_t i = 0; i < jet->jets->n_nodes; i++)
    for (unsigned k = 0; k < ORDER; k++) {
      const Exact value = wanted(jet->jets->graph, value_of, jet, i, k);
      if (value) {
        assert_within(value, value_of(jet, i, k));
        assert_within(wanted_slope(jet, i, k), slope_of(jet, i, k));
      }
    }
  LzBall slopes[LZ_MAX_ENCLOSED_VARIABLES];
  lz_jets_slopes_at(jet->jets, 0, ORDER, h, slopes);
  assert_holds(slopes[jet->by], polynomial(slope_of, jet, 0, exact_ball(h)));
  /* Here the only rounding is that of the last sum. */
  lz_jets_slopes_at(jet->jets, 0, 1, (LzBall){h.mid / 1024, 0}, slopes);
  assert_holds(slopes[jet->by],
               plus(slope_of(jet, 0, 0), times(exact(h.mid / 1024), slope_of(jet, 0, 1))));
}

static void test_jets(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int checked = 0;
  for (int i = 0; i < rounds(600); i++) {
    LZ_POOL;
    LzJets *jets = lz_jets_new(some_field(random, i), ORDER);
    LzBall box[LZ_MAX_ENCLOSED_VARIABLES];
    for (size_t v = 0; jets && v < jets->n; v++)
      box[v] = some_ball(random, i % 4 == 0);
    if (!jets || lz_jets_start(jets, box) == LZ_IRREGULAR)
      continue;
    lz_jets_extend(jets, ORDER);
    lz_jets_derive(jets, ORDER);
    check_jet(&(const Jet){jets, (size_t)g_rand_int_range(random, 0, (int)jets->n)},
              some_ball(random, false));
    checked++;
  }
  g_assert_cmpint(checked, >=, rounds(600) / 2);
}

static void test_kinks(void) {
  LzJets *jets = lz_jets_new(lz_ode_graph(ode("x'=abs(x)"), vars("x")), ORDER);
  const LzBall boxes[] = {{2, 1}, {-2, 1}, {1, 2}, {-1, 2}, {1, 1}};
  const LzRange slopes[] = {{1, 1}, {-1, -1}, {-1, 1}, {-1, 1}, {-1, 1}};
  for (size_t i = 0; i < N(boxes); i++) {
    g_assert_cmpint(lz_jets_start(jets, boxes + i), ==, i < 2 ? LZ_SMOOTH : LZ_KINKED);
    lz_jets_extend(jets, 1);
    lz_jets_derive(jets, 1);
    assert_within(exact_range(slopes[i]), slope_of(&(const Jet){jets, 0}, 0, 1));
  }
}

typedef struct {
  const LzModels *models;
  const LzJets *jets;
  unsigned degree;
  double xi[COORDINATES];
} Place;

static Exact model_of(const void *data, size_t node, unsigned k) {
  const Place *p = data;
  mpfi_ptr value =
      (mpfi_ptr)model_at(lz_models_row(p->models, node) + k, COORDINATES, p->degree, p->xi);
  /* A function may have its value from the jets, which know its argument better. */
  if (k == 0 && lz_ball_is_finite(*lz_jets_row(p->jets, node)))
    mpfi_intersect(value, value, exact_ball(*lz_jets_row(p->jets, node)));
  return value;
}

/* Up to the degree `filled`. Where all terms are positive, the bounds are reached at (1, 1). */
static void fill(GRand *random, LzForm *model, size_t size, unsigned filled, int round) {
  const double scale = round % 2 ? 0.02 : 1;
  size_t i = 0;
  for (unsigned d = 0; d <= filled; d++, i = lz_lanes_for(i))
    for (unsigned j = 0; j <= d; j++, i++) {
      const double x = some_double(random, round % 8 == 0) * (d > 0 ? scale : 1);
      model->at[i] = round % 5 < 2 ? fabs(x) : x;
    }
  *model = (LzForm){model->at, lz_norm(model->at, size),
                    round % 7 < 4 ? 0 : scale * g_rand_double(random)};
}

static void check_models(GRand *random, LzModels *models, const Place *p, const LzForm *time) {
  const LzJets *jets = p->jets;
  for (size_t i = 0; i < jets->n_nodes; i++)
    for (unsigned k = 0; k < ORDER; k++) {
      const Exact value = wanted(jets->graph, model_of, p, i, k);
      if (value)
        assert_within(value, model_of(p, i, k));
    }
  LzForm *sums = lz_models_forms(models, jets->n);
  const LzBall h = some_ball(random, false);
  const bool has_times = g_rand_boolean(random);
  lz_models_at(models, ORDER, h, has_times ? time : NULL, sums);
  const Exact value = polynomial(
      model_of, p, 0, has_times ? model_at(time, COORDINATES, p->degree, p->xi) : exact_ball(h));
  assert_within(value, model_at(sums, COORDINATES, p->degree, p->xi));
}

static bool try_models(GRand *random, int round) {
  LZ_POOL;
  LzJets *jets = lz_jets_new(some_field(random, round % 3 == 0 ? 2 : 1), ORDER);
  if (!jets)
    return false;
  const unsigned degree = (unsigned)g_rand_int_range(random, 1, 4);
  LzModels *models = lz_models_new(jets, COORDINATES, degree, ORDER + 1);
  Place p = {models, jets, degree};
  for (int c = 0; c < COORDINATES; c++)
    p.xi[c] = round % 5 == 0 ? 1 : g_rand_int_range(random, -2, 3) / 2.0;
  LzForm *start = lz_models_forms(models, 3);
  LzBall box[3];
  for (size_t v = 0; v < N(box); v++) {
    fill(random, start + v, lz_models_size(models),
         (unsigned)g_rand_int_range(random, 0, (int)degree + 1), round);
    box[v] = lz_models_range(models, start + v);
    assert_holds(box[v], model_at(start + v, COORDINATES, degree, p.xi));
    assert_holds(((LzBall){0, lz_form_bound(start + v)}),
                 exact_norm(start + v, lz_models_size(models)));
    assert_holds(((LzBall){0, lz_form_bound(start + v)}),
                 model_at(start + v, COORDINATES, degree, p.xi));
  }
  if (lz_jets_start(jets, box) != LZ_SMOOTH)
    return false;
  lz_models_solve(models, start, ORDER);
  check_models(random, models, &p, start + 2);
  return true;
}

static void test_models(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(2);
  int checked = 0;
  for (int i = 0; i < rounds(600); i++)
    checked += try_models(random, i);
  g_assert_cmpint(checked, >=, rounds(600) / 3);
}

/* The range of a model whose constant term all but cancels a square. */
static void test_range_rounds_outwards(void) {
  const LzModels *models =
      lz_models_new(lz_jets_new(lz_ode_graph(ode("x'=x"), vars("x")), 1), 1, 2, 1);
  LzForm *model = lz_models_forms(models, 1);
  model->at[0] = 1;
  model->at[2L * LZ_LANES] = 0x1p-60;
  model->norm = lz_norm(model->at, lz_models_size(models));
  assert_holds(lz_models_range(models, model), model_at(model, 1, 2, &(const double){1}));
}

/* The extent of the plane zonotope along `d`, with its errors. */
static Exact extent(const LzZonotope *z, const Exact *d) {
  LZ_POOL;
  Exact sum = plus(times(size_of(d[0]), exact(z->rows[0].error)),
                   times(size_of(d[1]), exact(z->rows[1].error)));
  for (size_t g = 0; g < z->n_generators; g++)
    sum = plus(sum, size_of(plus(times(d[0], exact(z->rows[0].at[g])),
                                 times(d[1], exact(z->rows[1].at[g])))));
  return LZ_KEEP(times(sum, exact_ball((LzBall){0, 1})));
}

static void fill_zonotope(GRand *random, LzZonotope *z, int round) {
  const bool is_flat = round % 2, is_upright = round % 5 == 0;
  const double slant = is_upright ? 0 : some_double(random, false);
  z->n_generators = round % 3 ? z->capacity : 3;
  for (size_t g = 0; g < z->n_generators; g++) {
    z->rows[0].at[g] = some_double(random, round % 8 == 0);
    z->rows[1].at[g] = is_flat ? slant * z->rows[0].at[g] : some_double(random, false);
  }
  for (LzForm *row = z->rows; row < z->rows + 2; row++)
    *row =
        (LzForm){row->at, lz_norm(row->at, z->capacity), round % 7 < 2 ? g_rand_double(random) : 0};
}

/* A convex set is inside `z` if it is so across each generator of `z`. */
static void assert_image_within(const LzZonotope *from, const double *matrix, const LzZonotope *z) {
  for (size_t g = 0; g < z->n_generators + 2; g++) {
    const bool is_axis = g >= z->n_generators;
    const Exact d[] = {exact(is_axis ? g % 2 == 0 : -z->rows[1].at[g]),
                       exact(is_axis ? g % 2 == 1 : z->rows[0].at[g])};
    const Exact back[] = {plus(times(d[0], exact(matrix[0])), times(d[1], exact(matrix[2]))),
                          plus(times(d[0], exact(matrix[1])), times(d[1], exact(matrix[3])))};
    assert_within(extent(from, back), extent(z, d));
  }
}

static void test_zonotopes(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int i = 0; i < rounds(400); i++) {
    LZ_POOL;
    LzZonotope *from = lz_zonotope_new(2), *z = lz_zonotope_new(2);
    fill_zonotope(random, from, i);
    LzBall balls[4];
    double corner[4];
    for (int j = 0; j < 4; j++) {
      balls[j] = (LzBall){(float)some_double(random, false), i % 4 == 1 ? 0.25 : 0};
      corner[j] = balls[j].mid + (g_rand_boolean(random) ? 1 : -1) * balls[j].rad;
    }
    lz_zonotope_map(z, balls, from);
    assert_image_within(from, corner, z);
    z->n_generators = from->n_generators;
    for (size_t v = 0; v < 2; v++)
      z->rows[v] = (LzForm){memcpy(z->rows[v].at, from->rows[v].at, z->capacity * sizeof(double)),
                            from->rows[v].norm, from->rows[v].error};
    lz_zonotope_absorb(z);
    g_assert_true(z->n_generators <= z->capacity && z->rows[0].error == 0 && z->rows[1].error == 0);
    assert_image_within(from, (const double[]){1, 0, 0, 1}, z);
  }
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/form/jets", test_jets);
  g_test_add_func("/form/kinks", test_kinks);
  g_test_add_func("/form/models", test_models);
  g_test_add_func("/form/range-rounds-outwards", test_range_rounds_outwards);
  g_test_add_func("/form/zonotopes", test_zonotopes);
  return g_test_run();
}
