/* Formulas: the grammar, what people type, and printing. */
#include "support/random.h"

/* The second of each pair has parentheses wherever a reading could be in doubt. */
static const struct Same {
  const char *typed, *clean;
} same[] = {
    /* KeYmaera X's grammar */
    {"-2^4=y", "y=-16"},
    {"2^3^2=y", "y=512"},
    {"8/4/2=y", "y=1"},
    {"a-b-c=y", "(a-b)-c=y"},
    {"-a*b+c=y", "(-(a*b))+c=y"},
    {"a*-b=y", "a*(-b)=y"},
    {"a/-2=y", "a/(-2)=y"},
    {"0.1+0.2=y", "3/10=y"},
    {"!a>0 & b>0 | c>0 -> d>0", "(((!(a>0)) & b>0) | c>0) -> d>0"},
    {"a>0 -> b>0 -> c>0", "a>0 -> (b>0 -> c>0)"},
    {"a>0 <- b>0 -> c>0", "(b>0 -> c>0) -> a>0"},
    {"a>0 <- b>0 <- c>0", "c>0 -> (b>0 -> a>0)"},
    {"a>0 <-> b>0 <- c>0", "a>0 <-> (c>0 -> b>0)"},
    {"<{x'=1}>x>0 & y>0", "(<{x'=1}>(x>0)) & y>0"},
    {"\\forall x x>0 | y>0", "(\\forall x (x>0)) | y>0"},
    {"\\forall x,y x>y", "\\forall x \\forall y (x>y)"},
    {"\\exists x [{x'=1}]!x>0 -> y>0", "(\\exists x ([{x'=1}](!(x>0)))) -> y>0"},
    {"[{x'=1 & x>0 & y>0 | x<5}]x>0", "[{x'=1 & ((x>0 & y>0) | x<5)}]x>0"},
    {"[{{x'=1}};]x>0", "[{x'=1}]x>0"},
    {"<{x'=1}@invariant(x>=old(x), x>0)>x>0", "<{x'=1}>x>0"},
    {"c()>0", "c>0"},
    {"R>B", "(R)>(B)"},
    /* Pasted mathematics */
    {"u² + v² ≤ ¼", "u^2+v^2<=1/4"},
    {"a − 2·b × c ≥ x¹⁰", "a-2*b*c>=x^10"},
    {"¬a≠0 ∧ b>0 ∨ c>0 → d>0 ↔ ∀x ∃y x<y",
     "!a!=0 & b>0 | c>0 -> d>0 <-> \\forall x \\exists y x<y"},
    {"⟨u′=−u⟩ u<1", "<{u'=-u}> u<1"},
    {"ϵ>0 → τ>ε", "ε>0 -> τ>ε"},
    {"x\u00a0>\u202f0", "x>0"},
    {"𝑥₁>½x²y", "x1>(1/2)*x^2*y"},
    {"x=\u03380 ⟹ x\u0338=1 ⟺ ⟨x´=a∙x⟩ x≧b‐1", "x!=0 -> x!=1 <-> <{x'=a*x}> x>=b-1"},
    /* Programmers' habits */
    {"x**2 == 1 && y>0 || z>0", "x^2=1 & y>0 | z>0"},
    {"not x>0 and y>0 or z>0", "!x>0 & y>0 | z>0"},
    {"x=.5", "x=1/2"},
    {"x=1e-3+2.5E2", "x=1/1000+250"},
    {"my_var>0 // so is y>0\n & /* z>0 & */ w>0", "my_var>0 & w>0"},
    {"x=10^-3", "x=1/1000"},
    /* Blackboard habits */
    {"1 <= x <= 2", "1<=x & x<=2"},
    {"!1 < x < y <= 2", "!(1<x & x<y & y<=2)"},
    {"2x^2=y", "2*(x^2)=y"},
    {"2(x+1)=y", "2*(x+1)=y"},
    {"(x-1)(x+1)=y", "x^2-1=y"},
    {"2eps>0", "2*eps>0"},
    {"x<-1", "x < -1"},
    {"-3<x<-1 & y>0", "-3<x & x< -1 & y>0"},
    {"<{dx/dt = y, dy/dt = -x}> x>0", "<{x'=y, y'=-x}> x>0"},
    {"<x'=1> x>0", "<{x'=1}> x>0"},
    {"<x'=1 & x>0> x>1", "<{x'=1 & x>0}> x>1"},
    {"[x'=x(1-x)] x>0", "[{x'=x*(1-x)}] x>0"},
    {"<{x'=2\n y'=x\n + 1}> x>0", "<{x'=2, y'=x+1}> x>0"},
};

