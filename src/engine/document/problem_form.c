/* A claim as its ODE, start, domain and goal. */
#include "engine/document/problem.h"

#include "engine/syntax/derivative.h"
#include "engine/syntax/print.h"

/* Square brackets count for the sake of (0, 1], but not the one that opens a box. */
static int nesting(LzToken token) {
  if (token.kind == LZ_TOKEN_OPEN_BOX)
    return lz_token_next(token).kind != LZ_TOKEN_OPEN_BRACE;
  return (token.kind == LZ_TOKEN_OPEN || token.kind == LZ_TOKEN_OPEN_BRACE) -
         (token.kind == LZ_TOKEN_CLOSE || token.kind == LZ_TOKEN_CLOSE_BRACE);
}

/* The first token of one of two kinds outside brackets, or else the end of the text. */
static LzToken seek(LzToken token, LzTokenKind kind, LzTokenKind other) {
  for (int depth = 0, boxes = 0;
       token.kind != LZ_TOKEN_END && (depth != 0 || (token.kind != kind && token.kind != other));
       token = lz_token_next(token)) {
    const bool closes = token.kind == LZ_TOKEN_CLOSE_BOX;
    boxes += token.kind == LZ_TOKEN_OPEN_BOX && nesting(token) == 0;
    depth += closes && boxes == 0 && depth > 0 ? -1 : nesting(token);
    boxes -= closes && boxes > 0;
  }
  return token;
}

/* The brace of the first modality; others, as in x^{2}, are passed by. */
static LzToken seek_ode(LzToken token, const char *text) {
  while ((token = seek(token, LZ_TOKEN_OPEN_BRACE, LZ_TOKEN_OPEN_BRACE)).kind != LZ_TOKEN_END &&
         token.start > text && !strchr("<[", token.start[-1]))
    token = lz_token_next(seek(lz_token_next(token), LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE));
  return token;
}

/* The & before the domain. One before another equation is not that. */
static LzToken seek_domain(LzToken token) {
  for (;; token = lz_token_next(token)) {
    token = seek(token, LZ_TOKEN_AND, LZ_TOKEN_CLOSE_BRACE);
    const LzDerivative d = lz_derivative_at(lz_token_next(token), false);
    if (token.kind != LZ_TOKEN_AND || !d.name || lz_token_next(d.last).kind != LZ_TOKEN_EQ)
      return token;
  }
}

static const char *unwrapped(const char *text) {
  const LzToken open = lz_token_first(text),
                close = seek(lz_token_next(open), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE);
  return *text == '(' && close.kind == LZ_TOKEN_CLOSE && !*close.end
             ? lz_text_between(open.end, close.start)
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

static bool is_blank(const char *text) {
  return lz_token_first(text).kind == LZ_TOKEN_END;
}

/* Whether `name` occurs, or if `must_move`, its derivative. */
static bool has_name(const char *text, const char *name, bool must_move) {
  for (LzToken token = lz_token_first(text); token.kind != LZ_TOKEN_END;
       token = lz_token_next(token))
    if (must_move ? g_strcmp0(lz_derivative_at(token, false).name, name) == 0
                  : lz_token_is(token, name))
      return true;
  return false;
}

const char *lz_problem_clock(const LzProblemForm *form) {
  const char *name = "t";
  for (unsigned n = 1; has_name(form->parts[LZ_PART_START], name, false) ||
                       has_name(form->parts[LZ_PART_ODE], name, true);
       n++)
    name = n == 1 ? "time" : lz_text("time%u", n);
  return name;
}

/* Whether an operator outside brackets binds more loosely than &. */
static bool is_loose(const char *text) {
  const LzToken first = lz_token_first(text);
  return seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_EQUIV).kind != LZ_TOKEN_END ||
         seek(first, LZ_TOKEN_IMPLIED, LZ_TOKEN_OR).kind != LZ_TOKEN_END;
}

static bool has_logic(const char *text) {
  LzToken token = lz_token_first(text);
  while (token.kind != LZ_TOKEN_END && (token.kind < LZ_TOKEN_GE || token.kind > LZ_TOKEN_FALSE))
    token = lz_token_next(token);
  return token.kind != LZ_TOKEN_END;
}

