/* Writes a claim from its question, ODE, start, domain and goal. */
#include "engine/document/scan.h"

bool lz_question_takes(LzQuestion question, LzPart part) {
  return question == LZ_LASTS       ? part != LZ_PART_GOAL && part != LZ_PART_DEADLINE
         : question == LZ_IS_STABLE ? part != LZ_PART_DOMAIN && part != LZ_PART_DEADLINE
                                    : true;
}

const char *lz_problem_clock(const LzProblemForm *form) {
  const char *name = "t";
  for (unsigned n = 1; lz_scan_has_name(form->parts[LZ_PART_START], name, false) ||
                       lz_scan_has_name(form->parts[LZ_PART_ODE], name, true);
       n++)
    name = n == 1 ? "time" : lz_text("time%u", n);
  return name;
}

/* A comment at its end must not swallow what follows. */
static const char *ended(const char *part) {
  return strstr(part, "//") ? lz_text("%s\n", part) : part;
}

static bool closes_too_much(const char *part) {
  return lz_scan_seek(lz_token_first(part), LZ_TOKEN_CLOSE, LZ_TOKEN_CLOSE_BRACE).kind !=
         LZ_TOKEN_END;
}

const char *lz_part_and(const char *part, const char *condition) {
  return lz_text(lz_scan_is_blank(part)   ? "%s%s"
                 : lz_scan_is_loose(part) ? "(%s) & %s"
                                          : "%s & %s",
                 ended(part), condition);
}

static LzProblemForm with_clock(LzProblemForm form, const char *clock) {
  const char *ode = form.parts[LZ_PART_ODE];
  if (!lz_scan_has_name(form.parts[LZ_PART_START], clock, false))
    form.parts[LZ_PART_START] = lz_part_and(form.parts[LZ_PART_START], lz_text("%s=0", clock));
  form.parts[LZ_PART_ODE] =
      lz_text(strchr(ode, '\n') ? "%s,\n%s'=1" : "%s, %s'=1", ended(ode), clock);
  return form;
}

static bool is_system(const LzProblemForm *form) {
  return !*form->parts[LZ_PART_GOAL] && !*form->prefix && form->question != LZ_LASTS;
}

static bool lacks_time(const LzProblemForm *form) {
  return form->has_time && lz_scan_form_has(form, "t") && !is_system(form) &&
         !lz_scan_has_name(form->parts[LZ_PART_ODE], "t", true);
}

/* With the clocks written out. Brackets keep a deadline that is no term from being read as more of
 * the domain. */
static LzProblemForm spelled_out(LzProblemForm form) {
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    form.parts[part] = lz_question_takes(form.question, part) ? form.parts[part] : "";
  const char *clock = lz_problem_clock(&form), *limit = form.parts[LZ_PART_DEADLINE];
  if (lacks_time(&form) && (lz_scan_is_blank(limit) || !g_str_equal(clock, "t")))
    form = with_clock(form, "t");
  if (lz_scan_is_blank(limit))
    return form;
  form.parts[LZ_PART_DOMAIN] =
      lz_part_and(form.parts[LZ_PART_DOMAIN],
                  lz_text(lz_scan_has_logic(limit) ? "%s<=(%s)" : "%s<=%s", clock, ended(limit)));
  return with_clock(form, clock);
}

/* The bytes that the clock has put before a part. */
static size_t lead_in(const LzProblemForm *typed, const LzProblemForm *whole, LzPart part) {
  return whole->parts[part] != typed->parts[part] && lz_scan_is_loose(typed->parts[part]);
}

/* The name that the claim had for its own variable `i`, or else `stem`; but none that is taken. */
static const char *own_name(const LzProblemForm *form, size_t i, const char *stem) {
  const char *name = form->names[i] ? form->names[i] : stem;
  for (unsigned n = 2; lz_scan_form_has(form, name); n++)
    name = lz_text("%s%u", stem, n);
  return name;
}

/* From a point such as x=1 & y=0, its quantifiers and the square of the distance. */
static bool read_point(const char *point, const char **all, const char **distance) {
  *all = *distance = "";
  while (!lz_scan_is_blank(point)) {
    const LzToken name = lz_token_first(lz_scan_take_last(&point, LZ_TOKEN_AND)),
                  is = lz_token_next(name);
    if (name.kind != LZ_TOKEN_NAME || is.kind != LZ_TOKEN_EQ || lz_scan_is_blank(is.end) ||
        lz_scan_has_logic(is.end))
      return false;
    const char *x = lz_text_between(name.start, name.end),
               *c = ended(lz_text_between(is.end, is.end + strlen(is.end)));
    const char *offset =
        g_str_equal(c, "0")
            ? x
            : lz_text(lz_scan_is_blank(lz_token_first(c).end) ? "(%s-%s)" : "(%s-(%s))", x, c);
    *all = lz_text("\\forall %s %s", x, *all);
    *distance = lz_text("%s^2%s%s", offset, **distance ? "+" : "", *distance);
  }
  return true;
}

