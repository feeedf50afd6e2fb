/* Every rule and variant proves something, and the automatic provers close what is routine. */
#include "engine/explain/reference.h"
#include "support/claims.h"
#include "support/explained.h"

#define SPIRAL "u'=-v-u*(1/4-u^2-v^2), v'=u-v*(1/4-u^2-v^2)"

typedef struct {
  const char *variant; /* of the first step, as the tree shows it */
  const char *claim, *script;
} Case;

/* clang-format off */
static const Case cases[] = {
  {"dV≽", "<{x'=2}> x>=5", "dV(eps=\"2\")"},
  {"dV≽", "a>0 -> <{x'=a}> x>b", "dV(eps=\"a\")"},
  {"dV≽∃", "a>0 -> <{x'=a}> x>=b", "dV"},
  {"dV≽∃", "eps>0 -> <{x'=-x}> x^2<eps", "dV"},
  {"dV≽", "k>0 & m>0 & x=2 -> <{x'=-k/m*x}> x<=1", "dV(eps=\"k/m\")"},
  {"dV≽ᵏ", "j>0 -> <{x'=v, v'=a, a'=j}> x>100", "dV(order=\"3\")"},
  {"dV≽Γ", "x=1/10 & t=0 & <{x'=1+x^2, t'=1}> t>1 -> <{x'=1+x^2, t'=1}> x>=1", "dV(eps=\"1\", from=\"-1\") { lasts: M(post=\"t>1\") }"},
  {"dV≽Γ", "x=0 -> <{x'=1}> x>=1", "dV(eps=\"1\", from=\"-1\")"},
  {"dV≽&", "x=0 -> <{x'=1 & x<=1}> x>=1", "dV"},
  {"dV≽&", "x=0 -> <{x'=1 & x<2}> x>1", "dV"},
  {"dV=", "x=0 -> <{x'=1}> x=1", "dV"},
  {"dV=", "x=2 -> <{x'=-1}> x=1", "dV"},
  {"dV=&", "g>0 & h>=0 -> <{h'=v, v'=-g & h>=0}> h=0", "dV(order=\"2\")"},
  {"dV=ᴹ", "x=0 -> <{x'=1}> (1<=x & x<1.001)", "dV(zero=\"x-1\")"},
  {"dV=ᴹ&", "x=0 -> <{x'=1 & x>=0}> (1<=x & x<2)", "dV(zero=\"x-1\")"},
  {"dV", "<{u'=-u}> (-1<=u & u<=1)", "dV(eps=\"1/2\")"},
  {"dV∃", "<{x'=-x, y'=-y}> max(abs(x),abs(y))<=1", "dV"},
  {"dV∃", "v!=0 -> <{x'=v}> (x>100 & v>0 | x< -100 & v<0)", "dV"},
  {"dV∃", "u=3 & v=1 -> <{u'=-u, v'=0 & u>=0}> (u<=1 & v>=1)", "dV"},
  {"SP", "x>=1 -> <{x'=x}> x>=5", "SP(set=\"1<=x & x<5\", variant=\"x-5\")"},
  {"SP&", "x>=1 -> <{x'=x & x>0}> x>=5", "SP(set=\"1<=x & x<5\", variant=\"x-5\", eps=\"1\")"},
  {"SPb", "u^2+v^2=1 -> <{" SPIRAL "}> u^2+v^2>=2", "SPb(set=\"1<=u^2+v^2<2\", variant=\"u^2+v^2\", eps=\"3/2\")"},
  {"SPb&", "x=1 -> <{x'=x^2, t'=1 & x>0}> x>=5", "SPb(set=\"1<=x<5\", variant=\"x\", bound=\"25\")"},
  {"SPc", "x>0 -> <{x'=x^2}> x>=5", "SPc(set=\"old(x)<=x<=5\", variant=\"x\") { stay: dC(cut=\"x>=old(x)\") }"},
  {"SPcᵏ", "x=1 & y=0 -> <{x'=y, y'=-x}> x<=1/2", "SPc(set=\"x^2+y^2=1 & x>=1/2\", variant=\"-x\", order=\"2\")"},
  {"SPcᵏ&", "x=1 & y=0 -> <{x'=y, y'=-x & x>0}> x<=1/2", "SPc(set=\"x^2+y^2=1 & x>=1/2\", variant=\"-x\", order=\"2\")"},
  {"LaSalle", "c>0 -> <{x'=v, v'=-x-c*v}> x^2+v^2<=1", "LaSalle(set=\"1<=x^2+v^2<=old(x^2+v^2)\", variant=\"-x^2-v^2\") { stay: dC(cut=\"x^2+v^2<=old(x^2+v^2)\") }"},
  {"LaSalle", "x=1 & v=0 -> <{x'=v, v'=-x-v^3, t'=1}> x^2+v^2<=1/4", "LaSalle(set=\"1/4<=x^2+v^2<=1\", variant=\"-x^2-v^2\", pause=\"v=0\", order=\"1\")"},
  {"Settle", "<{x'=-x}> [{x'=-x}] x^2<=1", "Settle(via=\"x^2<=1\") { reach: dV }"},
  {"Settle", "x=3 -> <{x'=-x}> !<{x'=-x}> x>2", "Settle(via=\"x<=1\") { reach: dV }"},
  {"cut", "y>=0 -> <{x'=-x-y, y'=y}> [{x'=-x-y, y'=y}] x<=1", "cut(lemma=\"[{x'=-x-y, y'=y}] y>=0\") { use: Settle(via=\"x<=1\") { reach: dV } }"},
  {"Descend", "k>0 & r>0 -> <{x'=-k*x}> [{x'=-k*x}] x^2<r", "Descend(set=\"x^2<=old(x)^2\", energy=\"x^2\") { reach: dV }"},
  {"Apart", "x=1 & y=1 -> [{x'=x, y'=x*y^2 & y<5}] x>0", "Apart"},
  {"cut", "x=0 & y>=1 -> <{x'=y, y'=y}> x>2", "cut(lemma=\"[{x'=y, y'=y}] y>=1\") { use: Chain(via=\"x>1\") { reach: dV then: dV } }"},
  {"Recur", "x=1 -> [{x'=x}] <{x'=x}> x>5", "Recur(cut=\"x>=1\") { reach: dC(cut=\"x>=1\") { then: dV } }"},
  {"Recur", "[{x'=1}] ![{x'=1}] x<0", "Recur(cut=\"true\") { reach: dV }"},
  {"Stable", "a>0 -> " STABLE_LINE("x'=-a*x+x^2"), "Stable(energy=\"x^2\", rate=\"2*a\")"},
  {"Stable", STABLE_PLANE("x'=y, y'=-2*x"), "Stable(energy=\"2*x^2+y^2\")"},
  {"Stable", STABLE_LINE("x'=-x+4*x^2"), "Stable(energy=\"x^2\", near=\"1/100\")"},
  {"Stable", STABLE("\\forall x", "(x-1)^2", "x'=x*(1-x)"), "Stable(energy=\"(x-1)^2\", near=\"1/4\")"},
  {"Unstable", "d>0 -> !\\forall x (x^2<d^2 -> [{x'=x^3}] x^2<1)", "Unstable(energy=\"x\", towards=\"x=1\")"},
  {"SLyap", "x^2<=4 -> <{x'=-x^3}> x^2<1/4", "SLyap(variant=\"4-x^2\")"},
  {"SLyap", "x^2<=4 -> <{x'=-x^3}> x^2<1/4", "SLyap(variant=\"4-x^2\", set=\"-3<=x<=3\")"},
  {"SLyap&", "x^2<4 -> <{x'=-x^3 & 4-x^2>0}> x^2<1/4", "SLyap(variant=\"4-x^2\")"},
  {"SLyapᴹ&", "x^2<4 -> <{x'=-x^3 & x<=2}> x^2<1/4", "SLyap(variant=\"4-x^2\")"},
  {"Ec&", "x=1 -> <{x'=-x & 0<=x<=1}> x<1/2", "Ec(variant=\"-x\")"},
  {"K⟨&⟩", "x=0 -> <{x'=1}> (1<=x & x<=2)", "Prog(waypoint=\"x>=3\") { before: M(post=\"x<1\") reach: dV }"},
  {"Flow", "1<=x & x<=2 & y=0 -> <{x'=y, y'=-x & y<1}> x<0", "Flow"},
  {"Cells", "-2<=x & x<=2 & -2<=y & y<=2 -> <{x'=y, y'=-x-y}> x^2+y^2<1/4", "Cells"},
  {"Cells", "x^2+y^2<=1 -> [{x'=y, y'=-x-y}] x<=2", "Cells(box=\"-1<=x<=1 & -1<=y<=1\")"},
  {"Flow", "x^2+y^2=1 -> <{x'=-x, y'=-y}> x^2+y^2<1/4", "Flow(box=\"-1<=x<=1 & -1<=y<=1\", order=\"3\")"},
  {"Chain", "x=0 & a>0 -> <{x'=a}> x>2", "Chain(via=\"x>1\") { reach: dV then: dV }"},
  {"Chain", "x=1 & y=0 -> [{x'=y, y'=-x & x>=0}] y<=1/2", "Chain(via=\"x<0\") { reach: Flow }"},
  {"Blowup", "x=1 & t=0 -> [{x'=x^2, t'=1}] t<1", "Blowup(size=\"x\", left=\"1-t\")"},
  {"DG", "x=0 -> <{x'=1}> x>1", "DG(ghost=\"y'=1\", start=\"x\") { then: dV }"},
  {"DR⟨·⟩", "x=1 -> <{x'=1 & x>0}> x>=3", "DR { reach: dV }"},
  {"DR⟨·⟩", "x=1 -> <{x'=1 & x>0}> x>=3", "DR(domain=\"x>=1\") { reach: dV }"},
  {"COR", "x=0 -> <{x'=1 & x<=1}> x>=1", "COR { reach: dV }"},
  {"SAR", "x=0 -> <{x'=1 & x<2}> x>=1", "SAR { stay: sAI reach: dV }"},
  {"cR", "x=0 -> <{x'=1 & x<=2}> x>1", "cR { reach: dV }"},
  {"CR", "x=0 -> <{x'=1 & x<=2}> x>1", "CR(inner=\"x<2\") { reach: dV }"},
  {"M⟨′⟩", "<{x'=1}> [{x'=1}] x>0", "M(post=\"x>0\") { reach: dV }"},
  {"M[′]", "x=1 -> [{x'=1}] x^2>0", "M(post=\"x>=1\")"},
  {"dC", "x=1 -> <{x'=x}> x>=5", "dC(cut=\"x>=1\") { then: dV }"},
  {"dC", "x=0 & y=0 -> [{x'=y, y'=1}] x>=0", "dC(cut=\"y>=old(y)\") { holds: dI then: dI }"},
  {"DX", "x=1 -> <{x'=1 & x=1}> x=1", "DX"},
  {"DX", "x<0 -> [{x'=1 & x>0}] false", "DX"},
  {"dGt", "x=0 -> <{x'=1}> x>5", "dGt(clock=\"s\") { then: Prog(waypoint=\"s>5\") { before: dC(cut=\"x=s\") } }"},
  {"dGt", "x=0 -> [{x'=1}] x>=0", "dGt { then: M(post=\"x=t & t>=0\") }"},
  {"BDG⟨·⟩", "v=1 -> " LASTS("v'=-v^3"), "dBDG(vars=\"v\", bound=\"1\") { reach: TEx }"},
  {"DDG⟨·⟩", LASTS("v'=v+1"), "dDDG(vars=\"v\", L=\"3\", M=\"1\") { reach: TEx }"},
  {"TEx", "\\forall tau <{t'=1}> t>=tau", "TEx"},
  {"GEx", LASTS("x'=a*y+1, y'=b*x-y, z'=x*y*z+y^3"), "GEx"},
  {"BEx", "u^2+v^2<=1/4 -> " LASTS(SPIRAL), "BEx(set=\"u^2+v^2<=1/4\")"},
  {"BEx", "\\forall tau <{x'=x^2, t'=1}> (t>tau | x^2>=100)", "BEx"},
  {"GBEx", "0<=x<=1 -> " LASTS("x'=-x^2, y'=x*y"), "GBEx(set=\"0<=x<=1\")"},
  {"DEx", "x=0 -> " LASTS("y'=y, x'=y-x^3"), "DEx(L=\"1\", M=\"y^2\")"},
  {"DEx", "x=1 -> " LASTS("x'=-x^3"), "DEx(vars=\"x\", bound=\"old(x)^2\") { then: DEx }"},
  {"DEx", "a>0 & v>0 -> " LASTS("v'=-a*v^2"), "DEx"},
  {"DEx", "x<=1 -> " LASTS("x'=x^2-2"), "DEx"},
  {"dI", "x>0 -> [{x'=x^2}] x>0", "dI"},
  {"dI", "x^2+y^2=1 -> [{x'=y, y'=-x}] (x^2+y^2=1 & x^2+y^2!=2)", "dI"},
  {"dI", "x>0 | y>=1 -> [{x'=1, y'=2}] (x>0 | y>=1)", "dI"},
  {"dbx", "x>0 -> [{x'=-x*y, y'=1}] x>0", "dbx"},
  {"dbx", "x=0 -> [{x'=x^2}] x=0", "dbx(cofactor=\"x\")"},
  {"dbx", "x!=0 -> [{x'=-x}] x!=0", "dbx"},
  {"Barr", "x>=0 -> [{x'=1-x^2}] x>=0", "Barr"},
  {"sAI", "x=1 & y=0 -> [{x'=-x, y'=x-y}] (x>=0 & y>=0)", "sAI(depth=\"3\")"},
  {"sAI", "x^2+y^2=1 -> [{x'=x*(1-x^2-y^2)-y, y'=x}] x^2+y^2=1", "sAI"},
  {"Enc", "x>0 -> [{x'=x}] x>0", "Enc { then: dI }"},
  {"dW", "a>0 -> [{x'=1 & x>a}] x>0", "dW"},
  {"dW", "[{x'=1}] x>0 -> [{x'=1, y'=x & y>0}] x*y>0", "dW"},
  {"boxAnd", "x=0 & y=0 -> [{x'=1, y'=-1}] (x>=0 & y<=0)", "boxAnd"},
  {"K", "x=1 -> [{x'=1}] x>0", "K(post=\"x>=1\")"},
  {"DMP", "[{x'=1 & x>0}] x<y -> [{x'=1 & x>1}] x<y", "DMP(domain=\"x>0\")"},
  {"DG", "x=1 -> [{x'=-x}] x>0", "DG(ghost=\"y'=y/2\", start=\"1\") { then: M(post=\"x*y^2=1\") { then: dI } }"},
  {"DG", "x=1 -> [{x'=x^2}] x!=0", "DG(ghost=\"y'=-x*y\") { then: witness(value=\"1\") { then: M(post=\"x*y=1\") } }"},
  {"DG", "x=1 -> [{x'=-x}] x!=0", "DG(ghost=\"y'=y\", start=\"1\") { then: M(post=\"x*y=1\") }"},
  {"BDG", "x=1 & y=1 -> [{x'=1}] x>0", "BDG(ghost=\"y'=-y^3\", bound=\"1\")"},
  {"cases", "v!=0 -> <{x'=v}> x^2>1", "cases(on=\"v>0\") { yes: M(post=\"x>1\") { reach: dV } no: M(post=\"x< -1\") { reach: dV } }"},
  {"witness", "\\exists x [{x'=1}] x>=3", "witness(value=\"3\")"},
  {"witness", "x=0 -> \\exists x [{x'=1}] x>0", "witness(value=\"x+1\")"},
  {"cut", "x=2 -> <{x'=1}> x>3", "cut(lemma=\"x>1\") { use: dV }"},
  {"split", "x>0 | x<0 -> <{x'=x}> x^2>0", "split(assumption=\"x>0 | x<0\")"},
  {"split", "x<0 | [{x'=1}] x>=0", "split"},
  {"instance", "\\forall a [{x'=a}] x>0 -> [{x'=-1}] x>0", "instance(assumption=\"\\forall a [{x'=a}] x>0\", value=\"-1\")"},
  {"⟨·⟩", "x=0 -> !<{x'=1}> x<0", "dual(assumption=\"<{x'=1}> x<0\")"},
  {"⟨·⟩", "![{x'=1}] x<0", "dual(assumption=\"[{x'=1}] x<0\") { then: dV }"},
  {"⟨·⟩", "![{x'=1}] !x>0 -> <{x'=1}> x>0", "dual { then: split(assumption=\"![{x'=1}] !x>0\") }"},
  {"hide", "x=1 & y=1 -> [{x'=1}] x>0", "hide(assumption=\"y=1\")"},
};

