#include "engine/exchange/report.h"

#include "engine/explain/table.h"
#include "engine/syntax/print.h"

#include <string.h>

const char *lz_sentence(const char *text) {
  GString *sentence = g_string_new(text);
  const char *end = text;
  while (g_unichar_islower(g_utf8_get_char(end)))
    end = g_utf8_next_char(end);
  if ((g_utf8_strlen(text, end - text) > 1 || *text == 'a') && *end == ' ') {
    g_string_erase(sentence, 0, g_utf8_next_char(text) - text);
    g_string_prepend_unichar(sentence, g_unichar_toupper(g_utf8_get_char(text)));
  }
  return lz_text_finish(g_string_append(sentence, g_str_has_suffix(text, ".") ? "" : "."));
}

const char *lz_verdict_title(const LzVerdict *verdict) {
  switch (verdict->kind) {
  case LZ_PROVED: return _("Proved");
  case LZ_REFUTED: return _("Refuted");
  case LZ_UNSUPPORTED: return verdict->is_undefined ? _("Undefined") : _("Unsupported");
  default: return _("Not proved yet");
  }
}

const LzTexts *lz_warning_remarks(const LzTexts *warnings) {
  const LzTexts *remarks = lz_texts_empty();
  LZ_EACH (warning, warnings)
    remarks = lz_texts_add(remarks, lz_text(_("Warning: %s."), warning));
  return remarks;
}

const LzTexts *lz_verdict_remarks(const LzVerdict *verdict) {
  const LzTheorem *theorem = verdict->theorem;
  const LzTexts *remarks = lz_texts_empty();
  if (verdict->explanation)
    remarks = lz_texts_add(remarks, lz_prose_plain(verdict->explanation));
  else if (verdict->reason)
    remarks = lz_texts_add(remarks, lz_sentence(verdict->reason));
  if (theorem)
    remarks = lz_texts_add(
        remarks,
        lz_text(lz_theorem_is_certified(theorem)
                    ? _("The kernel checked %zu steps, and all of the arithmetic.")
                    : _("The kernel checked %zu steps. Some arithmetic rests on a solver’s word."),
                lz_theorem_steps(theorem)));
  return lz_texts_join(remarks, lz_warning_remarks(verdict->warnings));
}

const char *lz_proof_name(const LzProof *node) {
  return node->start ? _("refutation") : *node->label ? node->label : _("all of these");
}

const char *lz_proof_reason(const LzProof *node) {
  if (node->derivation)
    return node->command ? lz_text(_("By %1$s: %2$s."), node->derivation->work->variant,
                                   lz_rule_title(node->command->rule))
                         : lz_text("%s", _("By its parts."));
  if (!node->outcome.theorem)
    return lz_text(_("Open: %s."), lz_proof_obstacle(node));
  return lz_text(lz_theorem_is_certified(node->outcome.theorem)
                     ? _("Closed by %s, with certificates.")
                     : _("Closed by %s, in part on a solver’s word."),
                 _(node->outcome.method));
}

static const LzReportArguments *arguments_of(const LzCommand *command, const LzScope *scope) {
  const LzReportArguments *arguments = lz_report_arguments_empty();
  for (size_t i = 0; command && i < command->names->n; i++) {
    const char *typed = command->values->at[i];
    const LzFormula *formula = lz_parse_formula(typed, scope, NULL, NULL);
    const LzTerm *term = formula ? NULL : lz_parse_term(typed, scope, NULL, NULL);
    LzReportArgument *argument = LZ_NEW(LzReportArgument);
    *argument = (LzReportArgument){LZ_HOLD(argument, command->names->at[i]),
                                   LZ_HOLD(argument, formula ? lz_print_formula(formula, LZ_UNICODE)
                                                     : term  ? lz_print_term(term, LZ_UNICODE)
                                                             : typed),
                                   formula || term};
    arguments = lz_report_arguments_add(arguments, argument);
  }
  return arguments;
}

static void list_steps(const LzAccount *account, const LzProof *node, const char *number,
                       unsigned depth, GPtrArray *steps) {
  LzReportStep *step = LZ_NEW(LzReportStep);
  *step = (LzReportStep){LZ_HOLD(step, node),
                         depth,
                         LZ_HOLD(step, lz_text("%s %s", number, lz_proof_name(node))),
                         LZ_HOLD(step, lz_proof_reason(node)),
                         LZ_HOLD(step, arguments_of(node->command, account->root->entry->scope)),
                         LZ_HOLD(step, lz_prose_plain(account->lines->at[steps->len]->text))};
  g_ptr_array_add(steps, step);
  for (size_t i = 0; i < node->premises->n; i++)
    list_steps(account, node->premises->at[i], lz_text("%s.%zu", number, i + 1), depth + 1, steps);
}

const LzReport *lz_report_new(const LzEntry *entry, const LzProof *proof, const LzVerdict *verdict,
                              const LzView *view) {
  LZ_POOL;
  g_autoptr(GPtrArray) steps = g_ptr_array_new();
  const LzAccount *account = proof ? lz_account_new(entry, proof) : NULL;
  const LzTexts *meanings = lz_texts_empty();
  if (account)
    list_steps(account, lz_proof_top(proof), "1", 0, steps);
  LZ_EACH (meaning, account ? account->meanings : NULL)
    meanings = lz_texts_add(meanings, lz_text("%s.", lz_prose_plain(meaning->text)));
  LzReport *report = LZ_NEW(LzReport);
  *report = (LzReport){
      LZ_HOLD(report, entry),
      LZ_HOLD(report, proof),
      LZ_HOLD(report, view),
      verdict ? lz_verdict_title(verdict) : _("No claim"),
      LZ_HOLD(report,
              verdict ? lz_verdict_remarks(verdict) : lz_warning_remarks(entry->system->warnings)),
      LZ_HOLD(report, lz_report_steps_from(steps)),
      LZ_HOLD(report, entry->system ? lz_print_system(entry->system->formula, LZ_UNICODE)
                                    : lz_print_formula(entry->statement->formula, LZ_UNICODE)),
      LZ_HOLD(report, meanings)};
  return LZ_KEEP(report);
}

const char *lz_report_print(const LzReport *report, const LzReportFormat *format,
                            GCancellable *cancellable) {
  return lz_text("%s%s%s", format->head(report->entry->name), format->body(report, cancellable),
                 format->tail);
}