bool lz_part_is_point(const char *part) {
  const char *all = NULL, *distance = NULL;
  return read_point(part, &all, &distance);
}

/* What a question writes before the ODE's brace, after its equations, between its brace and the
 * goal, and in place of the goal, unless that is NULL. */
typedef struct {
  const char *opening, *equation, *closing, *ending;
} Frame;

static Frame frame_of(const LzProblemForm *form) {
  const char *ode = ended(form->parts[LZ_PART_ODE]), *all = NULL, *distance = NULL;
  switch (form->question) {
  case LZ_REACHES: return (Frame){"<", "", "> "};
  case LZ_STAYS: return (Frame){"[", "", "] "};
  case LZ_SETTLES: return (Frame){"<", "", lz_text(">\n[{%s}] ", ode)};
  case LZ_RECURS: return (Frame){"[", "", lz_text("]\n<{%s}> ", ode)};
  case LZ_LASTS: {
    const char *bound = own_name(form, 0, "tau"), *clock = own_name(form, 1, "t");
    return (Frame){lz_text("\\forall %s <", bound),
                   lz_text(strchr(ode, '\n') ? ",\n%s'=1" : ", %s'=1", clock), "> ",
                   lz_text("%s>%s", clock, bound)};
  }
  case LZ_IS_STABLE:
  case LZ_N_QUESTIONS: break;
  }
  /* What is no point stays in the text, which then makes no claim. */
  if (!read_point(form->parts[LZ_PART_GOAL], &all, &distance))
    return (Frame){"[", "", "] ", lz_text("(%s) ?", ended(form->parts[LZ_PART_GOAL]))};
  const char *eps = own_name(form, 0, "eps"), *del = own_name(form, 1, "del");
  return (Frame){lz_text("\\forall %s (%s>0 -> \\exists %s (%s>0 &\n%s(%s<%s^2 ->\n[", eps, eps,
                         del, del, all, distance, del),
                 "", "] ", lz_text("%s<%s^2)))", distance, eps)};
}

/* Writes to `offsets` the byte at which each part starts. */
static const char *join(const LzProblemForm *typed, size_t offsets[static LZ_N_PARTS]) {
  const LzProblemForm whole = spelled_out(*typed), *form = &whole;
  const char *start = ended(form->parts[LZ_PART_START]),
             *domain = ended(form->parts[LZ_PART_DOMAIN]);
  const LzToken first = lz_token_first(start);
  const bool implies = lz_scan_seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_EQUIV).kind != LZ_TOKEN_END ||
                       lz_scan_seek(first, LZ_TOKEN_IMPLIED, LZ_TOKEN_IMPLIED).kind != LZ_TOKEN_END;
  GString *text = g_string_new(NULL);
  g_string_append_printf(text,
                         lz_scan_is_blank(start) ? "%s"
                         : implies               ? "(%s) ->\n"
                                                 : "%s ->\n",
                         start);
  offsets[LZ_PART_START] = implies + lead_in(typed, form, LZ_PART_START);
  const Frame frame = is_system(form) ? (Frame){"", "", "", ""} : frame_of(form);
  g_string_append_printf(text, "%s%s%s{", ended(form->prefix), *form->prefix ? " " : "",
                         frame.opening);
  offsets[LZ_PART_ODE] = text->len;
  g_string_append_printf(text, "%s%s%s", ended(form->parts[LZ_PART_ODE]), frame.equation,
                         lz_scan_is_blank(domain) ? "" : " & ");
  offsets[LZ_PART_DOMAIN] = text->len + lead_in(typed, form, LZ_PART_DOMAIN);
  const char *limit = g_strrstr(domain, typed->parts[LZ_PART_DEADLINE]);
  offsets[LZ_PART_DEADLINE] = text->len + (limit ? (size_t)(limit - domain) : 0);
  g_string_append_printf(text, "%s}%s%s%s", domain, ended(form->hints), frame.closing,
                         frame.ending ? frame.ending : "(");
  offsets[LZ_PART_GOAL] = text->len;
  if (!frame.ending)
    g_string_append_printf(text, "%s)", ended(form->parts[LZ_PART_GOAL]));
  /* Stray brackets might pair up across the parts, into a claim that nobody meant. */
  bool is_stray = false;
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    is_stray |= lz_question_takes(form->question, part) && closes_too_much(typed->parts[part]);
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
      if (lz_question_takes(form->question, part))
        place_in(warning, part, text + offsets[part], strlen(form->parts[part]), doubt->place);
    warnings = lz_text_warnings_add(warnings, warning);
  }
  return LZ_KEEP(warnings);
}
