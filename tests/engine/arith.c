/* The search for certificates and counterexamples. */
#include "engine/arith/finders.h"
#include "engine/solver/solver.h"
#include "support/random.h"
#include "support/ring.h"

static const char *const true_goals[] = {
    "x<=y; y<z ==> x<z",
    "x=2*y; y=3 ==> x^2=36",
    "x>0; y>0 ==> x^3*y>0",
    "x*y>0; x>0 ==> y>0",
    "abs(x)<=1 ==> max(x,x^2)<=1",
    "x!=0 ==> x^2>0",
    "x^2+y^2=1 ==> x*y<=1/2",
    "(x-y)^2+(x*y-1)^2>=0",
    "x^4+y^4+1>=3*x*y-1/8",
    "x^4-4*x^3+6*x^2-4*x+1>=0",
    "(x^2-2)^2>=0",
    "x^2+y^2+z^2>=x*y+y*z+z*x",
    "1/4<=x^2+y^2; x^2+y^2<=1 ==> x^4+y^4>1/40",
    "x^2+y^2<=1/4; x^2+y^2>=1/4 ==> 1/4<=max(abs(x),abs(y)) & max(abs(x),abs(y))<=1/2",
    "-2<=x<=2; -2<=y<=2 ==> x^4*y^2+x^2*y^4-3*x^2*y^2+1>-1/10",
    "1<=x^2+y^2<=2 ==> x^8+y^8-x^3*y^5+x*y>-1/2",
    (RING_OBLIGATION),
    "u-4/(1+v^2)>=u-4",
    ("0<=a<=1; 0<=b<=1; 0<=c<=1; 0<=d<=1; 0<=f<=1; 0<=g<=1; 0<=h<=1 ==> "
     "(a+b+c+d+f+g+h)^2+(a-h)^2<=55"),
    "(a+b+c)^2+(b-d)^2+c^2+(d+f+g)^2+f^2+(g-h)^2+h^2+a^2<=r/90; r>0 ==> a^2+b^2+d^2+g^2<r",
    "a>0; c>0; a*b>c; x^2+y^2+z^2>=1 ==> (a*z+c*x)^2+a*(a*b-c)*y^2+(a*b-c)*c*x^2>0",
    "r>0; k*r^2-2*r<k*x^2-2*x; k*x^2-2*x<k*r^2+2*r; x^2>r^2; v>0 ==> v*(k*x-1)>0",
    "(x-3)^2+(y-1)^14<=4; 0<=x<=9 ==> x+y<=8",
    "4/(1+v^2)-4/(1+u^2)=4*(u-v)*(u+v)/(1+u^2)/(1+v^2)",
    "x<0; y/x^3=1/x; y<=4 ==> x>=-2",
    "x>=1; x<=1; v^2+ln(x)=0 ==> v=0",
    "x>=1; x<=pi ==> sin(x)<=pi-x",
    "(a-b)*(tanh(a)-tanh(b))<=(a-b)^2",
};

static void test_certifies(const void *data) {
  const LzTheorem *theorem =
      lz_decide(lz_decisions_new(), sequent(*(const char *const *)data), LZ_EFFORT_FULL, no_hurry())
          ->theorem;
  g_assert_nonnull(theorem);
  g_assert_true(lz_theorem_is_certified(theorem));
}

static const char *const false_goals[] = {
    "x>=0 ==> x>0",
    "x^2>0",
    "x^2+y^2=1 ==> x<1/2",
    "x*y=1; x>0 ==> x+y>2",
    "(x-1000)^2+(y+3)^2>=1/1000",
    "x=3*y+1; y>0 | y< -5 ==> x>0",
    "0.3333333333333333333=1/3",
};

static void assert_fails_at(const LzSequent *goal, const LzBindings *point) {
  LZ_EACH (assumption, goal->assumptions)
    g_assert_cmpint(lz_formula_value(assumption, point), ==, 1);
  g_assert_cmpint(lz_formula_value(goal->claim, point), ==, 0);
}

static void test_finds_counterexample(const void *data) {
  const LzSequent *goal = sequent(*(const char *const *)data);
  const LzDecision *decision = lz_decide(lz_decisions_new(), goal, LZ_EFFORT_QUICK, no_hurry());
  g_assert_nonnull(decision->counterexample);
  assert_fails_at(goal, decision->counterexample);
}

