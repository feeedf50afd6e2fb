/* XPPAUT models, through the command line and as documents. */
#include "support/run.h"

#include <math.h>

static double value_at(const char *path, double time, const char *name) {
  JsonObject *result = json_of(run("cli simulate '%s' --until %g --json", path, time));
  g_assert_cmpstr(json_object_get_string_member(result, "outcome"), ==, "horizon");
  return json_object_get_double_member(json_object_get_object_member(result, "state"), name);
}

/* Each gives x at time 1. */
static const struct Reading {
  const char *name, *text;
  double x;
  const char *warning;
} readings[] = {
    {"spellings", "dX/dT = Y\ny'=0\nINIT y = 3\n", 3},
    {"first-letters", "p a=2 b=3,c\nn k=4\ni x=1\nx'=a*b+c+k\nd\nx'=9\n", 11},
    {"continued", "x'=1+\\ ignored\n2\r\n", 3},
    {"powers-to-the-left", "x'=2^3**2", 64},
    {"minus", "x'=-2^2-(1-3)/(2/4)*(-1)", -8},
    {"numbers", "x'=1.+.5e1+2E-1", 6.2},
    {"variable-e", "e'=0\ne(0)=2\nx'=e^3+2e-1", 8.2},
    {"logarithms", "x'=log(exp(2))+log10(1000)", 5},
    {"angle", "x'=atan2(1,-1)+atan2(-2,0)+atan2(0,1)", G_PI / 4},
    {"fixed-in-function", "v'=0\nv(0)=2\nk=3*v\nf(v)=k+v\nx'=f(10)", 16},
    {"argument-beside-parameter", "par a=2\nk=3*a\nf(a)=k+a\nx'=f(10)", 16},
    {"time", "s(t)=2*t\nr=t\nx'=s(t)+2*r", 2},
    {"first-time", "x'=t\n@ t0=5", 5.5},
    {"derived", "par a=2\n!b=a^2\nx'=b", 4},
    {"awkward-names",
     "par "
     "and=1,true=2,a.b=3,a_b=4,old=5,in=6,inf=7,dxdt=8,sec=9,or=10\nx'=and+true+a.b+a_b+old+in+inf+"
     "dxdt+sec+or",
     55},
    {"tests", "x'=(1<2)+2*((1>2)|(3>=3))+4*((1==1)&(1!=1))+8*(not(0))", 11},
    {"if", "x'=if(t>.25&t<=.5)then(4)else(if(0)then(9)else(0))", 1},
    {"guarded", "x'=if(t>0)then(t*ln(t))else(0)", -0.25},
    {"jumps", "x'=heav(0)+sign(-3)+flr(-1.5)+mod(-1,3)+max(1,2)", 2},
    {"array", "u[1..3]'=[j]\nx'=u1+u[2]+u3", 3},
    {"block", "%[1..2]\nu[j]'=0\nu[j](0)=[j*2]+1\n%\nx'=u1*u2", 15},
    {"aux-of-same-name", "k=2\naux k=k\nx'=k\nset a {k=1}\nb x-x'\n\" x'=3", 2},
    {"whole-exponent", "par n=3\ny'=-2\nf(a,b)=a^b\nx'=f(y,n)", -2,
     "line 1: n is a whole exponent"},
    {"tight-comparison", "\nx'=5-1>0", 4, "line 2: a comparison binds tighter"},
    {"only-a-number", "par a=1/3\nx'=a", 1, "“1/3” is read as 1"},
    {"later-fixed", "a=b\nb=2\nx'=a", 2, "line 1: b is defined further down"},
    {"unused", "x'=1\naux q=erf(x)", 1, "q is left out"},
    /* ∫ u/(eᵘ − 1) over [−1, 1] is 2 + 1/18 − 1/1800 + 1/105840 − … */
    {"removable", "u'=2\nu(0)=-1\nx'=2*u/(exp(u)-1)", 2.0550093},
};

static void test_reading(const void *data) {
  const struct Reading *row = data;
  const char *path = write_scratch("model.ode", row->text);
  g_assert_cmpfloat_with_epsilon(value_at(path, 1, "x"), row->x, 1e-6);
  JsonArray *warnings =
      json_object_get_array_member(json_of(run("cli parse model.ode --json")), "warnings");
  g_assert_cmpuint(json_array_get_length(warnings), ==, row->warning != NULL);
  if (row->warning)
    assert_contains(json_array_get_string_element(warnings, 0), row->warning);
}

