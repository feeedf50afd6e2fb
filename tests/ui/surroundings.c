/* What a parent may hand down: signals, streams and caps. */
#include "support/run.h"

#define CLI " \"$LZ_CLI\" "
#define REACH "x=0 -> <{x'=1}> x>=1"
#define NEEDS_SOLVER "\\exists x x^2=2"
#define UNWRITTEN "lozenge-cli: the output could not be written\n"

static const struct Case {
  const char *name, *input, *command;
  int status;
  const char *says; /* on standard output, or with status 2 on standard error */
} cases[] = {
    {"SIGCHLD ignored", NEEDS_SOLVER, "env --ignore-signal=CHLD" CLI "prove in", 0, "proved"},
    {"all ignored", NEEDS_SOLVER, "env --ignore-signal" CLI "prove in", 0, "proved"},
    {"all blocked", NEEDS_SOLVER, "env --block-signal" CLI "prove in", 0, "proved"},
    {"a solver starts afresh", NEEDS_SOLVER,
     "printf '#!/bin/sh\\nenv --list-signal-handling true 2>seen; echo unsat' >z3; chmod +x z3; "
     "PATH=$PWD:$PATH env --ignore-signal --block-signal" CLI "prove in >/dev/null && wc -c seen",
     0, "0 seen"},
    {"input closed", "", "cli prove - <&-", 2, "-: Bad file descriptor"},
    {"output closed", NEEDS_SOLVER, "cli prove in >&-", 2, UNWRITTEN},
    {"output closed, by name", "true", "cli export in --to kyx -o /dev/stdout >&-", 2,
     "Bad file descriptor"},
    {"all closed", NEEDS_SOLVER, "cli export in --to smtlib -o out <&- >&- 2>&- && cat out", 0,
     "(check-sat)"},
    {"a complaint stays out of the file",
     "Lemma \"a\" Problem true End. End. Lemma \"b\" Problem [x:=1;] x>0 End. End.",
     "cli export in --to kyx -o out 2>&-; echo $? $(grep -c 'left out' out)", 0, "3 0"},
    {"version", "", "cli --version >/dev/full", 2, UNWRITTEN},
    {"help", "", "cli --help >/dev/full", 2, UNWRITTEN},
    {"help on a command", "", "cli prove --help >/dev/full", 2, UNWRITTEN},
    {"rules", "", "cli rules >/dev/full", 2, UNWRITTEN},
    {"prove", "true", "cli prove in --json >/dev/full", 2, UNWRITTEN},
    {"check", "true", "cli prove in --out . && cli check 001-untitled.json >/dev/full", 2,
     UNWRITTEN},
    {"simulate", REACH, "cli simulate in --from x=0 >/dev/full", 2, UNWRITTEN},
    {"export", "true", "cli export in --to kyx >/dev/full", 2, UNWRITTEN},
    {"the window's help", "", "\"$LZ_APP\" --help >/dev/full", 2, "could not be written"},
    {"limit on size", "", "ulimit -f 1; cli rules >out", 2, UNWRITTEN},
};

static void test_case(const void *data) {
  const struct Case *c = data;
  assert_command(c->input, c->command, c->status, c->says);
}

#ifndef __SANITIZE_ADDRESS__ /* there are no caps then */

static const struct Work {
  const char *name, *input, *command;
  int step; /* KiB from one cap to the next */
} works[] = {
    {"polynomials", "(x+y+z+w+1)^20>0", "parse in", 200},
    {"squares", "x^4+y^4+z^4+1>=4*x*y*z", "prove in --timeout 100", 1000},
    {"search", REACH, "prove in --jobs 2 --timeout 100", 1500},
    {"picture", REACH, "plot in -o a.png", 2500},
};

/* The cap rises until the work fits, so memory runs out in one place after another. */
static void test_memory_runs_out(const void *data) {
  const struct Work *w = data;
  write_scratch("in", w->input);
  int room = 0;
  for (Run result;
       (result = run("%s cli %s >/dev/null; exit $?", capped(room), w->command)).status != 0;
       room += w->step + room / 20) {
    g_assert_cmpstr(result.err, ==, "lozenge-cli: memory ran out\n");
    g_assert_cmpint(result.status, ==, 2);
  }
  g_assert_cmpint(room, >, 0);
}

static void test_stack_runs_out(void) {
  write_scratch("in", lz_text("%sx>0%s", repeated("(", 500), repeated(")", 500)));
  g_assert_cmpint(run("cli parse in").status, ==, 0);
  const Run result = run("ulimit -s 100; cli parse in; exit $?");
  g_assert_cmpstr(result.err, ==, "lozenge-cli: memory ran out\n");
  g_assert_cmpint(result.status, ==, 2);
}

/* To keep the proofs would take 60 MB. */
static void test_export_lets_go(void) {
  write_scratch(
      "in", repeated("Lemma \"a\" Problem x=2 -> <{x'=-x}> x<=1 End. Proof dV End. End.\n", 250));
  const Run result = run("(%s cli export in --to latex && cli export in --to smtlib -o out) | "
                         "grep -c 'Proved'; grep -c 'The arithmetic of' out",
                         capped(30000));
  g_assert_cmpstr(result.err, ==, "");
  g_assert_cmpstr(result.out, ==, "250\n250\n");
}

#endif

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  ADD_ROWS("/surroundings/case", cases, test_case);
#ifndef __SANITIZE_ADDRESS__
  ADD_ROWS("/surroundings/memory", works, test_memory_runs_out);
  g_test_add_func("/surroundings/stack", test_stack_runs_out);
  g_test_add_func("/surroundings/export", test_export_lets_go);
#endif
  return g_test_run();
}
