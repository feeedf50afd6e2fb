/* lozenge-cli simulate. */
#include "engine/dynamics/system.h"
#include "engine/logic/meaning.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static bool holds_at(const LzFormula *condition, const LzBindings *values) {
  LZ_EACH (atom, lz_formula_operands(condition, LZ_AND)) {
    const LzPoly *p = atom->poly ? lz_poly_substitute(atom->poly, values) : NULL;
    const int sign = !p || p->flaw || p->vars->n > 0
                         ? 1
                         : lz_float_poly_sign(lz_float_poly_new(p, p->vars), &(const double){0});
    if (sign == 0 ? atom->relation != LZ_GE : sign < 0 && atom->relation != LZ_NE)
      return false;
  }
  return true;
}

/* Fails with the innermost part of `term` that does not meet `demand` at `values`. */
static bool check_term(const LzTerm *term, const LzBindings *values, LzDemand demand,
                       GError **error) {
  if (!term || !term->is_partial)
    return true;
  if (!check_term(term->left, values, term->kind >= LZ_TERM_HEAV ? LZ_DEFINED : demand, error))
    return false;
  if (term->kind == LZ_TERM_IF && !holds_at(lz_atom(term->left->poly, LZ_GT), values))
    return true;
  if (!check_term(term->right, values, demand, error))
    return false;
  const char *text = lz_print_term(term, LZ_ASCII);
  if (!holds_at(lz_term_condition(term, LZ_DEFINED), values))
    return term->kind == LZ_TERM_DIV
               ? LZ_FAIL(error, LZ_ERROR_INPUT, _("the divisor %s is 0 there"),
                         lz_print_term(term->right, LZ_ASCII))
               : LZ_FAIL(error, LZ_ERROR_INPUT, _("%s is undefined there"), text);
  return holds_at(lz_term_condition(term, demand), values) ||
         LZ_FAIL(error, LZ_ERROR_INPUT,
                 _("%s has no finite slope there, so the solution may not be unique"), text);
}

/* A divisor in the goal or the domain that stays 0 is a mistake too. */
static bool check_divisors(const LzFormula *modality, const LzBindings *values, GError **error) {
  LZ_EACH (symbol, lz_formula_applications(modality)) {
    const LzApplication *a = lz_application(symbol);
    if (a->function == LZ_INVERSE && !lz_vars_common(a->vars, modality->ode->moved) &&
        lz_poly_is_zero(lz_poly_substitute(a->argument, values)))
      return LZ_FAIL(error, LZ_ERROR_INPUT, _("the divisor %s is 0 there"),
                     lz_print_poly(a->argument, LZ_ASCII));
  }
  return true;
}

static const LzBindings *read_start(const char *from, const LzScope *scope, const LzVars *known,
                                    GError **error) {
  const LzBindings *values = from ? lz_values_read(from, scope, error) : lz_bindings_empty();
  LZ_EACH (value, values)
    if (!lz_vars_has(known, value->name))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("%s is not a variable of the entry"),
                          value->name);
  return values;
}

/* What --from leaves open comes from the equations of the start, and then from the view. */
static const double *start_state(const LzOptions *options, const LzEntry *entry, const LzView *view,
                                 const LzSystem *system, GError **error) {
  const LzBindings *values =
      read_start(options->from, entry->scope,
                 lz_vars_union(system->modality->free, lz_entry_dynamics(entry)->free), error);
  if (!values)
    return NULL;
  LZ_EACH (value, lz_bindings_join(lz_fixed_values(system->start, values), view->values))
    values = lz_bindings_get(values, value->name) ? values : lz_bindings_add(values, value);
  const LzVars *needed = system->vars;
  if (system->clock)
    values = lz_bindings_add(values, lz_binding_new(system->clock, lz_poly_int(0)));
  if (system->time && !lz_bindings_get(values, system->time))
    values = lz_bindings_add(values, lz_binding_new(system->time, lz_poly_int(0)));
  const LzVars *missing = lz_vars_empty();
  LZ_EACH (name, needed)
    missing = lz_bindings_get(values, name) ? missing : lz_vars_add(missing, name);
  if (missing->n > 0)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("a value is needed for %1$s, as in --from %2$s=1"),
                        lz_print_vars(missing), missing->at[0]);
  LZ_EACH (equation, system->modality->ode->equations)
    if (!check_term(equation->term, values, LZ_REGULAR, error))
      return NULL;
  if (!check_divisors(system->modality, values, error))
    return NULL;
  double *state = LZ_ARRAY(double, system->vars->n);
  for (size_t v = 0; v < system->vars->n; v++) {
    state[v] = lz_poly_to_double(lz_bindings_get(values, system->vars->at[v]));
    if (!(fabs(state[v]) < 1e100))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("the value of %s is too large to simulate"),
                          system->vars->at[v]);
  }
  return state;
}

