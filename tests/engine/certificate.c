/* The certificate checker, on certificates that are written by hand. */
#include "engine/arith/finders.h"
#include "support/support.h"

/* Products are separated by ";", and each is "weight, square, fact, …". */
static const LzCertificate *sum(const char *text) {
  const LzProducts *products = lz_products_empty();
  g_auto(GStrv) items = g_strsplit(text, ";", -1);
  for (char **item = items; *item; item++) {
    g_auto(GStrv) parts = g_strsplit(*item, ",", -1);
    const LzFormulas *facts = lz_formulas_empty();
    for (char **fact = parts + 2; *fact; fact++)
      facts = lz_formulas_add(facts, formula(*fact));
    products = lz_products_add(products, lz_product_new(poly(parts[0]), poly(parts[1]), facts));
  }
  return lz_certificate_sum(products);
}

static void expect(const LzCertificate *certificate, const char *goal, const char *refusal) {
  g_autoptr(GError) error = NULL;
  g_assert_cmpint(lz_certificate_check(certificate, sequent(goal), NULL, &error), ==, !refusal);
  if (refusal)
    assert_contains(error->message, refusal);
}

static const struct Sum {
  const char *goal, *sum, *refusal;
} sums[] = {
    {"x>=1 ==> x>0", "1,1,x>=1; 1,1,x<=0", NULL},
    {"x>0; y>0 ==> x*y>0", "1,1,x>0,y>0; 1,1,x*y<=0", NULL},
    {"x^2>=0", "1,x; 1,1,x^2<0", NULL},
    {"x=0 ==> x*y<=0", "-y,1,x=0; 1,1,x*y>0", NULL},
    {"0<=x<=1 ==> x^2<2", "1,1,x^2>=2", NULL},
    {"0<=x<=1 ==> x^2<=1", "1,1,x^2>1", NULL},
    {"x>=0 ==> x>0", "1,1,x>=0; 1,1,x<=0", "no contradiction"},
    {"x^2>0", "1,x; 1,1,x^2<=0", "no contradiction"},
    {"y>0 ==> x^2*y>0", "1,x,y>0; 1,1,x^2*y<=0", "no contradiction"},
    {"x>0 ==> false", "1,0,x>0", "no contradiction"},
    {"x>0; y=0 ==> false", "0,1,x>0,y=0", "no contradiction"},
    {"0<=x<=1 ==> x^2<1", "1,1,x^2>=1", "no contradiction"},
    {"x>0 ==> false", "0,1,x>0", "not a positive number"},
    {"false", "-1,1", "not a positive number"},
    {"false", "1,1", "no contradiction"},
    {"x>=0 ==> x<=0", "-1,1,x>=0; 1,1,x>0", "not a positive number"},
    {"x>0 ==> x*y<=0", "y,1,x>0; 1,1,x*y>0", "not a positive number"},
    {"x>1 | x<0 ==> false", "1,1,x>1 | x<0", "not a fact"},
    {"x>0 ==> x*y>=0", "-y,1,x>0; 1,1,x*y<0", "not a positive number"},
    {"x>0", "1,1,x>=1; 1,1,x<=0", "not a fact"},
    {"x>=1 | y>0 ==> x>0", "1,1,x>=1; 1,1,x<=0", "not a fact"},
    {"x!=0 ==> false", "1,1,x!=0", "not a fact"},
    {"x>=0 ==> x^2<2", "1,1,x^2>=2", "do not put it in a box"},
    {"x>=0; x<=y ==> x^2<2", "1,1,x^2>=2", "do not put it in a box"},
    {"x>=0; x>=1 ==> x^2<2", "1,1,x^2>=2", "do not put it in a box"},
};

static void test_sum(const void *data) {
  const struct Sum *s = data;
  expect(sum(s->sum), s->goal, s->refusal);
}

static const LzCertificate *node(LzCertificateKind kind, const char *fact,
                                 const LzCertificates *children) {
  return lz_certificate_new(
      &(const LzCertificate){kind, formula(fact), .var = lz_name("x"), .children = children});
}

static void test_cases(void) {
  const LzCertificates *one = lz_certificates_of(sum("1,1,x>1; 1,1,x<=0"));
  const LzCertificates *both = lz_certificates_add(one, sum("1,1,x>2; 1,1,x<=0"));
  expect(node(LZ_BY_CASES, "x>1 | x>2", both), "x>1 | x>2 ==> x>0", NULL);
  expect(node(LZ_BY_CASES, "x>1 | x>2", both), "x>0", "not a fact");
  expect(node(LZ_BY_CASES, "x<0 | x>2", both), "x<0 | x>2 ==> x>0", "not a fact");
  expect(node(LZ_BY_CASES, "x>1 | x<0", one), "x>1 | x<0 ==> x>0", "has 2 cases, but 1 are given");
  expect(node(LZ_BY_CASES, "x>1 | x<0", lz_certificates_join(one, one)), "x>1 | x<0 ==> x>0",
         "not a fact");
}

