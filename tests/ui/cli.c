/* The command line, as a script would use it. */
#include "support/run.h"

#include <math.h>
#include <string.h>

#define ARTICLE "'" LZ_SOURCE_DIR "/data/examples/article.loz'"
#define SPIRAL "u'=-v-u*(1/4-u^2-v^2), v'=u-v*(1/4-u^2-v^2)"
/* Irrational numbers keep this from a certificate. */
#define NEEDS_SOLVER "\\exists x x^2=2"

static void test_prove_and_check(void) {
  const char *const names[] = {"Linear liveness", "Nonlinear liveness", "Strengthening"};
  for (size_t i = 0; i < N(names); i++) {
    const Run proving =
        run("cli prove " ARTICLE " --entry '%s' --json --out proofs --timeout 100", names[i]);
    g_assert_cmpint(proving.status, ==, 0);
    const Run checking = run("PATH= cli check --no-solver --json '%s'",
                             json_object_get_string_member(json_of(proving), "derivation"));
    g_assert_cmpint(checking.status, ==, 0);
    JsonObject *results[] = {json_of(proving), json_of(checking)};
    for (size_t k = 0; k < N(results); k++) {
      g_assert_cmpstr(json_object_get_string_member(results[k], "entry"), ==, names[i]);
      g_assert_cmpstr(json_object_get_string_member(results[k], "verdict"), ==, "proved");
      g_assert_cmpstr(json_object_get_string_member(results[k], "arithmetic"), ==, "certified");
      g_assert_cmpint(json_object_get_int_member(results[k], "user_steps"), ==, i == 1 ? 1 : 2);
      g_assert_cmpint(json_object_get_int_member(results[k], "kernel_steps"), >, 50);
      g_assert_cmpfloat(json_object_get_double_member(results[k], "seconds"), >, 0);
      g_assert_cmpuint(json_array_get_length(json_object_get_array_member(results[k], "warnings")),
                       ==, 0);
    }
  }
}

