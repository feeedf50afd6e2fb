#include "engine/document/source.h"

/* No definition starts like this. */
#define UNREADABLE "\n?"

const char *lz_name_tidy(const char *name) {
  g_autofree char *line = g_utf8_make_valid(name, -1);
  for (char *c = line; *c; c++)
    *c = g_ascii_iscntrl(*c) ? ' ' : *c;
  g_strstrip(line);
  /* A last backslash would escape the closing quotation mark. */
  return lz_text("%s%s", line, g_str_has_suffix(line, "\\") ? " " : "");
}

/* The name in `Lemma "name"` or in `Lemma id : "name"`, or the token that is there instead. */
static LzToken name_token(const char *source) {
  const LzToken second = lz_token_next(lz_token_first(source));
  return second.kind == LZ_TOKEN_STRING ? second : lz_token_next(lz_token_next(second));
}

const LzEntry *lz_entry_rename(const LzEntry *entry, const char *name) {
  const LzToken old = name_token(entry->source);
  LzEntry *renamed = LZ_NEW(LzEntry);
  *renamed = *entry;
  lz_value_hold(renamed, entry);
  renamed->name = LZ_HOLD(renamed, lz_text("%s", name));
  renamed->source = LZ_HOLD(renamed, lz_text("%.*s\"%s\"%s", (int)(old.start - entry->source),
                                             entry->source, lz_text_replaced(name, "\"", "\\\""),
                                             old.kind == LZ_TOKEN_STRING ? old.end : old.start));
  return renamed;
}

static bool is_definitions(LzToken token) {
  return lz_token_is(token, "Definitions") || lz_token_is(token, "SharedDefinitions") ||
         lz_token_is(token, "Functions");
}

typedef struct {
  LzToken heading, end; /* `end` is the word End, or the end of the text */
  const char *content;
} Block;

/* The first block from `token` on, whose heading is the end of the text if there is none. */
static Block next_block(LzToken token) {
  static const char *const headings[] = {
      "Definitions", "SharedDefinitions", "Functions", "ProgramVariables",
      "Variables",   "Problem",           "Tactic",    NULL};
  while (token.kind != LZ_TOKEN_END && !g_strv_contains(headings, lz_token_text(token)))
    token = lz_token_next(token);
  Block block = {token, token, token.end};
  if (lz_token_next(token).kind == LZ_TOKEN_PERIOD)
    block.content = lz_token_next(token).end;
  while (block.end.kind != LZ_TOKEN_END && !lz_token_ends_block(block.end))
    block.end = lz_token_next(block.end);
  return block;
}

#define EACH_BLOCK(block, source)                                                                  \
  for (Block block = next_block(lz_token_first(source)); (block).heading.kind != LZ_TOKEN_END;     \
       (block) = next_block((block).end))

const char *lz_definitions_text(const char *source) {
  GString *all = g_string_new(NULL);
  EACH_BLOCK(block, source) {
    if (!is_definitions(block.heading))
      continue;
    const char *text =
        lz_text_replaced(lz_text_between(block.content, block.end.start), "\n  ", "\n");
    if (g_str_has_prefix(text, LZ_KEPT) && g_str_has_suffix(text, UNREADABLE))
      text = lz_text_replaced(
          lz_text("%.*s", (int)(strlen(text) - strlen(LZ_KEPT UNREADABLE)), text + strlen(LZ_KEPT)),
          "\n" LZ_KEPT, "\n");
    g_string_append_printf(all, "%s%s", all->len > 0 ? "\n" : "", text);
  }
  return lz_text_finish(all);
}

/* The first token that would end the block, or swallow its end; or the end of the text. */
static LzToken breakout(const char *text) {
  static const char *const headings[] = {"End",      "Problem", "ArchiveEntry", "Lemma", "Theorem",
                                         "Exercise", NULL};
  LzToken token = lz_token_first(text);
  while (token.kind != LZ_TOKEN_END && !g_strv_contains(headings, lz_token_text(token)) &&
         *token.start != '"' && !(token.kind == LZ_TOKEN_BAD && *token.start == '/'))
    token = lz_token_next(token);
  return token;
}

/* The = or <-> after `name` or `name(a, b)`; any other token if there is none. */
static LzToken defining_mark(LzToken name) {
  LzToken token = lz_token_next(name);
  if (name.kind != LZ_TOKEN_NAME || token.kind != LZ_TOKEN_OPEN)
    return name.kind == LZ_TOKEN_NAME ? token : name;
  do
    token = lz_token_next(token);
  while (token.kind == LZ_TOKEN_NAME && (token = lz_token_next(token)).kind == LZ_TOKEN_COMMA);
  return token.kind == LZ_TOKEN_CLOSE ? lz_token_next(token) : name;
}