static const struct Refusal {
  const char *name, *text, *reason;
  int status;
} refusals[] = {
    {"delay", "par a=1\nf(u)=delay(x,u)\nx'=-f(a)", "line 2: Lozenge does not support delays", 3},
    {"wiener", "x'=1+\\\nz\nw z", "line 3: Lozenge does not support noise", 3},
    {"random", "x'=ran(1)", "line 1: Lozenge does not support noise (“ran”)", 3},
    {"markov", "markov z 2\n{0} {1}\n{1} {0}", "line 1: Lozenge does not support noise", 3},
    {"map", "x(t+1)=x/2", "line 1: Lozenge does not support maps", 3},
    {"discrete", "x'=x/2\n@ total=9, meth=disc", "line 2: Lozenge does not support maps", 3},
    {"table", "table f % 3 0 1 t\nx'=f(x)", "line 1: Lozenge does not support tables", 3},
    {"event", "x'=1\nglobal 1 {x-1} {x=0}", "line 2: Lozenge does not support events", 3},
    {"integral", "x(t)=1+int{exp(-t)#x}", "line 1: Lozenge does not support integral", 3},
    {"algebraic", "x'=y\n0=y+x", "line 2: Lozenge does not support algebraic", 3},
    {"include", "#include other.ode\nx'=1", "line 1: Lozenge does not support included", 3},
    {"undeclared", "\nx'=k", "line 2: k is not declared", 2},
    {"twice", "par a=1\npar A=2\nx'=a", "line 2: a is declared in line 1", 2},
    {"circle", "a=b\nb=a\nx'=a", "line 1: a is defined by itself", 2},
    {"arguments", "f(a,b)=a\nx'=f(1)", "line 2: f takes 2 arguments", 2},
    {"unclosed", "x'=(1+x", "line 1: expected “)” at the end", 2},
    {"stray-start", "x'=1\ninit y=2", "line 2: y has an initial value", 2},
    {"open-block", "%[1..2]\nx[j]'=1\n", "line 1: this block never ends", 2},
    {"huge-array", "x[1..99999]'=1", "past the limit", 2},
    {"empty", "# nothing\n", "no differential equation", 2},
};

static void test_refusal(const void *data) {
  const struct Refusal *row = data;
  write_scratch("model.ode", row->text);
  const Run result = run("cli prove model.ode 2>&1");
  assert_contains(result.out, row->reason);
  g_assert_cmpint(result.status, ==, row->status);
}

static void test_view(void) {
  g_autoptr(LzDocument) model = lz_document_open(source_path("tests/samples/neuron.ode"), NULL);
  g_assert_false(lz_document_is_native(model));
  g_assert_true(lz_document_save(model, scratch_path("neuron.loz"), NULL));
  g_autoptr(LzDocument) saved = lz_document_open(scratch_path("neuron.loz"), NULL);
  const LzEntry *e = lz_document_entries(saved)->at[0];
  g_assert_cmpstr(e->name, ==, "neuron");
  g_assert_cmpstr(e->description, ==,
                  "A spiking membrane with one gate, driven by a pulse of current.");
  g_assert_true(
      lz_formula_equal(e->system->formula, lz_document_entries(model)->at[0]->system->formula));
  g_assert_nonnull(lz_parse_part("i_k(n, v) > vk", e->scope, NULL));
  const LzView *view = lz_document_view(saved, 0);
  g_assert_cmpstr(lz_text("%s %s", view->x, view->y), ==, "v n");
  g_assert_cmpstr(lz_values_print(view->values), ==, "iapp=12, ton=1, toff=6, gk=30");
  g_assert_cmpfloat_with_epsilon(lz_view_span(view, 0).low, -90, 1e-9);
  g_assert_cmpfloat(view->duration, ==, 30);
  g_assert_cmpfloat(lz_view_slider(view, lz_name("iapp"))->high, ==, 40);

  g_autoptr(LzDocument) ring = lz_document_open(source_path("tests/samples/ring.ode"), NULL);
  g_assert_cmpstr(lz_document_view(ring, 0)->z, ==, "x3");
  g_assert_cmpfloat_with_epsilon(lz_view_span(lz_document_view(ring, 0), 2).high, 2, 1e-9);
}

/* The value is that of XPPAUT 6.11, by Runge–Kutta with dt=0.00001. */
static void test_spike(void) {
  g_assert_cmpfloat_with_epsilon(value_at(source_path("tests/samples/neuron.ode"), 10, "v"),
                                 -70.720039, 1e-3);
}

static void test_commands(void) {
  const char *text = read_text(source_path("tests/samples/ring.ode"));
  const char *path = write_scratch("Ring.ODE", text);
  g_assert_cmpint(run("cli plot Ring.ODE -o ring.svg && cli export Ring.ODE --to latex").status, ==,
                  0);
  assert_contains(run("cli parse - <Ring.ODE").out, "x1'");
  write_scratch("other.loz", "x'=1");
  assert_contains(run("cli export other.loz --to kyx -o Ring.ODE").err, "never overwritten");
  g_autoptr(LzDocument) document = lz_document_open(path, NULL);
  g_assert_false(lz_document_overwrite(document, path, NULL));
  g_assert_cmpstr(read_text(path), ==, text);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/xppaut/reading", readings, test_reading);
  ADD_ROWS("/xppaut/refusal", refusals, test_refusal);
  g_test_add_func("/xppaut/view", test_view);
  g_test_add_func("/xppaut/spike", test_spike);
  g_test_add_func("/xppaut/commands", test_commands);
  return g_test_run();
}