static const struct Case {
  const char *name, *input, *command;
  int status;
  const char *says; /* on standard output, or with status 1 or 2 on standard error */
} cases[] = {
    {"standard input", "x>0 -> [{x'=x}] x>0", "cli prove - <in", 0, "Untitled: proved (certified"},
    {"unknown", "Problem <{x'=0}> x>0 End. Proof dV End.", "cli prove in", 3,
     "unknown: the premise “progress” of dV is open"},
    {"refuted", "<{x'=0}> x>0", "cli prove in --out . >&2", 1, "refuted: from x = "},
    {"refutation checks", "<{x'=0}> x>0",
     "cli prove in --out . >/dev/null; cli check 001-untitled.json --json", 0,
     "\"verdict\":\"refuted\""},
    {"unsupported", "[x:=1;] x>0", "cli prove in --json", 3, "\"verdict\":\"unsupported\""},
    {"syntax error", "x>0 ->\n<{x'=1> x>1", "cli prove in", 2,
     "in: line 2, column 7: expected an operator, “,”, “&” or “}”"},
    {"malformed script", "Problem x>0 End. Proof dV( End.", "cli prove in", 2,
     "column 31: expected “=”"},
    {"auto ignores the script", "Problem x^2>=0 End. Proof dV End.", "cli prove in --auto", 0,
     "proved"},
    {"jobs keep the order",
     "Lemma \"a\" Problem " NEEDS_SOLVER " End. End. Lemma \"b\" Problem true End. End.",
     "cli prove in --jobs 2 | cut -c1", 0, "a\nb\n"},
    {"solver", NEEDS_SOLVER, "cli prove in --out . && cli check 001-untitled.json", 0,
     "solver’s word; steps: 0 by the user, 1 in the kernel)\n  \\exists x (x^2 = 2)"},
    {"solver forbidden", NEEDS_SOLVER,
     "cli prove in --out . && cli check --no-solver 001-untitled.json", 1, "needs a solver"},
    {"check without a solver", NEEDS_SOLVER,
     "cli prove in --out . >/dev/null && PATH= cli check 001-untitled.json 2>&1", 3,
     "could not check: step 1"},
    {"check out of time", "x>1 -> x>0",
     "cli prove in --out . >/dev/null && cli check --timeout 0 001-untitled.json 2>&1", 3,
     "could not check: step 1: time ran out"},
    {"z3 missing", NEEDS_SOLVER, "PATH= cli prove in", 3, "z3 is not installed, or not on PATH"},
    {"altered", "x>1 -> x>0",
     "cli prove in --out . && sed 's/x > 1/x < 1/' 001-untitled.json | cli check -", 1,
     "rejected: step 2"},
    {"not a derivation", "x>0", "cli check in", 2, "not a derivation file"},
    {"a name stays text", "Lemma \"../\033[2J\n\" Problem true End. End.", "cli prove in --out o",
     0, "../ [2J : proved"},
    {"a name stays in the folder", "Lemma \"../../a\" Problem true End. End.",
     "cli prove in --out o >/dev/null; ls o", 0, "001-a.json"},
    {"parse", "1<=x<=2", "cli parse in --json", 0, "\"formula\":\"1 <= x & x <= 2\""},
    {"parse unsupported", "erf(x)>0", "cli parse in --json", 0,
     "\"unsupported\":\"line 1, column 1: the function erf"},
    {"no file", "", "cli prove absent", 2, "absent: No such file"},
    {"empty file", "", "cli prove in", 2, "expected a formula or an entry"},
    {"no entry", "true", "cli prove in --entry x", 2, "no entry is called “x”"},
    {"no command", "", "cli frobnicate", 2, "there is no command"},
    {"wrong option", "true", "cli parse in --auto", 2, "--auto"},
    {"bad time", "true", "cli prove in --timeout 0,5", 2, "such as 2.5"},
    {"output fails", "true", "cli parse in >/dev/full", 2, "could not be written"},
    {"csv", "<{x'=1}> x>=1", "cli simulate in --from x=0 | sed -n '1,2p;$p'", 0,
     "time,x\n0,0\n1,1\n"},
    {"horizon", "<{x'=0}> x>=1", "cli simulate in --from x=0 --until 2.5 --json", 0,
     "\"outcome\":\"horizon\",\"time\":2.5,"},
    {"divisor", "m>0 -> <{x'=1/m}> x>=1", "cli simulate in --from x=0,m=4 --json", 0,
     "\"outcome\":\"reached\",\"time\":4"},
    {"pole", "<{x'=-1/x}> x<=0", "cli simulate in --from x=1 --json", 0, "\"pole\""},
    {"zero of a root", "[{h'=-sqrt(h)}] h>=0", "cli simulate in --from h=1 --json", 0,
     "more than one way"},
    {"start at a pole", "<{x'=tan(x)}> x>=2", "cli simulate in --from x=pi/2", 2,
     "tan(x) is undefined there"},
    {"start at a root", "<{h'=sqrt(h)}> h>=2", "cli simulate in --from h=0", 2,
     "sqrt(h) has no finite slope there"},
    {"value missing", "<{x'=a & b>0}> x>=c", "cli simulate in --from x=0", 2,
     "a value is needed for a, b, c"},
    {"value misspelt", "<{x'=1}> x>=1", "cli simulate in --from y=0", 2, "y is not a variable"},
    {"value twice", "<{x'=1}> x>=1", "cli simulate in --from x=0,x=1", 2, "x is given twice"},
    {"start is a point", "x=1 & a=2*x -> <{x'=a}> x>=5", "cli simulate in | tail -1", 0, "2,2,5"},
    {"start follows --from", "x=1 & a=2*x -> <{x'=a}> x>=6", "cli simulate in --from x=2 | tail -1",
     0, "1,4,6"},
    {"system", "x'=y, y'=-x",
     "cli simulate in --from x=1,y=0 --until 3.14159265358979 | tail -1 | cut -c1-22", 0,
     "3.14159265359,-0.99999"},
    {"system without a start", "x'=y, y'=-x", "cli simulate in", 2,
     "a value is needed for x, y, as in --from x=1"},
    {"system with time", "x=0 -> x'=2*t",
     "cli simulate in --until 3 | tail -1 | awk -F, '{printf \"%g %g %.6f\", $1, $2, $3}'", 0,
     "3 3 9.000000"},
    {"system of second order", "x''+x'/4+sin(x)=0", "cli plot in -o a.png && cli parse in --json",
     0, "\"system\""},
    {"system has no verdict", "x'=y, y'=-x", "cli prove in", 3, "no claim"},
    {"several entries", "", "cli simulate " ARTICLE " --from u=1", 2, "choose one with --entry"},
    {"png", "<{x'=1}> x>=1", "cli plot in -o a.png && head -c4 a.png | tail -c3", 0, "PNG"},
    {"svg", "<{x'=y, y'=-x}> x>=1", "cli plot in -o a.svg && cat a.svg", 0, "<svg"},
    {"pdf", "[{x'=y, y'=z, z'=k}] x>=1", "cli plot in -o a.pdf && head -c4 a.pdf", 0, "%PDF"},
    {"other picture", "<{x'=1}> x>=1", "cli plot in -o a.gif", 2, "must end in .png, .svg or .pdf"},
    {"no ODE", "x>0", "cli plot in -o a.png", 2, "the claim has no ODE"},
    {"kyx", "2x>0 → x≥0", "cli export in --to kyx | cli prove -", 0, "proved"},
    {"kyx is not overwritten", "true", "cp in a.kyx; cli export a.kyx --to kyx -o a.kyx", 2,
     "never overwritten"},
    {"kyx says what it loses", "ln(x)>0", "cli export in --to kyx 2>&1 >/dev/null", 0,
     "ln is only declared"},
    {"smtlib with functions", "(x=y -> sin(x)=sin(y)) & (x>0 -> ln(x)<x) & (x^2<=1 -> cos(x)>1/2)",
     "cli prove in --out . >/dev/null; cli export 001-untitled.json --to smtlib >a.smt2;"
     "z3 a.smt2 | sort -u | tr -d '\\n'; echo; grep -m1 'stands for cos' a.smt2 | cut -c1-5",
     0, "unsat\n; v._"},
    {"smtlib of a derivation", "x>1 -> x>0",
     "cli prove in --out . >/dev/null; cli export 001-untitled.json --to smtlib | z3 -in", 0,
     "unsat"},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  write_scratch("in", c->input);
  const Run result = run("%s", c->command);
  assert_contains(c->status == 1 || c->status == 2 ? result.err : result.out, c->says);
  g_assert_cmpint(result.status, ==, c->status);
}

