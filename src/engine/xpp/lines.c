#include "engine/xpp/lines.h"

#include <string.h>

enum { MAX_LINE_BYTES = 20000 };

const char *lz_xpp_at(unsigned line, const char *message) {
  return lz_text(_("line %1$u: %2$s"), line, message);
}

bool lz_xpp_fail(unsigned line, GError **error, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *valid = g_utf8_make_valid(message, -1);
  return LZ_FAIL(error, LZ_ERROR_INPUT, "%s", lz_xpp_at(line, valid));
}

bool lz_xpp_refuse(unsigned line, GError **error, const char *what, const char *spelling) {
  return LZ_FAIL(
      error, LZ_ERROR_UNSUPPORTED, "%s",
      lz_xpp_at(line, lz_text(_("Lozenge does not support %1$s (“%2$s”)"), what, spelling)));
}

static bool past_limit(unsigned line, const char *what, int limit, GError **error) {
  lz_past_limit(what, limit, error);
  g_prefix_error(error, "%s", lz_xpp_at(line, ""));
  return false;
}

const char *lz_xpp_command_rest(const char *line) {
  const char *end = line + strcspn(line, " =/'("), *rest = end + strspn(end, " ");
  return *line != '@' && (*end == ' ' || !*end) && *rest != '=' ? rest : NULL;
}

const char *lz_xpp_heading(const char *text) {
  GString *heading = g_string_new(NULL);
  for (text += strspn(text, " \t\n"); *text == '#'; text += strspn(text, " \t\n")) {
    text += strspn(text, "# \t");
    g_autofree char *comment = g_strchomp(g_strndup(text, strcspn(text, "\n")));
    g_string_append_printf(heading, "%s%s", heading->len && *comment ? " " : "", comment);
    text += strcspn(text, "\n");
  }
  return lz_text_finish(heading);
}

typedef struct {
  const char *at;
  unsigned number; /* of the line at `at` */
  GPtrArray *lines;
  size_t bytes;
} Reader;

/* A backslash continues a line, and whatever follows it there is dropped. */
static const LzXppLine *next_line(Reader *r) {
  LzXppLine *line = LZ_NEW(LzXppLine);
  line->number = r->number;
  g_autoptr(GString) text = g_string_new(NULL);
  for (bool goes_on = true; goes_on && *r->at; r->number++) {
    const size_t length = strcspn(r->at, "\\\n");
    g_string_append_len(text, r->at, (gssize)length);
    goes_on = r->at[length] == '\\';
    r->at += strcspn(r->at, "\n");
    r->at += *r->at == '\n';
  }
  char *start = g_strchug(g_strdelimit(g_string_ascii_down(text)->str, "\t", ' '));
  if (!g_str_has_prefix(start, "#include"))
    start[*start == '"' ? 0 : strcspn(start, "#")] = '\0';
  line->text = LZ_HOLD(line, lz_text("%s", g_strchomp(start)));
  return line;
}

static bool read_index(const char **at, gint64 *index) {
  char *end = NULL;
  *index = g_ascii_strtoll(*at, &end, 10);
  const bool is_read = end != *at && *index > -1000000 && *index < 1000000;
  *at = end + strspn(end, " ");
  return is_read;
}

/* Finds [first..last]. */
static bool find_range(const char *text, gint64 *first, gint64 *last) {
  for (const char *at = strchr(text, '['); at; at = strchr(at, '[')) {
    at++;
    if (read_index(&at, first) && g_str_has_prefix(at, "..")) {
      at += 2;
      return read_index(&at, last) && *at == ']';
    }
  }
  return false;
}

/* Reads what stands between brackets: j, j+1, j-1, j*2, a number, or the range itself. */
static bool index_at(const char **at, gint64 j, gint64 *index) {
  gint64 n = 0;
  if (**at != 'j') {
    if (!read_index(at, index))
      return false;
    if (g_str_has_prefix(*at, "..")) {
      *at += strcspn(*at, "]");
      *index = j;
    }
    return **at == ']';
  }
  const char operation = *++*at;
  *at += operation == '*';
  if (operation != ']' && !read_index(at, &n))
    return false;
  *index = operation == '*' ? j * n : j + n;
  return **at == ']';
}

static bool add_line(Reader *r, const LzXppLine *line, const gint64 *j, GError **error) {
  GString *text = g_string_new(NULL);
  for (const char *at = line->text; *at; at++) {
    const char *end = at + 1;
    gint64 index = 0;
    if (*at == '[' && (j || *end != 'j') && !g_str_has_suffix(text->str, "int") &&
        index_at(&end, j ? *j : 0, &index)) {
      g_string_append_printf(text, "%" G_GINT64_FORMAT, index);
      at = end;
    } else {
      g_string_append_c(text, *at);
    }
  }
  const size_t length = text->len;
  LzXppLine *written = LZ_NEW(LzXppLine);
  *written = (LzXppLine){line->number, LZ_HOLD(written, lz_text_finish(text)), j != NULL};
  g_ptr_array_add(r->lines, written);
  r->bytes += length;
  return length > MAX_LINE_BYTES
             ? past_limit(line->number, _("the length of a line"), MAX_LINE_BYTES, error)
         : r->lines->len > LZ_MAX_ITEMS
             ? past_limit(line->number, _("statements"), LZ_MAX_ITEMS, error)
             : r->bytes <= LZ_MAX_FILE_BYTES ||
                   past_limit(line->number, _("the bytes that arrays expand to"), LZ_MAX_FILE_BYTES,
                              error);
}

/* A line with a range stands for one line for each index. After “%[1..4]”, so does each line up to
 * the next “%”. */
static bool add_array(Reader *r, const LzXppLine *head, gint64 first, gint64 last, GError **error) {
  g_autoptr(GPtrArray) body = g_ptr_array_new();
  if (*head->text != '%')
    g_ptr_array_add(body, (void *)head);
  for (const LzXppLine *line; *head->text == '%' && *(line = next_line(r))->text != '%';) {
    if (!*r->at)
      return lz_xpp_fail(head->number, error,
                         _("this block never ends; close it with a line “%%”"));
    if (*line->text)
      g_ptr_array_add(body, (void *)line);
  }
  for (gint64 j = first; body->len > 0; j += first < last ? 1 : -1) {
    for (guint i = 0; i < body->len; i++)
      if (!add_line(r, body->pdata[i], &j, error))
        return false;
    if (j == last)
      break;
  }
  return true;
}

const LzXppLines *lz_xpp_lines(const char *text, GError **error) {
  LZ_POOL;
  g_autoptr(GPtrArray) lines = g_ptr_array_new();
  for (Reader r = {text, 1, lines}; *r.at;) {
    const LzXppLine *line = next_line(&r);
    gint64 first = 0, last = 0;
    if (*line->text == 'd' && lz_xpp_command_rest(line->text))
      break;
    if (find_range(line->text, &first, &last) ? !add_array(&r, line, first, last, error)
                                              : *line->text && !add_line(&r, line, NULL, error))
      return NULL;
  }
  return LZ_KEEP(lz_xpp_lines_from(lines));
}
