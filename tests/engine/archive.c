/* Files: entries, definitions, encodings and warnings. */
#include "engine/exchange/export.h"
#include "engine/logic/substitute.h"
#include "support/support.h"

#include <string.h>

#define WITH(definitions, problem)                                                                 \
  "ArchiveEntry \"e\" Definitions " definitions " End. Problem " problem " End. End."

static const struct File {
  const char *name, *text, *claim;
} files[] = {
    {"headers",
     "Lemma label: \"e\" Author \"a \\\"b\\\"\nc\". ProgramVariables Real x; End. Definitions Real "
     "c; End. Problem x>c End.\n"
     "Tactic \"t\" implyR('R==\"End.\"); <( \"a\": QE, auto ) End. Link \"l\". End.",
     "x>c"},
    {"theorem", "Theorem \"e\" Problem true End. End.", "true"},
    {"exercise", "Exercise \"e\". Problem false End. End.", "false"},
    {"constants", WITH("Real c; Real d(); Real a, b;", "c()+d>a*b"), "c+d>a*b"},
    {"value", WITH("Real c = 2.5; Real d() = c^2;", "x>d"), "x>25/4"},
    {"function", WITH("Real f(Real x, Real y) = x-y;", "2*f(y, x+1)>0"), "2*(y-(x+1))>0"},
    {"predicate", WITH("Bool p(Real x) <-> x>0 | x< -1; Bool q <-> p(y);", "p(z) & !q()"),
     "(z>0 | z< -1) & !(y>0 | y< -1)"},
    {"modal predicate", WITH("Bool p(Real x) <-> <{x'=1}> x>0;", "p(x)"), "<{x'=1}> x>0"},
    {"program", WITH("HP a ::= {x'=1 & x<2};", "[a;] x>0 & <a;> x>1"),
     "[{x'=1 & x<2}] x>0 & <{x'=1 & x<2}> x>1"},
    {"imports", WITH("import kyx.math.abs; import kyx.math.{min,max};", "abs(x)<min(y,1)"),
     "abs(x)<min(y,1)"},
    {"declared built-in", WITH("Real abs(Real x);", "abs(x)<1"), "abs(x)<1"},
    {"any order", WITH("Real f(Real x) = g(x)+1; Real g(Real x) = x^2;", "f(y)>0"), "y^2+1>0"},
    {"unused and unsupported", WITH("HP a ::= {x:=1; {y:=2;}*}; Real s = sin(1);", "x>0"), "x>0"},
    {"shared", "SharedDefinitions Real c = 2; End. " WITH("Real d = c+1;", "x>d"), "x>3"},
    {"top-level", "Definitions Real c = 2; End. ArchiveEntry \"e\" Problem x>c End. End.", "x>2"},
    {"older",
     "Functions. R R. R B() = (2). B p(R x) <-> (x>B). End. ProgramVariables. R v. End. Problem. "
     "p(v) & R>0 End.",
     "v>2 & R>0"},
};

static void test_file(const void *data) {
  const struct File *f = data;
  const LzEntry *e = entry(f->text);
  g_assert_cmpstr(e->problem, ==, NULL);
  g_assert_true(lz_formula_equal(e->claim, formula(f->claim)));
}

static const struct Fault {
  const char *text, *cause;
} faults[] = {
    {WITH("Real f(Real x) = f(x);", "f(1)>0"), "defined by itself"},
    {WITH("Real f(Real x) = x;", "f(1,2)>0"), "decimal comma"},
    {WITH("Real f(Real x) = x;", "f(a, b)>0"), "f takes 1 argument"},
    {WITH("Real f(Real x);", "f(1)>0"), "f is not defined"},
    {WITH("Real c = 1; Real c = 2;", "c>0"), "declared twice"},
    {WITH("Real c = 1;", "\\forall c c>0"), "c is a constant"},
    {WITH("Real c;", "[{c'=1}] c>0"), "c is a constant"},
    {WITH("Bool p(Real x) <-> \\exists y y>x;", "p(y)"), "capture"},
    {WITH("Bool p(Real x) <-> [{x'=1}] x>0;", "p(0)"), "an ODE moves it"},
    {WITH("Real g = x; Real f(Real x) = g*x;", "f(1)>0"), "a parameter hides"},
    {WITH("Real c = 1 2;", "c>0"), "expected an operator"},
    {WITH("HP a ::= {x:=1;};", "[a;] x>0"), "an assignment"},
    {WITH("Real e;", "x>2e-3"), "two readings"},
    {"ArchiveEntry \"e\" End.", "expected “Problem”"},
    {"ArchiveEntry \"e\" Problem x>0 End.", "expected “End.”"},
    {"ArchiveEntry \"e\" Problem x>0 End. Problem x<0 End. End.", "occurs twice"},
};

static void test_fault(const void *data) {
  const struct Fault *f = data;
  assert_contains(entry(f->text)->problem, f->cause);
}

static void test_other_entries_still_load(void) {
  const char *text =
      "ArchiveEntry \"a\" Problem [x:=1;] x>0 End. End.\nArchiveEntry \"b\" Problem x> End. End.\n"
      "ArchiveEntry \"c\" ProgramVariables Real; End. Problem x>0 End. End.\nArchiveEntry \"d\" "
      "Problem x>0\n"
      "ArchiveEntry \"e\" Problem x>0 End. End.";
  const LzEntries *entries = lz_archive_read(text, strlen(text), NULL)->entries;
  g_assert_cmpuint(entries->n, ==, 5);
  for (unsigned i = 0; i < 4; i++) {
    assert_contains(entries->at[i]->problem, lz_text("line %u,", i < 3 ? i + 1 : 5));
    g_assert_cmpint(entries->at[i]->is_unsupported, ==, i == 0);
  }
  g_assert_nonnull(entries->at[4]->claim);
}

