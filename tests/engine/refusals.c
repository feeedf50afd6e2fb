/* Steps that must fail: each is refused with its cause, or leaves a premise that cannot be proved.
 */
#include "support/claims.h"
#include "support/support.h"

typedef struct {
  const char *name, *claim, *script;
  const char *reason; /* part of the verdict's */
} Case;

/* clang-format off */
/* Each of these would prove something false. They are numbered as in docs/article.md. */
static const Case unsound[] = {
  {"1 dV without existence", "v<=2 -> <{u'=u^2, v'=1}> v=2", "dV", "“exists” of dV is open: the group u may blow up"},
  {"2 a rate that moves", "x>0 -> <{x'=-x}> x<=0", "dV(eps=\"x\")", "eps must be constant, but x mentions x"},
  {"3 keeping what moves", "a>0 -> [{a'=-1}] a>0", "dW", "“implies” of dW is open: it is false"},
  {"4 COR, open domain", "x=0 -> <{x'=1 & x<1}> x>=1", "COR { reach: dV }", "the domain is not closed; use SAR, or write the domain with ≤, ≥ and = alone. At fault: x < 1"},
  {"4 SAR, open domain", "x=0 -> <{x'=1 & x<1}> x>=1", "SAR { stay: dW reach: dV }", "“implies” of dW is open: it is false at x = 1"},
  {"5 COR, open goal", "x=0 -> <{x'=1 & x<=1}> x>1", "COR { reach: dV }", "the domain is not open"},
  {"6 COR from the goal", "u>1 -> <{u'=1 & u<=1}> u>=0", "COR { reach: dV }", "“start” of COR is open: it is false"},
  {"6 CR from the goal", "u>1 -> <{u'=1 & u<=1}> u>=0", "CR(inner=\"u<1\") { reach: dV }", "“start” of CR is open: it is false"},
  {"7 SPc, open set", "x=1 -> <{x'=-x}> x<=0", "SPc(set=\"0<x & x<=1\", variant=\"-x\")", "the staging set is not closed"},
  {"8 SPb, unbounded set", "v=0 -> <{u'=u^2, v'=1}> v>=2", "SPb(set=\"0<=v & v<2\", variant=\"v\")", "“exists” of SPb is open: the group u may blow up"},
  {"9 SLyap, unbounded set", "x>=0 -> <{x'=1}> x<x", "SLyap(variant=\"x\", set=\"x>=0\")", "“bounded” of SLyap is open"},
  {"10 SLyap, closed goal", "x^2<=1 -> <{x'=-x}> x=0", "SLyap(variant=\"1-x^2\", set=\"x^2<=1\")", "the goal is not open"},
  {"11 a ghost that blows up", "t=0 -> [{t'=1}] t<1", "DG(ghost=\"y'=y^2\", start=\"1\")", "must be linear"},
  {"12 dBDG, own bound", LASTS("u'=u^2"), "dBDG(vars=\"u\", bound=\"u^2\")", "must not mention u"},
  {"12 dDDG, own bound", LASTS("u'=u^2"), "dDDG(vars=\"u\", L=\"2*u\")", "must not mention u"},
  {"13 dBDG, still read", "a=1 & x=0 -> <{x'=a, a'=-a}> x>=2", "dBDG(vars=\"a\", bound=\"1\")", "a cannot be removed"},
  {"14 Barr, not strict", "x^2<=0 -> [{x'=1}] x^2<=0", "Barr", "“boundary” of Barr is open: it is false at x = 0"},
  {"14 dI, assuming itself", "x^2<=0 -> [{x'=1}] x^2<=0", "dI", "“step” of dI is open: it is false"},
  {"15 dI on ≠", "x!=0 -> [{x'=1}] x!=0", "dI", "“step” of dI is open: it is false"},
  {"16 sAI, forward alone", "x<0 -> [{x'=1}] x<0", "sAI", "“backward” of sAI is open: it is false at x = 0"},
  {"17 Enc, no start", "x=-1 -> [{x'=0}] x>0", "Enc", "“start” of Enc is open: it is false at x = -1"},
  {"18 a clock in use", "t=5 -> <{x'=0}> t=6", "dGt(clock=\"t\")", "the clock t is not fresh"},
  {"19 a witness that moves", "\\exists y [{x'=1}] x<y", "witness(value=\"x+1\") { then: dI }", "“step” of dI is open: it is false"},
  {"20 a parameter that moves", "z=0 & [{x'=1}] z=0 -> [{x'=1, z'=1}] z=0", "dW", "“implies” of dW is open: it is false"},
  {"21 more equations", "x=0 & y=1 & [{x'=1, y'=y^2}] x<1 -> [{x'=1}] x<1", "dW", "“implies” of dW is open: it is false"},
  {"22 a coefficient that moves", "a>0 & v>0 -> " LASTS("v'=-a*v^2, a'=-1"), "DEx", "the group v may blow up"},
  {"23 decimals", "0.3333333333333333333=1/3", "", "it is false"},
  {"24 a divisor that may be 0", "x/x=1", "", "x/x is undefined at x = 0, which the assumptions allow; assume x != 0"},
  {"25 a quantified domain", "x=0 -> <{x'=1 & \\exists y (1-x)*y^2=1}> x>=1", "COR { reach: dV }", "the domain is not closed"},
  {"26 keeping a modality", "[{x'=1}] x>0 -> [{x'=-1}] x>0", "dW", "“implies” of dW is open: it is false"},
  {"27 a witness for what moves", "\\exists x [{x'=1}] x<=0", "witness(value=\"0\") { then: dI }", "“step” of dI is open: it is false"},
};

