/* From a rule's name and typed arguments to its derivation. */
#include "engine/rules/derived.h"
#include "engine/rules/stability.h"
#include "engine/rules/table.h"
#include "engine/syntax/parse.h"

enum { MAX_NUMBER = 16 };

static const LzCommand *command_new(const char *rule, const LzTexts *names, const LzTexts *values) {
  LzCommand *command = LZ_NEW(LzCommand);
  *command = (LzCommand){LZ_HOLD(command, lz_text("%s", rule)), LZ_HOLD(command, names),
                         LZ_HOLD(command, values)};
  return command;
}

const LzCommand *lz_command_new(const char *rule) {
  return command_new(rule, lz_texts_empty(), lz_texts_empty());
}

const LzCommand *lz_command_with(const LzCommand *command, const char *name, const char *value) {
  return command_new(command->rule, lz_texts_add(command->names, lz_text("%s", name)),
                     lz_texts_add(command->values, lz_text("%s", value)));
}

static unsigned shape_of(const LzFormula *claim) {
  LzName clock = NULL;
  switch (claim->kind) {
  case LZ_DIAMOND:
    return LZ_FOR_DIAMOND | (lz_existence_deadline(claim, &clock) ? LZ_FOR_EXISTENCE : 0);
  case LZ_BOX: return LZ_FOR_BOX;
  case LZ_EXISTS: return LZ_FOR_EXISTS;
  default: return LZ_FOR_OTHER;
  }
}

const char *lz_rule_obstacle(const LzRule *rule, const LzSequent *goal) {
  if (rule->shapes & shape_of(goal->claim))
    return NULL;
  switch (rule->shapes) {
  case LZ_FOR_DIAMOND: return _("it needs a diamond formula, ⟨…⟩P");
  case LZ_FOR_BOX: return _("it needs a box formula, […]P");
  case LZ_FOR_EXISTENCE: return _("it needs an existence claim, ⟨x′=f, t′=1⟩ t > τ");
  case LZ_FOR_EXISTS: return _("it needs a formula that starts with ∃");
  default: return _("it needs a box or a diamond");
  }
}

static const LzVars *read_names(const char *text, GError **error) {
  const LzVars *names = lz_vars_empty();
  for (LzToken token = lz_token_first(text);; token = lz_token_next(token)) {
    if (token.kind != LZ_TOKEN_NAME || names->n == LZ_MAX_VARIABLES)
      return lz_token_expected(token, error, _("a variable")) ? names : NULL;
    names = lz_vars_add(names, lz_token_name(token));
    token = lz_token_next(token);
    if (token.kind != LZ_TOKEN_COMMA)
      return token.kind == LZ_TOKEN_END || lz_token_expected(token, error, _("“,”")) ? names : NULL;
  }
}

static bool read_argument(LzArgument *argument, LzParameterKind kind, const char *text,
                          const LzScope *scope, GError **error) {
  if (kind == LZ_TAKES_NAMES)
    return (argument->names = read_names(text, error));
  if (kind == LZ_TAKES_EQUATIONS)
    return (argument->equations = lz_parse_equations(text, scope, NULL, error)) &&
           lz_flaw_check(argument->equations->flaw, error);
  if (kind == LZ_TAKES_FORMULA)
    return (argument->formula = lz_parse_formula(text, scope, NULL, error));
  const LzTerm *term = lz_parse_term(text, scope, NULL, error);
  if (!term)
    return false;
  unsigned long number = 0;
  if (kind == LZ_TAKES_NUMBER &&
      (!lz_term_is_natural(term, &number) || number < 1 || number > MAX_NUMBER))
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("expected a whole number from 1 to %d"), MAX_NUMBER);
  argument->poly = kind == LZ_TAKES_POLY ? term->poly : NULL;
  argument->number = (unsigned)number;
  return true;
}

static const char *parameter_names(const LzRule *rule) {
  GString *names = g_string_new(NULL);
  for (const LzParameter *p = rule->parameters; p->name; p++)
    g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", p->name);
  return lz_text_finish(names->len > 0 ? names : g_string_append(names, _("none")));
}

