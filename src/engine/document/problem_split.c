/* Takes a claim apart, into its question, ODE, start, domain and goal. */
#include "engine/document/scan.h"
#include "engine/rules/stability.h"
#include "engine/syntax/derivative.h"
#include "engine/syntax/print.h"

/* The brace of the first modality; others, as in x^{2}, are passed by. */
static LzToken seek_ode(LzToken token, const char *text) {
  while ((token = lz_scan_seek(token, LZ_TOKEN_OPEN_BRACE, LZ_TOKEN_OPEN_BRACE)).kind !=
             LZ_TOKEN_END &&
         token.start > text && !strchr("<[", token.start[-1]))
    token = lz_token_next(
        lz_scan_seek(lz_token_next(token), LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE));
  return token;
}

/* The & before the domain. One before another equation is not that. */
static LzToken seek_domain(LzToken token) {
  for (;; token = lz_token_next(token)) {
    token = lz_scan_seek(token, LZ_TOKEN_AND, LZ_TOKEN_CLOSE_BRACE);
    const LzDerivative d = lz_derivative_at(lz_token_next(token), false);
    if (token.kind != LZ_TOKEN_AND || !d.name || lz_token_next(d.last).kind != LZ_TOKEN_EQ)
      return token;
  }
}

static const char *one_a_line(const char *equations) {
  GString *lines = g_string_new(NULL);
  for (LzToken comma;
       !strchr(equations, '\n') &&
       (comma = lz_scan_seek(lz_token_first(equations), LZ_TOKEN_COMMA, LZ_TOKEN_COMMA)).kind !=
           LZ_TOKEN_END;
       equations = comma.end + strspn(comma.end, " "))
    g_string_append_printf(lines, "%.*s\n", (int)(comma.end - equations), equations);
  return lz_text_finish(g_string_append(lines, equations));
}

/* Only a clock that stands where lz_problem_join() would put it. */
static LzProblemForm with_deadline(LzProblemForm form) {
  LzProblemForm rest = form;
  const char *zero = lz_scan_take_last(&rest.parts[LZ_PART_START], LZ_TOKEN_AND),
             *rate = lz_scan_take_last(&rest.parts[LZ_PART_ODE], LZ_TOKEN_COMMA),
             *bound = lz_scan_take_last(&rest.parts[LZ_PART_DOMAIN], LZ_TOKEN_AND),
             *clock = lz_problem_clock(&rest);
  const LzToken name = lz_token_first(bound), relation = lz_token_next(name);
  if (!lz_scan_reads_as(zero, lz_text("%s=0", clock)) ||
      !lz_scan_reads_as(rate, lz_text("%s'=1", clock)) || !lz_token_is(name, clock) ||
      relation.kind != LZ_TOKEN_LE || lz_scan_is_blank(relation.end) ||
      lz_scan_has_logic(relation.end) || lz_scan_is_blank(rest.parts[LZ_PART_ODE]) ||
      lz_scan_is_loose(form.parts[LZ_PART_START]) || lz_scan_is_loose(form.parts[LZ_PART_DOMAIN]))
    return form;
  rest.parts[LZ_PART_START] = lz_scan_unwrapped(rest.parts[LZ_PART_START]);
  rest.parts[LZ_PART_DOMAIN] = lz_scan_unwrapped(rest.parts[LZ_PART_DOMAIN]);
  rest.parts[LZ_PART_DEADLINE] = lz_text_between(relation.end, bound + strlen(bound));
  return rest;
}

static const LzProblemForm *form_new(LzProblemForm fields) {
  LzProblemForm *form = LZ_NEW(LzProblemForm);
  fields.parts[LZ_PART_DEADLINE] = lz_text("%s", "");
  *form = lz_question_takes(fields.question, LZ_PART_DEADLINE) ? with_deadline(fields) : fields;
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    lz_value_hold(form, form->parts[part]);
  lz_value_hold(form, form->prefix);
  lz_value_hold(form, form->hints);
  for (size_t i = 0; i < G_N_ELEMENTS(form->names); i++)
    lz_value_hold(form, form->names[i]);
  return form;
}

/* Equations without braces are taken for a system only if `is_known` to be one. */
static const LzProblemForm *split_system(const char *text, bool is_known) {
  const LzToken first = lz_token_first(text),
                arrow = lz_scan_seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_IMPLY);
  const bool has_start = arrow.kind == LZ_TOKEN_IMPLY;
  const LzToken open = has_start ? lz_token_next(arrow) : first;
  const bool has_braces = open.kind == LZ_TOKEN_OPEN_BRACE;
  const LzToken and = seek_domain(has_braces ? lz_token_next(open) : open),
                close = lz_scan_seek(and, LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE);
  const char *equations = has_braces  ? open.end
                          : has_start ? arrow.end
                                      : text,
             *none = lz_text("%s", "");
  if (has_braces ? close.kind == LZ_TOKEN_END || (!is_known && *close.end) : !is_known)
    return NULL;
  return form_new(
      (LzProblemForm){{one_a_line(lz_text_between(equations, and.start)),
                       lz_scan_unwrapped(lz_text_between(text, has_start ? arrow.start : text)),
                       lz_text_between(MIN(and.end, close.start), close.start), none},
                      none,
                      lz_text_between(close.end, text + strlen(text)),
                      .has_time = true});
}

