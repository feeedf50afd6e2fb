/* Enclosures contain the solutions that MPFR calculates, and have the same bits everywhere. */
#include "numeric/enclose/step.h"
#include "support/random.h"
#include "support/solution.h"

enum { MOST_VARIABLES = 6, STEPS = 14 };

static LzStepper *stepper_for(const char *equations, const char *names) {
  return lz_stepper_new(lz_ode_graph(ode(equations), vars(names)));
}

static bool begin(LzStepper *s, const LzRange *box, unsigned order, unsigned degree) {
  return lz_stepper_prepare(s, box, order, degree) && lz_stepper_start(s, box);
}

static Exact dot(const double *d, const Exact *x, size_t n) {
  Exact sum = exact(0);
  for (size_t v = 0; v < n; v++)
    sum = plus(sum, times(exact(d[v]), x[v]));
  return sum;
}

/* That x − P(ξ) is in the zonotope, along each axis and across each generator in the first plane.
 * For two variables that is all there is to it. */
static void assert_in_set(const LzStepper *s, const LzEnclosure *e, const double *xi,
                          const Exact *x) {
  const LzZonotope *z = e->errors;
  Exact offsets[MOST_VARIABLES];
  for (size_t v = 0; v < s->n; v++) {
    offsets[v] = minus(x[v], model_at(e->shape + v, s->coordinates, s->degree, xi));
    assert_solution_within(x[v], exact_ball(e->cover[v]));
  }
  for (size_t i = 0; i < s->n + MIN(z->n_generators, 16U); i++) {
    LZ_POOL;
    double d[MOST_VARIABLES] = {0};
    if (i < s->n) {
      d[i] = 1;
    } else {
      d[0] = -z->rows[1].at[i - s->n];
      d[1] = z->rows[0].at[i - s->n];
    }
    Exact extent = exact(0), column[MOST_VARIABLES];
    for (size_t g = 0; g < z->n_generators; g++) {
      for (size_t v = 0; v < s->n; v++)
        column[v] = exact(z->rows[v].at[g]);
      extent = plus(extent, times(dot(d, column, s->n), exact_ball((LzBall){0, 1})));
    }
    for (size_t v = 0; v < s->n; v++)
      extent = with_slack(extent, times(exact(d[v]), x[v]));
    assert_within(dot(d, offsets, s->n), extent);
  }
}

/* How long the step `h` runs the solution from `x`. */
static Exact time_for(const LzStepper *s, double h, const Exact *x) {
  const Exact time =
      h > 0 ? exact(h) : plus(minus(exact(-h), dot(s->lead, x, s->n)), exact(s->offset));
  assert_within(time, exact_range((LzRange){0, s->next->longest}));
  return time;
}

/* A corner of the set, which need not be on any solution from the box, keeps its ξ. */
static void check_corner(GRand *random, const LzStepper *s, double h) {
  const LzZonotope *z = s->now->errors;
  double xi[MOST_VARIABLES], d[MOST_VARIABLES];
  Exact x[MOST_VARIABLES];
  for (size_t v = 0; v < s->n; v++) {
    xi[v] = g_rand_boolean(random) ? 1 : -1;
    d[v] = g_rand_double_range(random, -1, 1);
  }
  for (size_t v = 0; v < s->n; v++)
    x[v] = model_at(s->now->shape + v, s->coordinates, s->degree, xi);
  for (size_t g = 0; g < z->n_generators; g++) {
    double along = 0;
    for (size_t v = 0; v < s->n; v++)
      along += d[v] * z->rows[v].at[g];
    for (size_t v = 0; v < s->n; v++)
      x[v] = plus(x[v], exact(along < 0 ? -z->rows[v].at[g] : z->rows[v].at[g]));
  }
  for (size_t v = 0; v < s->n; v++)
    assert_holds(s->now->cover[v], x[v]);
  assert_in_set(s, s->next, xi, solution_after(s->near->graph, x, time_for(s, h, x)));
}

