#include "engine/dynamics/system.h"
#include "support/support.h"

#include <math.h>

#define SPIRAL "u'=-v-u*(1/4-u^2-v^2), v'=u-v*(1/4-u^2-v^2)"

static const struct Case {
  const char *name, *claim;
  double start[2];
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
};

static void test_case(const void *data) {
  const struct Case *c = data;
  const LzSystem *system = lz_system_new(sequent(c->claim), NULL);
  const LzOrbit *orbit =
      lz_orbit_new(system->flow, c->start, &(const LzOrbitOptions){100, 1e-12, 1000000});
  g_assert_cmpint(orbit->end, ==, c->end);
  if (!isnan(c->time))
    g_assert_cmpfloat_with_epsilon(lz_orbit_point(orbit, orbit->n - 1)[orbit->width - 1], c->time,
                                   1e-7 * (1 + c->time));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/orbit", cases, test_case);
  return g_test_run();
}
