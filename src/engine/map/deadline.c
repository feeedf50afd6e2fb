#include "engine/map/deadline.h"

#include "engine/document/problem.h"
#include "engine/logic/meaning.h"
#include "engine/map/question.h"
#include "engine/rules/flow.h"
#include "engine/search/search.h"
#include "engine/search/survey.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

enum { STARTS = 48 };

/* The slowest start that simulation has met. */
typedef struct {
  const LzSystem *system;
  const LzPoints *starts;
  LzDeadline deadline;
  double *start, time;
  bool fails; /* its solution does not reach the goal at all */
} Slowest;

static void try_start(Slowest *s, const double *start) {
  LZ_POOL;
  const LzVars *vars = s->system->vars;
  double *state = LZ_ARRAY(double, vars->n);
  for (size_t v = 0; v < vars->n; v++)
    state[v] = start[lz_vars_index(s->starts->vars, vars->at[v])];
  const LzOrbit *orbit = lz_orbit_new(
      s->system->flow, state, &(const LzOrbitOptions){1e12, 1e-9, 20000, .deadline = &s->deadline});
  const bool fails = orbit->end != LZ_ORBIT_REACHED && !lz_deadline_passed(s->deadline);
  if (s->fails ||
      !(fails || (orbit->end == LZ_ORBIT_REACHED && lz_orbit_duration(orbit) > s->time)))
    return;
  memmove(s->start, start, s->starts->vars->n * sizeof(double));
  s->time = lz_orbit_duration(orbit);
  s->fails = fails;
}

/* Walks uphill among the starts, with shorter and shorter strides. */
static void climb(Slowest *s) {
  const LzPoints *starts = s->starts;
  const size_t n = starts->vars->n;
  double *widths = LZ_ARRAY(double, n), *seeds = LZ_ARRAY(double, 2 * n * n);
  for (size_t i = 0; i < starts->n * n; i++)
    widths[i % n] = MAX(widths[i % n], fabs(starts->values[i] - s->start[i % n]));
  double stride = 0.25;
  for (int round = 0; round < 40 && stride > 1e-3 && !s->fails && !lz_deadline_passed(s->deadline);
       round++) {
    LZ_POOL;
    for (size_t i = 0; i < 2 * n * n; i++)
      seeds[i] = s->start[i % n] +
                 (i / n / 2 == i % n ? (i / n % 2 ? 1 : -1) * stride * widths[i % n] : 0);
    const LzPoints *near = lz_points_near(s->system->start, starts->vars, seeds, 2 * n);
    const double before = s->time;
    for (size_t i = 0; i < near->n; i++)
      try_start(s, lz_points_at(near, i));
    stride *= s->time > before * (1 + 1e-5) ? 1 : 0.5;
  }
}

/* The least number with three digits from `time` on. */
static const char *rounded_up(double time) {
  const int exponent = (int)floor(log10(time)) - 2;
  char text[G_ASCII_DTOSTR_BUF_SIZE + 400];
  const double value = ceil(time / pow(10, exponent) - 1e-9) * pow(10, exponent);
  return lz_text("%s",
                 g_ascii_formatd(text, sizeof text, lz_text("%%.%df", MAX(-exponent, 0)), value));
}

/* `entry` with this deadline, or with "" none, in place of any that it has. */
static const LzEntry *with_deadline(const LzEntry *entry, LzProblemForm form, const char *time) {
  form.parts[LZ_PART_DEADLINE] = time;
  LzToken first = lz_token_first(lz_problem_join(&form));
  const LzStatement *statement = lz_parse_statement(&first, entry->scope, NULL, NULL);
  if (!statement)
    return NULL;
  LzEntry *timed = LZ_NEW(LzEntry);
  *timed = *LZ_HOLD(timed, entry);
  timed->statement = LZ_HOLD(timed, statement);
  timed->claim = LZ_HOLD(timed, lz_meaning_true(statement->formula));
  return timed;
}

static const LzBindings *start_of(const Slowest *s) {
  const LzBindings *start = lz_bindings_empty();
  LZ_EACH (var, s->system->vars) {
    const double x = s->start[lz_vars_index(s->starts->vars, var)];
    start = lz_bindings_add(start, lz_binding_new(var, lz_poly_round(x, 5e-5 * fabs(x) + 1e-12)));
  }
  return start;
}

static const char *place_of(const Slowest *s) {
  const LzVars *vars = s->system->vars;
  LzRange *point = LZ_ARRAY(LzRange, vars->n);
  for (size_t v = 0; v < vars->n; v++)
    point[v].low = point[v].high = s->start[lz_vars_index(s->starts->vars, vars->at[v])];
  return lz_place_of(vars, point);
}

static bool simulate(Slowest *s, const LzEntry *entry, GError **error) {
  s->system = lz_system_new(lz_sequent_new(lz_formulas_empty(), entry->claim), error);
  if (!s->system)
    return false;
  const LzFormula *start = s->system->start;
  s->starts = lz_points_in(start, lz_vars_union(s->system->vars, start->free), STARTS);
  s->start = LZ_ARRAY(double, s->starts->vars->n);
  for (size_t i = 0; i < s->starts->n && !s->fails; i++)
    try_start(s, lz_points_at(s->starts, i));
  if (s->time >= 0)
    climb(s);
  if (s->fails)
    return LZ_FAIL(error, LZ_ERROR_UNKNOWN,
                   _("in simulation, the solution from %s does not reach the goal"), place_of(s));
  return s->time >= 0 ||
         LZ_FAIL(error, LZ_ERROR_UNKNOWN, "%s",
                 s->starts->n > 0 ? _("time ran out") : _("no start was found to simulate from"));
}