static void test_quantified_assumption_spoils_counterexample(void) {
  const LzDecision *decision = lz_decide(lz_decisions_new(), sequent("\\forall y y^2>=x ==> x<=0"),
                                         LZ_EFFORT_SOLVER, no_hurry());
  g_assert_false(decision->is_false);
  g_assert_false(lz_theorem_is_certified(decision->theorem));
}

static const struct Change {
  const char *name, *goal, *old, *new;
} changes[] = {
    {"sign", "x>=1; y>=1 ==> x*y>=1", "y>=1 =", "y<=1 ="},
    {"coefficient", "x^2+y^2>=2*x*y", "2*x", "3*x"},
    {"strict", "x^2+y^2>=2*x*y", ">=", ">"},
    {"weaker assumption", "x>0; y>0 ==> x*y>0", "x>0", "x>=0"},
    {"extra case", "x>1 | x< -1 ==> x^2>1", "x>1 |", "x>1 | x=0 |"},
    {"larger box", "-2<=x<=2; -2<=y<=2 ==> x^5*y-x*y^5<39", "x<=2", "x<=3"},
    {"ring rate", RING_OBLIGATION, "<= -1/10", "<= -2"},
    {"ring set", RING_OBLIGATION, "x>=-1/4;", "x>=-2;"},
};

static void test_changed_goal_is_rejected(const void *data) {
  const struct Change *c = data;
  const LzSequent *changed = sequent(replaced(c->goal, c->old, c->new));
  const LzCertificate *certificate =
      lz_search_arithmetic(sequent(c->goal), LZ_EFFORT_FULL, no_hurry()).certificate;
  g_assert_true(lz_certificate_check(certificate, sequent(c->goal), NULL, NULL));
  g_assert_cmpint(lz_solver_decide(changed, no_hurry(), NULL), ==, LZ_INVALID);
  g_assert_false(lz_certificate_check(certificate, changed, NULL, NULL));
}

/* `c` without the last child of the node that `*skip` counts down to; NULL if there is none. */
static const LzCertificate *pruned(const LzCertificate *c, int *skip) {
  LzCertificate copy = *c;
  if (c->children->n > 0 && (*skip)-- == 0) {
    copy.children = lz_certificates_remove(c->children, c->children->n - 1);
    return lz_certificate_new(&copy);
  }
  for (size_t i = 0; i < c->children->n; i++) {
    const LzCertificate *child = pruned(c->children->at[i], skip);
    if (!child)
      continue;
    const LzCertificates *before =
        lz_certificates_add(lz_certificates_new(c->children->at, i), child);
    copy.children = lz_certificates_join(
        before, lz_certificates_new(c->children->at + i + 1, c->children->n - i - 1));
    return lz_certificate_new(&copy);
  }
  return NULL;
}

static void test_every_case_and_box_is_needed(void) {
  const LzSequent *goal =
      sequent("(x^2+y^2-1)^2<=1/30; x>=0 | y>=0 ==> x^7*y^2+y^9+x>-6/5*x^2-2*y^2");
  const LzFormulas *atoms = lz_facts_of(sequent("(x^2+y^2-1)^2<=1/30 ==> x^3*y+y<2"));
  const struct {
    const LzSequent *goal;
    const LzCertificate *certificate;
  } found[] = {{goal, lz_search_arithmetic(goal, LZ_EFFORT_FULL, no_hurry()).certificate},
               {lz_sequent_new(atoms, lz_false()), lz_find_subdivision(atoms, 1000, no_hurry())}};
  for (size_t i = 0; i < N(found); i++) {
    g_assert_true(lz_certificate_check(found[i].certificate, found[i].goal, NULL, NULL));
    int n = 0;
    for (const LzCertificate *less; (less = pruned(found[i].certificate, &(int){n})); n++)
      g_assert_false(lz_certificate_check(less, found[i].goal, NULL, NULL));
    g_assert_cmpint(n, >=, i == 0 ? 1 : 8);
  }
}