/* Cuts `*text` before its last `separator` outside brackets, and returns what followed. */
static const char *take_last(const char **text, LzTokenKind separator) {
  const char *whole = *text, *end = whole, *last = whole;
  for (LzToken token = lz_token_first(whole);
       (token = seek(token, separator, separator)).kind != LZ_TOKEN_END;
       token = lz_token_next(token)) {
    end = token.start;
    last = token.end;
  }
  *text = lz_text_between(whole, end);
  return lz_text_between(last, whole + strlen(whole));
}

static bool reads_as(const char *text, const char *plain) {
  return g_str_equal(lz_text_replaced(text, " ", ""), plain);
}

/* Only a clock that stands where lz_problem_join() would put it. */
static LzProblemForm with_deadline(LzProblemForm form) {
  LzProblemForm rest = form;
  const char *zero = take_last(&rest.parts[LZ_PART_START], LZ_TOKEN_AND),
             *rate = take_last(&rest.parts[LZ_PART_ODE], LZ_TOKEN_COMMA),
             *bound = take_last(&rest.parts[LZ_PART_DOMAIN], LZ_TOKEN_AND),
             *clock = lz_problem_clock(&rest);
  const LzToken name = lz_token_first(bound), relation = lz_token_next(name);
  if (!reads_as(zero, lz_text("%s=0", clock)) || !reads_as(rate, lz_text("%s'=1", clock)) ||
      !lz_token_is(name, clock) || relation.kind != LZ_TOKEN_LE || is_blank(relation.end) ||
      has_logic(relation.end) || is_blank(rest.parts[LZ_PART_ODE]) ||
      is_loose(form.parts[LZ_PART_START]) || is_loose(form.parts[LZ_PART_DOMAIN]))
    return form;
  rest.parts[LZ_PART_START] = unwrapped(rest.parts[LZ_PART_START]);
  rest.parts[LZ_PART_DOMAIN] = unwrapped(rest.parts[LZ_PART_DOMAIN]);
  rest.parts[LZ_PART_DEADLINE] = lz_text_between(relation.end, bound + strlen(bound));
  return rest;
}

static const LzProblemForm *form_new(LzProblemForm fields) {
  LzProblemForm *form = LZ_NEW(LzProblemForm);
  fields.parts[LZ_PART_DEADLINE] = lz_text("%s", "");
  *form = with_deadline(fields);
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    lz_value_hold(form, form->parts[part]);
  lz_value_hold(form, form->prefix);
  lz_value_hold(form, form->hints);
  return form;
}

/* Equations without braces are taken for a system only if `is_known` to be one. */
static const LzProblemForm *split_system(const char *text, bool is_known) {
  const LzToken first = lz_token_first(text), arrow = seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_IMPLY);
  const bool has_start = arrow.kind == LZ_TOKEN_IMPLY;
  const LzToken open = has_start ? lz_token_next(arrow) : first;
  const bool has_braces = open.kind == LZ_TOKEN_OPEN_BRACE;
  const LzToken and = seek_domain(has_braces ? lz_token_next(open) : open),
                close = seek(and, LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE);
  const char *equations = has_braces  ? open.end
                          : has_start ? arrow.end
                                      : text,
             *none = lz_text("%s", "");
  if (has_braces ? close.kind == LZ_TOKEN_END || (!is_known && *close.end) : !is_known)
    return NULL;
  return form_new((LzProblemForm){{one_a_line(lz_text_between(equations, and.start)),
                                   unwrapped(lz_text_between(text, has_start ? arrow.start : text)),
                                   lz_text_between(MIN(and.end, close.start), close.start), none},
                                  none,
                                  lz_text_between(close.end, text + strlen(text)),
                                  .has_time = true});
}

/* By the tokens alone, so that it also works on text that does not parse. */
static const LzProblemForm *split(const char *text) {
  const LzToken first = lz_token_first(text), open = seek_ode(first, text),
                arrow = seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_IMPLY),
                and = seek_domain(lz_token_next(open)),
                close = seek(and, LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE),
                last = seek(lz_token_next(close), LZ_TOKEN_GT, LZ_TOKEN_CLOSE_BOX);
  if (last.kind == LZ_TOKEN_END || open.start == text || !strchr("<[", open.start[-1]))
    return NULL;
  const bool has_start = arrow.kind == LZ_TOKEN_IMPLY && arrow.start < open.start;
  return form_new((LzProblemForm){{one_a_line(lz_text_between(open.end, and.start)),
                                   unwrapped(lz_text_between(text, has_start ? arrow.start : text)),
                                   lz_text_between(MIN(and.end, close.start), close.start),
                                   unwrapped(lz_text_between(last.end, text + strlen(text)))},
                                  lz_text_between(has_start ? arrow.end : text, open.start - 1),
                                  lz_text_between(close.end, last.start),
                                  open.start[-1] == '['});
}

