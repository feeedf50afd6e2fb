/* The rules here are those of XPPAUT 8's form_ode.c. */
#include "engine/xpp/model.h"

#include <string.h>

static const char digits[] = "0123456789";

size_t lz_xpp_number_length(const char *text) {
  size_t n = strspn(text, digits);
  if (text[n] == '.' && (n > 0 || g_ascii_isdigit(text[1])))
    n += 1 + strspn(text + n + 1, digits);
  if (n == 0 || text[n] != 'e')
    return n;
  const size_t exponent = n + 1 + (text[n + 1] == '-' || text[n + 1] == '+');
  return g_ascii_isdigit(text[exponent]) ? exponent + strspn(text + exponent, digits) : n;
}

void lz_xpp_warn(LzXppModel *model, unsigned line, const char *message) {
  enum { MAX_WARNINGS = 20 };
  const char *warning = lz_xpp_at(line, message);
  if (model->warnings->len < MAX_WARNINGS &&
      !g_ptr_array_find_with_equal_func(model->warnings, warning, g_str_equal, NULL))
    g_ptr_array_add(model->warnings, (void *)warning);
}

/* xp2 and xlo2 belong to a second curve. */
const LzXppItem *lz_xpp_option(const LzXppModel *model, const char *name) {
  for (guint i = 0; i < model->options->len; i++) {
    const LzXppItem *option = model->options->pdata[i];
    if (g_str_has_prefix(option->name, name) && !strpbrk(option->name + strlen(name), digits))
      return option;
  }
  return NULL;
}

static const char *without_blanks(const char *text, size_t length) {
  GString *kept = g_string_new(NULL);
  for (size_t i = 0; i < length && text[i]; i++)
    if (text[i] != ' ')
      g_string_append_c(kept, text[i]);
  return lz_text_finish(kept);
}

static LzXppItem *item_new(LzXppKind kind, const char *name, unsigned line, const char *formula) {
  LzXppItem *item = LZ_NEW(LzXppItem);
  *item = (LzXppItem){kind, lz_name(name), line, formula, lz_texts_empty()};
  return item;
}

static bool declare(LzXppModel *m, const LzXppItem *item, GError **error) {
  if (!*item->name || strlen(item->name) > LZ_MAX_NAME_BYTES / 2)
    return lz_xpp_fail(item->line, error, _("expected a name of up to %d letters before “=”"),
                       LZ_MAX_NAME_BYTES / 2);
  if (m->items->len == LZ_MAX_ITEMS)
    return lz_past_limit(_("declarations"), LZ_MAX_ITEMS, error);
  g_ptr_array_add(m->items, (void *)item);
  if (item->kind == LZ_XPP_START)
    g_hash_table_insert(m->starts, (void *)item->name, (void *)item);
  if (item->kind >= LZ_XPP_AUX)
    return true;
  const LzXppItem *earlier = g_hash_table_lookup(m->named, item->name);
  if (earlier)
    return lz_xpp_fail(item->line, error,
                       _("%1$s is declared in line %2$u already, and capitals make no difference"),
                       item->name, earlier->line);
  if (g_str_equal(item->name, "t") || g_str_equal(item->name, "pi"))
    return lz_xpp_fail(item->line, error, _("the name %s is built in; choose another"), item->name);
  return g_hash_table_insert(m->named, (void *)item->name, (void *)item);
}

/* Where a number is wanted, XPPAUT takes as much of the text as is one. */
static const char *leading_number(LzXppModel *m, unsigned line, const char *text) {
  const size_t sign = *text == '-' || *text == '+', length = lz_xpp_number_length(text + sign);
  const char *number =
      length ? lz_text("%s%.*s", *text == '-' ? "-" : "", (int)length, text + sign) : "0";
  if (text[sign + length] && !g_str_equal(text + sign + length, ";"))
    lz_xpp_warn(
        m, line,
        lz_text(_("only a number may stand here, so “%1$s” is read as %2$s, as XPPAUT reads it"),
                text, number));
  return number;
}

