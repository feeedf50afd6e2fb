#include "ui/plot/facts.h"

#include "engine/document/problem.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"
#include "numeric/simulate/rest.h"
#include "ui/plot/numbers.h"
#include "ui/plot/space.h"

const char *lz_equilibrium_name(LzEquilibriumKind kind) {
  static const char *const names[] = {[LZ_SADDLE] = N_("saddle"),
                                      [LZ_SADDLE_FOCUS] = N_("saddle-focus"),
                                      [LZ_STABLE_NODE] = N_("stable node"),
                                      [LZ_UNSTABLE_NODE] = N_("unstable node"),
                                      [LZ_STABLE_FOCUS] = N_("stable focus"),
                                      [LZ_UNSTABLE_FOCUS] = N_("unstable focus"),
                                      [LZ_LINEAR_CENTRE] = N_("linear centre"),
                                      [LZ_DEGENERATE] = N_("degenerate")};
  return _(names[kind]);
}

LzPoint lz_equilibrium_pixel(const LzScene *scene, const LzCanvas *canvas,
                             const LzEquilibrium *equilibrium) {
  for (int axis = 0; axis < 3 && canvas->view->z && equilibrium->state; axis++) {
    const LzSpan span = lz_view_span(canvas->view, axis);
    if (fabs(2 * equilibrium->state[lz_scene_place(scene, axis)] - span.low - span.high) >
        1.2 * (span.high - span.low))
      return (LzPoint){-1e5, -1e5};
  }
  const LzPoint pixel = equilibrium->state && canvas->view->z
                            ? lz_row_pixel(scene, canvas, equilibrium->state)
                            : lz_canvas_pixel(canvas, equilibrium->at);
  return canvas->view->x ? pixel : (LzPoint){canvas->width - LZ_PHASE_LINE_WIDTH / 2.0, pixel.y};
}

/* The search in the plane stops at a precision that is enough for drawing. */
static const double *state_of(const LzScene *scene, const LzVars *vars,
                              const LzEquilibrium *equilibrium) {
  if (equilibrium->state)
    return equilibrium->state;
  const double *rough = lz_scene_row(scene, equilibrium->at),
               *fine = lz_rest_near(scene->system->field, vars, rough);
  return fine && lz_distance(lz_scene_project(scene, fine), equilibrium->at) <
                     scene->view->radius / 500
             ? fine
             : rough;
}

/* The coupled variables, in the order of the equations. */
static const LzTexts *names_of(const LzScene *scene, const LzVars *vars) {
  const LzTexts *names = lz_texts_empty();
  LZ_EACH (rate, scene->system->modality->ode->field)
    names = lz_vars_has(vars, rate->name) ? lz_texts_add(names, lz_text("%s", rate->name)) : names;
  return names;
}

static const char *place_text(const LzScene *scene, const LzVars *vars, const double *state) {
  GString *text = g_string_new(NULL);
  LZ_EACH (name, names_of(scene, vars)) {
    const double value = state[lz_vars_index(scene->system->vars, lz_name(name))];
    g_string_append_printf(text, "%s%s = %s", text->len ? ", " : "", name,
                           lz_number_text(fabs(value) < 1e-10 ? 0 : value, 6));
  }
  return lz_text_finish(text);
}

static const char *mode_text(const LzScene *scene, const LzVars *vars, const LzMode *mode) {
  if (!mode->direction)
    return lz_text(_("λ = %s± %s i, a turn in time %s"),
                   mode->real == 0 ? "" : lz_text("%s ", lz_number_text(mode->real, 4)),
                   lz_number_text(mode->imaginary, 4),
                   lz_number_text(2 * G_PI / mode->imaginary, 4));
  if (vars->n == 1)
    return lz_text("λ = %s", lz_number_text(mode->real, 4));
  GString *way = g_string_new(NULL);
  LZ_EACH (name, names_of(scene, vars))
    g_string_append_printf(way, "%s%s", way->len ? ", " : "",
                           lz_number_text(mode->direction[lz_vars_index(vars, lz_name(name))], 3));
  return lz_text(_("λ = %s, along (%s)"), lz_number_text(mode->real, 4), lz_text_finish(way));
}

/* A simple fraction, or a multiple of π or the root of one, that `x` seems to be; or NULL. */
static const char *exact_text(double x) {
  const double forms[] = {x, x / G_PI, x * x};
  for (size_t i = 0; i < G_N_ELEMENTS(forms); i++) {
    const LzPoly *rough = lz_poly_near(forms[i], 1e-7 * MAX(1, fabs(forms[i])));
    if (fabs(lz_poly_to_double(rough) - forms[i]) > 1e-10 * MAX(1, fabs(forms[i])))
      continue;
    const char *number = lz_print_poly(rough, LZ_ASCII);
    return i == 0   ? number
           : i == 2 ? lz_text("%ssqrt(%s)", x < 0 ? "-" : "", number)
                    : lz_text("%s%s", g_str_equal(number, "1") ? "" : lz_text("%s*", number), "pi");
  }
  return NULL;
}