static bool says_system(const LzProblemForm *form, const LzEntry *entry) {
  LzToken first = lz_token_first(form ? lz_problem_join(form) : "");
  const LzStatement *joined = lz_parse_problem(&first, entry->scope, NULL, NULL);
  return joined && joined->is_system && lz_formula_equal(joined->formula, entry->system->formula);
}

static bool says(const LzProblemForm *form, const LzEntry *entry, const char *claim) {
  const LzFormula *joined = form ? lz_parse_part(lz_problem_join(form), entry->scope, NULL) : NULL;
  /* A prefix that the fields do not show may only quantify. */
  const LzTokenKind prefix = form ? lz_token_first(form->prefix).kind : LZ_TOKEN_BAD;
  return joined && g_str_equal(lz_print_formula(joined, LZ_ASCII), claim) &&
         (prefix == LZ_TOKEN_END || prefix == LZ_TOKEN_FORALL || prefix == LZ_TOKEN_EXISTS);
}

const LzProblemForm *lz_problem_split(const LzEntry *entry) {
  const char *text = lz_problem_text(entry);
  const LzProblemForm *form = entry->system ? split_system(text, true) : split(text);
  if (entry->system)
    return says_system(form, entry) ? form : NULL;
  if (!entry->statement)
    return form ? form : split_system(text, !*text);
  const char *claim = lz_print_formula(entry->statement->formula, LZ_ASCII);
  if (says(form, entry, claim))
    return form;
  const bool has_remarks = strstr(text, "//") || strstr(text, "/*") || strchr(text, '@');
  form = has_remarks ? NULL : split(claim);
  return says(form, entry, claim) ? form : NULL;
}

/* A comment at its end must not swallow what follows. */
static const char *ended(const char *part) {
  return strstr(part, "//") ? lz_text("%s\n", part) : part;
}

static bool closes_too_much(const char *part) {
  return seek(lz_token_first(part), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE_BRACE).kind != LZ_TOKEN_END;
}

const char *lz_part_and(const char *part, const char *condition) {
  return lz_text(is_blank(part)   ? "%s%s"
                 : is_loose(part) ? "(%s) & %s"
                                  : "%s & %s",
                 ended(part), condition);
}

static LzProblemForm with_clock(LzProblemForm form, const char *clock) {
  const char *ode = form.parts[LZ_PART_ODE];
  if (!has_name(form.parts[LZ_PART_START], clock, false))
    form.parts[LZ_PART_START] = lz_part_and(form.parts[LZ_PART_START], lz_text("%s=0", clock));
  form.parts[LZ_PART_ODE] =
      lz_text(strchr(ode, '\n') ? "%s,\n%s'=1" : "%s, %s'=1", ended(ode), clock);
  return form;
}

static bool lacks_time(const LzProblemForm *form) {
  bool reads_it = false;
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    reads_it |= has_name(form->parts[part], "t", false);
  return form->has_time && reads_it && *form->parts[LZ_PART_GOAL] &&
         !has_name(form->parts[LZ_PART_ODE], "t", true);
}

/* With the clocks written out. Brackets keep a deadline that is no term from being read as more of
 * the domain. */
static LzProblemForm spelled_out(LzProblemForm form) {
  const char *clock = lz_problem_clock(&form), *limit = form.parts[LZ_PART_DEADLINE];
  if (lacks_time(&form) && (is_blank(limit) || !g_str_equal(clock, "t")))
    form = with_clock(form, "t");
  if (is_blank(limit))
    return form;
  form.parts[LZ_PART_DOMAIN] =
      lz_part_and(form.parts[LZ_PART_DOMAIN],
                  lz_text(has_logic(limit) ? "%s<=(%s)" : "%s<=%s", clock, ended(limit)));
  return with_clock(form, clock);
}

/* The bytes that the clock has put before a part. */
static size_t lead_in(const LzProblemForm *typed, const LzProblemForm *whole, LzPart part) {
  return whole->parts[part] != typed->parts[part] && is_loose(typed->parts[part]);
}

