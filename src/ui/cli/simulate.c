/* lozenge-cli simulate. */
#include "engine/dynamics/system.h"
#include "engine/logic/regular.h"
#include "engine/syntax/print.h"
#include "ui/cli/cli.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const LzBindings *read_start(const char *from, const LzVars *known, GError **error) {
  const LzBindings *values = lz_bindings_empty();
  g_auto(GStrv) parts = g_strsplit(from, ",", -1);
  for (char **part = parts; *part; part++) {
    const LzFormula *equation = lz_parse_formula(*part, NULL, NULL, NULL);
    const LzTerm *name = equation ? equation->written.lhs : NULL;
    if (!name || name->kind != LZ_TERM_VARIABLE || equation->written.relation != LZ_EQ ||
        !lz_poly_is_number(equation->written.rhs->poly))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                          _("expected a value such as x=0.5, but found “%s”"), *part);
    if (!lz_vars_has(known, name->text) || lz_bindings_get(values, name->text))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                          _("%s is given twice, or is not a variable of the claim"), name->text);
    values = lz_bindings_add(values, lz_binding_new(name->text, equation->written.rhs->poly));
  }
  return values;
}

static const double *start_state(const LzOptions *options, const LzEntry *entry,
                                 const LzSystem *system, GError **error) {
  const LzBindings *values =
      read_start(options->from, lz_vars_union(system->modality->free, entry->claim->free), error);
  if (!values)
    return NULL;
  const LzVars *needed = system->vars;
  LZ_EACH (symbol, lz_formula_applications(system->modality)) {
    const LzApplication *a = lz_application(symbol);
    if (a->function == LZ_INVERSE && !lz_vars_common(a->vars, system->modality->ode->moved) &&
        lz_poly_is_zero(lz_poly_substitute(a->argument, values)))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("the divisor %s is 0 there"),
                          lz_print_poly(a->argument, LZ_ASCII));
  }
  if (system->clock)
    values = lz_bindings_add(values, lz_binding_new(system->clock, lz_poly_int(0)));
  const LzVars *missing = lz_vars_empty();
  LZ_EACH (name, needed)
    missing = lz_bindings_get(values, name) ? missing : lz_vars_add(missing, name);
  if (missing->n > 0)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("a value is needed for %s"),
                        lz_print_vars(missing));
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

static void print_end(const LzEntry *entry, const LzVars *vars, const LzOrbit *orbit) {
  static const char *const outcomes[] = {[LZ_ORBIT_REACHED] = "reached",
                                         [LZ_ORBIT_LEFT_DOMAIN] = "left-domain",
                                         [LZ_ORBIT_BLOW_UP] = "blow-up",
                                         [LZ_ORBIT_HORIZON] = "horizon",
                                         [LZ_ORBIT_GAVE_UP] = "gave-up"};
  const double *last = lz_orbit_point(orbit, orbit->n - 1);
  g_autoptr(JsonObject) result = json_object_new();
  json_object_set_string_member(result, "entry", entry->name);
  json_object_set_string_member(result, "outcome", outcomes[orbit->end]);
  json_object_set_double_member(result, "time",
                                g_ascii_strtod(lz_cli_number("%.12g", last[vars->n]), NULL));
  if (orbit->end == LZ_ORBIT_GAVE_UP)
    json_object_set_string_member(result, "reason", lz_obstacle_describe(orbit->obstacle));
  json_object_set_object_member(result, "state", json_object_new());
  for (size_t v = 0; v < vars->n; v++)
    json_object_set_double_member(json_object_get_object_member(result, "state"), vars->at[v],
                                  last[v]);
  lz_cli_say_json(result);
}

LzExit lz_cli_simulate(const LzOptions *options) {
  if (!options->from)
    return lz_cli_complain(NULL, _("simulate needs a start, as in --from u=1,v=0"));
  g_autoptr(LzDocument) document = lz_cli_open(options);
  size_t i = 0;
  if (!document || !lz_cli_choose_one(options, document, &i))
    return LZ_EXIT_BAD_INPUT;
  const LzEntry *entry = lz_document_entries(document)->at[i];
  g_autoptr(GError) error = NULL;
  const LzSystem *system = lz_system_new(lz_sequent_new(lz_formulas_empty(), entry->claim), &error);
  const double *start = system ? start_state(options, entry, system, &error) : NULL;
  if (!start)
    return lz_cli_complain(system ? "--from" : options->file, "%s", error->message);
  if (!options->json)
    print_heading(system->vars);
  const LzOrbit *orbit = lz_orbit_new(
      system->flow, start,
      &(const LzOrbitOptions){options->until, 1e-12, .sink = options->json ? skip_row : print_row,
                              .data = (void *)system->vars});
  if (options->json)
    print_end(entry, system->vars, orbit);
  else if (orbit->end == LZ_ORBIT_GAVE_UP && !ferror(stdout))
    lz_cli_complain(options->file, _("the simulation gave up at time %1$s: %2$s"),
                    lz_cli_number("%.12g", lz_orbit_point(orbit, 0)[system->vars->n]),
                    lz_obstacle_describe(orbit->obstacle));
  return LZ_EXIT_SUCCESS;
}