/* The side conditions of the derived rules that are not among those. */
static const Case conditions[] = {
  {"half-open annulus", "u^2+v^2=1 -> <{u'=u, v'=v & 1<=u^2+v^2 & u^2+v^2<2}> u^2+v^2>=2", "COR", "the domain is not closed; use SAR, or write the domain with ≤, ≥ and = alone. At fault: u^2 + v^2 < 2"},
  {"dV, topology", "x=0 -> <{x'=1 & x<1}> x>=1", "dV", "the domain is not closed"},
  {"dV=, topology", "x=0 -> <{x'=1 & x<1}> x=1", "dV", "the domain is not closed"},
  {"dV, start", "u>1 -> <{u'=1 & u<=1}> u>=0", "dV", "“start” of dV is open: it is false"},
  {"dV, rate 0", "<{x'=0}> x>1", "dV(eps=\"0\")", "“positive” of dV is open: it is false"},
  {"dV, fading", "x=0 -> <{x'=1-x}> x>=1", "dV", "“progress” of dV is open"},
  {"dV, modal goal", "<{x'=1}> [{x'=1}] x>0", "dV", "without quantifiers or modalities"},
  {"dV, from alone", "<{x'=1}> x>0", "dV(from=\"0\")", "“from” needs “eps”"},
  {"dV, from moves", "<{x'=1}> x>0", "dV(eps=\"1\", from=\"x\")", "the starting value must be constant"},
  {"dV, order", "<{x'=1}> x>0", "dV(order=\"0\")", "a whole number from 1 to 16"},
  {"SP, rate moves", "<{x'=-x}> x<=0", "SP(set=\"x>0\", variant=\"-x\", eps=\"x\")", "eps must be constant"},
  {"SP, no ceiling", "x=0 -> <{x'=1}> false", "SP(set=\"true\", variant=\"x\")", "“below” of SP is open: it is false"},
  {"SPb, rate moves", "x=1 -> <{x'=-x}> x<=0", "SPb(set=\"0<x<=1\", variant=\"-x\", eps=\"x\")", "eps must be constant"},
  {"SPb, bound moves", "<{x'=1}> false", "SPb(set=\"true\", variant=\"x\", bound=\"x^2\")", "the bound must be constant"},
  {"SLyap, open set", "x=1 -> <{x'=-x}> x<0", "SLyap(variant=\"-x\", set=\"0<x<=1\")", "the set is not closed"},
  {"Ec, not compact", "x=1 -> <{x'=-x & 0<=x<=1}> x<=0", "Ec(variant=\"-x\")", "not closed, so it is not compact"},
  {"cR, strict domain", "<{x'=1 & x<1}> x>=1", "cR", "built from ≤ and ≥ alone"},
  {"dBDG, all", "<{x'=1}> false", "dBDG(vars=\"x\", bound=\"1\")" , "not all of them"},
  {"dBDG, in the goal", "<{x'=1, y'=0}> y>0", "dBDG(vars=\"y\", bound=\"1\")", "y cannot be removed"},
  {"TEx, more", LASTS("x'=x"), "TEx", "a clock alone"},
  {"GEx, not affine", LASTS("x'=y, y'=x*y"), "GEx", "the group x, y is not affine"},
  {"GEx, domain", "\\forall tau <{t'=1 & t<0}> t>tau", "GEx", "without a domain"},
  {"GEx, no clock", "\\forall tau <{t'=-1}> t>tau", "GEx", "it needs an existence claim"},
  {"BEx, unbounded", "x>0 -> " LASTS("x'=x^2"), "BEx(set=\"x>0\")", "“bounded” of BEx is open"},
  {"GBEx, not trapped", "x=1 -> " LASTS("x'=x^2"), "GBEx(set=\"x^2<=4\")", "“stay” of GBEx is open"},
  {"DEx, later group", LASTS("x'=x^2, y'=x"), "DEx(vars=\"x\", bound=\"y\")", "must not mention y"},
  {"LaSalle, open set", "x=1 -> <{x'=-x}> x<=0", "LaSalle(set=\"0<x & x<=1\", variant=\"-x\")", "the set is not closed"},
  {"LaSalle, a rest in the set", "x=1 -> <{x'=-x}> x<=0", "LaSalle(set=\"0<=x & x<=1\", variant=\"-x\")", "“moves” of LaSalle is open: it is false"},
  {"LaSalle, a rotation", "x=1 & y=0 -> <{x'=y, y'=-x}> x>2", "LaSalle(set=\"x^2+y^2=1\", variant=\"x\")", "“progress” of LaSalle is open: it is false"},
  {"LaSalle, a wrong pause", "x=1 & y=0 -> <{x'=y, y'=-x}> x>2", "LaSalle(set=\"x^2+y^2=1\", variant=\"x^2+y^2\", pause=\"y=0\")", "“pause” of LaSalle is open: it is false"},
  {"LaSalle, no bound", "x=1 -> <{x'=x}> x<0", "LaSalle(set=\"x>=1\", variant=\"x\")", "LaSalle"},
  {"LaSalle, a blow-up beside", "x=1 & y=1 -> <{x'=-x, y'=y^2}> x<1/9", "LaSalle(set=\"1/9<=x & x<=1\", variant=\"-x\")", "may blow up"},
  {"Settle, passing through", "x=0 -> <{x'=1}> [{x'=1}] x<=1", "Settle(via=\"x<=1\") { reach: DX }", "“then” of Settle is open"},
  {"Settle, one modality", "<{x'=1}> x>0", "Settle(via=\"x>0\")", "it needs a box after the diamond"},
  {"Descend, a goal without room", "<{x'=-x}> [{x'=-x}] x<=0", "Descend(set=\"x^2<=old(x)^2\", energy=\"x^2\")", "“above” of Descend is open: it is false"},
  {"Descend, a rise", "x=0 & y=1 -> <{x'=y, y'=-x}> [{x'=y, y'=-x}] x^2<=1/4", "Descend(set=\"x^2+y^2<=1\", energy=\"x^2\")", "“step” of Descend is open: it is false"},
  {"Descend, an energy that stays", "x=2 -> <{x'=0}> [{x'=0}] x^2<=1", "Descend(set=\"x=2\", energy=\"x^2\")", "“reach” of Descend is open"},
  {"Descend, other equations", "<{x'=-x}> [{x'=x}] x^2<=1", "Descend(set=\"true\", energy=\"x^2\")", "with the same equations"},
  {"Apart, nothing to leave out", "[{x'=y, y'=1}] x>0", "Apart", "depends on every equation"},
  {"Chain, a fact that has run out", "x=0 -> <{x'=1}> x<0", "cut(lemma=\"[{x'=1 & x<=1}] x<=1\") { use: Chain(via=\"x>2\") { reach: dV } }", "“then” of Chain is open"},
  {"Recur, only once", "x=1 -> [{x'=-x}] <{x'=-x}> x>=1", "Recur(cut=\"x>=1\") { reach: DX }", "“holds” of Recur is open"},
  {"Recur, one modality", "[{x'=1}] x>0", "Recur(cut=\"x>0\")", "it needs a diamond after the box"},
  {"Stable, a rise", STABLE_LINE("x'=x^2"), "Stable(energy=\"x^2\")", "“step” of Stable is open: it is false"},
  {"Stable, a rate that may be 0", "a>=0 -> " STABLE_LINE("x'=-a*x+x^2"), "Stable(energy=\"x^2\", rate=\"2*a\")", "“positive” of Stable is open: it is false"},
  {"Stable, a wrong rate", STABLE_LINE("x'=x+x^2"), "Stable(energy=\"x^2\", rate=\"2\")", "terms of degree 3 or more"},
  {"Stable, a rate that moves", STABLE_LINE("x'=x^2"), "Stable(energy=\"x^2\", rate=\"x\")", "must be constant"},
  {"refute, a value that is no number", "x=5 -> \\forall x <{x'=x}> x>1", "refute(start=\"x=5\", with=\"x>0\")", "must give variables numbers"},
  {"refute, a third way", "<{x'=1}> x>0 <-> x>0", "refute(start=\"x=0\", part=\"3\")", "must be from 1 to 2"},
  {"Stable, a flat direction", STABLE_PLANE("x'=-x, y'=y"), "Stable(energy=\"x^2\")", "“above” of Stable is open: it is false"},
  {"Stable, no least value", STABLE_LINE("x'=1"), "Stable(energy=\"5-x\")", "“zero” of Stable is open: it is false"},
  {"Stable, no neighbourhood", STABLE_LINE("x'=x"), "Stable(energy=\"x^2\", near=\"0\")", "“positive” of Stable is open"},
  {"Stable, a moving radius", STABLE_LINE("x'=x"), "Stable(energy=\"x^2\", near=\"-x^2\")", "must be constant"},
  {"Stable, another claim", "\\exists d [{x'=1}] x<d", "Stable(energy=\"x^2\")", "it needs the form"},
  {"Unstable, a fall", "d>0 -> !\\forall x (x^2<d^2 -> [{x'=-x}] x^2<1)", "Unstable(energy=\"x\", towards=\"x=1\")", "“progress” of Unstable is open: it is false"},
  {"Unstable, far away", "d>0 -> !\\forall x (x^2<d^2 -> [{x'=x*(2*x-1)}] x^2<1)", "Unstable(energy=\"2*x-1\", towards=\"x=1\")", "“start” of Unstable is open"},
  {"Unstable, no point", "d>0 -> !\\forall x (x^2<d^2 -> [{x'=x}] x^2<1)", "Unstable(energy=\"x\", towards=\"x>0\")", "must give each variable a value"},
  {"DEx, two forms", LASTS("x'=x^2"), "DEx(bound=\"1\", L=\"1\")", "either “bound” or “L”"},
  {"dI, quantifier", "[{x'=1}] \\exists y y>x", "dI", "without quantifiers"},
  {"dbx, conjunction", "[{x'=1}] (x>0 & x>1)", "dbx", "one comparison"},
  {"boxAnd, atom", "[{x'=1}] x>0", "boxAnd", "needs a conjunction"},
  {"DG, two", "[{x'=1}] x>0", "DG(ghost=\"y'=1, z'=1\")", "one ghost at a time"},
  {"dGt, two", "[{x'=1}] x>0", "dGt(clock=\"s, t\")", "one clock at a time"},
  {"hide, absent", "[{x'=1}] x>0", "hide(assumption=\"x>0\")", "not an assumption"},
  {"wrong shape", "[{x'=1}] x>0", "dV", "dV: it needs a diamond formula"},
  {"no such rule", "[{x'=1}] x>0", "magic", "magic: there is no such rule"},
  {"no such argument", "[{x'=1}] x>0", "dbx(factor=\"1\")", "which are: cofactor"},
  {"missing argument", "<{x'=1}> x>0", "Prog", "it needs “waypoint”"},
  {"malformed argument", "<{x'=1}> x>0", "Prog(waypoint=\"x>\")", "in “waypoint”, line 1, column 3"},
  {"misspelt name", "<{x'=1}> x>0", "Prog(waypoint=\"z>0\")", "z does not occur in this goal"},
};
/* clang-format on */

static void test_case(const void *data) {
  const Case *c = data;
  const LzProofContext context = context_for(entry(c->claim));
  const LzVerdict *verdict = lz_verdict_new(&context, replay(&context, c->script));
  g_assert_null(verdict->theorem);
  assert_contains(verdict->reason, c->reason);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/refusals/unsound", unsound, test_case);
  ADD_ROWS("/refusals/condition", conditions, test_case);
  return g_test_run();
}
