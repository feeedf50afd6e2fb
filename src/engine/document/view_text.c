/* A view as the lines of a document. */
#include "engine/document/view.h"

#include "engine/document/problem.h"
#include "engine/proof/arguments.h"
#include "engine/syntax/print.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>

enum { MAX_LINES = 2000 };

static const char *const span_names[][2] = {{"left", "right"}, {"bottom", "top"}, {"low", "high"}};

const LzBindings *lz_values_read(const char *text, const LzScope *scope, GError **error) {
  const LzBindings *values = lz_bindings_empty();
  for (LzToken token = lz_token_first(text);; token = lz_token_next(token)) {
    const char *start = token.start;
    for (int depth = 0; token.kind != LZ_TOKEN_END && (depth > 0 || token.kind != LZ_TOKEN_COMMA);
         token = lz_token_next(token))
      depth += (token.kind == LZ_TOKEN_OPEN) - (token.kind == LZ_TOKEN_CLOSE);
    const char *part = lz_text("%.*s", (int)(token.start - start), start);
    const LzFormula *equation = lz_parse_part(part, scope, NULL);
    const LzTerm *name = equation ? equation->written.lhs : NULL;
    if (!name || name->kind != LZ_TERM_VARIABLE || equation->written.relation != LZ_EQ ||
        equation->written.rhs->vars->n > 0 || equation->flaw)
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                          _("expected a value such as x=0.5, but found “%s”"), part);
    const LzPoly *value = equation->written.rhs->poly;
    if (lz_bindings_get(values, name->text))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("%s is given twice"), name->text);
    if (equation->written.rhs->is_partial && !isfinite(lz_poly_to_double(value)))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("%s is undefined there"),
                          lz_print_term(equation->written.rhs, LZ_ASCII));
    if (!(fabs(lz_poly_to_double(value)) < 1e100))
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("the value of %s is too large to simulate"),
                          name->text);
    values = lz_bindings_add(values, lz_binding_new(name->text, value));
    if (token.kind == LZ_TOKEN_END)
      return values;
  }
}

const char *lz_values_print(const LzBindings *values) {
  GString *text = g_string_new(NULL);
  LZ_EACH (value, values)
    g_string_append_printf(text, "%s%s=%s", text->len ? ", " : "", value->name,
                           lz_print_poly(value->value, LZ_ASCII));
  return lz_text_finish(text);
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
      view->chosen |= 1U << layer;
      return true;
    }
  return false;
}

static bool read_axes(LzView *view, const LzCommand *line) {
  const LzName x = name_field(line, "x"), y = name_field(line, "y"), z = name_field(line, "z");
  *view = lz_view_with_axes(view, x, y, z);
  return y && x != y && (!z || (x && z != x && z != y));
}

static bool read_ranges(LzView *view, const LzCommand *line) {
  const int n = *field(line, span_names[2][0]) ? 3 : 2;
  LzSpan spans[3];
  for (int i = 0; i < n; i++)
    if (!real_field(line, span_names[i][0], &spans[i].low) ||
        !real_field(line, span_names[i][1], &spans[i].high))
      return false;
  return lz_view_set_spans(view, spans, n);
}

static bool read_slider(LzView *view, const LzCommand *line) {
  LzSpan span;
  if (!name_field(line, "of") || !real_field(line, "from", &span.low) ||
      !real_field(line, "to", &span.high))
    return false;
  lz_view_set_slider(view, name_field(line, "of"), span);
  return span.low < span.high;
}

static bool read_value(const LzBindings **values, const LzCommand *line) {
  const LzBinding *value = lz_binding_new(name_field(line, "of"), exact_field(line, "is"));
  *values = lz_bindings_add(*values, value);
  return value->name && value->value;
}

/* A name such as x′ is read without the claim. Version 1 gave x and y, for whatever is on the axes.
 */
static bool read_orbit(LzView *view, const LzCommand *line) {
  const LzBindings *start = lz_bindings_empty();
  if (*field(line, "y")) {
    const LzPoly *x = exact_field(line, "x"), *y = exact_field(line, "y");
    if (!x || !y)
      return false;
    start = view->x ? lz_bindings_add(start, lz_binding_new(view->x, x)) : start;
    start = view->y ? lz_bindings_add(start, lz_binding_new(view->y, y)) : start;
  }
  for (const char *at = field(line, "at"); *at; at += *at == ',') {
    const char *equals = strchr(at, '='), *end = equals ? equals + strcspn(equals, ",") : NULL;
    if (!equals)
      return false;
    const LzCommand *value =
        lz_command_with(lz_command_with(lz_command_new("value"), "of", lz_text_between(at, equals)),
                        "is", lz_text_between(equals + 1, end));
    if (!read_value(&start, value))
      return false;
    at = end;
  }
  view->starts = start->n > 0 ? lz_starts_add(view->starts, start) : view->starts;
  return line->names->n > 0;
}