static void test_no_solver_starts_no_process(void) {
  write_scratch("in", NEEDS_SOLVER);
  write_scratch("z3", "#!/bin/sh\n: >started\necho unsat\n");
  g_assert_cmpint(run("cli prove in --out . && chmod +x z3 && PATH=$PWD cli check --no-solver "
                      "001-untitled.json")
                      .status,
                  ==, 1);
  g_assert_cmpint(run("test -e started").status, ==, 1);
  g_assert_cmpint(run("PATH=$PWD cli check 001-untitled.json && test -e started").status, ==, 0);
}

static void test_another_solver_confirms(void) {
  const Run result = run("cli export " ARTICLE " --entry Strengthening --to smtlib -o a.smt2 && z3 "
                         "a.smt2 | sort | uniq -c; grep -c check-sat a.smt2");
  const int problems = (int)g_ascii_strtoll(result.out, NULL, 10);
  g_assert_cmpint(problems, >, 10);
  g_assert_cmpstr(result.out + strspn(result.out, " "), ==,
                  lz_text("%d unsat\n%d\n", problems, problems));
}

static void test_exact_times(void) {
  JsonObject *goal =
      json_of(run("cli simulate " ARTICLE " --entry 'Nonlinear liveness' --from u=1,v=0 --json"));
  g_assert_cmpstr(json_object_get_string_member(goal, "outcome"), ==, "reached");
  g_assert_cmpfloat_with_epsilon(json_object_get_double_member(goal, "time"), 2 * log(7.0 / 6),
                                 1e-8);
  write_scratch("in", "u^2+v^2=1 -> \\forall tau <{" SPIRAL ", t'=1}> t>tau");
  JsonObject *end = json_of(run("cli simulate in --from u=1,v=0 --json"));
  g_assert_cmpstr(json_object_get_string_member(end, "outcome"), ==, "blow-up");
  g_assert_cmpfloat_with_epsilon(json_object_get_double_member(end, "time"), 2 * log(4.0 / 3),
                                 1e-8);
}

