#include "engine/explain/reference.h"

#include "engine/explain/table.h"

static void describe(GString *out, const LzRule *rule) {
  g_string_append_printf(out, "\n## %s\n\n**%s.** %s\n\n```\n%s%s", rule->name,
                         lz_rule_title(rule->name), _(rule->use), rule->premises,
                         *rule->premises ? "\n" : "");
  g_string_append_printf(out, "────────────────────────\n%s\n```\n", rule->conclusion);
  if (rule->conditions)
    g_string_append_printf(out, "\n%s\n", _(rule->conditions));
  for (const LzParameter *p = rule->parameters; p->name; p++)
    g_string_append_printf(out, "%s- `%s`%s: %s\n", p == rule->parameters ? "\n" : "", p->name,
                           p->is_required ? _(" (required)") : "", _(p->help));
}

const char *lz_rules_reference(void) {
  GString *out = g_string_new(_(
      "# Rules\n\n"
      "`lozenge-cli rules` prints this page.\n\n"
      "f is the ODE, ṗ is the derivative of p along it, and ≽ is ≥ or >. Each premise has the "
      "label\n"
      "that scripts use for it; one that says nothing for the goal at hand is left out. A premise\n"
      "without Γ keeps the assumptions that the ODE cannot change, and what the compatible box\n"
      "assumptions say. In any argument, `old(x)` is the value of x at the start.\n"
      "\n"
      "A polynomial may be one in applications such as sin(x) or 1/x. A rule then also has the\n"
      "premise `defined` wherever it cannot see at once that its terms are regular.\n"));
  for (size_t i = 0; lz_rule_at(i); i++)
    describe(out, lz_rule_at(i));
  return lz_text_finish(out);
}
