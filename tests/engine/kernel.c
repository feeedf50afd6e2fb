/* Each primitive rule: the premises that it gives, and each of its side conditions. */
#include "engine/kernel/progress.h"
#include "support/support.h"

#include <string.h>

typedef struct {
  const char *goal;
  LzPrimitive rule;
  /* The premises, with || between them; or after "!", part of the refusal. */
  const char *result;
  const char *formula, *second, *term, *bound, *name, *other, *vars, *ode;
  unsigned depth;
} Case;

#define LIMIT(bounded) .bound = "4", .vars = (bounded), .name = "t", .other = "T", .depth = 1

/* clang-format off */
static const Case cases[] = {
  {"x>0 ==> 0<x", LZ_ID, ""},
  {"x>0 ==> x>=0", LZ_ID, "!not an assumption"},
  {"true", LZ_ID, ""},
  {"false ==> x>0", LZ_ID, ""},
  {"false", LZ_ID, "!not an assumption"},
  {"true", LZ_ID, "!limit on degree", "flawed>0"},
  {"true", LZ_ID, "!limit on degree", .second = "flawed>0"},
  {"true", LZ_ID, "!limit on degree", .ode = "y'=flawed"},
  {"flawed>0 ==> true", LZ_ID, "!limit on degree"},
  {"\\exists x true", LZ_EXISTS_RIGHT, "!limit on degree", .term = "flawed"},
  {"a>0 ==> b>0", LZ_CUT, "a>0 ==> c>0 || a>0; c>0 ==> b>0", "c>0"},
  {"a>0 ==> b>0", LZ_CUT, "!argument is missing"},
  {"<{x'=1 & x<9}> x>0", LZ_CHAIN, "<{x'=1 & x<9}> <{x'=1 & x<9}> x>0"},
  {"[{x'=1 & x<9}] x>0", LZ_CHAIN, "<{x'=1 & x>0}> [{x'=1 & x<9}] x>0"},
  {"[{x'=1}] <{x'=1}> x>0", LZ_CHAIN, "!modalit"},
  {"x>0", LZ_CHAIN, "!needs a box or a diamond"},
  {"a>0 ==> b>0", LZ_CUT, "!limit on degree", "flawed>0"},
  {"flawed>0 ==> flawed>0", LZ_ID, "!limit on degree"},
  {"a>0; c>0 ==> b>0", LZ_WEAKEN, "c>0 ==> b>0", "c>0"},
  {"a>0 ==> b>0", LZ_WEAKEN, "!not an assumption", "b>0"},
  {"b>0", LZ_CONTRA, "!b>0 ==> false"},
  {"a>0 & b>0", LZ_RIGHT, "a>0 || b>0"},
  {"a>0 | b>0", LZ_RIGHT, "!a>0 ==> b>0"},
  {"a>0 -> b>0", LZ_RIGHT, "a>0 ==> b>0"},
  {"a>0 <-> b>0", LZ_RIGHT, "a>0 ==> b>0 || b>0 ==> a>0"},
  {"!a>0", LZ_RIGHT, "a>0 ==> false"},
  {"a>0", LZ_RIGHT, "!needs a connective"},
  {"a>0 & b>0 ==> c>0", LZ_LEFT, "a>0; b>0 ==> c>0", "a>0 & b>0"},
  {"a>0 | b>0 ==> c>0", LZ_LEFT, "a>0 ==> c>0 || b>0 ==> c>0", "a>0 | b>0"},
  {"a>0 -> b>0 ==> c>0", LZ_LEFT, "a>0 || b>0 ==> c>0", "a>0 -> b>0"},
  {"a>0 <-> b>0 ==> c>0", LZ_LEFT, "a>0 -> b>0; b>0 -> a>0 ==> c>0", "a>0 <-> b>0"},
  {"!a>0 ==> c>0", LZ_LEFT, "a>0", "!a>0"},
  {"c>0", LZ_LEFT, "!not an assumption", "a>0 & c>0"},
  {"a>0 ==> \\forall x x>a", LZ_ALL_RIGHT, "a>0 ==> x>a"},
  {"x>0 ==> \\forall x x>0", LZ_ALL_RIGHT, "!x must be a new variable"},
  {"\\exists x x>0", LZ_ALL_RIGHT, "!starts with ∀"},
  {"\\forall x x>a ==> false", LZ_ALL_LEFT, "\\forall x x>a; a>a ==> false", "\\forall x x>a", .term = "a"},
  {"\\exists x x>a ==> false", LZ_ALL_LEFT, "!starts with ∀", "\\exists x x>a", .term = "a"},
  {"\\forall x \\exists y y>x ==> false", LZ_ALL_LEFT, "!capture", "\\forall x \\exists y y>x", .term = "y"},
  {"\\exists x x>a", LZ_EXISTS_RIGHT, "a+1>a", .term = "a+1"},
  {"\\exists y [{x'=1}] x<y", LZ_EXISTS_RIGHT, "!capture", .term = "x+1"},
  {"\\exists x [{x'=1}] x<=0", LZ_EXISTS_RIGHT, "!an ODE moves it", .term = "0"},
  {"\\exists x x>0 ==> x>1", LZ_EXISTS_LEFT, "y>0 ==> x>1", "\\exists x x>0", .name = "y"},
  {"false", LZ_EXISTS_LEFT, "!not an assumption", "\\exists x false", .name = "y"},
  {"\\forall x x>0 ==> false", LZ_EXISTS_LEFT, "!starts with ∃", "\\forall x x>0", .name = "y"},
  {"\\forall x x>0", LZ_EXISTS_RIGHT, "!starts with ∃", .term = "1"},
  {"\\exists x x>0 ==> x>0", LZ_EXISTS_LEFT, "!x must be a new variable", "\\exists x x>0", .name = "x"},
  {"\\exists x x>y ==> false", LZ_EXISTS_LEFT, "!y must be a new variable", "\\exists x x>y", .name = "y"},
  {"x>y ==> [{x'=y}] \\forall y x>y", LZ_RENAME, "y>x ==> [{y'=x}] \\forall x y>x", .name = "x", .other = "y"},
  {"x>0; y>1; z>2 ==> [{z'=1 & x>3}] z>0", LZ_RENAME, "y>0; x>1; z>2 ==> [{z'=1 & y>3}] z>0", .name = "x", .other = "y"},

  {"<{x'=1 & x<5}> x>0", LZ_DUAL, "![{x'=1 & x<5}] !x>0"},
  {"[{x'=1}] x>0", LZ_DUAL, "!needs a diamond"},
  {"<{x'=1}> x>0 ==> false", LZ_DUAL_LEFT, "<{x'=1}> x>0; ![{x'=1}] !x>0 ==> false", "<{x'=1}> x>0"},
  {"[{x'=1}] x>0 ==> false", LZ_DUAL_LEFT, "!needs a diamond", "[{x'=1}] x>0"},
  {"[{x'=1}] x>0", LZ_K, "[{x'=1}] (x>1 -> x>0) || [{x'=1}] x>1", "x>1"},
  {"a>0; x>0; \\forall x x^2>=a; [{x'=1}] a>1 ==> [{x'=1 & x>2}] x>1", LZ_DW, "a>0; \\forall x x^2>=a; x>2 ==> x>1"},
  {"<{x'=1}> true", LZ_DW, "!needs a box"},
  {"[{x'=1 & x<5}] x>0", LZ_DC, "[{x'=1 & x<5}] x>1 || [{x'=1 & x<5 & x>1}] x>0", "x>1"},
  {"[{x'=1}] x>0", LZ_DC, "!domain cannot contain a modality", "[{x'=1}] x>1"},
  {"[{x'=1 & x>1}] x>0", LZ_DMP, "[{x'=1 & x>1}] (x>1 -> x>0) || [{x'=1 & x>0}] x>0", "x>0"},
  {"[{x'=1 & x>1}] x>0", LZ_DX, "x>1 ==> [{x'=1 & x>1}] x>0"},
  {"<{x'=1 & x>1}> x>0", LZ_DX, "!needs a box"},
  {"[{x'=1 & x>1}] x>2 ==> false", LZ_DX_LEFT, "[{x'=1 & x>1}] x>2; x>1 -> x>2 ==> false", "[{x'=1 & x>1}] x>2"},
  {"<{x'=1}> x>2 ==> x>2", LZ_DX_LEFT, "!needs a box", "<{x'=1}> x>2"},
  {"[{x'=1}] x>0", LZ_DG, "\\exists y [{x'=1, y'=x^2*y+1}] x>0", .name = "y", .term = "x^2*y+1"},
  {"[{x'=1}] x>0", LZ_DG, "!must be linear", .name = "y", .term = "y^2"},
  {"[{x'=1}] x>0", LZ_DG, "!must be linear", .name = "y", .term = "abs(y)*y"},
  {"[{x'=y}] x>0", LZ_DG, "!y is not a ghost", .name = "y", .term = "1"},
  {"[{x'=1 & y>0}] x>0", LZ_DG, "!y is not a ghost", .name = "y", .term = "1"},
  {"[{x'=1}] y>0", LZ_DG, "!y is not a ghost", .name = "y", .term = "1"},
  {"[{x'=1}] x>0", LZ_BDG, "[{x'=1, y'=y^2}] y^2<=x || [{x'=1, y'=y^2}] x>0", .ode = "y'=y^2", .bound = "x"},
  {"[{x'=1}] x>0", LZ_BDG, "[{x'=1, y'=0, z'=z^2}] y^2+z^2<=1 || [{x'=1, y'=0, z'=z^2}] x>0", .ode = "y'=0, z'=z^2", .bound = "1"},
  {"[{x'=1}] x>0", LZ_BDG, "!must not mention y", .ode = "y'=y^2", .bound = "y^2"},
  {"[{x'=1}] x>0", LZ_BDG, "!must not mention y", .ode = "y'=y^2", .bound = "abs(y^2)"},
  {"[{x'=y}] x>0", LZ_BDG, "!y is not a ghost", .ode = "y'=0", .bound = "1"},
  {"[{x'=1, y'=x*y^2}] x>0", LZ_DROP_GHOST, "[{x'=1}] x>0", .vars = "y"},
  {"[{x'=y, y'=1}] x>0", LZ_DROP_GHOST, "!y is not a ghost", .vars = "y"},
  {"[{x'=1, y'=1}] y=0", LZ_DROP_GHOST, "!y is not a ghost", .vars = "y"},
  {"[{y'=1}] true", LZ_DROP_GHOST, "!one equation must remain", .vars = "y"},

  {"a>0; x>1 ==> [{x'=a & x<5}] x>0", LZ_DI, "a>0; x>1; x<5 ==> x>0 || a>0; x<5 ==> a>=0"},
  {"[{x'=1}] x!=0", LZ_DI, "!one inequality"},
  {"[{x'=1}] x=0", LZ_DI, "!one inequality"},
  {"[{x'=1}] (x>=0 & x<=1)", LZ_DI, "!one inequality"},
  {"[{x'=-x}] x>0", LZ_DBX, "x>0 || -x>=-x", .term = "-1"},
  {"[{x'=1}] x=0", LZ_DBX, "!one inequality", .term = "0"},
  {"x>1 ==> [{x'=1-x}] x>=0", LZ_BARR, "x>1 ==> x>=0 || x=0 ==> 1-x>0"},
  {"[{x'=1}] x!=0", LZ_BARR, "!one inequality"},
  {"[{x'=1 & x<5}] (x>0 | x< -1)", LZ_ENC, "x>=0 | x<=-1 || [{x'=1 & x<5 & (x>=0 | x<=-1)}] (x>0 | x< -1)"},
  {"[{x'=1}] x>=0", LZ_ENC, "!< and > alone"},
  {"[{x'=1}] (x>0 & x<=1)", LZ_ENC, "!< and > alone"},
  {"[{x'=1}] (x<=1 & x>0)", LZ_ENC, "!< and > alone"},
  {"[{x'=1}] \\exists y x>y", LZ_ENC, "!< and > alone"},
  {"[{x'=x}] x>=0", LZ_SAI, "x>=0 || x>=0 ==> x>0", .depth = 1},
  {"[{x'=1}] x<0", LZ_SAI, "x<0 || !x<0 ==> x>0 | x=0 & -1>=0", .depth = 2},
  {"[{x'=x & x<1}] 0<x<=1", LZ_SAI, "x<1 ==> 0<x<=1 || x<1; 0<x<=1; x<=1 ==> x>0 & x<1 || x<1; !0<x<=1; x<=1 ==> x<0 | x>1", .depth = 1},
  {"[{x'=1}] x>=0", LZ_SAI, "!depth must be"},
  {"[{x'=1}] x>=0", LZ_SAI, "!depth must be", .depth = LZ_MAX_PROGRESS_DEPTH + 1},
  {"[{x'=1}] [{x'=-1}] x>0", LZ_SAI, "!without quantifiers or modalities", .depth = 1},
  {"[{x'=1}] (x>0 & \\exists y x>y)", LZ_SAI, "!without quantifiers", .depth = 1},
  {"[{x'=1}] \\exists y x>y", LZ_SAI, "!without quantifiers", .depth = 1},
  {"[{x'=1 & \\exists y x>y}] x>=0", LZ_SAI, "!without quantifiers", .depth = 1},

  {"<{t'=1}> t>a^2+1", LZ_TEX, ""},
  {"<{t'=1}> t>2*t", LZ_TEX, "!needs the form"},
  {"<{t'=1}> t<a", LZ_TEX, "!needs the form"},
  {"<{t'=1}> t=a", LZ_TEX, "!needs the form"},
  {"<{t'=1}> t>=a", LZ_TEX, "!needs the form"},
  {"<{t'=-1}> t>a", LZ_TEX, "!needs the form"},
  {"<{t'=1 & t<0}> t>a", LZ_TEX, "!needs the form"},
  {"<{t'=1, x'=x^2}> t>a", LZ_TEX, "!needs the form"},
  {"<{x'=1 & x<=1}> x>=1", LZ_COR, "!x>=1 || [{x'=1 & x>0 & !x>=1}] x<=1 || <{x'=1 & x>0}> x>=1", "x>0"},
  {"<{x'=1 & x<1}> x>=1", LZ_COR, "!the domain is not closed", "true"},
  {"<{x'=1 & x<=1}> x>1", LZ_COR, "!the domain is not open", "true"},
  {"<{x'=1 & x<=2}> 1<x<=2", LZ_COR, "!the goal is not closed", "true"},
  {"<{x'=1 & x<1}> x>=1", LZ_SAR, "[{x'=1 & !(x>=1 & x<1)}] x<1 || <{x'=1}> x>=1", "true"},
  {"<{x'=1}> [{x'=1}] x>0", LZ_SAR, "!domain cannot contain a modality", "true"},
  {"x=0 ==> <{x'=1 & x<=2}> x>1", LZ_CR, "x<2 ==> x<=2 || x=0 ==> !x>1 || x=0 ==> [{x'=1 & !x>1}] x<2 || x=0 ==> <{x'=1}> x>1", "true", "x<2"},
  {"<{x'=1 & x<1}> x>=1", LZ_CR, "!the domain is not closed", "true", "x<1"},
  {"<{x'=1 & x<=1}> x>1", LZ_CR, "!the inner set is not open", "true", "x<=1"},

  {"a>0; x=2 ==> <{x'=-a*x}> !(1<=x & x<=2)", LZ_LASALLE, "a>0; 1<=x & x<=2 ==> a*x>=0 || a>0; 1<=x & x<=2; a*x=0 ==> x=0 || a>0; 1<=x & x<=2 ==> x!=0 | -a*x!=0 || a>0; 1<=x & x<=2 ==> x^2<=4 || a>0; x=2; [{x'=-a*x}] (1<=x & x<=2) ==> <{x'=-a*x, t'=1}> t>T || a>0; 1<=x & x<=2 ==> true", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=1/x, y'=1/y}> !x=1", LZ_LASALLE, "x=1 ==> 0>=0 || x=1; 0=0 ==> 1=0 || x=1 ==> 1!=0 | 0!=0 || x=1 ==> x^2<=4 || [{x'=1/x, y'=1/y}] x=1 ==> <{x'=1/x, y'=1/y, t'=1}> t>T || x=1 ==> x!=0", "1=0", .term = "0", LIMIT("x")},
  {"<{x'=-x}> !(0<x & x<=1)", LZ_LASALLE, "!the set is not closed", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> x<1", LZ_LASALLE, "!needs the form", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x & x>1}> !x>=1", LZ_LASALLE, "!needs the form", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> !\\exists y x*y=1", LZ_LASALLE, "!needs the form", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> ![{x'=1}] x>=1", LZ_LASALLE, "!needs the form", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!needs equations", "x>=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!needs equations", "x=0 | x=1", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!with an equation", "x=0", .term = "-x", LIMIT("x, a")},
  {"<{x'=y, y'=-y}> !x>=1", LZ_LASALLE, "!depends on y", "x=0", .term = "x", LIMIT("x")},
  {"<{x'=0, y'=1}> !x>=1", LZ_LASALLE, "!depends on y", "1=0", .term = "y", LIMIT("x")},
  {"<{x'=0, y'=1}> !x>=1", LZ_LASALLE, "!depends on y", "y=0", .term = "x", LIMIT("x")},
  {"<{x'=-x, y'=1}> !x*y>=1", LZ_LASALLE, "!depends on y", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=1}> !x>=1", LZ_LASALLE, "!must not mention x", "1=0", .term = "x", .bound = "x^2", .vars = "x", .name = "t", .other = "T", .depth = 1},
  {"t>T ==> <{x'=-x}> !x>=1", LZ_LASALLE, "!t must be a new variable", "x=0", .term = "-x", LIMIT("x")},
  {"T<0 ==> <{x'=-x}> !x>=1", LZ_LASALLE, "!T must be a new variable", "x=0", .term = "-x", LIMIT("x")},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!t must be a new variable", "x=0", .term = "-x", .bound = "4", .vars = "x", .name = "t", .other = "t", .depth = 1},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!depth must be", "x=0", .term = "-x", .bound = "4", .vars = "x", .name = "t", .other = "T"},
  {"<{x'=-x}> !x>=1", LZ_LASALLE, "!depth must be", "x=0", .term = "-x", .bound = "4", .vars = "x", .name = "t", .other = "T", .depth = LZ_MAX_PROGRESS_DEPTH + 1},

  {"false", LZ_LEMMA_BOUND, "\\forall x (x>0 -> x^2<=r) -> \\exists c \\forall x (x>0 -> x^3<=c) ==> false", "x>0", .vars = "x", .bound = "r", .term = "x^3", .name = "c"},
  {"false", LZ_LEMMA_BOUND, "!must not mention x", "true", .vars = "x", .bound = "x^2", .term = "x", .name = "c"},
  {"false", LZ_LEMMA_BOUND, "!c must be a new variable", "x=0", .vars = "x", .bound = "1", .term = "c+1", .name = "c"},
  {"false", LZ_LEMMA_BOUND, "!c must be a new variable", "x=c+1", .vars = "x", .bound = "1", .term = "x", .name = "c"},
  {"false", LZ_LEMMA_BOUND, "!x must be a new variable", "false", .vars = "x", .bound = "1", .term = "1", .name = "x"},
  {"false", LZ_LEMMA_MINIMUM, "\\forall x (x>=1 -> x^2<=r) -> \\forall x (x>=1 -> x>0) -> \\exists e (e>0 & \\forall x (x>=1 -> x>=e)) ==> false", "x>=1", .vars = "x", .bound = "r", .term = "x", .name = "e"},
  {"false", LZ_LEMMA_MINIMUM, "!the set is not closed", "0<x<=1", .vars = "x", .bound = "1", .term = "x", .name = "e"},
  {"false", LZ_LEMMA_GROWTH, "a>0 -> \\exists s \\forall t (t>s -> a*t^2+b>0) ==> false", .term = "a*t^2+b", .name = "s", .other = "t"},
  {"false", LZ_LEMMA_GROWTH, "!s must be a new variable", .term = "t-s-1", .name = "s", .other = "t"},
  {"false", LZ_LEMMA_GROWTH, "!t must be a new variable", .term = "1", .name = "t", .other = "t"},
  {"false", LZ_LEMMA_INVERSE, "a!=0 -> \\exists i i*a=1 ==> false", .term = "a", .name = "i"},
  {"false", LZ_LEMMA_INVERSE, "!i must be a new variable", .term = "-i", .name = "i"},
  {"1>0", LZ_SOLVER, "!needs a solver"},
};
/* clang-format on */

