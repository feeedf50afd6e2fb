/* The claims that are offered in place of an undecided one. */
#include "engine/document/variations.h"
#include "engine/arith/decide.h"
#include "support/support.h"

#define SPRING "<{x'=v, v'=-x-c*v}> "

static const struct Case {
  const char *name, *claim;
  const char *offered; /* each as its kind and its formula; a point is left out */
} cases[] = {
    {"parameter", "c>0 & x=1 & v=0 -> " SPRING "x<=0", "fix c = 2;"},
    {"slider outside the assumptions", "c>3 & x=1 & v=0 -> " SPRING "x<=0", ""},
    {"fixed already", "c=1 & x=1 & v=0 -> " SPRING "x<=0", ""},
    {"bounded start", "c=1 & x^2+v^2<=1 -> " SPRING "x<=0", "point;"},
    {"any start", "<{x'=-x}> x^2<=1/4", "bound;point;"},
    {"far start", "x>=100 | x<=-100 & v=0 -> <{x'=v, v'=-x}> x^2<=1", "bound;point;"},
    {"equation", "x=1 -> <{x'=-x}> (x=0 | x>5)", "widen x ≥ −1/10 ∧ x ≤ 1/10 ∨ x > 5;"},
    {"small", "x=1 -> <{x'=-x}> x=-1/10", "widen x ≥ −11/100 ∧ x ≤ −9/100;"},
    {"squares", "c=1 & x=1 & v=0 -> " SPRING "(x-2)^2+v^2<=0", "widen (x − 2)² + v² ≤ 1/100;"},
    {"deadline", "c>0 & x=1 & v=0 & t=0 -> <{x'=v, v'=-x-c*v, t'=1 & t<=3}> x<=0", "fix c = 2;"},
    {"box", "c>0 & x=1 & v=0 -> [{x'=v, v'=-x-c*v}] x<=1", "fix c = 2;"},
    {"quantified", "\\forall c " SPRING "x=0", ""},
    {"arithmetic", "c>0 -> c=1", ""},
};

static bool follows(const LzFormula *assumption, const LzFormula *claim) {
  return lz_decide(lz_decisions_new(), lz_sequent_new(lz_formulas_of(assumption), claim),
                   LZ_EFFORT_SOLVER, no_hurry())
      ->theorem;
}

static const LzFormula *start_of(const LzFormula *claim) {
  return claim->kind == LZ_IMPLY ? claim->left : lz_true();
}

static const LzFormula *modality_of(const LzFormula *claim) {
  return claim->kind == LZ_IMPLY ? claim->right : claim;
}

static void assert_asks_for_less(const LzFormula *old, const LzFormula *new) {
  g_assert_true(follows(start_of(new), start_of(old)));
  g_assert_false(follows(start_of(new), lz_false()));
  g_assert_true(follows(modality_of(old)->body, modality_of(new)->body));
  g_assert_false(follows(start_of(old), start_of(new)) &&
                 follows(modality_of(new)->body, modality_of(old)->body));
  g_assert_true(lz_ode_equal(modality_of(old)->ode, modality_of(new)->ode));
  g_assert_true(lz_formula_equal(modality_of(old)->domain, modality_of(new)->domain));
}

static void test_case(const void *row) {
  const struct Case *c = row;
  GString *offered = g_string_new(NULL);
  LZ_EACH (v, lz_variations_for(entry(c->claim), ode("c'=2, x'=7")->field)) {
    g_string_append(offered, v->kind == LZ_FIX_PARAMETERS ? lz_text("fix %s;", v->formula)
                             : v->kind == LZ_WIDEN_GOAL   ? lz_text("widen %s;", v->formula)
                             : v->kind == LZ_BOUND_START  ? "bound;"
                                                          : "point;");
    assert_asks_for_less(formula(c->claim), formula(v->problem));
  }
  g_assert_cmpstr(lz_text_finish(offered), ==, c->offered);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/variations/case", cases, test_case);
  return g_test_run();
}