/* The first modality outside brackets, with any clock left in; without parts if there is none. */
static LzProblemForm outermost(const char *text) {
  const LzToken first = lz_token_first(text), open = seek_ode(first, text),
                arrow = lz_scan_seek(first, LZ_TOKEN_IMPLY, LZ_TOKEN_IMPLY),
                and = seek_domain(lz_token_next(open)),
                close = lz_scan_seek(and, LZ_TOKEN_CLOSE_BRACE, LZ_TOKEN_CLOSE_BRACE),
                last = lz_scan_seek(lz_token_next(close), LZ_TOKEN_GT, LZ_TOKEN_CLOSE_BOX);
  if (last.kind == LZ_TOKEN_END || open.start == text || !strchr("<[", open.start[-1]))
    return (LzProblemForm){0};
  const bool has_start = arrow.kind == LZ_TOKEN_IMPLY && arrow.start < open.start;
  return (LzProblemForm){{one_a_line(lz_text_between(open.end, and.start)),
                          lz_scan_unwrapped(lz_text_between(text, has_start ? arrow.start : text)),
                          lz_text_between(MIN(and.end, close.start), close.start),
                          lz_scan_unwrapped(lz_text_between(last.end, text + strlen(text)))},
                         lz_text_between(has_start ? arrow.end : text, open.start - 1),
                         lz_text_between(close.end, last.start),
                         open.start[-1] == '[' ? LZ_STAYS : LZ_REACHES};
}

static const char *squeezed(const char *text) {
  return lz_text_replaced(lz_text_replaced(text, " ", ""), "\n", "");
}

/* A goal that is the other modality of the same ODE. */
static LzProblemForm as_nested(LzProblemForm form) {
  const LzProblemForm inner = outermost(form.parts[LZ_PART_GOAL]);
  if (!inner.prefix || inner.question == form.question || *inner.prefix || *inner.hints ||
      *inner.parts[LZ_PART_START] || *inner.parts[LZ_PART_DOMAIN] || !*inner.parts[LZ_PART_GOAL] ||
      !g_str_equal(squeezed(inner.parts[LZ_PART_ODE]), squeezed(form.parts[LZ_PART_ODE])))
    return form;
  form.question = form.question == LZ_REACHES ? LZ_SETTLES : LZ_RECURS;
  form.parts[LZ_PART_GOAL] = inner.parts[LZ_PART_GOAL];
  return form;
}

/* ∀τ ⟨…, t′=1⟩ t > τ, where nothing else speaks of t or τ. */
static LzProblemForm as_existence(LzProblemForm form) {
  const LzToken all = lz_token_first(form.prefix), bound = lz_token_next(all),
                clock = lz_token_first(form.parts[LZ_PART_GOAL]);
  LzProblemForm rest = {
      .prefix = lz_text("%s", ""),
      .hints = form.hints,
      .question = LZ_LASTS,
      .names = {lz_text_between(bound.start, bound.end), lz_text_between(clock.start, clock.end)}};
  memcpy((void *)rest.parts, (const void *)form.parts, sizeof rest.parts);
  const char *rate = lz_scan_take_last(&rest.parts[LZ_PART_ODE], LZ_TOKEN_COMMA);
  rest.parts[LZ_PART_GOAL] = rest.parts[LZ_PART_DEADLINE] = rest.prefix;
  return form.question == LZ_REACHES && all.kind == LZ_TOKEN_FORALL &&
                 lz_scan_is_blank(bound.end) && !lz_scan_is_blank(rest.parts[LZ_PART_ODE]) &&
                 lz_scan_reads_as(rate, lz_text("%s'=1", rest.names[1])) &&
                 lz_scan_reads_as(form.parts[LZ_PART_GOAL],
                                  lz_text("%s>%s", rest.names[1], rest.names[0])) &&
                 !lz_scan_form_has(&rest, rest.names[0]) && !lz_scan_form_has(&rest, rest.names[1])
             ? rest
             : form;
}

static const LzProblemForm *split(const char *text) {
  const LzProblemForm form = outermost(text);
  return form.prefix ? form_new(as_existence(as_nested(form))) : NULL;
}

/* The ODE and the assumptions are cut from `text`, and the point is read from `claim`. */
static const LzProblemForm *split_stability(const char *text, const LzFormula *claim) {
  const bool has_start = claim->kind == LZ_IMPLY;
  const LzFormula *all = has_start ? claim->right : claim;
  const LzStability *s = all->kind == LZ_FORALL && all->body->kind == LZ_IMPLY
                             ? lz_stability_claimed(all->body->right)
                             : NULL;
  const char *box = s ? strstr(text, "[{") : NULL;
  LzProblemForm form = box ? outermost(box) : (LzProblemForm){0};
  if (!form.prefix)
    return NULL;
  const char *point = "";
  for (const LzFormula *f = s->all; f->kind == LZ_FORALL; f = f->body)
    point =
        lz_part_and(point, lz_text("%s=%s", f->var,
                                   lz_print_poly(lz_bindings_get(s->centre, f->var), LZ_ASCII)));
  const LzToken arrow = lz_scan_seek(lz_token_first(text), LZ_TOKEN_IMPLY, LZ_TOKEN_IMPLY);
  form.parts[LZ_PART_START] =
      lz_scan_unwrapped(lz_text_between(text, has_start ? arrow.start : text));
  form.parts[LZ_PART_GOAL] = point;
  form.question = LZ_IS_STABLE;
  form.names[0] = lz_text("%s", all->var);
  form.names[1] = lz_text("%s", s->delta);
  return form_new(form);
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
  const LzFormula *whole = entry->statement->formula;
  const LzProblemForm *stable = split_stability(text, whole);
  const LzFormula *joined =
      stable ? lz_parse_part(lz_problem_join(stable), entry->scope, NULL) : NULL;
  if (joined && lz_formula_equal(joined, whole))
    return stable;
  const char *claim = lz_print_formula(whole, LZ_ASCII);
  if (says(form, entry, claim))
    return form;
  const bool has_remarks = strstr(text, "//") || strstr(text, "/*") || strchr(text, '@');
  form = has_remarks ? NULL : split(claim);
  return says(form, entry, claim) ? form : NULL;
}