/* Follows a solution from the box through the step, and returns where it ends. */
static const Exact *check_solution(const LzStepper *s, double h, const Exact *x) {
  enum { PARTS = 2 };
  const Exact part = over(time_for(s, h, x), PARTS);
  for (int k = 0; k <= PARTS; k++) {
    x = k > 0 ? solution_after(s->near->graph, x, part) : x;
    for (size_t v = 0; v < s->n; v++)
      assert_solution_within(x[v], exact_range(k < PARTS ? s->next->sweep[v] : s->next->hull[v]));
  }
  for (size_t v = 0; v < s->n; v++)
    assert_solution_within(x[v], exact_range(s->next->sweep[v]));
  return x;
}

static bool crosses_a_kink(const LzJets *jets) {
  bool does = false;
  for (size_t i = 0; i < jets->n_nodes; i++)
    does |= jets->nodes[i].kind == LZ_NODE_SIGN && lz_jets_row(jets, i)->rad > 0;
  return does;
}

/* From a box of about the size `scale`. Returns the number of steps that were validated. */
static int follow(GRand *random, const LzOde *system, double scale) {
  LzStepper *s = lz_stepper_new(lz_ode_graph(system, system->moved));
  const double width =
      g_rand_int_range(random, 0, 4) == 0 ? 0 : ldexp(scale, -g_rand_int_range(random, 2, 14));
  LzRange box[MOST_VARIABLES];
  Exact corner[MOST_VARIABLES];
  for (size_t v = 0; v < system->moved->n; v++) {
    box[v].low = scale * g_rand_double_range(random, -0.6, 1.2);
    box[v].high = box[v].low + width * g_rand_int_range(random, 0, 3);
    corner[v] = exact(g_rand_boolean(random) ? box[v].low : box[v].high);
  }
  const unsigned order =
      (unsigned)g_rand_int_range(random, 1, g_rand_boolean(random) ? 5 : LZ_MAX_TAYLOR_ORDER + 1);
  if (!s || !begin(s, box, order, (unsigned)g_rand_int_range(random, 0, s->n > 2 ? 3 : 6)))
    return 0;
  const Exact *x = corner;
  int steps = 0;
  for (int i = 0; i < STEPS; i++) {
    const double h = ldexp(g_rand_double_range(random, 1, 2), -g_rand_int_range(random, 2, 8)) *
                     (g_rand_int_range(random, 0, 4) == 0 ? -1 : 1);
    if (!lz_stepper_try(s, h) || crosses_a_kink(s->far))
      continue;
    if (i % 4 == 0)
      lz_stepper_tighten(s);
    check_corner(random, s, h);
    x = check_solution(s, h, x);
    lz_stepper_accept(s);
    steps++;
  }
  return steps;
}

static const struct Kind {
  const char *name, *variables;
  int rounds;
  double scale;
  const char *equations; /* or else they are random */
  bool has_functions;
} kinds[] = {
    {"polynomials", "xy", 60, 1},
    {"functions", "xy", 80, 1, NULL, true},
    {"many variables", "uvwxy", 5, 1},
    {"clocks and parameters", "", 12, 1, "a'=0, s'=-1, t'=1, x'=a*x+s*t"},
    {"constant speed", "", 12, 1, "x'=1/3, y'=-2"},
    {"subnormal", "", 6, 1e-310, "x'=y-x*y, y'=-x"},
    {"products underflow", "", 6, 1e-160, "x'=x*y, y'=-x"},
    {"near overflow", "", 12, 1e307, "x'=x+y, y'=y"},
};

static const LzOde *some_ode(GRand *random, const struct Kind *kind) {
  const LzPairs *rates = lz_pairs_empty();
  for (const char *name = kind->variables; *name; name++)
    rates = lz_pairs_add(
        rates, lz_pair_new(lz_name(lz_text("%c", *name)),
                           kind->has_functions ? random_function(random, kind->variables,
                                                                 g_rand_int_range(random, 1, 3))
                                               : term(random_poly(random, kind->variables, 3, 3))));
  return kind->equations ? ode(kind->equations) : lz_ode_new(rates);
}

