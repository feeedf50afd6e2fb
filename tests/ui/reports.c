/* lozenge-cli export --to latex and --to html. */
#include "engine/exchange/report.h"
#include "support/run.h"

#include <string.h>

/* Every place that takes a user's text has some that means something to TeX or to a browser. */
static const char awkward[] =
    "ArchiveEntry \"<b>50% & $x_1^{#} \\input{a} ~ Gödel 漢 [ε]\"\n"
    "Description \"</p><script>\\end{document} ^^5c\n\n `a' ‘b’ ≤ x²\".\n"
    "Problem my_x=0 & ε>0 & ж1>0 -> <{my_x'=ε & my_x>=0}> my_x^10>=1 End.\n"
    "Proof DR { reach: Prog(waypoint=\"} \\relax <i>\") } End. End.";

static void assert_compiles(const char *file) {
  const Run result = run("cli export '%s' --to latex --timeout 120 -o a.tex && "
                         "pdflatex -no-shell-escape -halt-on-error -interaction=nonstopmode a.tex",
                         file);
  assert_contains(result.out, "Output written on a.pdf");
  g_assert_cmpint(result.status, ==, 0);
}

static void test_latex(void) {
  assert_compiles(source_path("tests/samples/version-1.loz"));
  const char *text = read_text(scratch_path("a.tex"));
  assert_contains(text, "\\textbf{Proved.}");
  assert_contains(text, "\\textbf{1.2 reach}");
  assert_contains(text, "\\vdash");
}

static void test_latex_of_functions(void) {
  const char *path = write_scratch("in", "x>0 & y=pi -> x^(1/3)*2^sin(y)+x^y>0");
  assert_compiles(path);
  assert_contains(read_text(scratch_path("a.tex")),
                  "{x}{}^{1/3}\\cdot 2{}^{\\mathrm{sin}({y})} + {x}{}^{{y}}");
}

static void test_latex_keeps_text_as_text(void) {
  assert_compiles(write_scratch("awkward.kyx", awkward));
  const char *text = read_text(scratch_path("a.tex"));
  assert_contains(text, "50\\% \\& \\$x\\_1");
  assert_contains(text, "G\\\"{o}del");
  assert_contains(text, "\\textbf{Not proved yet.}");
  g_assert_true(!strstr(text, "\\input") && !strstr(text, "\\relax") && g_str_is_ascii(text));
}

static unsigned count(const char *text, const char *part) {
  unsigned n = 0;
  for (; (text = strstr(text, part)); text++)
    n++;
  return n;
}

static void test_html(void) {
  const Run result =
      run("cli export '%s' --to html --timeout 120", write_scratch("awkward.kyx", awkward));
  g_assert_cmpint(result.status, ==, 0);
  g_assert_cmpuint(count(result.out, "<section>"), ==, 3);
  g_assert_cmpuint(count(result.out, "src=\"data:image/png;base64,"), ==, 3);
  g_assert_cmpuint(count(result.out, "src="), ==, 3);
  g_assert_cmpuint(
      count(result.out, "<script") + count(result.out, "<b>") + count(result.out, "<i>"), ==, 0);
  assert_contains(result.out, "&lt;script&gt;");
}

static void test_sentence(void) {
  LZ_POOL;
  g_assert_cmpstr(lz_sentence("a premise is open"), ==, "A premise is open.");
  g_assert_cmpstr(lz_sentence("nötig ist ein Junktor"), ==, "Nötig ist ein Junktor.");
  g_assert_cmpstr(lz_sentence("über dem Ziel."), ==, "Über dem Ziel.");
  g_assert_cmpstr(lz_sentence("dV is refused"), ==, "dV is refused.");
  g_assert_cmpstr(lz_sentence("ε is constant"), ==, "ε is constant.");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/reports/latex", test_latex);
  g_test_add_func("/reports/latex-functions", test_latex_of_functions);
  g_test_add_func("/reports/latex-text", test_latex_keeps_text_as_text);
  g_test_add_func("/reports/html", test_html);
  g_test_add_func("/reports/sentence", test_sentence);
  return g_test_run();
}
