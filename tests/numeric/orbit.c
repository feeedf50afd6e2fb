#include "engine/dynamics/system.h"
#include "support/support.h"

#include <math.h>

#define SPIRAL "u'=-v-u*(1/4-u^2-v^2), v'=u-v*(1/4-u^2-v^2)"

static const struct Case {
  const char *name, *claim;
  double start[3];
  LzOrbitEnd end;
  double time; /* NAN where it is not known */
} cases[] = {
    {"goal", "<{" SPIRAL "}> u^2+v^2>=2", {1, 0}, LZ_ORBIT_REACHED, 0.30830135965},
    {"blow-up", "\\forall tau <{" SPIRAL ", t'=1}> t>tau", {1, 0}, LZ_ORBIT_BLOW_UP, 0.57536414490},
    {"closed rim",
     "<{" SPIRAL " & 1<=u^2+v^2<=2}> u^2+v^2>=2",
     {1, 0},
     LZ_ORBIT_REACHED,
     0.30830135965},
    {"open rim",
     "<{" SPIRAL " & 1<=u^2+v^2<2}> u^2+v^2>=2",
     {1, 0},
     LZ_ORBIT_LEFT_DOMAIN,
     0.30830135965},
    {"open goal beyond a closed rim", "<{x'=1 & x<=1}> x>1", {0}, LZ_ORBIT_LEFT_DOMAIN, 1},
    {"starts outside", "<{x'=1 & x<=1}> x>=0", {2}, LZ_ORBIT_LEFT_DOMAIN, 0},
    {"starts in the goal", "<{x'=1 & x=1}> x=1", {1}, LZ_ORBIT_REACHED, 0},
    {"leaves along the rim",
     "<{u'=0, v'=1 & u^2+v^2<=1}> u^2+v^2<1",
     {0, 1},
     LZ_ORBIT_LEFT_DOMAIN,
     0},
    {"puncture", "<{x'=1 & x^2!=2}> x>=2", {0}, LZ_ORBIT_LEFT_DOMAIN, 1.41421356237},
    {"double root", "<{x'=1}> (x-3)^2<=0", {0}, LZ_ORBIT_REACHED, 3},
    {"small disc", "<{x'=1, y'=0}> (x-50)^2+y^2<=1/100", {0, 0}, LZ_ORBIT_REACHED, 49.9},
    {"grazes a closed disc", "<{x'=1, y'=0}> x^2+(y-1)^2<=1", {-1, 0}, LZ_ORBIT_REACHED, 1},
    {"asymptote", "<{q'=1-q}> q>=1", {0}, LZ_ORBIT_HORIZON, 100},
    {"exponential", "<{x'=x}> x<0", {1}, LZ_ORBIT_HORIZON, 100},
    {"doubly exponential", "<{u'=u, v'=u*v}> u<0", {1, 1}, LZ_ORBIT_GAVE_UP, NAN},
    {"tangent", "<{x'=1+x^2}> x<0", {0}, LZ_ORBIT_BLOW_UP, 1.57079632679},
    {"late blow-up", "<{x'=x^2}> x<0", {0.02}, LZ_ORBIT_BLOW_UP, 50},
    {"stiff", "<{x'=-1000000*(x-y), y'=1}> x>=5", {0, 0}, LZ_ORBIT_REACHED, 5.000001},
    {"at rest", "<{x'=x}> x>1", {0}, LZ_ORBIT_HORIZON, 100},
    {"too large", "<{x'=10*x}> x<0", {1}, LZ_ORBIT_GAVE_UP, NAN},
    {"too steep", "<{x'=x^200}> x<0", {1}, LZ_ORBIT_GAVE_UP, 1.0 / 199},
    {"too steep at once", "<{x'=x^200}> x<0", {100}, LZ_ORBIT_GAVE_UP, 0},
    {"fades to an open goal", "<{x'=-x+y, y'=-y}> x<0", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades to a closed goal", "<{x'=-x+y, y'=-y}> x<=0", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades to a thin goal", "<{x'=-x+y, y'=-y}> x=0", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades to a rim", "<{x'=-x+y, y'=-y & x>0}> y>2", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades within a box", "[{x'=-x+y, y'=-y}] x>0", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades away from 0", "[{x'=5-x+y, y'=-y}] x>5", {6, 1}, LZ_ORBIT_HORIZON, 100},
    {"fades quickly", "[{x'=-1000*x+y, y'=-900*y}] x>0", {1, 1}, LZ_ORBIT_HORIZON, 100},
    {"critically damped", "[{x'=y, y'=-x-2*y}] x>0", {1, 0}, LZ_ORBIT_HORIZON, 100},
    {"spirals to a point", "<{x'=y, y'=-x-y}> x^2+y^2<=0", {1, 0}, LZ_ORBIT_HORIZON, 100},
    {"swings up to a rim", "[{x'=y, y'=-x}] x^2<=1", {1, 0}, LZ_ORBIT_HORIZON, 100},
    {"swings down to 0", "[{x'=y, y'=1-x}] x>=0", {0, 0}, LZ_ORBIT_HORIZON, 100},
    {"stays on a level", "[{x'=y, y'=-x, z'=-z}] x^2+y^2+z<=1", {1, 0, 0}, LZ_ORBIT_HORIZON, 100},
    {"swing touches", "<{x'=y, y'=-x}> x<=-1", {1, 0}, LZ_ORBIT_REACHED, NAN},
    {"flat touch", "<{x'=1, y'=0}> x^4<=y", {-1, 0}, LZ_ORBIT_REACHED, NAN},
    {"flat crossing", "<{x'=1, y'=0}> x^3>y", {-1, 0}, LZ_ORBIT_REACHED, 1},
    {"flat start", "<{x'=1, y'=x^4}> y>0", {0, 0}, LZ_ORBIT_REACHED, NAN},
    {"thin goal", "<{x'=x}> x=1", {0.5}, LZ_ORBIT_REACHED, G_LN2},
    {"point goal", "<{x'=1, y'=1}> x=1 & y=1", {0, 0}, LZ_ORBIT_REACHED, 1},
    {"narrow goal", "<{x'=1}> 1<x & x<1+1e-10", {0}, LZ_ORBIT_REACHED, 1},
    {"tiny goal", "<{x'=-x}> x<1e-20", {1}, LZ_ORBIT_REACHED, 20 * G_LN10},
    {"tiny parameter", "<{x'=-x}> x<a", {1e-20, 1}, LZ_ORBIT_REACHED, 20 * G_LN10},
    {"tiny drift", "<{x'=-x-1e-18}> x<0", {1}, LZ_ORBIT_REACHED, 18 * G_LN10},
    {"tiny start", "<{x'=y, y'=-x}> x<0", {1e-20, 0}, LZ_ORBIT_REACHED, G_PI / 2},
    {"tiny beside large", "<{x'=-1e-20, y'=1}> x<0", {1e-20, 0}, LZ_ORBIT_REACHED, 1},
    {"shallow crossing", "<{x'=y, y'=-x}> x<-0.999999", {1, 0}, LZ_ORBIT_REACHED, NAN},
    {"pole", "<{x'=-1/x}> x<=0", {1}, LZ_ORBIT_POLE, 0.5},
    {"pole elsewhere", "<{x'=-1/(x-3)}> x<=3", {4}, LZ_ORBIT_POLE, 0.5},
    {"pole of tan", "<{x'=1+tan(x)^2}> x>2", {0}, LZ_ORBIT_POLE, G_PI / 4},
    {"pole of ln", "<{x'=ln(x)}> x<0", {0.5}, LZ_ORBIT_POLE, 0.37867104306},
    {"pole that sends away", "<{x'=-1, y'=1/x^2}> x<0", {1, 0}, LZ_ORBIT_POLE, 1},
    {"removable pole", "<{x'=-1, y'=sin(x)/x}> x<0", {1, 0}, LZ_ORBIT_POLE, 1},
    {"pole that cancels", "<{x'=-1+1/x-1/x}> x<0", {1}, LZ_ORBIT_POLE, 1},
    {"touched pole", "<{x'=1, y'=(1-sin(x))/(1-sin(x))}> x>2", {0, 0}, LZ_ORBIT_POLE, G_PI / 2},
    {"free fall", "<{r'=v, v'=-1/r^2}> r<0", {1, 0}, LZ_ORBIT_POLE, 1.11072073454},
    {"goal before a pole", "<{x'=-1/x}> x<=1/1000", {1}, LZ_ORBIT_REACHED, 0.4999995},
    {"fades to a pole", "<{x'=-x, y'=x*ln(x)}> x<0", {1, 0}, LZ_ORBIT_HORIZON, 100},
    {"passes a pole", "<{x'=1, y'=0, z'=1/(x^2+y^2)}> x>1", {-1, 1e-3, 0}, LZ_ORBIT_REACHED, 2},
    {"turns far from a pole", "<{x'=y, y'=2-x, z'=1/x}> x<0", {1, 0, 0}, LZ_ORBIT_HORIZON, 100},
    {"starts at a pole", "<{x'=-1/x}> x<=0", {0}, LZ_ORBIT_GAVE_UP, 0},
    {"zero of a root", "<{h'=-sqrt(h)}> h<0", {1}, LZ_ORBIT_BRANCH, 2},
    {"zero of a root elsewhere", "[{h'=-sqrt(h-1)}] h>=1", {2}, LZ_ORBIT_BRANCH, 2},
    {"zero of a cube root", "<{h'=-h^(2/3)}> h<0", {1}, LZ_ORBIT_BRANCH, 3},
    {"end of asin", "<{x'=1, y'=asin(x)}> x>2", {0, 0}, LZ_ORBIT_BRANCH, 1},
    {"goal at the zero of a root", "<{h'=-sqrt(h)}> h<=0", {1}, LZ_ORBIT_REACHED, 2},
    {"rim at the zero of a root", "<{h'=-sqrt(h) & h>0}> h<=0", {1}, LZ_ORBIT_LEFT_DOMAIN, 2},
    {"fades to the zero of a root", "<{x'=-x, y'=x^(5/2)-y}> x<=0", {1, 0}, LZ_ORBIT_HORIZON, 100},
    {"spirals to the zero of a root",
     "<{x'=y, y'=-9*x-y-y*sqrt(x^2+y^2)}> x>2",
     {1, 0},
     LZ_ORBIT_HORIZON,
     100},
    {"spirals slowly to the zero of a root",
     "<{x'=y, y'=-100*x-y/2, z'=sqrt(x^2+y^2)}> x>2",
     {1, 0, 0},
     LZ_ORBIT_HORIZON,
     100},
    {"fades to the zero of a root elsewhere",
     "<{x'=1-x+y, y'=-y, z'=sqrt(x-1)}> x<0",
     {2, 1, 0},
     LZ_ORBIT_HORIZON,
     100},
    {"exponential blow-up", "<{x'=exp(x)}> x<0", {0}, LZ_ORBIT_BLOW_UP, 1},
    {"kink", "<{x'=1, y'=max(x,0)}> y>=2", {-1, 0}, LZ_ORBIT_REACHED, 3},
    {"far pulse", "<{x'=1, y'=max(0,1-abs(x-50))}> y>=1/2", {0, 0}, LZ_ORBIT_REACHED, 50},
    {"far bump", "<{x'=1}> exp(-(x-50)^2)>=1/2", {0}, LZ_ORBIT_REACHED, 49.16744538884},
    {"touches a wave", "<{x'=1}> sin(x)>=1", {0}, LZ_ORBIT_REACHED, G_PI / 2},
    {"touches a sum of waves", "<{x'=1}> sin(x)+cos(x)>=sqrt(2)", {0}, LZ_ORBIT_REACHED, NAN},
    {"late crest", "<{x'=1}> sin(10*x)>=2-x/50", {0}, LZ_ORBIT_REACHED, NAN},
    {"stays below a wave", "<{x'=1}> sin(x)>1", {0}, LZ_ORBIT_HORIZON, 100},
    {"pole of the goal", "<{x'=-1}> 1/x=0", {1}, LZ_ORBIT_HORIZON, 100},
    {"goal beyond its pole", "<{x'=-1}> 1/x<=-1", {1}, LZ_ORBIT_REACHED, 1},
    {"goal where it is undefined", "<{x'=-1}> ln(x)>1", {1}, LZ_ORBIT_HORIZON, 100},
    {"domain ends with its term", "<{x'=-1 & sqrt(x)<2}> x<-1", {1}, LZ_ORBIT_LEFT_DOMAIN, 1},
    {"pendulum", "<{x'=y, y'=-sin(x)}> x<=0", {G_PI / 2, 0}, LZ_ORBIT_REACHED, 1.85407467730},
    {"huge frequency", "<{x'=1}> sin(10^22*x)>2", {0}, LZ_ORBIT_GAVE_UP, NAN},
    {"rests at pi", "<{x'=y, y'=-sin(x)}> x<=3", {G_PI, 0}, LZ_ORBIT_HORIZON, 100},
    {"jumps over its goal", "<{x'=1}> exp(1/x)=1/2", {-1}, LZ_ORBIT_HORIZON, 100},
    {"huge rate", "<{x'=exp(exp(100))}> x<0", {1}, LZ_ORBIT_GAVE_UP, 0},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzSystem *system = lz_system_new(sequent(c->claim), NULL);
  const LzOrbit *orbit =
      lz_orbit_new(system->flow, c->start, &(const LzOrbitOptions){100, 1e-12, 1000000});
  g_assert_cmpint(orbit->end, ==, c->end);
  /* The tolerances of the search and of the outcome map are no reason to see a crossing either,
   * or to miss an edge. */
  for (int digits = 6; digits <= 8 && c->end >= LZ_ORBIT_POLE && c->end <= LZ_ORBIT_BRANCH;
       digits += 2)
    g_assert_cmpint(
        lz_orbit_new(system->flow, c->start, &(const LzOrbitOptions){100, pow(10, -digits)})->end,
        ==, c->end);
  if (!isnan(c->time))
    g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1], c->time,
                                   1e-7 * (1 + c->time));
}