static bool read_line(LzView *view, const LzCommand *line) {
  const char *word = line->rule;
  if (g_str_equal(word, "show") || g_str_equal(word, "hide"))
    return read_layer(view, field(line, "layer"), g_str_equal(word, "show"));
  if (g_str_equal(word, "drawn") && *field(line, "name")) {
    view->sets =
        lz_named_sets_add(view->sets, lz_named_set_new(field(line, "name"), field(line, "set")));
    return true;
  }
  if (g_str_equal(word, "drawn")) {
    view->sketch = field(line, "set");
    return true;
  }
  if (g_str_equal(word, "window"))
    return real_field(line, "x", &view->centre_x) && real_field(line, "y", &view->centre_y) &&
           real_field(line, "radius", &view->radius) && view->radius > 1e-100 &&
           (!*field(line, "pace") ||
            (real_field(line, "pace", &view->pace) && view->pace > 1e-100));
  if (g_str_equal(word, "turn"))
    return real_field(line, "yaw", &view->yaw) && real_field(line, "pitch", &view->pitch) &&
           fabs(view->pitch) <= 90;
  if (g_str_equal(word, "duration"))
    return real_field(line, "is", &view->duration) && view->duration > 0;
  return g_str_equal(word, "ranges")   ? read_ranges(view, line)
         : g_str_equal(word, "slider") ? read_slider(view, line)
         : g_str_equal(word, "orbit")  ? read_orbit(view, line)
         : g_str_equal(word, "value")  ? read_value(&view->values, line)
                                       : g_str_equal(word, "axes");
}

const LzView *lz_view_read(const LzScripts *lines, GError **error) {
  LZ_POOL;
  LzView view = *lz_view_new(&(const LzView){0});
  if (lines->n > MAX_LINES)
    return LZ_FAIL_NULL(error, LZ_ERROR_LIMIT,
                        _("past the limit on the lines of a view, which is %d"), MAX_LINES);
  /* The other lines go by the axes. */
  for (int pass = 0; pass < 2; pass++)
    LZ_EACH (line, lines)
      if (pass == 0 ? g_str_equal(line->command->rule, "axes") && !read_axes(&view, line->command)
                    : !read_line(&view, line->command))
        return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("this line of the view makes no sense: %s"),
                            lz_command_print(line->command));
  return LZ_KEEP(lz_view_new(&view));
}

/* The shortest decimal within `slack`. */
static const char *real_text(double value, double slack) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  value = fabs(value) <= slack ? 0 : value;
  for (int digits = 6; digits <= 17; digits++)
    if (fabs(g_ascii_strtod(g_ascii_formatd(text, sizeof text, lz_text("%%.%dg", digits), value),
                            NULL) -
             value) <= slack)
      break;
  return lz_text("%s", text);
}

static const LzCommand *with_real(const LzCommand *line, const char *name, double value) {
  return lz_command_with(line, name, real_text(value, 0));
}

static void add_line(GPtrArray *lines, const LzCommand *line) {
  g_ptr_array_add(lines, (void *)lz_script_new(LZ_MAIN_LABEL, line, lz_scripts_empty()));
}

static const LzCommand *line_of(const char *word, const char *name, const char *text) {
  return lz_command_with(lz_command_new(word), name, text);
}

static const LzCommand *frame_line(const LzView *view) {
  if (!view->fills) {
    const LzCommand *window = with_real(
        with_real(with_real(lz_command_new("window"), "x", view->centre_x), "y", view->centre_y),
        "radius", view->radius);
    return view->pace == 1 ? window : with_real(window, "pace", view->pace);
  }
  const LzCommand *ranges = lz_command_new("ranges");
  for (int i = 0; i < (view->z ? 3 : 2); i++) {
    const LzSpan span = lz_view_span(view, i);
    const double slack = 1e-9 * (span.high - span.low);
    ranges = lz_command_with(lz_command_with(ranges, span_names[i][0], real_text(span.low, slack)),
                             span_names[i][1], real_text(span.high, slack));
  }
  return ranges;
}

static void add_looking(GPtrArray *lines, const LzView *view) {
  const LzCommand *axes = view->x ? line_of("axes", "x", view->x) : lz_command_new("axes");
  axes = view->y ? lz_command_with(axes, "y", view->y) : NULL;
  if (axes)
    add_line(lines, view->z ? lz_command_with(axes, "z", view->z) : axes);
  if (view->radius > 0 && !view->is_fitted)
    add_line(lines, frame_line(view));
  if (view->z)
    add_line(lines,
             with_real(with_real(lz_command_new("turn"), "yaw", view->yaw), "pitch", view->pitch));
  if (view->duration > 0)
    add_line(lines, with_real(lz_command_new("duration"), "is", view->duration));
}

const LzScripts *lz_view_write(const LzView *view) {
  g_autoptr(GPtrArray) lines = g_ptr_array_new();
  add_looking(lines, view);
  LZ_EACH (value, view->values)
    add_line(lines, lz_command_with(line_of("value", "of", value->name), "is",
                                    lz_print_poly(value->value, LZ_ASCII)));
  LZ_EACH (slider, view->sliders)
    add_line(lines,
             with_real(with_real(line_of("slider", "of", slider->name), "from", slider->span.low),
                       "to", slider->span.high));
  LZ_EACH (start, view->starts)
    add_line(lines, line_of("orbit", "at", lz_values_print(start)));
  for (LzLayer layer = 0; layer < LZ_N_LAYERS; layer++)
    if ((view->toggled | view->chosen) >> layer & 1)
      add_line(lines, line_of(lz_view_shows(view, layer) ? "show" : "hide", "layer",
                              lz_layer_name(layer)));
  LZ_EACH (set, view->sets)
    add_line(lines, lz_command_with(line_of("drawn", "name", set->name), "set", set->text));
  if (view->sketch)
    add_line(lines, line_of("drawn", "set", view->sketch));
  return lz_scripts_from(lines);
}
