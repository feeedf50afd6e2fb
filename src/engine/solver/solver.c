#include "engine/solver/solver.h"

#include "engine/logic/regular.h"
#include "engine/logic/substitute.h"
#include "engine/solver/process.h"
#include "engine/solver/translate.h"

#include <poll.h>
#include <string.h>

static LzAnswer read_z3(const char *output) {
  return g_str_equal(output, "unsat\n") ? LZ_VALID
         : g_str_equal(output, "sat\n") ? LZ_INVALID
                                        : LZ_UNDECIDED;
}

/* QEPCAD may complain that its method does not apply, and answer all the same. */
static LzAnswer read_qepcad(const char *output) {
  g_autofree char *lower = g_ascii_strdown(output, -1);
  if (strstr(lower, "warning") || strstr(lower, "error") || strstr(lower, "fail"))
    return LZ_UNDECIDED;
  const char *result = strstr(output, "An equivalent quantifier-free formula:\n\n");
  result = result ? strchr(result, '\n') : "";
  return g_str_has_prefix(result, "\n\nTRUE\n")    ? LZ_VALID
         : g_str_has_prefix(result, "\n\nFALSE\n") ? LZ_INVALID
                                                   : LZ_UNDECIDED;
}

static const struct {
  const char *program, *options[2];
  const char *(*translate)(const LzSequent *sequent);
  LzAnswer (*read)(const char *output);
  double delay; /* in seconds: Z3 settles most questions before a second process would be ready */
} solvers[] = {
    {"z3", {"-smt2", "-in"}, lz_translate_smtlib, read_z3, 0},
    {"qepcad", {"-noecho", "+N8000000"}, lz_translate_qepcad, read_qepcad, 0.1},
};
enum { N_SOLVERS = G_N_ELEMENTS(solvers) };

typedef struct {
  LzProcess process;
  enum { WAITING, RUNNING, DONE } state;
  const char *report;
} Runner;

bool lz_solver_is_installed(void) {
  g_autofree char *path = g_find_program_in_path(solvers[0].program);
  return path;
}

static void start(Runner *runner, size_t i, const LzSequent *sequent) {
  g_autofree char *path = g_find_program_in_path(solvers[i].program);
  const char *const argv[] = {path, solvers[i].options[0], solvers[i].options[1], NULL};
  const char *input = path ? solvers[i].translate(sequent) : NULL;
  runner->state = input && lz_process_start(&runner->process, argv, input) ? RUNNING : DONE;
  runner->report = !path                   ? _("is not installed, or not on PATH")
                   : runner->state == DONE ? _("could not be started on this")
                                           : _("ran out of time");
}

static LzAnswer finish(Runner *runner, size_t i) {
  const GString *text = runner->process.text;
  const LzAnswer answer =
      strlen(text->str) == text->len ? solvers[i].read(text->str) : LZ_UNDECIDED;
  const bool is_clean = lz_process_stop(&runner->process);
  runner->state = DONE;
  runner->report = is_clean ? _("gave no usable answer") : _("crashed, or ran out of memory");
  return is_clean ? answer : LZ_UNDECIDED;
}

static LzAnswer race(Runner *runners, const LzSequent *sequent, LzDeadline deadline) {
  const gint64 began = g_get_monotonic_time();
  LzAnswer answer = LZ_UNDECIDED;
  while (answer == LZ_UNDECIDED && !lz_deadline_passed(deadline)) {
    struct pollfd outputs[N_SOLVERS];
    bool is_busy = false;
    for (size_t i = 0; i < N_SOLVERS; i++) {
      const bool is_due = (double)(g_get_monotonic_time() - began) / 1e6 >= solvers[i].delay;
      if (runners[i].state == WAITING && (is_due || !is_busy))
        start(&runners[i], i, sequent);
      is_busy |= runners[i].state == RUNNING;
      outputs[i] =
          (struct pollfd){runners[i].state == RUNNING ? runners[i].process.output : -1, POLLIN, 0};
    }
    if (!is_busy)
      break;
    poll(outputs, N_SOLVERS, 20);
    for (size_t i = 0; i < N_SOLVERS && answer == LZ_UNDECIDED; i++)
      if (outputs[i].revents && !lz_process_read(&runners[i].process))
        answer = finish(&runners[i], i);
  }
  return answer;
}

/* One variable cannot stand for sin(x) both inside and outside a quantifier over x. */
bool lz_solver_takes(const LzFormula *f) {
  return !f->has_modality && !f->flaw &&
         lz_applications_of(lz_formula_applications(f), lz_formula_bound(f))->n == 0;
}

LzAnswer lz_solver_decide(const LzSequent *sequent, LzDeadline deadline, GError **error) {
  LZ_POOL;
  bool has_function = false;
  LZ_EACH (formula, lz_formulas_add(sequent->assumptions, sequent->claim)) {
    has_function |= formula->has_function;
    if (!lz_solver_takes(formula)) {
      g_set_error(error, LZ_ERROR, LZ_ERROR_UNKNOWN,
                  _("a solver takes arithmetic only, and no function of a quantified variable"));
      return LZ_UNDECIDED;
    }
  }
  Runner runners[N_SOLVERS] = {0};
  const LzAnswer answer = race(runners, sequent, deadline);
  g_autoptr(GString) reports = g_string_new(NULL);
  for (size_t i = 0; i < N_SOLVERS; i++) {
    if (runners[i].state == RUNNING)
      lz_process_stop(&runners[i].process);
    g_string_append_printf(reports, "%s%s %s", i > 0 ? "; " : "", solvers[i].program,
                           runners[i].report ? runners[i].report : _("was not reached in time"));
  }
  if (answer == LZ_UNDECIDED)
    g_set_error_literal(error, LZ_ERROR, LZ_ERROR_UNKNOWN, reports->str);
  /* Its values for the applications need not be those of the functions. */
  if (answer != LZ_INVALID || !has_function)
    return answer;
  g_set_error(error, LZ_ERROR, LZ_ERROR_UNKNOWN, _("the solvers know too little of the functions"));
  return LZ_UNDECIDED;
}
