#include "ui/app/manual/page.h"

#include "ui/app/markup.h"

#include <gio/gio.h>

static const char *inline_markup(const char *text);

static const char *group(const GMatchInfo *match, int number) {
  g_autofree char *text = g_match_info_fetch(match, number);
  return text && *text ? lz_text("%s", text) : NULL;
}

static gboolean append_span(const GMatchInfo *match, GString *out, void *data G_GNUC_UNUSED) {
  enum { WHOLE, CODE, BOLD, ITALIC, WORDS, TARGET };
  if (group(match, CODE))
    g_string_append_printf(out, "<tt>%s</tt>", lz_markup_plain(group(match, CODE)));
  else if (group(match, BOLD))
    g_string_append_printf(out, "<b>%s</b>", inline_markup(group(match, BOLD)));
  else if (group(match, ITALIC))
    g_string_append_printf(out, "<i>%s</i>", inline_markup(group(match, ITALIC)));
  else if (group(match, TARGET)) {
    g_autofree char *target = g_markup_escape_text(group(match, TARGET), -1);
    g_string_append_printf(out, "<a href=\"%s\">%s</a>", target,
                           inline_markup(group(match, WORDS)));
  } else
    g_string_append(out, lz_markup_plain(group(match, WHOLE)));
  return FALSE;
}

/* The last two alternatives take what is plain, so that nothing passes unescaped. */
static const char *inline_markup(const char *text) {
  g_autoptr(GRegex) span = g_regex_new("`([^`]+)`|\\*\\*(.+?)\\*\\*|\\*(\\w[^*]*)\\*|"
                                       "\\[([^]]+)\\]\\(([^ )]*[#.][^ )]+)\\)|[^`*[]+|.",
                                       0, 0, NULL);
  g_autofree char *markup = g_regex_replace_eval(span, text, -1, 0, 0, append_span, NULL, NULL);
  return lz_text("%s", markup);
}

static const char *anchor_of(const char *heading) {
  GString *anchor = g_string_new(NULL);
  for (const char *c = heading; *c; c = g_utf8_next_char(c))
    if (*c == ' ' || *c == '-' || g_unichar_isalnum(g_utf8_get_char(c)))
      g_string_append_unichar(anchor, *c == ' ' ? '-' : g_utf8_get_char(c));
  return lz_text_finish(anchor);
}

static const LzTexts *row_cells(const char *line) {
  g_auto(GStrv) pieces = g_regex_split_simple("(?<!\\\\)\\|", line, 0, 0);
  const LzTexts *cells = lz_texts_empty();
  for (size_t i = 1; pieces[i] && pieces[i + 1]; i++) {
    GString *cell = g_string_new(g_strstrip(pieces[i]));
    g_string_replace(cell, "\\|", "|", 0);
    cells = lz_texts_add(cells, inline_markup(lz_text_finish(cell)));
  }
  return cells;
}

/* The length of “- ” or “1. ” at the start of `line`, or 0. */
static size_t bullet_length(const char *line) {
  const size_t digits = strspn(line, "0123456789");
  return g_str_has_prefix(line, "- ")                          ? 2
         : digits > 0 && g_str_has_prefix(line + digits, ". ") ? digits + 2
                                                               : 0;
}

/* Each of these reads from `*line` on, and leaves it after the block. */
static LzPageBlock read_code(char *const **line) {
  GString *code = g_string_new(NULL);
  while (*++*line && !g_str_has_prefix(**line, "```"))
    g_string_append_printf(code, "%s%s", code->len > 0 ? "\n" : "", **line);
  *line += **line != NULL;
  return (LzPageBlock){LZ_BLOCK_CODE, lz_texts_of(lz_markup_plain(lz_text_finish(code))), 1};
}

static LzPageBlock read_table(char *const **line) {
  LzPageBlock table = {LZ_BLOCK_TABLE, lz_texts_empty(), row_cells(**line)->n};
  for (; **line && ***line == '|'; ++*line)
    if (!g_str_has_prefix(**line, "|-"))
      table.cells = lz_texts_join(table.cells, row_cells(**line));
  return table;
}

static LzPageBlock read_heading(char *const **line) {
  const char *text = *(*line)++;
  const size_t level = strspn(text, "#");
  text += level + strspn(text + level, " ");
  return (LzPageBlock){LZ_BLOCK_HEADING, lz_texts_of(inline_markup(text)), 1, anchor_of(text),
                       level == 1};
}

static LzPageBlock read_prose(char *const **line) {
  const size_t bullet = bullet_length(**line);
  const LzTexts *cells =
      bullet == 0
          ? lz_texts_empty()
          : lz_texts_of(***line == '-' ? lz_text("•") : lz_text("%.*s", (int)bullet - 1, **line));
  GString *text = g_string_new(**line + bullet);
  while (*++*line && ***line && !(bullet > 0 && bullet_length(**line) > 0))
    g_string_append_printf(text, " %s", **line + strspn(**line, " "));
  cells = lz_texts_add(cells, inline_markup(lz_text_finish(text)));
  return (LzPageBlock){bullet > 0 ? LZ_BLOCK_ITEM : LZ_BLOCK_PARAGRAPH, cells, cells->n};
}

const LzPage *lz_page_read(const char *markdown) {
  g_auto(GStrv) lines = g_strsplit(markdown, "\n", -1);
  g_autoptr(GPtrArray) blocks = g_ptr_array_new();
  for (char *const *line = lines; *line;) {
    if (!**line || g_str_has_prefix(*line, "![")) {
      line++;
      continue;
    }
    LzPageBlock *block = LZ_NEW(LzPageBlock);
    *block = (g_str_has_prefix(*line, "```") ? read_code
              : **line == '|'                ? read_table
              : **line == '#'                ? read_heading
                                             : read_prose)(&line);
    lz_value_hold(block, block->cells);
    lz_value_hold(block, block->anchor);
    g_ptr_array_add(blocks, block);
  }
  return lz_page_from(blocks);
}

const LzPage *lz_page_open(const char *file) {
  g_autoptr(GBytes) bytes =
      g_resources_lookup_data(lz_text("/app/lozenge/Lozenge/manual/%s", file), 0, NULL);
  return bytes ? lz_page_read(g_bytes_get_data(bytes, NULL)) : NULL;
}

/* The rules cR and CR differ only in their case, so an exact match comes first. */
int lz_page_find(const LzPage *page, const char *anchor) {
  int found = -1;
  for (size_t i = page->n; i-- > 0;) {
    const char *own = page->at[i]->anchor;
    if (own && g_str_equal(own, anchor))
      return (int)i;
    found = own && g_ascii_strcasecmp(own, anchor) == 0 ? (int)i : found;
  }
  return found;
}