static LzStep step_of(const Case *c) {
  const LzFormula *f = c->formula ? formula(c->formula) : NULL;
  return (LzStep){c->rule,
                  f,
                  c->second ? formula(c->second) : NULL,
                  f ? lz_formulas_of(f) : NULL,
                  c->term ? term(c->term) : NULL,
                  c->bound ? term(c->bound) : NULL,
                  lz_name(c->name),
                  lz_name(c->other),
                  c->vars ? vars(c->vars) : NULL,
                  c->ode ? ode(c->ode) : NULL,
                  c->depth};
}

static void test_case(const void *data) {
  const Case *c = data;
  const LzStep step = step_of(c);
  const LzFormula *culprit = NULL;
  g_autoptr(GError) error = NULL;
  const LzInference *inference = lz_kernel_infer(sequent(c->goal), &step, NULL, &culprit, &error);
  if (c->result[0] == '!' && !strstr(c->result, "==>") && !strchr(c->result, '{')) {
    g_assert_null(inference);
    assert_contains(error->message, c->result + 1);
    g_assert_true(g_str_has_prefix(error->message, lz_primitive_name(c->rule)));
    return;
  }
  g_assert_no_error(error);
  g_auto(GStrv) expected = g_strsplit(c->result, "||", -1);
  const LzSequents *premises = lz_inference_premises(inference);
  g_assert_cmpuint(premises->n, ==, g_strv_length(expected));
  for (size_t i = 0; i < premises->n; i++)
    if (!lz_sequent_equal(premises->at[i], sequent(expected[i])))
      g_error("expected %s, but got %s", expected[i], lz_print_sequent(premises->at[i], LZ_ASCII));
}

