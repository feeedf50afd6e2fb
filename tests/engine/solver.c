/* The real solvers one at a time, and stand-ins that misbehave. */
#include "engine/solver/solver.h"
#include "engine/kernel/kernel.h"
#include "support/support.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *original_path;

/* Makes `script` the only solver on PATH. In it, $note is a file for process numbers. */
static void install(const char *program, const char *script) {
  const char *text =
      lz_text("#!/bin/sh\nPATH='%s'\nnote='%s'\n%s\n", original_path, scratch_path("note"), script);
  g_assert_cmpint(g_chmod(write_scratch(program, text), 0755), ==, 0);
  g_setenv("PATH", g_get_home_dir(), TRUE);
}

static const struct Question {
  const char *sequent;
  LzAnswer answer;
} questions[] = {
    {"x^2+y^2<=1 ==> x*y<=1/2", LZ_VALID},
    {"x^2=2 ==> x>0", LZ_INVALID},
    {"x!=0 ==> \\exists y x*y=1", LZ_VALID},
    {"\\exists y x*y=1", LZ_INVALID},
    {"\\forall x \\exists y y>x", LZ_VALID},
    {"\\exists y \\forall x y>x", LZ_INVALID},
    {"x>0; \\exists x x<0 ==> x<0", LZ_INVALID},
    {"(\\forall y y^2>=x) <-> x<=0", LZ_VALID},
    {"-1/3*x>0 ==> x<0", LZ_VALID},
    {"ε>0; assert>ε; old(x)>assert ==> old(x)>0", LZ_VALID},
    {"1>2", LZ_INVALID},
    {"0=0", LZ_VALID},
};

static void test_question(const void *data) {
  const struct Question *q = data;
  const char *const programs[] = {"z3", "qepcad"};
  for (size_t i = 0; i < N(programs); i++) {
    g_setenv("PATH", original_path, TRUE);
    g_autofree char *real = g_find_program_in_path(programs[i]);
    if (!real && i > 0)
      continue; /* QEPCAD is optional */
    install(programs[i], lz_text("exec %s \"$@\"", programs[i]));
    g_assert_cmpint(lz_solver_decide(sequent(q->sequent), no_hurry(), NULL), ==, q->answer);
    g_assert_cmpint(g_remove(scratch_path(programs[i])), ==, 0);
  }
}

#define VERDICT "printf 'An equivalent quantifier-free formula:\\n\\nTRUE\\n'"
#define STRAY "setsid sleep 1000 & echo $$ $! >\"$note.new\"; mv \"$note.new\" \"$note\"; "

static const struct StandIn {
  const char *name, *program, *script;
  const char *report; /* NULL if the answer counts */
} stand_ins[] = {
    {"honest z3", "z3", STRAY "echo unsat", NULL},
    {"honest qepcad", "qepcad", STRAY VERDICT, NULL},
    {"crash", "z3", STRAY "kill -SEGV $$", "crashed"},
    {"answer, then crash", "z3", STRAY "echo unsat; kill -KILL $$", "crashed"},
    {"answer, then failure", "z3", STRAY "echo unsat; exit 1", "crashed"},
    {"unknown", "z3", STRAY "echo unknown", "no usable answer"},
    {"silence", "z3", STRAY, "no usable answer"},
    {"rubbish", "z3", STRAY "echo not unsat", "no usable answer"},
    {"zero byte", "z3", STRAY "printf 'unsat\\n\\0oops'", "no usable answer"},
    {"error, then answer", "z3", STRAY "echo '(error \"x\")' >&2; echo unsat", "no usable answer"},
    {"flood", "z3", STRAY "yes unsat", "crashed"},
    {"warning, then answer", "qepcad",
     STRAY "echo 'WARNING! A projection factor is everywhere zero'; " VERDICT, "no usable answer"},
    {"error, then answer", "qepcad", STRAY "echo 'Error! Delineating polynomial'; " VERDICT,
     "no usable answer"},
    {"failure, then answer", "qepcad", STRAY "echo 'Failure occurred'; " VERDICT,
     "no usable answer"},
    {"memory cap", "z3", STRAY "[ $(ulimit -v) = unlimited ] || echo unsat", NULL},
};

static unsigned count_survivors(void) {
  g_auto(GStrv) numbers = g_strsplit(read_text(scratch_path("note")), " ", -1);
  g_assert_cmpuint(g_strv_length(numbers), ==, 2);
  unsigned alive = 0;
  for (char **number = numbers; *number; number++)
    alive += kill((pid_t)g_ascii_strtoll(*number, NULL, 10), 0) == 0;
  return alive;
}

static void assert_outcome(LzDeadline deadline, const char *report) {
  g_autoptr(GError) error = NULL;
  g_assert_cmpint(lz_solver_decide(sequent("x>0"), deadline, &error), ==,
                  report ? LZ_UNDECIDED : LZ_VALID);
  if (report)
    assert_contains(error->message, report);
  g_assert_cmpuint(count_survivors(), ==, 0);
  g_assert_cmpint(waitpid(-1, NULL, WNOHANG), ==, -1);
}