/* Each needs no step. */
static const char *const routine[] = {
  "x>=0 -> [{x'=x^2+1}] x>=0",
  "x>0 -> [{x'=-x}] x>0",
  "x^2+y^2<=1 -> [{x'=-x+y, y'=-x-y}] x^2+y^2<=2",
  "x>=0 & y>=0 & z>=0 -> [{x'=y, y'=z, z'=z^2}] x>=0",
  "x=0 & y=0 -> [{x'=y, y'=-x}] (x=0 & y=0)",
  "x=0 & v=0 -> [{x'=v, v'=x}@invariant(x+v=0, x-v=0)] x=0",
  "x=1 & y=0 -> [{x'=y, y'=-x}@invariant(x^2+y^2=old(x^2+y^2))] x<=1",
  "x>1 | x< -1 -> [{x'=x}] x^2>1",
  
  /* NOLINTNEXTLINE(bugprone-suspicious-missing-comma): one claim, with its assumption */
  "x>=0 -> " LASTS("x'=x*(1-x)"),
  LASTS("x'=y, y'=(1-x^2)*y-x"),
  LASTS("x'=y*z, y'=-2*x*z, z'=x*y"),
  "x=1 -> \\forall tau <{x'=x, t'=1 & x>0}> t>tau",
  "m>0 & k>=0 & x>=0 -> [{x'=-k/m*x}] x>=0",
  "\\forall x \\exists y y>x",
  "a>0 -> \\exists e (e>0 & \\forall x (x>=a -> x^2>=e))",
};
/* clang-format on */