/* The next of a=1, b = 2 c. NULL at the end. */
static LzXppItem *next_pair(const char **at, LzXppKind kind, unsigned line) {
  const char *name = *at + strspn(*at, " ,"), *end = name + strcspn(name, " ,="),
             *value = end + strspn(end, " ");
  value = *value == '=' ? value + 1 + strspn(value + 1, " ") : end;
  const size_t length = value == end ? 0 : strcspn(value, " ,");
  *at = value + length;
  return *name ? item_new(kind, without_blanks(name, (size_t)(end - name)), line,
                          without_blanks(value, length))
               : NULL;
}

static bool read_values(LzXppModel *m, LzXppKind kind, const char *at, unsigned line,
                        GError **error) {
  for (LzXppItem *item; (item = next_pair(&at, kind, line));) {
    item->formula = leading_number(m, line, item->formula);
    if (kind == LZ_XPP_START && g_str_has_suffix(item->name, "(0)"))
      item->name = lz_name(without_blanks(item->name, strlen(item->name) - 3));
    if (!declare(m, item, error))
      return false;
  }
  return true;
}

static bool read_options(LzXppModel *m, const LzXppLine *line, GError **error) {
  const char *at = line->text + 1;
  for (LzXppItem *option; (option = next_pair(&at, LZ_XPP_NUMBER, line->number));) {
    if (g_str_has_prefix(option->name, "meth") && *option->formula == 'd')
      return lz_xpp_refuse(line->number, error, _("maps"), "meth=discrete");
    if (m->options->len < LZ_MAX_ITEMS)
      g_ptr_array_add(m->options, option);
  }
  return true;
}

/* A command is known by its first letters. */
static bool read_command(LzXppModel *m, const LzXppLine *line, const char *rest, GError **error) {
  static const struct {
    const char *start, *word, *what;
  } refused[] = {{"w", "wiener", N_("noise")},
                 {"ma", "markov", N_("noise from Markov chains")},
                 {"ta", "table", N_("tables")},
                 {"gr", "group", N_("groups")},
                 {"g", "global", N_("events")},
                 {"so", "solve", N_("algebraic equations")},
                 {"sp", "special", N_("networks")},
                 {"ve", "vector", N_("networks")},
                 {"v", "volterra", N_("integral equations")},
                 {"ex", "export", N_("compiled libraries")},
                 {"#include", "#include", N_("included files")}};
  const char *text = line->text;
  for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
    if (g_str_has_prefix(text, refused[i].start))
      return lz_xpp_refuse(line->number, error, _(refused[i].what), refused[i].word);
  if (strchr("pni", *text))
    return read_values(m,
                       *text == 'p'   ? LZ_XPP_PARAMETER
                       : *text == 'n' ? LZ_XPP_NUMBER
                                      : LZ_XPP_START,
                       rest, line->number, error);
  const char *equals = strchr(rest, '=');
  if (g_str_has_prefix(text, "au") && equals)
    return declare(m,
                   item_new(LZ_XPP_AUX, without_blanks(rest, (size_t)(equals - rest)), line->number,
                            without_blanks(equals + 1, G_MAXSIZE)),
                   error);
  /* Boundary conditions, named settings and the choice of columns do not bear on the system. */
  if (*text != 'b' && !g_str_has_prefix(text, "se") && !g_str_has_prefix(text, "on"))
    lz_xpp_warn(m, line->number, _("this line is ignored"));
  return true;
}

