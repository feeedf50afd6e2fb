#include "engine/document/problem.h"

#include "engine/syntax/print.h"

#include <string.h>

#define KEPT "//| "

static const char *between(const char *start, const char *end) {
  g_autofree char *text = g_strstrip(g_strndup(start, (gsize)(end - start)));
  return lz_text("%s", text);
}

static const char *replaced(const char *text, const char *old, const char *new) {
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
  const char *text = block.start ? replaced(between(block.start, block.end), "\n  ", "\n") : "";
  return g_str_has_prefix(text, KEPT) ? replaced(text + strlen(KEPT), "\n" KEPT, "\n") : text;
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
  text = replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
  const char *body = stays_in_block(text) ? replaced(text, "\n", "\n  ")
                                          : lz_text(KEPT "%s", replaced(text, "\n", "\n  " KEPT));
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

static int nesting(LzToken token) {
  return (token.kind == LZ_TOKEN_OPEN || token.kind == LZ_TOKEN_OPEN_BRACE) -
         (token.kind == LZ_TOKEN_CLOSE || token.kind == LZ_TOKEN_CLOSE_BRACE);
}

/* The first token of one of two kinds outside brackets, or else the end of the text. */
static LzToken seek(LzToken token, LzTokenKind kind, LzTokenKind other) {
  for (int depth = 0;
       token.kind != LZ_TOKEN_END && (depth != 0 || (token.kind != kind && token.kind != other));
       token = lz_token_next(token))
    depth += nesting(token);
  return token;
}

static const char *unwrapped(const char *text) {
  const LzToken open = lz_token_first(text),
                close = seek(lz_token_next(open), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE);
  return *text == '(' && close.kind == LZ_TOKEN_CLOSE && !*close.end
             ? between(open.end, close.start)
             : text;
}

static const char *one_a_line(const char *equations) {
  GString *lines = g_string_new(NULL);
  for (LzToken comma;
       !strchr(equations, '\n') &&
       (comma = seek(lz_token_first(equations), LZ_TOKEN_COMMA, LZ_TOKEN_COMMA)).kind !=
           LZ_TOKEN_END;
       equations = comma.end + strspn(comma.end, " "))
    g_string_append_printf(lines, "%.*s\n", (int)(comma.end - equations), equations);
  return lz_text_finish(g_string_append(lines, equations));
}

/* By the tokens alone, so that it also works on text that does not parse. */
static const LzProblemForm *split(const char *text) {
  const LzToken first = lz_token_first(text),
                arrow = seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_OPEN_BRACE),
                open = seek(first, LZ_TOKEN_OPEN_BRACE, LZ_TOKEN_OPEN_BRACE),
                and = seek(lz_token_next(open), LZ_TOKEN_AND, LZ_TOKEN_CLOSE_BRACE),
                close = seek(and, LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE),
                last = seek(lz_token_next(close), LZ_TOKEN_GT, LZ_TOKEN_CLOSE_BOX);
  if (last.kind == LZ_TOKEN_END || open.start == text || !strchr("<[", open.start[-1]))
    return NULL;
  const bool has_start = arrow.kind == LZ_TOKEN_IMPLY;
  LzProblemForm *form = LZ_NEW(LzProblemForm);
  *form = (LzProblemForm){{one_a_line(between(open.end, and.start)),
                           unwrapped(between(text, has_start ? arrow.start : text)),
                           between(MIN(and.end, close.start), close.start),
                           unwrapped(between(last.end, text + strlen(text)))},
                          between(has_start ? arrow.end : text, open.start - 1),
                          between(close.end, last.start),
                          open.start[-1] == '['};
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    lz_value_hold(form, form->parts[part]);
  lz_value_hold(form, form->prefix);
  lz_value_hold(form, form->hints);
  return form;
}

static bool says(const LzProblemForm *form, const LzEntry *entry, const char *claim) {
  const LzFormula *joined =
      form ? lz_parse_formula(lz_problem_join(form), entry->scope, NULL, NULL) : NULL;
  /* A prefix that the fields do not show may only quantify. */
  const LzTokenKind prefix = form ? lz_token_first(form->prefix).kind : LZ_TOKEN_BAD;
  return joined && g_str_equal(lz_print_formula(joined, LZ_ASCII), claim) &&
         (prefix == LZ_TOKEN_END || prefix == LZ_TOKEN_FORALL || prefix == LZ_TOKEN_EXISTS);
}

const LzProblemForm *lz_problem_split(const LzEntry *entry) {
  const char *text = lz_problem_text(entry);
  const LzProblemForm *form = split(text);
  if (!entry->statement)
    return form;
  const char *claim = lz_print_formula(entry->statement->formula, LZ_ASCII);
  if (says(form, entry, claim))
    return form;
  const bool has_remarks = strstr(text, "//") || strstr(text, "/*") || strchr(text, '@');
  form = has_remarks ? NULL : split(claim);
  return says(form, entry, claim) ? form : NULL;
}

static bool is_blank(const char *text) {
  return lz_token_first(text).kind == LZ_TOKEN_END;
}

/* A comment at its end must not swallow what follows. */
static const char *ended(const char *part) {
  return strstr(part, "//") ? lz_text("%s\n", part) : part;
}

static bool closes_too_much(const char *part) {
  return seek(lz_token_first(part), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE_BRACE).kind != LZ_TOKEN_END;
}

const char *lz_problem_join(const LzProblemForm *form) {
  const char *start = ended(form->parts[LZ_PART_START]),
             *domain = ended(form->parts[LZ_PART_DOMAIN]);
  const LzToken first = lz_token_first(start);
  const bool is_loose = seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_EQUIV).kind != LZ_TOKEN_END ||
                        seek(first, LZ_TOKEN_IMPLIED, LZ_TOKEN_IMPLIED).kind != LZ_TOKEN_END;
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, is_blank(start) ? "%s" : is_loose ? "(%s) ->\n" : "%s ->\n", start);
  g_string_append_printf(
      text, "%s%s%s{%s%s%s}%s%s (%s)", ended(form->prefix), *form->prefix ? " " : "",
      form->is_box ? "[" : "<", ended(form->parts[LZ_PART_ODE]), is_blank(domain) ? "" : " & ",
      domain, ended(form->hints), form->is_box ? "]" : ">", ended(form->parts[LZ_PART_GOAL]));
  /* Stray brackets might pair up across the parts, into a claim that nobody meant. */
  bool is_stray = false;
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    is_stray |= closes_too_much(form->parts[part]);
  return lz_text_finish(g_string_append(text, is_stray ? " ?" : ""));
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
  if (part == LZ_PART_ODE)
    lz_parse_equations(text, entry->scope, NULL, &error);
  else if (!is_blank(text) || part >= LZ_PART_GOAL)
    lz_parse_formula(text, entry->scope, NULL, &error);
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