static void test_simulation_gives_up(void) {
  write_scratch("in", "x=1 -> <{x'=1e600*x}> x<0");
  JsonObject *end = json_of(run("cli simulate in --from x=1 --json"));
  g_assert_cmpstr(json_object_get_string_member(end, "outcome"), ==, "gave-up");
  assert_contains(json_object_get_string_member(end, "reason"), "too large for floating point");
}

/* The locale is built here, since few machines have one with a decimal comma. */
static void test_locale(void) {
  g_assert_cmpint(run("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8").status, ==, 0);
  const char *german = "export LOCPATH=$PWD LC_ALL=de_DE.UTF-8 LANGUAGE=en;";
  g_assert_cmpstr(run("%s locale decimal_point", german).out, ==, ",\n");
  write_scratch("in", "Problem x=0.25 -> <{x'=0.5}> x>=1.5 End. View axes(y=\"x\") "
                      "window(x=\"0.5\", y=\"0\", radius=\"0.75\") End.");
  const char *commands = "cli parse in; cli simulate in --from x=0.25 --until 1.5; cli simulate in "
                         "--from x=0.25 --json;"
                         "cli export in --to kyx; cli plot in -o a.png; cksum a.png; cli prove in "
                         "--timeout 99.5 --json | sed 's/[0-9]//g; s/e-//'";
  const Run plain = run("export LC_ALL=C; %s", commands);
  assert_contains(plain.out, "\"time\":2.5,");
  g_assert_cmpstr(run("%s %s", german, commands).out, ==, plain.out);
}

static void test_check_of_several(void) {
  write_scratch("two.kyx", "Lemma \"a\" Problem 1>0 End. End. Lemma \"b\" Problem 2>0 End. End.");
  g_assert_cmpint(run("cli prove two.kyx -o both").status, ==, 0);
  const Run both = run("cli check both/*.json --json");
  g_assert_cmpint(both.status, ==, 0);
  assert_contains(both.out, "both/001-a.json");
  assert_contains(both.out, "both/002-b.json");
  const Run spoilt = run("sed -i 's/\"1 > 0\"/\"0 > 1\"/' both/001*; cli check both/*.json");
  g_assert_cmpint(spoilt.status, ==, 1);
  assert_contains(spoilt.out, "b: proved");
  g_assert_cmpint(run("cli check absent.json both/*.json").status, ==, 2);
}

static void test_export_may_search(void) {
  write_scratch("open.kyx", "x=2 -> <{x'=-x}> x<=1");
  assert_contains(run("cli export open.kyx --to latex").out, "Not proved yet");
  assert_contains(run("cli export open.kyx --to latex --auto --timeout 120").out, "Proved");
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  g_test_add_func("/cli/prove-and-check", test_prove_and_check);
  ADD_ROWS("/cli/case", cases, test_case);
  g_test_add_func("/cli/no-solver-starts-no-process", test_no_solver_starts_no_process);
  g_test_add_func("/cli/another-solver-confirms", test_another_solver_confirms);
  g_test_add_func("/cli/exact-times", test_exact_times);
  g_test_add_func("/cli/simulation-gives-up", test_simulation_gives_up);
  g_test_add_func("/cli/check-of-several", test_check_of_several);
  g_test_add_func("/cli/export-may-search", test_export_may_search);
  g_test_add_func("/cli/locale", test_locale);
  return g_test_run();
}