static void test_subdivision(void) {
  const char *goal = "0<=x<=1 ==> x*(1-x)<1/3";
  const LzCertificate *leaf = sum("1,1,x*(1-x)>=1/3");
  expect(leaf, goal, "no contradiction");
  expect(lz_certificate_split(poly("x-1/2"), leaf, leaf), goal, NULL);
  expect(lz_certificate_new(&(const LzCertificate){LZ_BY_SPLIT, .poly = poly("x-1/2"),
                                                   .children = lz_certificates_of(leaf)}),
         goal, "has 2 cases, but 1 are given");
}

static void test_substitution(void) {
  const LzCertificates *then = lz_certificates_of(sum("1,1,4<=3"));
  expect(node(LZ_BY_SUBSTITUTION, "x=2", then), "x=2 ==> x^2>3", NULL);
  expect(node(LZ_BY_SUBSTITUTION, "x=2", then), "x=2 ==> x^2>5", "not a fact");
  expect(node(LZ_BY_SUBSTITUTION, "x=2", lz_certificates_join(then, then)), "x=2 ==> x^2>3",
         "does not give the value");
  expect(node(LZ_BY_SUBSTITUTION, "x>=2", then), "x>=2 ==> x^2>3", "does not give the value");
  expect(node(LZ_BY_SUBSTITUTION, "x*y=2*y", then), "x*y=2*y ==> x^2>3", "does not give the value");
  expect(node(LZ_BY_SUBSTITUTION, "x+x^2=2", then), "x+x^2=2 ==> x^2>3", "does not give the value");
}

static void test_clash(void) {
  expect(node(LZ_BY_CLASH, "[{x'=1}] x>0", NULL), "[{x'=1}] x>0 ==> [{x'=1}] x>0 | y>0", NULL);
  expect(node(LZ_BY_CLASH, "[{x'=1}] x>0", NULL), "[{x'=1}] x>0 ==> [{x'=-1}] x>0", "do not clash");
}

/* 0 belongs to the first side, and to that alone. */
static void test_split_at_zero(void) {
  const LzCertificate *below = sum("1,1,x<0; 1,1,x>=0");
  expect(lz_certificate_split(poly("x"), sum("1,1,x>0; 1,1,x<=0"), below), "x>=0; x<=0 ==> false",
         "not a fact");
  expect(lz_certificate_split(poly("x"), sum("1,1,x>=0; 1,1,x<=-1"), below),
         "x>=0; x<=-1 ==> false", NULL);
}

static void test_malformed(void) {
  const LzCertificates *then = lz_certificates_of(sum("1,1,4<=3"));
  expect(node(LZ_BY_SUM, "x=2", then), "x=2 ==> x^2>3", "does not give the value");
  expect(node(LZ_BY_SPLIT, "x=2", then), "x=2 ==> x^2>3", "does not give the value");
  const LzCertificate *deep = sum("1,1,0>1");
  for (int depth = 0; depth < LZ_MAX_DEPTH; depth++)
    deep = node(LZ_BY_CASES, "0>1", lz_certificates_of(deep));
  expect(deep, "0>1 ==> false", NULL);
  expect(node(LZ_BY_CASES, "0>1", lz_certificates_of(deep)), "0>1 ==> false", "limit");
}

static void test_time_runs_out(void) {
  const LzCertificate *c = node(LZ_BY_CASES, "0>1", lz_certificates_of(sum("1,1,0>1")));
  g_autoptr(GError) error = NULL;
  g_assert_false(lz_certificate_check(c, sequent("0>1 ==> false"), &(const LzDeadline){0}, &error));
  assert_contains(error->message, "time ran out");
}

static void test_flawed_formula_gives_no_facts(void) {
  g_assert_cmpuint(lz_facts_assume(lz_formulas_empty(), formula("x>0 & flawed>0"))->n, ==, 0);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/certificate/sum", sums, test_sum);
  g_test_add_func("/certificate/cases", test_cases);
  g_test_add_func("/certificate/subdivision", test_subdivision);
  g_test_add_func("/certificate/substitution", test_substitution);
  g_test_add_func("/certificate/clash", test_clash);
  g_test_add_func("/certificate/split-at-zero", test_split_at_zero);
  g_test_add_func("/certificate/malformed", test_malformed);
  g_test_add_func("/certificate/flawed-formula-gives-no-facts", test_flawed_formula_gives_no_facts);
  g_test_add_func("/certificate/time-runs-out", test_time_runs_out);
  return g_test_run();
}