static const char *random_goal(GRand *random) {
  const char *p = random_poly(random, "xy", 3, 2), *q = random_poly(random, "xy", 3, 2),
             *r = random_poly(random, "xy", 2, 1);
  const char *relation = random_relation(random), *weak = PICK(random, ">=", ">=", ">");
  switch (g_rand_int_range(random, 0, 5)) {
  case 0:
    return lz_text("%s %s 0; %s>0 | %s<=0 ==> %s %s 0", p, relation, q, r,
                   random_poly(random, "xy", 3, 1), weak);
  case 1: return lz_text("(%s)^2+(%s)^2+%s %s 0", p, r, PICK(random, "0", "1/10", "-1/10"), weak);
  case 2: return lz_text("%s %s 0; %s>0 ==> (%s)*(%s)+(%s)^2 %s 0", p, relation, r, p, r, q, weak);
  case 3:
    return lz_text("x^2+y^2 %s 1 ==> %s<%s", PICK(random, "<=", "="),
                   random_poly(random, "xy", 4, 4), PICK(random, "1", "3"));
  default:
    return lz_text("-1<=x<=2; abs(y)<=1 ==> %s %s -5", random_poly(random, "xy", 4, 3), weak);
  }
}

static void test_agrees_with_solvers(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  int valid = 0, certified = 0, invalid = 0, refuted = 0;
  for (int i = 0; i < rounds(200); i++) {
    LZ_POOL;
    const char *text = random_goal(random);
    const LzSequent *goal = sequent(text);
    const LzFinding finding = lz_search_arithmetic(goal, LZ_EFFORT_QUICK, no_hurry());
    const LzAnswer answer = lz_solver_decide(goal, lz_deadline_in(10, NULL), NULL);
    if ((finding.certificate &&
         (answer == LZ_INVALID || !lz_certificate_check(finding.certificate, goal, NULL, NULL))) ||
        (finding.point && answer == LZ_VALID))
      g_error("disagreement on %s", text);
    valid += answer == LZ_VALID;
    invalid += answer == LZ_INVALID;
    certified += finding.certificate != NULL;
    refuted += finding.point != NULL;
  }
  g_test_message("certified %d of %d true goals, refuted %d of %d false ones", certified, valid,
                 refuted, invalid);
  g_assert_cmpint(MIN(valid, invalid), >=, rounds(50));
  g_assert_cmpint(certified, >=, valid * 8 / 10);
  g_assert_cmpint(refuted, >=, invalid * 8 / 10);
}

static void test_conflict(void) {
  const LzFormulas *atoms =
                       sequent("z>=1; x^2+y^2<=1; z*w>=x; x*y>=1; y>=-5 ==> false")->assumptions,
                   *few = lz_find_conflict(atoms);
  g_assert_cmpuint(few->n, ==, 2);
  g_assert_true(lz_formulas_has(few, atoms->at[1]) && lz_formulas_has(few, atoms->at[3]));
  atoms = lz_formulas_remove(atoms, 3);
  g_assert_cmpuint(lz_find_conflict(atoms)->n, ==, atoms->n);
}

static void test_cache(void) {
  LzDecisions *known = lz_decisions_new();
  const LzTheorem *first =
      lz_decide(known, sequent("x>0; y>0 ==> x*y>0"), LZ_EFFORT_FULL, no_hurry())->theorem;
  g_assert_true(
      lz_decide(known, sequent("y>0; 0<x ==> y*x>0"), LZ_EFFORT_LINEAR, no_hurry())->theorem ==
      first);
  g_assert_null(lz_decide(known, sequent("x>0 ==> x*y>0"), LZ_EFFORT_FULL, no_hurry())->theorem);
  g_assert_cmpuint(lz_decisions_hits(known), ==, 1);
  /* A failure does not stand in the way of more effort, or more time. */
  g_assert_null(lz_decide(known, sequent("x^2>=0"), LZ_EFFORT_LINEAR, no_hurry())->theorem);
  g_assert_null(
      lz_decide(known, sequent("x^2>=0"), LZ_EFFORT_QUICK, lz_deadline_in(0, NULL))->theorem);
  g_assert_nonnull(lz_decide(known, sequent("x^2>=0"), LZ_EFFORT_QUICK, no_hurry())->theorem);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/arith/certifies", true_goals, test_certifies);
  ADD_ROWS("/arith/counterexample", false_goals, test_finds_counterexample);
  ADD_ROWS("/arith/changed-goal", changes, test_changed_goal_is_rejected);
  g_test_add_func("/arith/quantified-assumption", test_quantified_assumption_spoils_counterexample);
  g_test_add_func("/arith/every-case-and-box-is-needed", test_every_case_and_box_is_needed);
  g_test_add_func("/arith/agrees-with-solvers", test_agrees_with_solvers);
  g_test_add_func("/arith/conflict", test_conflict);
  g_test_add_func("/arith/cache", test_cache);
  return g_test_run();
}