static void assert_proved(const LzProofContext *context, const LzProof *proof) {
  const LzVerdict *verdict = lz_verdict_new(context, proof);
  g_assert_cmpstr(verdict->reason, ==, NULL);
  LZ_EACH (warning, verdict->warnings)
    g_error("%s", warning);
  assert_derivation_checks(context->entry, verdict->theorem);
  assert_explained(context, proof);
}

static void test_case(const void *data) {
  const Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzProof *proof = replay(&context, c->script);
  assert_proved(&context, proof);
  g_assert_cmpstr(proof->premises->at[proof->premises->n - 1]->derivation->work->variant, ==,
                  c->variant);
}

static void test_routine(const void *data) {
  const LzProofContext context = context_for(entry(*(const char *const *)data));
  assert_proved(&context, replay(&context, ""));
}

static void test_every_rule_has_a_case(void) {
  for (size_t i = 0; lz_rule_at(i); i++) {
    const char *name = lz_rule_at(i)->name;
    size_t k = 0;
    while (k < N(cases) && !lz_token_is(lz_token_first(cases[k].script), name))
      k++;
    if (k == N(cases) && !g_str_equal(name, LZ_REFUTE)) /* that has refutation.c */
      g_error("no case starts with %s", name);
  }
}

static void test_equation_from_either_side(void) {
  const LzProofContext context = context_for(entry("<{x'=1}> x=0"));
  const LzProof *step = replay(&context, "dV")->premises->at[0];
  const char *labels[] = {"progress", "progress2", "exists", "exists2"};
  g_assert_cmpuint(step->premises->n, ==, N(labels));
  for (size_t i = 0; i < N(labels); i++) {
    g_assert_cmpstr(step->premises->at[i]->label, ==, labels[i]);
    g_assert_cmpint(step->premises->at[i]->outcome.theorem != NULL, ==, i != 1);
  }
}

