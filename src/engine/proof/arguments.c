#include "engine/proof/arguments.h"

const char *lz_command_get(const LzCommand *command, const char *name) {
  for (size_t i = 0; command && i < command->names->n; i++)
    if (g_str_equal(command->names->at[i], name))
      return command->values->at[i];
  return NULL;
}

const LzCommand *lz_command_set(const LzCommand *command, const char *name, const char *text) {
  const LzCommand *result = lz_command_new(command->rule);
  for (const LzParameter *p = lz_rule_find(command->rule)->parameters; p->name; p++) {
    const char *value = g_str_equal(p->name, name) ? text : lz_command_get(command, p->name);
    if (value && value[strspn(value, " \t\n")])
      result = lz_command_with(result, p->name, value);
  }
  return result;
}

const LzParameter *lz_rule_set_parameter(const LzRule *rule) {
  for (const LzParameter *p = rule ? rule->parameters : NULL; p && p->name; p++)
    if (p->kind == LZ_TAKES_FORMULA &&
        !g_strv_contains((const char *const[]){"assumption", "towards", NULL}, p->name))
      return p;
  return NULL;
}

const LzParameter *lz_command_set_parameter(const LzCommand *command) {
  return lz_rule_set_parameter(command ? lz_rule_find(command->rule) : NULL);
}

bool lz_rule_keeps_to_set(const LzRule *rule) {
  const LzParameter *set = lz_rule_set_parameter(rule);
  return set && g_strv_contains((const char *const[]){"set", "cut", "inner", NULL}, set->name);
}

bool lz_rule_has_parameter(const LzRule *rule, const char *name) {
  for (const LzParameter *p = rule->parameters; p->name; p++)
    if (g_str_equal(p->name, name))
      return true;
  return false;
}

const LzFormula *lz_set_read(const char *text, const LzEntry *entry, GError **error) {
  const LzFormula *set = text ? lz_parse_formula(text, entry->scope, NULL, error) : NULL;
  return set && lz_flaw_check(set->flaw, error) ? set : NULL;
}

const LzFormula *lz_command_formula(const LzCommand *command, const LzEntry *entry) {
  const LzParameter *set = lz_command_set_parameter(command);
  return set ? lz_set_read(lz_command_get(command, set->name), entry, NULL) : NULL;
}

static const LzPoly *poly_argument(const LzCommand *command, const char *name,
                                   const LzEntry *entry) {
  const char *text = lz_command_get(command, name);
  const LzTerm *term = text ? lz_parse_term(text, entry->scope, NULL, NULL) : NULL;
  return term && !term->poly->flaw ? term->poly : NULL;
}

LzVariant lz_command_variant(const LzCommand *command, const LzEntry *entry) {
  const LzPoly *order = poly_argument(command, "order", entry);
  unsigned long number = 0;
  return (LzVariant){poly_argument(command, "variant", entry), poly_argument(command, "eps", entry),
                     order && lz_term_is_natural(lz_term_poly(order), &number) && number <= 16
                         ? (unsigned)number
                         : 0};
}