static void test_stand_in(const void *data) {
  const struct StandIn *s = data;
  install(s->program, s->script);
  assert_outcome(no_hurry(), s->report);
}

static void wait_for_start(const char *note) {
  for (const LzDeadline deadline = no_hurry(); !g_file_test(note, G_FILE_TEST_EXISTS);
       g_usleep(2000))
    g_assert_false(lz_deadline_passed(deadline));
}

static void test_hang(void) {
  install("z3", STRAY "trap '' TERM; echo unsat; sleep 1000");
  assert_outcome(lz_deadline_in(5, NULL), "z3 ran out of time");
}

static void *cancel_when_started(void *cancellable) {
  wait_for_start(scratch_path("note"));
  g_cancellable_cancel(cancellable);
  return NULL;
}

static void test_cancel(void) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  install("z3", STRAY "sleep 1000");
  GThread *thread = g_thread_new("cancel", cancel_when_started, cancellable);
  assert_outcome(lz_deadline_in(1000, cancellable), "z3");
  g_thread_join(thread);
}

static void test_race(void) {
  install("z3", STRAY "sleep 1000");
  install("qepcad", "while [ ! -e \"$note\" ]; do sleep 0.01; done; " VERDICT);
  assert_outcome(no_hurry(), NULL);
}

static void test_dies_with_its_caller(void) {
  install("z3", STRAY "sleep 1000");
  const pid_t caller = fork();
  if (caller == 0)
    _exit((int)lz_solver_decide(sequent("x>0"), no_hurry(), NULL));
  wait_for_start(scratch_path("note"));
  g_assert_cmpuint(count_survivors(), ==, 2);
  kill(caller, SIGKILL);
  waitpid(caller, NULL, 0);
  for (const LzDeadline deadline = no_hurry(); count_survivors() > 0; g_usleep(2000))
    g_assert_false(lz_deadline_passed(deadline));
}

static void test_missing(void) {
  g_autoptr(GError) error = NULL;
  g_setenv("PATH", scratch_path("empty"), TRUE);
  g_assert_cmpint(lz_solver_decide(sequent("x>0"), no_hurry(), &error), ==, LZ_UNDECIDED);
  assert_contains(error->message, "z3 is not installed");
}

static void test_only_arithmetic_is_sent(void) {
  install("z3", "echo unsat");
  g_assert_cmpint(lz_solver_decide(sequent("[{x'=1}] x>0"), no_hurry(), NULL), ==, LZ_UNDECIDED);
  g_assert_cmpint(lz_solver_decide(sequent("\\forall x 1/x>0"), no_hurry(), NULL), ==,
                  LZ_UNDECIDED);
}

static const LzInference *ask_kernel(const char *script, GError **error) {
  const LzDeadline deadline = no_hurry();
  const LzFormula *culprit = NULL;
  install("z3", script);
  return lz_kernel_infer(sequent("x^2>=0"), &(const LzStep){LZ_SOLVER}, &deadline, &culprit, error);
}

static void test_rule(void) {
  g_autoptr(GError) unknown = NULL;
  g_autoptr(GError) invalid = NULL;
  g_assert_null(ask_kernel("echo unknown", &unknown));
  assert_contains(unknown->message, "no usable answer");
  g_assert_null(ask_kernel("echo sat", &invalid));
  assert_contains(invalid->message, "does not follow");

  const LzTheorem *leaf = lz_theorem_new(ask_kernel("echo unsat", NULL), lz_theorems_empty(), NULL);
  const LzStep weaken = {LZ_WEAKEN, .formulas = lz_formulas_empty()};
  const LzFormula *culprit = NULL;
  const LzInference *above =
      lz_kernel_infer(sequent("a>0 ==> x^2>=0"), &weaken, NULL, &culprit, NULL);
  g_assert_false(lz_theorem_is_certified(leaf));
  g_assert_false(lz_theorem_is_certified(lz_theorem_new(above, lz_theorems_of(leaf), NULL)));
}

int main(int argc, char **argv) {
  tests_init(&argc, &argv);
  original_path = lz_text("%s", g_getenv("PATH"));
  ADD_ROWS("/solver/question", questions, test_question);
  ADD_ROWS("/solver/stand-in", stand_ins, test_stand_in);
  g_test_add_func("/solver/hang", test_hang);
  g_test_add_func("/solver/cancel", test_cancel);
  g_test_add_func("/solver/race", test_race);
  g_test_add_func("/solver/dies-with-its-caller", test_dies_with_its_caller);
  g_test_add_func("/solver/missing", test_missing);
  g_test_add_func("/solver/only-arithmetic-is-sent", test_only_arithmetic_is_sent);
  g_test_add_func("/solver/rule", test_rule);
  return g_test_run();
}