typedef struct {
  size_t rows;
  double time;
} Tally;

static bool count_row(const double *row, void *data) {
  Tally *tally = data;
  g_assert_true(tally->rows == 0 || row[2] > tally->time);
  *tally = (Tally){tally->rows + 1, row[2]};
  return true;
}

static void test_steps(void) {
  const LzFlow *flow = lz_system_new(sequent("<{x'=100*y, y'=-100*x}> x>1"), NULL)->flow;
  const double start[] = {1, 0};
  const LzOrbit *capped = lz_orbit_new(flow, start, &(const LzOrbitOptions){10, 1e-8, 100});
  g_assert_cmpint(capped->end, ==, LZ_ORBIT_GAVE_UP);
  g_assert_cmpint(capped->obstacle, ==, LZ_OBSTACLE_STEPS);
  const LzDeadline past = lz_deadline_in(-1, NULL);
  g_assert_cmpint(
      lz_orbit_new(flow, start, &(const LzOrbitOptions){10, 1e-8, .deadline = &past})->obstacle, ==,
      LZ_OBSTACLE_STOPPED);
  const LzOrbit *whole = lz_orbit_new(flow, start, &(const LzOrbitOptions){10, 1e-8});
  g_assert_cmpint(whole->end, ==, LZ_ORBIT_HORIZON);
  Tally tally = {0};
  const LzOrbit *streamed = lz_orbit_new(
      flow, start, &(const LzOrbitOptions){10, 1e-8, .sink = count_row, .data = &tally});
  g_assert_cmpuint(streamed->n, ==, 1);
  g_assert_cmpuint(tally.rows, ==, whole->n);
  g_assert_cmpfloat_with_epsilon(tally.time, 10, 1e-9);
  g_assert_cmpfloat(lz_orbit_point(streamed, 0)[0], ==, lz_orbit_point(whole, whole->n - 1)[0]);
}

static void test_fast_wave_stays_low(void) {
  const LzFlow *flow = lz_system_new(sequent("<{x'=-1}> sin(1/(x-1))>=2"), NULL)->flow;
  const double start[] = {1.001};
  g_assert_cmpint(lz_orbit_new(flow, start, &(const LzOrbitOptions){1, 1e-6, 5000})->end, !=,
                  LZ_ORBIT_REACHED);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/orbit", cases, test_case);
  g_test_add_func("/orbit/steps", test_steps);
  g_test_add_func("/orbit/fast-wave", test_fast_wave_stays_low);
  return g_test_run();
}