static void test_encodings(void) {
  const char *text =
      "/* André’s */\nArchiveEntry \"Größe\"\nProblem\n  größe² > 0 // §\nEnd.\nEnd.\n";
  const struct {
    const char *text, *charset;
  } forms[] = {{lz_text("\ufeff%s", text), "UTF-8"},
               {replaced(text, "\n", "\r\n"), "UTF-8"},
               {replaced(text, "\n", "\r"), "UTF-8"},
               {text, "UTF-16"},
               {lz_text("\ufeff%s", text), "UTF-16BE"},
               {text, "UTF-16LE"},
               {text, "UTF-16BE"},
               {text, "WINDOWS-1252"}};
  for (size_t i = 0; i < N(forms); i++) {
    gsize length = 0;
    g_autofree char *bytes =
        g_convert(forms[i].text, -1, forms[i].charset, "UTF-8", NULL, &length, NULL);
    const LzEntry *e = lz_archive_read(bytes, length, NULL)->entries->at[0];
    g_assert_cmpstr(e->name, ==, "Größe");
    g_assert_cmpstr(e->preamble, ==, "/* André’s */\n");
    g_assert_cmpstr(show(e->claim), ==, "größe^2 > 0");
  }
  g_autoptr(GError) error = NULL;
  g_assert_null(lz_archive_read("x>0 \n\0& false", 13, &error));
  assert_contains(error->message, "line 2: a zero byte");
}

static const char *warnings_of(const char *text) {
  const LzProofContext context = context_for(entry(text));
  const LzTexts *warnings = lz_verdict_new(&context, replay(&context, ""))->warnings;
  g_assert_cmpuint(warnings->n, <=, 1);
  return warnings->n > 0 ? warnings->at[0] : NULL;
}

static void test_warnings(void) {
  assert_contains(warnings_of("ProgramVariables Real x; End. Problem x>k End."),
                  "k is not declared");
  assert_contains(warnings_of("x>0 & y>0 -> xy>0"), "for the product, write x*y");
  assert_contains(warnings_of("x>1 & x<0 -> <{x'=0}> x=5"), "vacuously");
  assert_contains(warnings_of("[{x'=1}@invariant(x'>0, x>0)] true"), "a hint is ignored");
  g_assert_null(
      warnings_of("ProgramVariables Real x, y, xy; End. Problem \\forall z (x*y=xy -> z>0) End."));
}

static void test_hints(void) {
  const LzFormulas *hints =
      entry("[{x'=1}@invariant(x>=old(x), x^2>old(x^2+y))] x>0")->statement->hints;
  g_assert_cmpuint(hints->n, ==, 2);
  g_assert_cmpstr(show(hints->at[1]), ==, "x^2 > old(x)^2 + old(y)");
  assert_contains(entry("[{x'=1}] x>=old(x)")->problem, "the function old");
}

static void test_export(void) {
  const char *text = lz_export_kyx(entry("ε>0 ∧ eps<my_var → ⟨x′=.5x⟩ abs(x)>ε"));
  g_assert_cmpstr(text, ==,
                  "ArchiveEntry \"Untitled\"\nDefinitions\n  import "
                  "kyx.math.abs;\nEnd.\nProgramVariables\n  Real eps;\n"
                  "  Real myvar; /* my_var */\n  Real x;\n  Real eps_1; /* ε */\nEnd.\nProblem\n"
                  "  eps_1 > 0 & eps < myvar -> <{x' = 0.5*x}> (abs(x) > eps_1)\nEnd.\nEnd.\n");
  g_assert_cmpuint(entry(text)->statement->warnings->n, ==, 0);
}

static void test_export_of_functions(void) {
  const LzEntry *e = entry("\\forall exp (exp>0 -> <{x'=tan(x)+sinh(pi)}> ln(x)>exp)");
  const char *text = lz_export_kyx(e);
  assert_contains(text, "import kyx.math.pi;\n  import kyx.math.exp;\n  import kyx.math.sin;");
  assert_contains(text, "Real ln(Real a);\n  Real tan(Real a) = sin(a)/cos(a);");
  assert_contains(text, "Real exp_1; /* exp */");
  assert_contains(text, "/* ln is only declared");
  g_assert_cmpuint(lz_export_kyx_losses(e)->n, ==, 2);
  g_assert_cmpuint(lz_export_kyx_losses(entry("m>0 -> sin(x)/m<2/m"))->n, ==, 0);
  g_assert_true(lz_formula_equal(entry(text)->claim,
                                 lz_formula_swap(e->claim, lz_name("exp"), lz_name("exp_1"))));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/archive/file", files, test_file);
  ADD_ROWS("/archive/fault", faults, test_fault);
  g_test_add_func("/archive/other-entries-still-load", test_other_entries_still_load);
  g_test_add_func("/archive/encodings", test_encodings);
  g_test_add_func("/archive/warnings", test_warnings);
  g_test_add_func("/archive/hints", test_hints);
  g_test_add_func("/archive/export", test_export);
  g_test_add_func("/archive/export-of-functions", test_export_of_functions);
  return g_test_run();
}