static void test_solutions(const void *data) {
  const struct Kind *kind = data;
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int steps = 0;
  for (int i = 0; i < rounds(kind->rounds); i++) {
    LZ_POOL;
    steps += follow(random, some_ode(random, kind), kind->scale);
  }
  g_assert_cmpint(steps, >=, 3L * rounds(kind->rounds));
}

static void test_no_step_past_a_blow_up(void) {
  for (unsigned order = 1; order <= LZ_MAX_TAYLOR_ORDER; order++)
    for (int sign = -1; sign <= 1; sign += 2) {
      LzStepper *s = stepper_for(sign > 0 ? "x'=x^2" : "x'=-x^2", "x");
      g_assert_true(begin(s, &(const LzRange){sign, sign}, order, 0) && lz_stepper_try(s, 0.01));
      const double sizes[] = {1, 2, -1, 1e300, 0, NAN, INFINITY, -INFINITY};
      for (size_t i = 0; i < N(sizes); i++)
        g_assert_false(lz_stepper_try(s, sizes[i]));
    }
}

/* The solution outgrows the first guess at its sweep, on one side alone. */
static void test_guess_is_checked(void) {
  for (int sign = -1; sign <= 1; sign += 2) {
    LzStepper *s = stepper_for("x'=x", "x");
    g_assert_true(begin(s, &(const LzRange){sign, sign}, 2, 0));
    g_assert_false(lz_stepper_try(s, 4));
  }
}

static void test_rounds_outwards(void) {
  const LzRange third = lz_range_between(poly("1/3"), poly("1/3"));
  g_assert_true(3.0L * third.low < 1 && 1 < 3.0L * third.high);
  LzSeries *series = lz_series_new(lz_graph_of(vars("x"), lz_polys_of(poly("3*x-1"))));
  g_assert_cmpfloat(lz_series_range(series, &(const LzRange){third.low, third.low}).low, <, 0);
  g_assert_cmpfloat(lz_series_range(series, &(const LzRange){third.high, third.high}).high, >, 0);
  g_assert_true(isinf(lz_range_between(poly("0"), poly("10^200*10^200")).high));
  g_assert_true(10.0L * lz_range_between(poly("1/10"), poly("1")).low < 1);
  const LzRange tiny = lz_range_between(poly("-1/10^400"), poly("1/10^400"));
  g_assert_true(tiny.low < 0 && 0 < tiny.high);
  mpfi_ptr unknown = lz_intervals_new(1);
  mpfi_set_d(unknown, NAN);
  g_assert_true(isinf(lz_range_of(unknown).low) && isinf(lz_range_of(unknown).high));
}

static void test_sets_are_finite(void) {
  const LzRange boxes[] = {{-DBL_MAX, 1}, {-1, DBL_MAX}, {0, INFINITY}, {NAN, 0}, {0, NAN}};
  for (size_t i = 0; i < N(boxes); i++)
    g_assert_false(begin(stepper_for("x'=0", "x"), boxes + i, 2, 1));
  const char *const fields[] = {"x'=10^400", "x'=x^4-x^3", "x'=0*x+exp(x)"};
  for (size_t i = 0; i < N(fields); i++) {
    LzStepper *s = stepper_for(fields[i], "x");
    g_assert_false(begin(s, &(const LzRange){1e200, 1e200}, 4, 1) && lz_stepper_try(s, 1e-300));
  }
}

/* At the top of its flight, a solution is above both its ends. */
static void test_sweep_holds_a_turn(void) {
  for (int sign = -1; sign <= 1; sign += 2) {
    LzStepper *s = stepper_for(sign > 0 ? "v'=-2, x'=v" : "v'=2, x'=v", "v,x");
    g_assert_true(begin(s, (const LzRange[]){{sign, sign}, {0, 0}}, 4, 0) && lz_stepper_try(s, 1));
    assert_within(exact(sign * 0.25), exact_range(s->next->sweep[1]));
    g_assert_cmpfloat(s->next->sweep[1].high - s->next->sweep[1].low, <, 0.2501);
  }
}

