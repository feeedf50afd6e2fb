#include "engine/document/view.h"

#include "engine/proof/arguments.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_LINES = 2000 };

const LzView *lz_view_new(const LzView *fields) {
  LzView *view = LZ_NEW(LzView);
  *view = *fields;
  view->values = LZ_HOLD(view, view->values ? view->values : lz_bindings_empty());
  view->starts = LZ_HOLD(view, view->starts ? view->starts : lz_poly_rows_empty());
  view->pace = view->pace > 0 && !view->x ? view->pace : 1;
  view->sketch = view->sketch && *view->sketch ? LZ_HOLD(view, lz_text("%s", view->sketch)) : NULL;
  return view;
}

bool lz_view_shows(const LzView *view, LzLayer layer) {
  return (layer <= LZ_LAYER_ORBITS) != (view->toggled >> layer & 1);
}

const char *lz_layer_name(LzLayer layer) {
  static const char *const names[LZ_N_LAYERS] = {
      "field", "orbits", "backward", "streamlines", "nullclines", "equilibria", "outcomes", "disc"};
  return names[layer];
}

static const char *field(const LzCommand *line, const char *name) {
  return lz_command_get(line, name) ? lz_command_get(line, name) : "";
}

static LzName name_field(const LzCommand *line, const char *name) {
  return *field(line, name) ? lz_name(field(line, name)) : NULL;
}

static bool real_field(const LzCommand *line, const char *name, double *value) {
  char *end = NULL;
  const char *text = field(line, name);
  *value = g_ascii_strtod(text, &end);
  return end != text && *end == '\0' && fabs(*value) < 1e100;
}

static const LzPoly *exact_field(const LzCommand *line, const char *name) {
  const LzTerm *term = lz_parse_term(field(line, name), NULL, NULL, NULL);
  return term && !term->poly->flaw && term->poly->vars->n == 0 &&
                 isfinite(lz_poly_to_double(term->poly))
             ? term->poly
             : NULL;
}

static bool read_layer(LzView *view, const char *name, bool is_shown) {
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++)
    if (g_str_equal(name, lz_layer_name(layer))) {
      view->toggled ^= (unsigned)(lz_view_shows(view, layer) != is_shown) << layer;
      return true;
    }
  return false;
}

static bool read_line(LzView *view, const LzCommand *line) {
  if (g_str_equal(line->rule, "show") || g_str_equal(line->rule, "hide"))
    return read_layer(view, field(line, "layer"), g_str_equal(line->rule, "show"));
  if (g_str_equal(line->rule, "drawn")) {
    view->sketch = field(line, "set");
    return true;
  }
  if (g_str_equal(line->rule, "axes")) {
    view->x = name_field(line, "x");
    view->y = name_field(line, "y");
    return view->y && view->x != view->y;
  }
  if (g_str_equal(line->rule, "window"))
    return real_field(line, "x", &view->centre_x) && real_field(line, "y", &view->centre_y) &&
           real_field(line, "radius", &view->radius) && view->radius > 1e-100 &&
           (!*field(line, "pace") ||
            (real_field(line, "pace", &view->pace) && view->pace > 1e-100));
  if (g_str_equal(line->rule, "orbit")) {
    const LzPoly *start[] = {exact_field(line, "x"), exact_field(line, "y")};
    view->starts = lz_poly_rows_add(view->starts, lz_polys_new(start, 2));
    return start[0] && start[1];
  }
  const LzBinding *value = lz_binding_new(name_field(line, "of"), exact_field(line, "is"));
  view->values = lz_bindings_add(view->values, value);
  return g_str_equal(line->rule, "value") && value->name && value->value;
}

const LzView *lz_view_read(const LzScripts *lines, GError **error) {
  LZ_POOL;
  LzView view = *lz_view_new(&(const LzView){0});
  if (lines->n > MAX_LINES)
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT,
                        _("past the limit on the lines of a view, which is %d"), MAX_LINES);
  LZ_EACH (line, lines)
    if (!read_line(&view, line->command))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this line of the view makes no sense: %s"),
                          lz_command_print(line->command));
  return LZ_KEEP(lz_view_new(&view));
}

static const LzCommand *with_real(const LzCommand *line, const char *name, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", value), NULL) != value)
    g_ascii_dtostr(text, sizeof text, value);
  return lz_command_with(line, name, text);
}

static const LzScripts *add_line(const LzScripts *lines, const LzCommand *line) {
  return lz_scripts_add(lines, lz_script_new(LZ_MAIN_LABEL, line, lz_scripts_empty()));
}

const LzScripts *lz_view_write(const LzView *view) {
  const LzScripts *lines = lz_scripts_empty();
  const LzCommand *axes =
      view->x ? lz_command_with(lz_command_new("axes"), "x", view->x) : lz_command_new("axes");
  if (view->y)
    lines = add_line(lines, lz_command_with(axes, "y", view->y));
  const LzCommand *window = with_real(
      with_real(with_real(lz_command_new("window"), "x", view->centre_x), "y", view->centre_y),
      "radius", view->radius);
  if (view->radius > 0)
    lines = add_line(lines, view->pace == 1 ? window : with_real(window, "pace", view->pace));
  LZ_EACH (value, view->values)
    lines =
        add_line(lines, lz_command_with(lz_command_with(lz_command_new("value"), "of", value->name),
                                        "is", lz_print_poly(value->value, LZ_ASCII)));
  LZ_EACH (start, view->starts)
    lines = add_line(lines, lz_command_with(lz_command_with(lz_command_new("orbit"), "x",
                                                            lz_print_poly(start->at[0], LZ_ASCII)),
                                            "y", lz_print_poly(start->at[1], LZ_ASCII)));
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++)
    if (view->toggled >> layer & 1)
      lines = add_line(lines,
                       lz_command_with(lz_command_new(lz_view_shows(view, layer) ? "show" : "hide"),
                                       "layer", lz_layer_name(layer)));
  return view->sketch
             ? add_line(lines, lz_command_with(lz_command_new("drawn"), "set", view->sketch))
             : lines;
}