static const char *exact_point(const LzScene *scene, const double *state) {
  const char *point = "";
  LZ_EACH (equation, scene->system->modality->ode->equations) {
    const LzVars *vars = scene->system->vars;
    const char *value = lz_vars_has(vars, equation->name) && equation->name != scene->system->time
                            ? exact_text(state[lz_vars_index(vars, equation->name)])
                            : "";
    if (!value)
      return NULL;
    point = *value ? lz_part_and(point, lz_text("%s=%s", equation->name, value)) : point;
  }
  return point;
}

static const char *parameters_text(const LzScene *scene) {
  const LzOde *ode = scene->system->modality->ode;
  const char *text = lz_text("%s", "");
  LZ_EACH (value, scene->slice.values)
    if (lz_vars_has(ode->vars, value->name) && !lz_vars_has(ode->moved, value->name))
      text =
          lz_part_and(text, lz_text("%s=%s", value->name, lz_print_poly(value->value, LZ_ASCII)));
  return text;
}

const LzRestFacts *lz_rest_facts(const LzScene *scene, const LzEquilibrium *equilibrium) {
  const LzVars *vars = lz_scene_coupled(scene);
  const double *state = state_of(scene, vars, equilibrium);
  const LzModes *modes = lz_modes_at(scene->system->field, vars, state);
  const LzEquilibriumKind kind = scene->view->x ? equilibrium->kind : lz_modes_kind(modes);
  /* A kink is degenerate, whatever the slopes on one of its sides are. */
  const bool has_kink = kind == LZ_DEGENERATE && lz_modes_kind(modes) != LZ_DEGENERATE &&
                        scene->system->field->applications->n > 0;
  const LzTexts *lines = lz_texts_empty();
  LZ_EACH (mode, has_kink ? NULL : modes)
    lines = lz_texts_add(lines, mode_text(scene, vars, mode));
  const char *note =
      lines->n == 0 ? _("The field has no single linearisation here.")
      : kind >= LZ_LINEAR_CENTRE
          ? _("Calculated in floating point. The linearisation does not decide what solutions do "
              "near here.")
          : _("Calculated in floating point, from the linearisation. This is no proof.");
  LzRestFacts *facts = LZ_NEW(LzRestFacts);
  *facts = (LzRestFacts){LZ_HOLD(facts, lz_text(_("Equilibrium: %s"), lz_equilibrium_name(kind))),
                         LZ_HOLD(facts, place_text(scene, vars, state)),
                         LZ_HOLD(facts, lines),
                         note,
                         LZ_HOLD(facts, exact_point(scene, state)),
                         LZ_HOLD(facts, parameters_text(scene))};
  return facts;
}

static void describe_orbits(GString *text, const LzScene *scene) {
  for (LzOrbitEnd end = 0; end <= LZ_ORBIT_GAVE_UP; end++) {
    unsigned count = 0;
    LZ_EACH (trace, scene->traces)
      count += trace->orbit->end == end;
    if (count > 0 && end != LZ_ORBIT_HORIZON)
      g_string_append_printf(text, " %s: %s.", lz_scene_end_name(scene, end),
                             lz_text(_("%u of %zu simulated orbits"), count, scene->traces->n));
  }
  LZ_EACH (cycle, scene->cycles)
    g_string_append_printf(text, " %s",
                           lz_text(_("In simulation, a cycle of period %s attracts."),
                                   lz_number_text(lz_orbit_duration(cycle), 4)));
}

const char *lz_scene_describe(const LzScene *scene, const LzCanvas *canvas,
                              const LzEquilibria *equilibria) {
  enum { MOST_NAMED = 8 };
  GString *text = g_string_new(NULL);
  for (int axis = 0; axis < lz_view_n_axes(canvas->view); axis++) {
    const LzName name = lz_view_axis(canvas->view, axis);
    const LzSpan span = lz_canvas_span(canvas, axis);
    g_string_append_printf(text, "%s%s", axis ? " " : "",
                           lz_text(_("Axis %s from %s to %s."), name ? name : _("time"),
                                   lz_number_text(span.low, 3), lz_number_text(span.high, 3)));
  }
  for (LzRole role = LZ_N_ROLES; role-- > 0;)
    if (scene->layers[role].formula)
      g_string_append_printf(text, " %s: %s.",
                             role == LZ_ROLE_DOMAIN ? _("Domain") : scene->layers[role].name,
                             lz_print_formula(scene->layers[role].formula, LZ_UNICODE));
  size_t named = 0;
  LZ_EACH (rest, equilibria)
    if (lz_canvas_shows(canvas, lz_equilibrium_pixel(scene, canvas, rest)) &&
        named++ < MOST_NAMED) {
      const LzRestFacts *facts = lz_rest_facts(scene, rest);
      g_string_append_printf(text, " %s, %s.", facts->title, facts->place);
    }
  describe_orbits(text, scene);
  return lz_text_finish(text);
}