/* The last solution gains about |h| on the first. */
static void test_aligning(void) {
  LzStepper *s = stepper_for("x'=2", "x");
  g_assert_true(begin(s, &(const LzRange){0, 1}, 2, 1) && lz_stepper_try(s, -0.1));
  g_assert_cmpfloat_with_epsilon(s->next->hull->high - s->next->hull->low, 0.8, 0.001);
}

static void digest_pair(GChecksum *digest, double a, double b) {
  g_checksum_update(digest, (const guchar *)lz_text("%a %a ", a, b), -1);
}

/* From exact operands, so that rounding errors are all there is. */
static void digest_parts(GChecksum *digest, LzStepper *s) {
  g_assert_true(lz_jets_start(s->far, (const LzBall[]){{0}, {0.9}, {0.1}, {1}, {2}}) == LZ_SMOOTH);
  lz_jets_extend(s->far, 6);
  for (size_t v = 0; v < s->n; v++)
    digest_pair(digest, lz_jets_row(s->far, v)[6].mid, lz_jets_row(s->far, v)[6].rad);
  LzZonotope *z = lz_zonotope_new(2);
  for (size_t v = 0; v < 2; v++) {
    for (z->n_generators = 0; z->n_generators < z->capacity; z->n_generators++)
      z->rows[v].at[z->n_generators] = 1.0 / (double)(z->n_generators + v + 1);
    z->rows[v].norm = lz_norm(z->rows[v].at, z->capacity);
  }
  lz_zonotope_absorb(z);
  for (size_t g = 0; g < z->n_generators; g++)
    digest_pair(digest, z->rows[0].at[g], z->rows[1].at[g]);
}

/* A derivation has only the sizes of its steps, so it checks only where these bits are the same. A
 * change to them needs a new version of the format. */
static void test_same_bits(void) {
  g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_MD5);
  LzStepper *s = stepper_for("t'=1, u'=sin(x)-u/3+atan(v), v'=exp(-u^2)*cos(t)-v, x'=y+abs(u-1)/9, "
                             "y'=(1-x^2)*y-x/sqrt(2+v)",
                             "t,u,v,x,y");
  for (unsigned degree = 0; degree < 5; degree++) {
    const double w = degree / 1024.0;
    g_assert_true(begin(
        s, (const LzRange[]){{0, 0}, {0.9, 0.9}, {1e-310, w + 1e-310}, {1, 1 + w}, {2, 2 + w}},
        12 - 2 * degree, degree));
    for (int i = 0; i < 40; i++) {
      g_assert_true(lz_stepper_try(s, i % 3 ? 0.02 : -0.01));
      lz_stepper_accept(s);
      for (size_t v = 0; v < s->n; v++) {
        digest_pair(digest, s->now->hull[v].low, s->now->hull[v].high);
        digest_pair(digest, s->now->sweep[v].low, s->now->sweep[v].high);
      }
    }
  }
  digest_parts(digest, s);
  g_assert_cmpstr(g_checksum_get_string(digest), ==, "a6604182f684031fa8f19258c10156ef");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/enclose/solutions", kinds, test_solutions);
  g_test_add_func("/enclose/no-step-past-a-blow-up", test_no_step_past_a_blow_up);
  g_test_add_func("/enclose/guess-is-checked", test_guess_is_checked);
  g_test_add_func("/enclose/rounds-outwards", test_rounds_outwards);
  g_test_add_func("/enclose/sets-are-finite", test_sets_are_finite);
  g_test_add_func("/enclose/sweep-holds-a-turn", test_sweep_holds_a_turn);
  g_test_add_func("/enclose/aligning", test_aligning);
  g_test_add_func("/enclose/same-bits", test_same_bits);
  return g_test_run();
}