/* Writes to `offsets` the byte at which each part starts. */
static const char *join(const LzProblemForm *typed, size_t offsets[static LZ_N_PARTS]) {
  const LzProblemForm whole = spelled_out(*typed), *form = &whole;
  const char *start = ended(form->parts[LZ_PART_START]),
             *domain = ended(form->parts[LZ_PART_DOMAIN]);
  const LzToken first = lz_token_first(start);
  const bool implies = seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_EQUIV).kind != LZ_TOKEN_END ||
                       seek(first, LZ_TOKEN_IMPLIED, LZ_TOKEN_IMPLIED).kind != LZ_TOKEN_END;
  GString *text = g_string_new(NULL);
  g_string_append_printf(text, is_blank(start) ? "%s" : implies ? "(%s) ->\n" : "%s ->\n", start);
  offsets[LZ_PART_START] = implies + lead_in(typed, form, LZ_PART_START);
  const bool is_system = !*form->parts[LZ_PART_GOAL] && !*form->prefix;
  g_string_append_printf(text, "%s%s%s{", ended(form->prefix), *form->prefix ? " " : "",
                         is_system      ? ""
                         : form->is_box ? "["
                                        : "<");
  offsets[LZ_PART_ODE] = text->len;
  g_string_append_printf(text, "%s%s", ended(form->parts[LZ_PART_ODE]),
                         is_blank(domain) ? "" : " & ");
  offsets[LZ_PART_DOMAIN] = text->len + lead_in(typed, form, LZ_PART_DOMAIN);
  const char *limit = g_strrstr(domain, typed->parts[LZ_PART_DEADLINE]);
  offsets[LZ_PART_DEADLINE] = text->len + (limit ? (size_t)(limit - domain) : 0);
  g_string_append_printf(text, "%s}%s%s", domain, ended(form->hints),
                         is_system      ? ""
                         : form->is_box ? "] ("
                                        : "> (");
  offsets[LZ_PART_GOAL] = text->len;
  g_string_append_printf(text, "%s%s", ended(form->parts[LZ_PART_GOAL]), is_system ? "" : ")");
  /* Stray brackets might pair up across the parts, into a claim that nobody meant. */
  bool is_stray = false;
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    is_stray |= closes_too_much(typed->parts[part]);
  return lz_text_finish(g_string_append(text, is_stray ? " ?" : ""));
}

const char *lz_problem_join(const LzProblemForm *form) {
  size_t offsets[LZ_N_PARTS];
  return join(form, offsets);
}

static void place_in(LzTextWarning *warning, LzPart part, const char *start, size_t length,
                     LzToken place) {
  if (!lz_text_holds(start, place.start) || place.end > start + length)
    return;
  warning->part = part;
  warning->offset = g_utf8_pointer_to_offset(start, place.start);
  warning->length = g_utf8_pointer_to_offset(place.start, place.end);
}

const LzTextWarnings *lz_problem_warnings(const LzEntry *entry, const LzProblemForm *form,
                                          const char *text) {
  LZ_POOL;
  const LzTextWarnings *warnings = lz_text_warnings_empty();
  const LzStatement *read = entry->system ? entry->system : entry->statement;
  if (!read || read->doubts->n == 0)
    return LZ_KEEP(warnings);
  size_t offsets[LZ_N_PARTS] = {0};
  text = form ? join(form, offsets) : text;
  LzToken token = lz_token_first(text);
  const LzStatement *statement = lz_parse_problem(&token, entry->scope, NULL, NULL);
  LZ_EACH (doubt, statement ? statement->doubts : lz_warnings_empty()) {
    LzTextWarning *warning = LZ_NEW(LzTextWarning);
    const char *corrected = lz_warning_correct(doubt, text);
    *warning = (LzTextWarning){LZ_N_PARTS, LZ_HOLD(warning, doubt->message),
                               .remedy = corrected ? LZ_HOLD(warning, doubt->remedy) : NULL,
                               .corrected = LZ_HOLD(warning, corrected)};
    if (!form)
      place_in(warning, LZ_N_PARTS, text, strlen(text), doubt->place);
    for (LzPart part = 0; form && part < LZ_N_PARTS; part++)
      place_in(warning, part, text + offsets[part], strlen(form->parts[part]), doubt->place);
    warnings = lz_text_warnings_add(warnings, warning);
  }
  return LZ_KEEP(warnings);
}