/* NULL unless the search proves that deadline within its `share` of the time that is left. */
static LzArrival *try_deadline(const LzProofContext *context, const LzProblemForm *form,
                               double time, double share) {
  LZ_POOL;
  const char *at_most = time > 0 ? rounded_up(time) : lz_text("0");
  LzProofContext own = *context;
  own.entry = with_deadline(context->entry, *form, at_most);
  own.deadline = lz_deadline_within(own.deadline, share * lz_deadline_left(own.deadline));
  own.is_manual = true;
  if (!own.entry)
    return NULL;
  const LzProof *root = lz_proof_new(&own, lz_scripts_empty());
  root = lz_search(&own, root, root)->root;
  if (!root->outcome.theorem || root->start)
    return NULL;
  LzArrival *arrival = LZ_NEW(LzArrival);
  *arrival =
      (LzArrival){LZ_HOLD(arrival, at_most), LZ_HOLD(arrival, own.entry), LZ_HOLD(arrival, root)};
  return LZ_KEEP(arrival);
}

/* Tries just above `simulated`, then further and further off, and then closes in again. */
static LzArrival *close_in(const LzProofContext *context, const LzProblemForm *form,
                           double simulated) {
  static const double factors[] = {1.004, 1.1, 1.6, 4, 30};
  const size_t n = simulated > 0 ? G_N_ELEMENTS(factors) : 1;
  LzArrival *best = NULL;
  double failed = simulated, proved = 0;
  for (size_t i = 0; i < n && !best && !lz_deadline_passed(context->deadline); i++) {
    proved = simulated * factors[i];
    best = try_deadline(context, form, proved, i + 1 == n ? 1 : 0.35);
    failed = best ? failed : proved;
  }
  while (best && proved > 1.015 * failed && lz_deadline_left(context->deadline) > 0.05) {
    const double time = sqrt(failed * proved);
    LzArrival *better = try_deadline(context, form, time, 0.5);
    best = better ? better : best;
    *(better ? &proved : &failed) = time;
  }
  return best;
}

/* The claim as it was typed, or else without its universal quantifiers and with one assumption. */
static const LzProblemForm *form_of(const LzEntry *entry) {
  const LzProblemForm *typed = lz_problem_split(entry);
  if (typed && typed->question == LZ_REACHES && !*typed->prefix)
    return typed;
  const LzFormula *start = lz_true();
  const LzFormula *m =
      lz_map_modality(lz_sequent_new(lz_formulas_empty(), entry->statement->formula), &start);
  if (!m || m->kind != LZ_DIAMOND)
    return NULL;
  LzProblemForm *form = LZ_NEW(LzProblemForm);
  *form = (LzProblemForm){
      {[LZ_PART_ODE] = lz_print_equations(m->ode, LZ_ASCII),
       [LZ_PART_START] = lz_print_formula(start, LZ_ASCII),
       [LZ_PART_DOMAIN] = m->domain->kind == LZ_TRUE ? "" : lz_print_formula(m->domain, LZ_ASCII),
       [LZ_PART_GOAL] = lz_print_formula(m->body, LZ_ASCII),
       [LZ_PART_DEADLINE] = ""},
      "",
      "",
      LZ_REACHES};
  return form;
}

const LzArrival *lz_arrival_find(const LzProofContext *context, GError **error) {
  LZ_POOL;
  const LzProblemForm *form = context->entry->claim ? form_of(context->entry) : NULL;
  const LzEntry *untimed = form ? with_deadline(context->entry, *form, "") : NULL;
  const LzFormula *start = lz_true();
  const LzFormula *modality =
      untimed ? lz_map_modality(lz_sequent_new(lz_formulas_empty(), untimed->statement->formula),
                                &start)
              : NULL;
  if (!modality || modality->kind != LZ_DIAMOND)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                        _("a deadline needs a claim that solutions reach a goal, with one ODE and "
                          "no quantifier"));
  Slowest slowest = {
      .time = -1,
      .deadline = lz_deadline_within(context->deadline, lz_deadline_left(context->deadline) / 4)};
  if (!lz_flaw_check(lz_sequent_new(lz_formulas_empty(), untimed->claim)->flaw, error) ||
      !simulate(&slowest, untimed, error))
    return NULL;
  LzArrival *arrival = close_in(context, form, slowest.time);
  if (!arrival)
    return LZ_FAIL_NULL(
        error, LZ_ERROR_UNKNOWN,
        lz_seems_bounded(start, slowest.system->vars)
            ? _("no deadline was proved; the slowest simulated solution takes %s")
            : _("no deadline was proved. The starts seem unbounded, so there may be "
                "none; the slowest simulated solution takes %s"),
        slowest.time > 0 ? rounded_up(slowest.time) : "0");
  arrival->slowest = LZ_HOLD(arrival, start_of(&slowest));
  arrival->place = LZ_HOLD(arrival, place_of(&slowest));
  LzProblemForm timed = *form;
  timed.parts[LZ_PART_DEADLINE] = arrival->at_most;
  arrival->claim = LZ_HOLD(arrival, lz_problem_join(&timed));
  arrival->simulated = slowest.time;
  return LZ_KEEP(arrival);
}
