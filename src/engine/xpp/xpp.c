/* A model is written as the text of an archive, which is then read like any other. */
#include "engine/xpp/xpp.h"

#include "engine/syntax/encoding.h"
#include "engine/xpp/formula.h"
#include "numeric/algebra/evaluate.h"

#include <math.h>
#include <string.h>

bool lz_xpp_is_path(const char *path) {
  const char *suffix = strrchr(path, '.');
  return suffix && g_ascii_strcasecmp(suffix, ".ode") == 0;
}

bool lz_xpp_is_likely(const char *bytes, size_t length) {
  LZ_POOL;
  const char *text = lz_text_decode(bytes, length, NULL);
  return text && g_regex_match_simple(
                     "^[ \t]*((p|par|params?|init|number|aux) +\\w+ *=|@ +\\w+=|(d|done) *$)", text,
                     G_REGEX_CASELESS | G_REGEX_MULTILINE, 0);
}

typedef struct {
  LzXppModel *model;
  LzXppWriter *writer;
  const LzVars *frozen; /* parameters that are written as numbers */
  GString *parameters, *constants, *variables, *start, *equations, *view;
} Text;

static const LzXppItem *item_named(const LzXppModel *model, const char *name, LzXppKind kind) {
  const LzXppItem *item = g_hash_table_lookup(model->named, lz_name(name));
  return item && item->kind == kind ? item : NULL;
}

static bool add_variable(const Text *t, const LzXppItem *item, GError **error) {
  const LzXppItem *start = g_hash_table_lookup(t->model->starts, item->name);
  const char *name = lz_xpp_spelling(t->writer, item->name),
             *rate = lz_xpp_write(t->writer, item, error),
             *value = rate && start ? lz_xpp_write(t->writer, start, error) : "0";
  if (!rate || !value)
    return false;
  const bool is_first = t->variables->len == 0;
  g_string_append_printf(t->variables, "%s%s", is_first ? "" : ", ", name);
  g_string_append_printf(t->start, "%s%s=%s", is_first ? "" : " & ", name, value);
  g_string_append_printf(t->equations, "%s%s' = %s", is_first ? "" : ",\n  ", name, rate);
  return true;
}

static bool add_constant(const Text *t, const LzXppItem *item, GError **error) {
  const char *name = lz_xpp_spelling(t->writer, item->name),
             *value = lz_xpp_write(t->writer, item, error);
  if (value && (item->kind == LZ_XPP_NUMBER || lz_vars_has(t->frozen, name))) {
    g_string_append_printf(t->constants, "  Real %s = %s;\n", name, value);
  } else if (value) {
    g_string_append_printf(t->parameters, "%s%s", t->parameters->len ? ", " : "  Real ", name);
    g_string_append_printf(t->view, "  value(of=\"%s\", is=\"%s\")\n", name, value);
  }
  return value;
}

/* The system does not need these, so one that cannot be written is only left out. */
static void add_unused(const Text *t, const LzXppItem *item) {
  g_autoptr(GError) error = NULL;
  const bool is_hidden =
      item->kind == LZ_XPP_AUX &&
      (g_hash_table_contains(t->model->named, item->name) || g_str_equal(item->name, "t"));
  if (is_hidden || (item->kind != LZ_XPP_AUX && item->kind != LZ_XPP_FIXED))
    return;
  if (!lz_xpp_define(t->writer, item, &error))
    lz_xpp_warn(t->model, item->line,
                lz_text(_("%1$s is left out (%2$s)"), item->name, error->message));
  else if (item->kind == LZ_XPP_AUX)
    g_hash_table_insert(t->model->named, (void *)item->name, (void *)item);
}

static double option(const LzXppModel *model, const char *name, double otherwise) {
  const LzXppItem *item = lz_xpp_option(model, name);
  const double value = item ? g_ascii_strtod(item->formula, NULL) : otherwise;
  return fabs(value) < 1e50 ? value : otherwise;
}

static const char *real(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return lz_text("%s", g_ascii_formatd(text, sizeof text, "%.12g", value));
}

static bool is_span(double low, double high) {
  return high - low > 1e-9 * (fabs(low) + fabs(high)) + 1e-50;
}

/* Of the axis x, y or z: NULL unless the file gives both ends, or the end of time. */
static const char *range(const LzXppModel *m, char axis, bool is_spatial, bool is_time,
                         const char *format) {
  const double least = option(m, lz_text("%cmin", axis), is_time ? 0 : NAN),
               most = option(m, lz_text("%cmax", axis), is_time ? option(m, "total", 20) : NAN),
               low = is_spatial ? least : option(m, lz_text("%clo", axis), least),
               high = is_spatial ? most : option(m, lz_text("%chi", axis), most);
  g_auto(GStrv) names = g_strsplit(format, " ", 2);
  return is_span(low, high)
             ? lz_text("%s=\"%s\", %s=\"%s\"", names[0], real(low), names[1], real(high))
             : NULL;
}