static void test_theorem_needs_its_premises(void) {
  const LzFormula *culprit = NULL;
  const LzInference *id =
      lz_kernel_infer(sequent("a>0 ==> a>0"), &(const LzStep){LZ_ID}, NULL, &culprit, NULL);
  const LzTheorems *proof = lz_theorems_of(lz_theorem_new(id, lz_theorems_empty(), NULL));
  const LzInference *right =
      lz_kernel_infer(sequent("a>0 -> a>0"), &(const LzStep){LZ_RIGHT}, NULL, &culprit, NULL);
  const LzInference *wrong =
      lz_kernel_infer(sequent("b>0 -> a>0"), &(const LzStep){LZ_RIGHT}, NULL, &culprit, NULL);
  g_assert_cmpuint(lz_theorem_steps(lz_theorem_new(right, proof, NULL)), ==, 2);
  g_assert_null(lz_theorem_new(right, lz_theorems_empty(), NULL));
  g_assert_null(lz_theorem_new(wrong, proof, NULL));
}

static const char *progress(const char *set, const char *field, const char *cofactor,
                            LzApproximation side) {
  const LzPolys *row = cofactor ? lz_polys_add(lz_polys_of(poly("x")), poly(cofactor)) : NULL;
  const LzProgress how = {ode(field), 2, row ? lz_poly_rows_of(row) : NULL};
  return show(lz_progress(&how, formula(set), side));
}