static void test_existence_names_the_group(void) {
  const LzProofContext context = context_for(entry(LASTS("a'=b, b'=-a, x'=y^2+a, y'=x")));
  assert_contains(lz_verdict_new(&context, replay(&context, ""))->reason,
                  "the group x, y may blow up");
}

static void test_reference_is_current(void) {
  if (!g_str_equal(read_text(source_path("docs/rules.md")), lz_rules_reference()))
    g_error("run: ./dev cli rules > docs/rules.md");
}

/* Each row of the table is: result | rule | source file | variant in this file's cases. */
static void test_article_map_is_true(void) {
  g_autoptr(GRegex) row = g_regex_new(
      "^\\|[^|]+\\| `([^`]+)`[^|]*\\| `(src/[^`]+)` \\| `(tests/[^`]+)`: `([^`]+)` \\|$",
      G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  unsigned rows = 0;
  for (g_regex_match(row, read_text(source_path("docs/article.md")), 0, &match);
       g_match_info_matches(match); g_match_info_next(match, NULL), rows++) {
    g_auto(GStrv) cells = g_match_info_fetch_all(match);
    g_assert_nonnull(lz_rule_find(cells[1]));
    g_assert_true(g_file_test(source_path(cells[2]), G_FILE_TEST_IS_REGULAR));
    assert_contains(read_text(source_path(cells[3])), lz_text("{\"%s\",", cells[4]));
  }
  g_assert_cmpuint(rows, >=, 45);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/rules/proves", cases, test_case);
  ADD_ROWS("/rules/routine", routine, test_routine);
  g_test_add_func("/rules/every-rule-has-a-case", test_every_rule_has_a_case);
  g_test_add_func("/rules/equation-from-either-side", test_equation_from_either_side);
  g_test_add_func("/rules/existence-names-the-group", test_existence_names_the_group);
  g_test_add_func("/rules/reference-is-current", test_reference_is_current);
  g_test_add_func("/rules/article-map-is-true", test_article_map_is_true);
  return g_test_run();
}