static void print_heading(const LzVars *vars) {
  (void)fputs(lz_vars_fresh(vars, "time"), stdout);
  LZ_EACH (name, vars)
    (void)printf(",%s", name);
  (void)putchar('\n');
}

static bool print_row(const double *row, void *vars) {
  const size_t n = ((const LzVars *)vars)->n;
  char number[G_ASCII_DTOSTR_BUF_SIZE];
  (void)fputs(g_ascii_formatd(number, sizeof number, "%.12g", row[n]), stdout);
  for (size_t v = 0; v < n; v++)
    (void)printf(",%s", g_ascii_formatd(number, sizeof number, "%.12g", row[v]));
  return putchar('\n') != EOF && !ferror(stdout);
}

static bool skip_row(const double *row G_GNUC_UNUSED, void *vars G_GNUC_UNUSED) {
  return true;
}

static const char *branch_reason(void) {
  return _("the field has no finite slope there, so solutions may go on in more than one way");
}

static void print_end(const LzEntry *entry, const LzVars *vars, const LzOrbit *orbit) {
  static const char *const outcomes[] = {
      [LZ_ORBIT_REACHED] = "reached", [LZ_ORBIT_LEFT_DOMAIN] = "left-domain",
      [LZ_ORBIT_BLOW_UP] = "blow-up", [LZ_ORBIT_POLE] = "pole",
      [LZ_ORBIT_HORIZON] = "horizon", [LZ_ORBIT_BRANCH] = "branch",
      [LZ_ORBIT_GAVE_UP] = "gave-up"};
  const double *last = lz_orbit_point(orbit, orbit->n - 1);
  g_autoptr(JsonObject) result = json_object_new();
  json_object_set_string_member(result, "entry", entry->name);
  json_object_set_string_member(result, "outcome", outcomes[orbit->end]);
  json_object_set_double_member(result, "time",
                                g_ascii_strtod(lz_cli_number("%.12g", last[vars->n]), NULL));
  if (orbit->end == LZ_ORBIT_GAVE_UP)
    json_object_set_string_member(result, "reason", lz_obstacle_describe(orbit->obstacle));
  if (orbit->end == LZ_ORBIT_BRANCH)
    json_object_set_string_member(result, "reason", branch_reason());
  json_object_set_object_member(result, "state", json_object_new());
  for (size_t v = 0; v < vars->n; v++)
    json_object_set_double_member(json_object_get_object_member(result, "state"), vars->at[v],
                                  last[v]);
  lz_cli_say_json(result);
}

/* Where the table alone does not show why it ends. */
static void explain_end(const char *file, const LzOrbit *orbit) {
  const char *time = lz_cli_number("%.12g", lz_orbit_point(orbit, 0)[orbit->width - 1]);
  if (orbit->end == LZ_ORBIT_GAVE_UP)
    lz_cli_complain(file, _("the simulation gave up at time %1$s: %2$s"), time,
                    lz_obstacle_describe(orbit->obstacle));
  else if (orbit->end == LZ_ORBIT_BRANCH)
    lz_cli_complain(file, _("the simulation stopped at time %1$s: %2$s"), time, branch_reason());
  else if (orbit->end == LZ_ORBIT_POLE)
    lz_cli_complain(file, _("the simulated orbit ends at a pole at time %s"), time);
}

LzExit lz_cli_simulate(const LzOptions *options) {
  g_autoptr(LzDocument) document = lz_cli_open(options);
  size_t i = 0;
  if (!document || !lz_cli_choose_one(options, document, &i))
    return LZ_EXIT_BAD_INPUT;
  const LzEntry *entry = lz_document_entries(document)->at[i];
  g_autoptr(GError) error = NULL;
  const LzSystem *system =
      lz_system_new(lz_sequent_new(lz_formulas_empty(), lz_entry_dynamics(entry)), &error);
  const double *start =
      system ? start_state(options, entry, lz_document_view(document, i), system, &error) : NULL;
  if (!start)
    return lz_cli_complain(system && options->from ? "--from" : options->file, "%s",
                           error->message);
  if (!options->json)
    print_heading(system->vars);
  const LzOrbit *orbit = lz_orbit_new(
      system->flow, start,
      &(const LzOrbitOptions){options->until, 1e-12, .sink = options->json ? skip_row : print_row,
                              .data = (void *)system->vars});
  if (options->json)
    print_end(entry, system->vars, orbit);
  else if (!ferror(stdout))
    explain_end(options->file, orbit);
  return LZ_EXIT_SUCCESS;
}
