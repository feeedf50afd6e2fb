#include "engine/document/problem.h"

const char *lz_text_between(const char *start, const char *end) {
  g_autofree char *text = g_strstrip(g_strndup(start, (gsize)(end - start)));
  return lz_text("%s", text);
}

const char *lz_text_replaced(const char *text, const char *old, const char *new) {
  GString *result = g_string_new(text);
  g_string_replace(result, old, new, 0);
  return lz_text_finish(result);
}

typedef struct {
  const char *start, *end; /* both NULL if there is no such block */
} Span;

static Span problem_block(const char *source) {
  LzToken token = lz_token_first(source);
  while (token.kind != LZ_TOKEN_END && !lz_token_is(token, "Problem"))
    token = lz_token_next(token);
  if (token.kind == LZ_TOKEN_END)
    return (Span){NULL, NULL};
  for (LzToken next = lz_token_next(token);
       next.kind == LZ_TOKEN_STRING || next.kind == LZ_TOKEN_PERIOD; next = lz_token_next(next))
    token = next;
  const char *start = token.end;
  while (token.kind != LZ_TOKEN_END && !lz_token_ends_block(token))
    token = lz_token_next(token);
  return (Span){start, token.start};
}

const char *lz_problem_text(const LzEntry *entry) {
  const Span block = problem_block(entry->source);
  const char *text =
      block.start ? lz_text_replaced(lz_text_between(block.start, block.end), "\n  ", "\n") : "";
  return g_str_has_prefix(text, LZ_KEPT)
             ? lz_text_replaced(text + strlen(LZ_KEPT), "\n" LZ_KEPT, "\n")
             : text;
}

bool lz_problem_is_blank(const LzEntry *entry) {
  LZ_POOL;
  const char *text = entry->problem && !entry->is_foreign ? lz_problem_text(entry) : NULL;
  return text && !text[strspn(text, "{} \n")];
}

static bool stays_in_block(const char *text) {
  static const char *const headings[] = {"End",      "Problem", "ArchiveEntry", "Lemma", "Theorem",
                                         "Exercise", NULL};
  for (LzToken token = lz_token_first(text); token.kind != LZ_TOKEN_END;
       token = lz_token_next(token))
    if (g_strv_contains(headings, lz_token_text(token)) || token.kind == LZ_TOKEN_PERIOD ||
        *token.start == '"' || (token.kind == LZ_TOKEN_BAD && *token.start == '/'))
      return false;
  return true;
}

const LzEntry *lz_problem_restate(const LzEntries *entries, size_t i, const char *text) {
  LZ_POOL;
  const LzEntry *old = entries->at[i];
  const Span block = problem_block(old->source);
  text = lz_text_replaced(lz_text_replaced(text, "\r\n", "\n"), "\r", "\n");
  const char *body = stays_in_block(text)
                         ? lz_text_replaced(text, "\n", "\n  ")
                         : lz_text(LZ_KEPT "%s", lz_text_replaced(text, "\n", "\n  " LZ_KEPT));
  const char *source = block.start ? lz_text("%.*s\n  %s\n%s", (int)(block.start - old->source),
                                             old->source, body, *block.end ? block.end : "End.\n")
                                   : lz_text("%s\nProblem\n  %s\nEnd.\n", old->source, body);
  /* The definitions that entries share stand between them. */
  g_autoptr(GString) file = g_string_new(NULL);
  for (size_t k = 0; k <= i; k++)
    g_string_append_printf(file, "%s\n", entries->at[k]->preamble);
  g_string_append_printf(file, "%s\nEnd.", source);
  g_autoptr(GError) error = NULL;
  const LzArchive *archive = lz_archive_read(file->str, file->len, &error);
  const LzEntry *read = archive ? archive->entries->at[archive->entries->n - 1] : NULL;
  LzEntry *entry = LZ_NEW(LzEntry);
  *entry = read ? *read : (LzEntry){.scope = old->scope, .problem = error->message};
  lz_value_hold(entry, read);
  lz_value_hold(entry, old);
  entry->name = old->name;
  entry->description = old->description;
  entry->source = LZ_HOLD(entry, source);
  const LzTextFault *fault = entry->problem ? lz_problem_fault(entry, LZ_N_PARTS, text) : NULL;
  if (entry->problem)
    entry->problem = LZ_HOLD(
        entry, lz_text("%s", fault ? fault->message : lz_message_without_place(entry->problem)));
  return LZ_KEEP(entry);
}

const LzEntry *lz_entry_restate(const LzEntry *like, const char *preamble, const char *source,
                                const char *text) {
  LzEntry *draft = LZ_NEW(LzEntry);
  *draft = (LzEntry){LZ_HOLD(draft, lz_text("%s", like->name)),
                     LZ_HOLD(draft, lz_text("%s", like->description)), LZ_HOLD(draft, preamble),
                     LZ_HOLD(draft, source), LZ_HOLD(draft, like->scope)};
  return lz_problem_restate(lz_entries_of(draft), 0, text);
}

/* The place is translated, but has two numbers and ends at a colon. */
static const char *read_place(const char *message, long *line, long *column) {
  g_autoptr(GRegex) place = g_regex_new("^[^:\\d]*(\\d+)[^:\\d]+(\\d+)[^:\\d]*: ", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int at[3] = {0, 0, 0};
  if (!g_regex_match(place, message, 0, &match))
    return message;
  g_match_info_fetch_pos(match, 0, NULL, &at[0]);
  g_match_info_fetch_pos(match, 1, &at[1], NULL);
  g_match_info_fetch_pos(match, 2, &at[2], NULL);
  *line = (long)g_ascii_strtoll(message + at[1], NULL, 10);
  *column = (long)g_ascii_strtoll(message + at[2], NULL, 10);
  return message + at[0];
}

const char *lz_message_without_place(const char *message) {
  long line = 0, column = 0;
  return lz_text("%s", read_place(message, &line, &column));
}

const LzTextFault *lz_problem_fault(const LzEntry *entry, LzPart part, const char *text) {
  g_autoptr(GError) error = NULL;
  LzToken first = lz_token_first(text);
  if (part == LZ_PART_ODE)
    lz_parse_equations(text, entry->scope, NULL, &error);
  else if (part == LZ_N_PARTS)
    lz_parse_problem(&first, entry->scope, NULL, &error);
  else if (first.kind != LZ_TOKEN_END && part == LZ_PART_DEADLINE)
    lz_parse_term(text, entry->scope, NULL, &error);
  else if (first.kind != LZ_TOKEN_END)
    lz_parse_part(text, entry->scope, &error);
  if (part == LZ_N_PARTS && !error && first.kind != LZ_TOKEN_END)
    lz_token_expected(first, &error, _("an operator, or the end of the text"));
  if (!error)
    return NULL;
  long line = 0, column = 0;
  LzTextFault *fault = LZ_NEW(LzTextFault);
  fault->message = LZ_HOLD(fault, lz_text("%s", read_place(error->message, &line, &column)));
  const char *line_start = text;
  for (; line > 1 && strchr(line_start, '\n'); line--)
    line_start = strchr(line_start, '\n') + 1;
  fault->offset = g_utf8_pointer_to_offset(text, line_start) + column - 1;
  return fault;
}