const LzArgument *lz_command_arguments(const LzCommand *command, const LzScope *scope,
                                       GError **error) {
  const LzRule *rule = lz_rule_find(command->rule);
  if (!rule)
    return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("there is no such rule"));
  LzArgument *arguments = LZ_ARRAY(LzArgument, LZ_MAX_PARAMETERS);
  bool is_given[LZ_MAX_PARAMETERS] = {false};
  for (size_t i = 0; i < command->names->n; i++) {
    size_t k = 0;
    while (rule->parameters[k].name &&
           !g_str_equal(rule->parameters[k].name, command->names->at[i]))
      k++;
    if (!rule->parameters[k].name || is_given[k])
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT,
                          _("“%s” is repeated, or is not among its arguments, which are: %s"),
                          command->names->at[i], parameter_names(rule));
    is_given[k] = true;
    if (!read_argument(&arguments[k], rule->parameters[k].kind, command->values->at[i], scope,
                       error)) {
      g_prefix_error(error, _("in “%s”, "), rule->parameters[k].name);
      return NULL;
    }
  }
  for (size_t k = 0; rule->parameters[k].name; k++)
    if (rule->parameters[k].is_required && !is_given[k])
      return LZ_FAIL_NULL(error, LZ_ERROR_INPUT, _("it needs “%s”: %s"), rule->parameters[k].name,
                          _(rule->parameters[k].help));
  return arguments;
}

/* Gives old(x) its value. Any other new name in an argument is a slip, unless the rule adds it. */
static LzGoal *bind_names(LzGoal *g, const LzArgument *arguments) {
  const LzVars *used = lz_vars_empty(), *known = lz_sequent_free(g->sequent);
  const LzStability *stability = lz_stability_claimed(lz_claim(g));
  stability = stability ? stability : lz_stability_assumed(g->sequent);
  known = stability ? lz_vars_union(known, stability->vars) : known;
  for (const LzArgument *a = arguments; a < arguments + LZ_MAX_PARAMETERS; a++) {
    used = lz_vars_union(used, a->formula     ? a->formula->free
                               : a->poly      ? a->poly->vars
                               : a->equations ? a->equations->vars
                                              : used);
    known = a->equations ? lz_vars_union(known, a->equations->moved) : known;
  }
  LZ_EACH (name, lz_vars_minus(used, known)) {
    const LzName present = lz_name_of_old(name) ? lz_name_of_old(name) : name;
    if (!lz_vars_has(known, present))
      return lz_fail(g, NULL, _("%s does not occur in this goal; check its spelling"), present);
  }
  return lz_let_old(g, used);
}

static const LzGoal *derive(const LzCommand *command, const LzSequent *goal, const LzScope *scope,
                            const LzProver *prover, GError **error) {
  const LzRule *rule = lz_rule_find(command->rule);
  const char *obstacle = rule ? lz_rule_obstacle(rule, goal) : NULL;
  if (obstacle) {
    g_set_error_literal(error, LZ_ERROR, LZ_ERROR_REFUSED, obstacle);
    lz_error_blame(error, goal->claim);
    return NULL;
  }
  const LzArgument *arguments = lz_command_arguments(command, scope, error);
  if (!rule || !arguments)
    return NULL;
  LzGoal *root = lz_goal_new(prover, goal), *g = bind_names(root, arguments);
  root->work->variant = rule->name;
  if (!lz_failed(g))
    rule->derive(g, arguments);
  return lz_failed(root)
             ? LZ_FAIL_NULL(error, root->work->error->code, "%s", root->work->error->message)
             : root;
}

const LzGoal *lz_command_apply(const LzCommand *command, const LzSequent *goal,
                               const LzScope *scope, const LzProver *prover, GError **error) {
  LZ_POOL;
  const LzGoal *root = derive(command, goal, scope, prover, error);
  if (!root && error && !g_str_has_prefix((*error)->message, lz_text("%s: ", command->rule)))
    g_prefix_error(error, "%s: ", command->rule);
  return LZ_KEEP(root);
}