static void test_same(const void *data) {
  const struct Same *s = data;
  if (!lz_formula_equal(entry(s->typed)->claim, formula(s->clean)))
    g_error("%s is read as %s", s->typed,
            entry(s->typed)->claim ? show(entry(s->typed)->claim) : entry(s->typed)->problem);
}

static void test_names_differ(void) {
  g_assert_cmpstr(lz_print_vars(formula("x+x1+x_1+x_>X")->free), ==, "X, x, x1, x_, x_1");
}

static void test_spellings_of_one_name(void) {
  const LzTexts *warnings = entry("ϕ>0 -> φ>0 & ϕ>φ")->statement->warnings;
  g_assert_cmpuint(warnings->n, ==, 1);
  assert_contains(warnings->at[0], "are read as one name");
}

static const struct Message {
  const char *typed, *place, *cause;
  bool is_unsupported;
} messages[] = {
    {"x>0 ->\n  (x+ >0)", "line 2, column 7", "expected a number, a name or “(”, but found “>”"},
    {"ε² ≤ (1", "line 1, column 8", "or “)”, but the text ends"},
    {"x+1", "column 4", "a comparison"},
    {"x>0 y>0", "column 5", "expected an operator"},
    {"x y>0", "column 3", "expected an operator"},
    {"(x>0)+1>0", "column 6", "expected an operator"},
    {"x>0 <-> y>0 <-> z>0", "column 13", "does not chain"},
    {"x>0 /* y", "column 5", "comment never ends"},
    {"x>#", "column 3", "“#”"},
    {"x>0,5", "column 4", "decimal comma; write a point"},
    {"<{x'=0,5}> x>1", "column 8", "decimal comma"},
    {"abs(0,5)>x", "column 6", "decimal comma"},
    {"x/-y/z>0", "column 5", "two readings; add parentheses"},
    {"1/2x>0", "column 4", "(1/2)*x or 1/(2*x)"},
    {"x>2e-3 & e>0", "column 3", "two readings, because e is a variable"},
    {"0<x<-y<3", "column 4", "two readings"},
    {"<x'=1 & 2>x>0> x>5", "column 1", "add braces"},
    {"0<x>1", "column 4", "must run one way"},
    {"<{x'=1, x'=2}> x>0", "column 9", "two equations for x; remove one"},
    {"x>0 == y>0", "column 5", "must run one way"},
    {"x=>0", "column 3", "write >= to compare, or -> for an implication"},
    {"x>0 => x>=0", "column 5", "write -> for an implication"},
    {"x<>0", "column 3", "write != for"},
    {"||x||<1", "column 1", "write abs(x)"},
    {"∀x. x>0 → y>0", "column 3", "a formula in parentheses"},
    {"∀ε>0 ε²>0", "column 3", "a formula in parentheses"},
    {"x=0x10", "column 3", "numbers are decimal"},
    {"Definitions HP a ::= {x'=y}; Bool p(Real y) <-> [a;]x>=0; End. Problem p(1) End.",
     "column 50", "a parameter hides"},
    {"Definitions Real f(Real c) = c(); End. Problem f(1)>0 End.", "column 30",
     "c() is a constant"},
    {"<{x'=1}> x(s)>0", "column 10", "the function x(s)", true},
    {"x/0>1", "column 2", "division by zero"},
    {"x/(y-y)>1", "column 2", "division by zero"},
    {"x()>0 & <{x'=1}> x>0", "column 11", "x is a constant"},
    {"<{x'=erf(x)}> x>0", "column 6", "the function erf", true},
    {"[x:=1;] x>0", "column 2", "an assignment", true},
    {"[{x'=1}*] x>0", "column 8", "a loop", true},
    {"[{x'=1}^@] x>0", "column 8", "a game", true},
    {"[{x'=1} ++ {x'=2}] x>0", "column 9", "a choice", true},
    {"[?x>0;] x>0", "column 2", "a test", true},
    {"[{x'=1};{x'=2}] x>0", "column 9", "a sequence", true},
    {"(x+y)'>0", "column 6", "a prime in a formula", true},
    {"[{x'=1 & [{y'=1}] y>0}] x>0", "column 3", "cannot contain a modality", true},
};