/* A variable's spelling; NULL for the time, or for a quantity that Lozenge cannot put on an axis.
 */
static const char *on_axis(const Text *t, const char *name) {
  const LzXppItem *chosen = lz_xpp_option(t->model, name);
  return chosen && item_named(t->model, chosen->formula, LZ_XPP_VARIABLE)
             ? lz_xpp_spelling(t->writer, lz_name(chosen->formula))
             : NULL;
}

/* Where the file names no axes, XPPAUT plots against time, but Lozenge chooses its own. */
static void add_axes(const Text *t) {
  const LzXppModel *m = t->model;
  const LzXppItem *across = lz_xpp_option(m, "xp"), *kind = lz_xpp_option(m, "axes");
  const char *x = on_axis(t, "xp"), *y = on_axis(t, "yp"),
             *z = kind && *kind->formula == '3' ? on_axis(t, "zp") : NULL;
  const bool is_time = !across || g_str_equal(across->formula, "t");
  if (!y || x == y || (!x && !is_time))
    return;
  z = x && z != x && z != y ? z : NULL;
  g_string_append_printf(t->view, "  axes(%sy=\"%s\"%s)\n", x ? lz_text("x=\"%s\", ", x) : "", y,
                         z ? lz_text(", z=\"%s\"", z) : "");
  const char *width = range(m, 'x', z, is_time, "left right"),
             *height = range(m, 'y', z, false, "bottom top"),
             *depth = z ? range(m, 'z', true, false, "low high") : "";
  if (width && height && depth)
    g_string_append_printf(t->view, "  ranges(%s, %s%s%s)\n", width, height, z ? ", " : "", depth);
}

static void add_options(const Text *t) {
  const LzXppModel *m = t->model;
  add_axes(t);
  if (option(m, "total", 0) > 0)
    g_string_append_printf(t->view, "  duration(is=\"%s\")\n", real(option(m, "total", 0)));
  if (option(m, "dt", 0) < 0)
    lz_xpp_warn(t->model, lz_xpp_option(m, "dt")->line,
                _("time runs forwards here, whatever the sign of dt"));
  for (int i = 1; i <= 3; i++) {
    const LzXppItem *slider = lz_xpp_option(m, lz_text("s%d", i));
    const double low = option(m, lz_text("slo%d", i), 0), high = option(m, lz_text("shi%d", i), 1);
    if (slider && item_named(m, slider->formula, LZ_XPP_PARAMETER) && is_span(low, high))
      g_string_append_printf(t->view, "  slider(of=\"%s\", from=\"%s\", to=\"%s\")\n",
                             lz_xpp_spelling(t->writer, lz_name(slider->formula)), real(low),
                             real(high));
  }
}

static bool add_items(const Text *t, GError **error) {
  const GPtrArray *items = t->model->items;
  lz_xpp_spelling(t->writer, lz_name("t"));
  for (guint i = 0; i < items->len; i++) {
    const LzXppItem *item = items->pdata[i];
    if (item->kind == LZ_XPP_VARIABLE
            ? !add_variable(t, item, error)
            : item->kind <= LZ_XPP_NUMBER && !add_constant(t, item, error))
      return false;
  }
  for (guint i = 0; i < items->len; i++)
    add_unused(t, items->pdata[i]);
  add_options(t);
  return true;
}

static const char *quoted(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  return lz_text("\"%s\"", g_strdelimit(valid, "\"\\\n", '\''));
}

static const LzArchive *read_text(const char *text) {
  return lz_archive_read(text, strlen(text), NULL);
}

static const LzArchive *translate(LzXppModel *model, const char *head, const LzVars *frozen,
                                  GError **error) {
  g_autoptr(GString) parameters = g_string_new(NULL), constants = g_string_new(NULL),
                     variables = g_string_new(NULL), start = g_string_new(NULL),
                     equations = g_string_new(NULL), view = g_string_new(NULL);
  const Text t = {
      model, lz_xpp_writer_new(model), frozen, parameters, constants, variables, start, equations,
      view};
  if (!add_items(&t, error))
    return NULL;
  const char *uses_time = "(^|[^\\w])t([^\\w]|$)";
  if (g_regex_match_simple(uses_time, equations->str, 0, 0)) {
    g_string_append(variables, ", t");
    g_string_append_printf(start, " & t=%s", real(option(model, "t0", 0)));
  }
  if (parameters->len > 0)
    g_string_prepend(constants, g_string_append(parameters, ";\n")->str);
  g_string_append(constants, lz_xpp_definitions(t.writer));
  const LzArchive *archive = read_text(lz_text(
      "%s%sProgramVariables Real %s; End.\nProblem\n  %s ->\n  {%s}\nEnd.\nView\n%sEnd.\nEnd.\n",
      head, constants->len ? lz_text("Definitions\n%sEnd.\n", constants->str) : "", variables->str,
      start->str, equations->str, view->str));
  const LzEntry *entry = archive ? archive->entries->at[0] : NULL;
  if (entry && entry->system)
    return archive;
  /* A place in the translation would mislead. */
  const char *cause = entry && entry->problem ? strstr(entry->problem, ": ") : NULL;
  return LZ_FAIL_NULL(error, LZ_ERROR_UNSUPPORTED, _("Lozenge cannot hold this model: %s"),
                      cause ? cause + 2 : _("it is too large"));
}