static void test_progress(void) {
  g_assert_cmpstr(progress("x>=0", "x'=y, y'=1", NULL, LZ_SUFFICIENT), ==, "x > 0 | x = 0 & y > 0");
  g_assert_cmpstr(progress("x>0", "x'=y, y'=1", NULL, LZ_NECESSARY), ==, "x > 0 | x = 0 & y >= 0");
  g_assert_cmpstr(progress("x=0", "x'=x*y", NULL, LZ_SUFFICIENT), ==, "false");
  g_assert_cmpstr(progress("x=0", "x'=x*y", "y", LZ_SUFFICIENT), ==, "x = 0");
  g_assert_cmpstr(progress("x>0", "x'=x*y", "y", LZ_NECESSARY), ==, "x > 0");
  /* A wrong witness counts for nothing. */
  g_assert_cmpstr(progress("x=0", "x'=1", "0", LZ_SUFFICIENT), ==, "x = 0 & 1 = 0");
  g_assert_cmpstr(progress("x>0", "x'=0", NULL, LZ_SUFFICIENT), ==, "x > 0");
}

static void test_ranks_of_a_wrong_length(void) {
  const LzPolys *row = lz_polys_of(poly("x"));
  while (row->n <= LZ_MAX_PROGRESS_DEPTH)
    row = lz_polys_add(row, poly(row->n == 1 ? "1" : "0"));
  const LzProgress how = {ode("x'=x"), 1, lz_poly_rows_add(lz_poly_rows_of(lz_polys_empty()), row)};
  g_assert_cmpstr(show(lz_progress(&how, formula("x=0"), LZ_SUFFICIENT)), ==, "false");
}