static bool starts_plain_definition(LzToken token) {
  const LzTokenKind kind = defining_mark(token).kind;
  return token.kind == LZ_TOKEN_NAME && (kind == LZ_TOKEN_EQ || kind == LZ_TOKEN_EQUIV);
}

/* After one of these, a definition goes on in the next line. */
static bool awaits_more(LzToken token) {
  return token.kind >= LZ_TOKEN_PLUS && token.kind <= LZ_TOKEN_EXISTS;
}

static const char *with_types(const char *text) {
  GString *out = g_string_new(NULL);
  const char *head_end = text; /* of the plain definition that is being copied */
  bool is_between = true, is_plain = false;
  LzToken previous = {LZ_TOKEN_END, text, text};
  for (LzToken token = lz_token_first(text);; previous = token, token = lz_token_next(token)) {
    const bool starts_next = token.starts_line && !awaits_more(previous) &&
                             (starts_plain_definition(token) || lz_token_is(token, "Real") ||
                              lz_token_is(token, "Bool"));
    if (is_plain && (token.kind == LZ_TOKEN_END || starts_next)) {
      g_string_append_c(out, ';');
      is_between = true;
      is_plain = false;
    }
    g_string_append_len(out, previous.end, token.start - previous.end);
    if (token.kind == LZ_TOKEN_END)
      return lz_text_finish(out);
    if (is_between && starts_plain_definition(token)) {
      is_plain = true;
      head_end = defining_mark(token).start;
      g_string_append(out, defining_mark(token).kind == LZ_TOKEN_EQ ? "Real " : "Bool ");
    } else if (token.start < head_end && token.kind == LZ_TOKEN_NAME) {
      g_string_append(out, "Real ");
    }
    g_string_append_len(out, token.start, token.end - token.start);
    is_between = token.kind == LZ_TOKEN_SEMICOLON;
    is_plain &= !is_between;
  }
}

static const char *block_with(const char *text) {
  text = lz_text_replaced(lz_text_replaced(text, "\r\n", "\n"), "\r", "\n");
  if (!*lz_text_between(text, text + strlen(text)))
    return "";
  const char *body =
      breakout(text).kind == LZ_TOKEN_END
          ? with_types(text)
          : lz_text(LZ_KEPT "%s" UNREADABLE, lz_text_replaced(text, "\n", "\n" LZ_KEPT));
  return lz_text("Definitions\n  %s\nEnd.\n", lz_text_replaced(body, "\n", "\n  "));
}

const char *lz_definitions_replace(const char *source, const char *text) {
  GString *out = g_string_new(NULL);
  const char *copied = source, *new = block_with(text);
  EACH_BLOCK(block, source) {
    g_string_append_len(out, copied, block.heading.start - copied);
    g_string_append(out, new);
    new = "";
    copied = is_definitions(block.heading) ? lz_token_next(block.end).end : block.heading.start;
    copied += *copied == '\n';
  }
  g_string_append_printf(out, "%s%s%s", copied, *new ? "\n" : "", new);
  return lz_text_finish(out);
}

const LzTextFault *lz_definitions_fault(const char *preamble, const char *text) {
  g_autoptr(GError) error = NULL;
  const char *message = NULL;
  const LzToken stray = breakout(text);
  if (stray.kind != LZ_TOKEN_END) {
    lz_token_expected(stray, &error, _("a definition such as “f(x) = x^2”"));
  } else {
    const char *file =
        lz_text("%s\nArchiveEntry \"\"\n%sProblem true End. End.", preamble, block_with(text));
    const LzArchive *archive = lz_archive_read(file, strlen(file), &error);
    message = archive ? archive->entries->at[0]->problem : NULL;
  }
  message = error ? error->message : message;
  if (!message)
    return NULL;
  LzTextFault *fault = LZ_NEW(LzTextFault);
  fault->message = LZ_HOLD(fault, lz_message_without_place(message));
  fault->offset = stray.kind != LZ_TOKEN_END ? g_utf8_pointer_to_offset(text, stray.start) : -1;
  return fault;
}

const char *lz_preamble_tidy(const char *preamble) {
  const LzToken first = lz_token_first(preamble);
  LzToken token = first;
  while (token.kind != LZ_TOKEN_END && !is_definitions(token))
    token = lz_token_next(token);
  return token.start == first.start
             ? preamble
             : lz_text("%.*s// %s\n%s", (int)(first.start - preamble), preamble,
                       lz_text_replaced(lz_text_between(first.start, token.start), "\n", "\n// "),
                       token.start);
}