/* To Lozenge, x^n with a variable n is defined only for x > 0, while XPPAUT takes any x if n is
 * whole. These are the parameters that stand in such an exponent. */
static const LzVars *in_whole_exponents(const LzTerm *term, const LzBindings *values) {
  if (!term || !term->is_partial)
    return lz_vars_empty();
  const LzVars *found = lz_vars_union(in_whole_exponents(term->left, values),
                                      in_whole_exponents(term->right, values));
  if (term->kind != LZ_TERM_POW || term->left->vars->n == 0)
    return found;
  const LzPoly *exponent = lz_poly_substitute(term->right->poly, values);
  const double value = exponent->flaw || exponent->vars->n > 0 ? NAN : lz_poly_to_double(exponent);
  return value == floor(value) && fabs(value) <= 64 ? lz_vars_union(found, term->right->vars)
                                                    : found;
}

static const LzVars *whole_exponents(const LzXppModel *model, const LzEntry *entry) {
  const LzBindings *values = lz_bindings_empty();
  const LzOde *ode = entry->system->formula->right->ode;
  LZ_EACH (name, lz_vars_minus(ode->vars, ode->moved)) {
    const LzXppItem *item = item_named(model, name, LZ_XPP_PARAMETER);
    const LzTerm *value = item ? lz_parse_term(item->formula, NULL, NULL, NULL) : NULL;
    values = value ? lz_bindings_add(values, lz_binding_new(name, value->poly)) : values;
  }
  const LzVars *found = lz_vars_empty();
  LZ_EACH (equation, ode->equations)
    found = lz_vars_union(found, in_whole_exponents(equation->term, values));
  return found;
}

static const LzArchive *with_entry(const LzArchive *archive, const LzEntry *fields) {
  LzEntry *entry = LZ_NEW(LzEntry);
  *entry = *fields;
  LZ_HOLD(entry, archive);
  LZ_HOLD(entry, fields->system);
  LZ_HOLD(entry, fields->problem);
  LzArchive *changed = LZ_NEW(LzArchive);
  *changed = (LzArchive){false, LZ_HOLD(changed, lz_entries_of(entry)), archive->postamble};
  return changed;
}

static const LzArchive *with_warnings(const LzArchive *archive, const GPtrArray *warnings) {
  LzEntry fields = *archive->entries->at[0];
  LzStatement *system = LZ_NEW(LzStatement);
  *system = *LZ_HOLD(system, fields.system);
  system->doubts = LZ_HOLD(system, lz_warnings_empty());
  system->warnings = LZ_HOLD(system, lz_texts_from(warnings));
  fields.system = system;
  return with_entry(archive, &fields);
}

static const LzArchive *read_model(const char *text, const char *head, GError **error) {
  LzXppModel *model = lz_xpp_model_read(text, error);
  const LzArchive *archive = model ? translate(model, head, lz_vars_empty(), error) : NULL;
  const LzVars *frozen =
      archive ? whole_exponents(model, archive->entries->at[0]) : lz_vars_empty();
  if (frozen->n > 0) {
    model = lz_xpp_model_read(text, error);
    archive = translate(model, head, frozen, error);
  }
  LZ_EACH (name, frozen)
    lz_xpp_warn(
        model, item_named(model, name, LZ_XPP_PARAMETER)->line,
        lz_text(_("%s is a whole exponent, so it is a definition and has no slider"), name));
  return archive ? with_warnings(archive, model->warnings) : NULL;
}

const LzArchive *lz_xpp_read(const char *bytes, size_t length, const char *path, GError **error) {
  LZ_POOL;
  const char *text = lz_text_decode(bytes, length, error);
  if (!text)
    return NULL;
  g_autofree char *name =
      path && lz_xpp_is_path(path) ? g_filename_display_basename(path) : g_strdup("Untitled.ode");
  name[strlen(name) - strlen(".ode")] = '\0';
  const char *heading = lz_xpp_heading(text),
             *head = lz_text("ArchiveEntry %s\n%s", quoted(name),
                             *heading ? lz_text("Description %s.\n", quoted(heading)) : "");
  g_autoptr(GError) fault = NULL;
  const LzArchive *archive = read_model(text, head, &fault);
  if (archive)
    return LZ_KEEP(archive);
  archive = read_text(lz_text("%sProblem\nEnd.\nEnd.\n", head));
  LzEntry fields = *archive->entries->at[0];
  fields.problem = lz_text("%s", fault->message);
  fields.is_foreign = true;
  fields.is_unsupported = fault->code == LZ_ERROR_UNSUPPORTED;
  return LZ_KEEP(with_entry(archive, &fields));
}