static bool read_function(LzXppModel *m, const LzXppLine *line, const char *name,
                          const char *inside, const char *formula, GError **error) {
  if (g_str_equal(inside, "t+1"))
    return lz_xpp_refuse(line->number, error, _("maps"), lz_text("%s(t+1)", name));
  if (g_str_equal(inside, "0"))
    return declare(m,
                   item_new(LZ_XPP_START, name, line->number,
                            line->is_of_array ? formula : leading_number(m, line->number, formula)),
                   error);
  enum { MAX_ARGUMENTS = 20 };
  LzXppItem *function = item_new(LZ_XPP_FIXED, name, line->number, formula);
  g_auto(GStrv) arguments = g_strsplit(inside, ",", 0);
  if (g_strv_length(arguments) > MAX_ARGUMENTS)
    return lz_xpp_fail(line->number, error, _("a function has at most %d arguments"),
                       MAX_ARGUMENTS);
  for (char **argument = arguments; *argument; argument++)
    function->arguments = lz_texts_add(function->arguments, lz_text("%s", *argument));
  return declare(m, function, error);
}

static bool read_equation(LzXppModel *m, const LzXppLine *line, GError **error) {
  const char *text = without_blanks(line->text, G_MAXSIZE), *equals = strchr(text, '=');
  if (strstr(text, "int{") || strstr(text, "int["))
    return lz_xpp_refuse(line->number, error, _("integral equations"), "int");
  if (g_str_has_prefix(text, "0="))
    return lz_xpp_refuse(line->number, error, _("algebraic equations"), "0=");
  const char *mark = text + strcspn(text, "=/'("),
             *name = without_blanks(text, (size_t)(mark - text));
  if (*mark == '=')
    return declare(m, item_new(LZ_XPP_FIXED, name + (*name == '!'), line->number, equals + 1),
                   error);
  if (g_str_has_prefix(mark, "'=") || (*name == 'd' && g_str_has_prefix(mark, "/dt=")))
    return declare(m, item_new(LZ_XPP_VARIABLE, name + (*mark == '/'), line->number, equals + 1),
                   error);
  if (*mark == '(' && equals && equals[-1] == ')')
    return read_function(m, line, name, without_blanks(mark + 1, (size_t)(equals - mark - 2)),
                         equals + 1, error);
  return lz_xpp_fail(line->number, error,
                     _("expected an equation such as x'=-x, dx/dt=-x, f(x)=x^2 or x(0)=1"));
}

static bool check_variables(const LzXppModel *m, GError **error) {
  bool has_variable = false;
  for (guint i = 0; i < m->items->len; i++) {
    const LzXppItem *item = m->items->pdata[i], *named = g_hash_table_lookup(m->named, item->name);
    has_variable |= item->kind == LZ_XPP_VARIABLE;
    if (item->kind == LZ_XPP_START && (!named || named->kind != LZ_XPP_VARIABLE))
      return lz_xpp_fail(item->line, error,
                         _("%s has an initial value, but no differential equation"), item->name);
  }
  return has_variable ||
         LZ_FAIL(error, LZ_ERROR_INPUT, _("the model has no differential equation, such as x'=-x"));
}

static void clear_model(void *data) {
  LzXppModel *m = data;
  g_ptr_array_unref(m->items);
  g_hash_table_unref(m->named);
  g_hash_table_unref(m->starts);
  g_ptr_array_unref(m->options);
  g_ptr_array_unref(m->warnings);
}

LzXppModel *lz_xpp_model_read(const char *text, GError **error) {
  const LzXppLines *lines = lz_xpp_lines(text, error);
  if (!lines)
    return NULL;
  LzXppModel *m = lz_value_new(sizeof(LzXppModel), clear_model);
  *m = (LzXppModel){g_ptr_array_new(), g_hash_table_new(NULL, NULL), g_hash_table_new(NULL, NULL),
                    g_ptr_array_new(), g_ptr_array_new()};
  LZ_EACH (line, lines) {
    const char *rest = lz_xpp_command_rest(line->text);
    if (!(*line->text == '@' ? read_options(m, line, error)
          : rest             ? read_command(m, line, rest, error)
                             : read_equation(m, line, error)))
      return NULL;
  }
  return check_variables(m, error) ? m : NULL;
}
