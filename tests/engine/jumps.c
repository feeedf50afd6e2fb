/* Fields that jump are simulated one piece at a time, and nothing is proved about them. */
#include "engine/dynamics/system.h"
#include "support/support.h"

/* From x = 0 and t = 0, with the window's tolerance. */
static const LzOrbit *orbit_of(const char *rate, double horizon) {
  const LzSystem *system = lz_system_new(sequent(lz_text("==> <{t'=1, x'=%s}> false", rate)), NULL);
  return lz_orbit_new(system->flow, (const double[]){0, 0}, &(const LzOrbitOptions){horizon, 1e-8});
}

static const struct Pulse {
  const char *name, *rate;
  double area;
} pulses[] = {
    {"heav", "1000000*heav(t-50)*heav(50.000001-t)", 1},
    {"if", "if(t>70 & t<70.001, 2000, 0)", 2},
    {"square", "if((t-30)^2<0.000001, 500, 0)", 1},
    {"abs", "1000*heav(0.001-abs(t-80))", 2},
    {"kinks", "max(0, 1000-1000000*abs(t-40))", 1},
    {"train", "if(mod(t, 10)>9.999, 1000, 0)", 9},
    {"sine", "heav(sin(pi*t/50)-cos(0.0001*pi))*100", 1},
};

static void test_pulse(const void *data) {
  const struct Pulse *row = data;
  const LzOrbit *orbit = orbit_of(row->rate, 95);
  g_assert_cmpint(orbit->end, ==, LZ_ORBIT_HORIZON);
  g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[1], row->area, 1e-3);
}

static void test_sliding(void) {
  const LzOrbit *orbit = orbit_of("if(x<1, 1, -1)", 5);
  g_assert_cmpint(orbit->obstacle, ==, LZ_OBSTACLE_SLIDING);
  g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[2], 1, 1e-6);
}

/* A jump's slope is 0 on either side, so dI would prove the first. */
static const struct Claim {
  const char *name, *text;
} claims[] = {
    {"goal", "x=-1 -> [{x'=1}] heav(x)<=0"},        {"field", "x=0 -> <{x'=1+heav(x)}> x>1"},
    {"domain", "x=0 -> <{x'=1 & floor(x)<9}> x>1"}, {"start", "sign(x)=1 -> <{x'=1}> x>1"},
    {"choice", "x=-1 -> [{x'=1}] abs(heav(x))<=0"},
};

static void test_claim(const void *data) {
  const LzProofContext context = context_for(entry(((const struct Claim *)data)->text));
  const LzProof *root = replay(&context, "dI");
  g_assert_null(root->outcome.theorem);
  const LzVerdict *verdict = lz_verdict_new(&context, root);
  g_assert_cmpint(verdict->kind, ==, LZ_UNSUPPORTED);
  assert_contains(verdict->reason, "nothing can be proved");
}

/* The claim is false, and the cut would be an invariant if its jump were taken for smooth. */
static void test_argument(void) {
  const LzProofContext context = context_for(entry("x=-1 -> [{x'=1}] x<0"));
  const LzProof *mistake = lz_proof_first_mistake(replay(&context, "dC(cut=\"heav(x)<=0\")"));
  assert_contains(mistake->outcome.reason, "jumps");
}

static void test_jump_is_passed_on(void) {
  const char *const texts[] = {"heav(x)", "floor(x)+1", "1+floor(x)", "sin(heav(x))"};
  for (size_t i = 0; i < N(texts); i++)
    g_assert_true(term(texts[i])->has_jump);
  g_assert_false(term("1+tanh(x)")->has_jump);
}

static void test_printing(void) {
  const LzFormula *f = formula("if(x>0 | !(y=1), mod(x,2), ceil(y)) > sign(x-1)");
  g_assert_true(lz_poly_equal(formula(show(f))->poly, f->poly));
  g_assert_cmpstr(lz_print_term(term("2*if(x<=1, x, y)"), LZ_ASCII), ==, "2*if(1 >= x, x, y)");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/jumps/pulse", pulses, test_pulse);
  ADD_ROWS("/jumps/claim", claims, test_claim);
  g_test_add_func("/jumps/sliding", test_sliding);
  g_test_add_func("/jumps/argument", test_argument);
  g_test_add_func("/jumps/passed-on", test_jump_is_passed_on);
  g_test_add_func("/jumps/printing", test_printing);
  return g_test_run();
}