static void test_certificate_is_checked(void) {
  const LzCertificate empty = {LZ_BY_SUM, .products = lz_products_empty()};
  const LzStep step = {LZ_CERTIFICATE, .certificate = lz_certificate_new(&empty)};
  const LzFormula *culprit = NULL;
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_kernel_infer(sequent("false"), &step, NULL, &culprit, &error));
  assert_contains(error->message, "no contradiction");
}

static void test_limit_on_depth(void) {
  const LzFormula *culprit = NULL;
  const LzSequent *goal = sequent("true");
  const LzStep idle = {LZ_WEAKEN, .formulas = lz_formulas_empty()};
  const LzInference *again = lz_kernel_infer(goal, &idle, NULL, &culprit, NULL);
  const LzTheorem *theorem =
      lz_theorem_new(lz_kernel_infer(goal, &(const LzStep){LZ_ID}, NULL, &culprit, NULL),
                     lz_theorems_empty(), NULL);
  for (int depth = 1; depth < LZ_MAX_PROOF_DEPTH; depth++)
    theorem = lz_theorem_new(again, lz_theorems_of(theorem), NULL);
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_theorem_new(again, lz_theorems_of(theorem), &error));
  assert_contains(error->message, "depth of a derivation");
}

static void refuse_all(const char *goal, const LzPrimitive *rules, size_t n, const char *refusal) {
  for (size_t i = 0; i < n; i++)
    test_case(
        &(const Case){goal, rules[i], refusal, "true", "true", "1", "1", "y", "z", "y", "y'=1", 1});
}

static void test_other_modality(void) {
  const LzPrimitive for_boxes[] = {LZ_K,  LZ_DC,  LZ_DMP,  LZ_DG,  LZ_BDG, LZ_DROP_GHOST,
                                   LZ_DI, LZ_DBX, LZ_BARR, LZ_ENC, LZ_SAI};
  const LzPrimitive for_diamonds[] = {LZ_TEX, LZ_COR, LZ_SAR, LZ_CR, LZ_LASALLE};
  refuse_all("<{x'=1}> x>0", for_boxes, N(for_boxes), "!needs a box");
  refuse_all("[{x'=1}] x>0", for_diamonds, N(for_diamonds), "!needs a diamond");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/kernel/rule", cases, test_case);
  g_test_add_func("/kernel/theorem-needs-its-premises", test_theorem_needs_its_premises);
  g_test_add_func("/kernel/progress", test_progress);
  g_test_add_func("/kernel/ranks-of-a-wrong-length", test_ranks_of_a_wrong_length);
  g_test_add_func("/kernel/certificate-is-checked", test_certificate_is_checked);
  g_test_add_func("/kernel/limit-on-depth", test_limit_on_depth);
  g_test_add_func("/kernel/other-modality", test_other_modality);
  return g_test_run();
}