static void test_message(const void *data) {
  const struct Message *m = data;
  const LzEntry *e = entry(m->typed);
  assert_contains(e->problem, m->cause);
  assert_contains(e->problem, lz_text("%s:", m->place));
  g_assert_cmpint(e->is_unsupported, ==, m->is_unsupported);
}

static void test_prints_and_parses_back(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int i = 0; i < rounds(600); i++) {
    LZ_POOL;
    const LzFormula *written = formula(random_formula(random, "xye", 4, false));
    const LzFormula *calculated =
        lz_compare(lz_term_new((LzTermKind)g_rand_int_range(random, LZ_TERM_ADD, LZ_TERM_DIV),
                               lz_term_poly(poly(random_poly(random, "xe", 1, 3))),
                               lz_term_poly(poly(random_poly(random, "xe", 2, 2)))),
                   LZ_LT,
                   lz_term_new(LZ_TERM_POW, lz_term_poly(poly(random_poly(random, "xe", 1, 2))),
                               lz_term_int(2)));
    for (LzNotation notation = LZ_ASCII; notation <= LZ_UNICODE; notation++) {
      const char *text = lz_print_formula(written, notation);
      g_assert_true(lz_formula_equal(formula(text), written));
      g_assert_cmpstr(lz_print_formula(formula(text), notation), ==, text);
      g_assert_true(lz_formula_equal(formula(lz_print_formula(calculated, notation)), calculated));
    }
  }
}

static void test_written_form_is_kept(void) {
  const LzFormula *f = formula("0.50*(x+1)^2<=max(abs(x),1) -> <{x'=-x & x!=0}> x<1e-2");
  g_assert_cmpstr(show(f), ==,
                  "0.50*(x + 1)^2 <= max(abs(x), 1) -> <{x' = -x & x != 0}> (x < 0.01)");
  g_assert_cmpstr(lz_print_formula(f, LZ_UNICODE), ==,
                  "0.50·(x + 1)² ≤ max(abs(x), 1) → ⟨x′ = −x & x ≠ 0⟩ (x < 0.01)");
}

static void test_long_sums(void) {
  g_assert_true(lz_formula_equal(formula(lz_text("0%s>0", repeated("+x-y*2", 5000))),
                                 formula("5000*x>10000*y")));
  g_assert_true(
      lz_formula_equal(formula(lz_print_formula(lz_atom(poly("(x+y+z+1)^20"), LZ_GT), LZ_ASCII)),
                       formula("(x+y+z+1)^20>0")));
}

static void test_texts_share_their_parts(void) {
  LzReading *reading = lz_reading_new(0);
  const LzFormula *first = lz_parse_formula("x*y+1 >= 2", NULL, reading, NULL);
  g_assert_true(lz_parse_formula("z>0 & x*y + 1 ≥ 2", NULL, reading, NULL)->right == first);
  static const char *const others[] = {"x*y + 1 > 2", "x*y - 1 >= 2", "y*x + 1 >= 2",
                                       "x*y + 1.0 >= 2", "2 >= x*y + 1"};
  for (size_t i = 0; i < N(others); i++)
    g_assert_cmpstr(show(lz_parse_formula(others[i], NULL, reading, NULL)), ==, others[i]);
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/syntax/same", same, test_same);
  g_test_add_func("/syntax/spellings", test_spellings_of_one_name);
  ADD_ROWS("/syntax/message", messages, test_message);
  g_test_add_func("/syntax/names-differ", test_names_differ);
  g_test_add_func("/syntax/prints-and-parses-back", test_prints_and_parses_back);
  g_test_add_func("/syntax/written-form-is-kept", test_written_form_is_kept);
  g_test_add_func("/syntax/long-sums", test_long_sums);
  g_test_add_func("/syntax/texts-share-their-parts", test_texts_share_their_parts);
  return g_test_run();
}
