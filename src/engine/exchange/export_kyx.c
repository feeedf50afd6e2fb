#include "engine/exchange/export.h"

#include "engine/logic/substitute.h"
#include "engine/syntax/print.h"

static bool is_strict_name(LzName name) {
  static const char *const reserved[] = {"abs",         "min",
                                         "max",         "old",
                                         "if",          "else",
                                         "End",         "Real",
                                         "Bool",        "HP",
                                         "HG",          "import",
                                         "Problem",     "Tactic",
                                         "Definitions", "SharedDefinitions",
                                         "Functions",   "ProgramVariables",
                                         "Variables",   "ArchiveEntry",
                                         "Lemma",       "Theorem",
                                         "Exercise",    NULL};
  return g_regex_match_simple("^[a-zA-Z][a-zA-Z0-9]*(_|_0|_[1-9][0-9]{0,8})?$", name, 0, 0) &&
         !g_strv_contains(reserved, name);
}

static LzName strict_name(LzName name, const LzVars *taken) {
  static const char *const greek[] = {
      "alpha", "beta",   "gamma",   "delta", "eps", "zeta",    "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",  "omicron", "pi",   "rho",   "sigma",
      "sigma", "tau",    "upsilon", "phi",   "chi", "psi",     "omega"};
  g_autoptr(GString) stem = g_string_new(NULL);
  for (const char *at = name; *at; at = g_utf8_next_char(at)) {
    const gunichar offset = g_unichar_tolower(g_utf8_get_char(at)) - 0x3b1;
    if (g_ascii_isalnum(*at))
      g_string_append_c(stem, *at);
    else if (*at != '_')
      g_string_append(stem, offset < G_N_ELEMENTS(greek) ? greek[offset] : "v");
  }
  return lz_vars_fresh(taken, is_strict_name(stem->str) ? stem->str : lz_text("%s0", stem->str));
}

typedef struct {
  const LzVars *names;
  bool uses[LZ_N_TERM_KINDS], uses_pi;
} Survey;

static const LzTerm *survey(const LzTerm *term, void *data) {
  Survey *s = data;
  if (term) {
    s->names = lz_vars_union(s->names, term->vars);
    s->uses[term->kind] = true;
    s->uses_pi |= !term->left && term->is_partial;
    survey(term->left, s);
    survey(term->right, s);
  }
  return term;
}

static const char *quoted(const char *text) {
  g_autoptr(GString) escaped = g_string_new(text);
  g_string_replace(escaped, "\"", "\\\"", 0);
  return lz_text("\"%s\"", escaped->str);
}

/* What KeYmaera X's library lacks is defined by what it has, or else only declared. */
static const struct {
  const char *body;
  LzTermKind needs[2];
  bool is_lost;
} missing[LZ_N_TERM_KINDS] = {
    [LZ_TERM_SQRT] = {"a^(1/2)"},
    [LZ_TERM_TAN] = {"sin(a)/cos(a)", {LZ_TERM_SIN, LZ_TERM_COS}},
    [LZ_TERM_SINH] = {"(exp(a) - exp(-a))/2", {LZ_TERM_EXP}},
    [LZ_TERM_COSH] = {"(exp(a) + exp(-a))/2", {LZ_TERM_EXP}},
    [LZ_TERM_TANH] = {"(exp(2*a) - 1)/(exp(2*a) + 1)", {LZ_TERM_EXP}},
    [LZ_TERM_LN] = {.is_lost = true},
    [LZ_TERM_ASIN] = {.is_lost = true},
    [LZ_TERM_ACOS] = {.is_lost = true},
    [LZ_TERM_ATAN] = {.is_lost = true},
    [LZ_TERM_HEAV] = {.is_lost = true},
    [LZ_TERM_FLOOR] = {.is_lost = true},
};

/* KeYmaera X has no conditional term. */
static const LzTerm *without_if(const LzTerm *t, void *data) {
  if (!t || !t->has_jump || !t->left)
    return t;
  const LzTerm *left = without_if(t->left, data), *right = without_if(t->right, data);
  if (t->kind != LZ_TERM_IF)
    return lz_term_new(t->kind, left, right);
  const LzTerm *fails = lz_term_new(LZ_TERM_HEAV, lz_term_new(LZ_TERM_NEG, left, NULL), NULL);
  return lz_term_new(LZ_TERM_MUL, lz_term_new(LZ_TERM_SUB, lz_term_int(1), fails), right);
}

static Survey survey_of(const LzFormula *formula) {
  Survey s = {lz_formula_bound(formula)};
  lz_formula_map_terms(formula, survey, &s);
  for (LzTermKind kind = LZ_TERM_MIN; kind < LZ_N_TERM_KINDS; kind++)
    for (size_t i = 0; i < G_N_ELEMENTS(missing[kind].needs); i++)
      s.uses[missing[kind].needs[i]] |= s.uses[kind];
  return s;
}

/* Returns the names that the block takes. */
static const LzVars *put_definitions(GString *out, const Survey *s) {
  const LzVars *names = s->uses_pi ? lz_vars_of(lz_name("pi")) : lz_vars_empty();
  g_autoptr(GString) imports = g_string_new(s->uses_pi ? "  import kyx.math.pi;\n" : "");
  g_autoptr(GString) own = g_string_new(NULL);
  for (LzTermKind kind = LZ_TERM_MIN; kind < LZ_N_TERM_KINDS; kind++) {
    const char *name = lz_function_name(kind);
    if (!s->uses[kind])
      continue;
    names = lz_vars_add(names, lz_name(name));
    if (missing[kind].body)
      g_string_append_printf(own, "  Real %s(Real a) = %s;\n", name, missing[kind].body);
    else
      g_string_append_printf(
          missing[kind].is_lost ? own : imports,
          missing[kind].is_lost ? "  Real %s(Real a);\n" : "  import kyx.math.%s;\n", name);
  }
  if (names->n > 0)
    g_string_append_printf(out, "Definitions\n%s%sEnd.\n", imports->str, own->str);
  return names;
}

/* An archive's entry must claim something, so a system is put before “true”. */
static const LzFormula *formula_of(const LzEntry *entry) {
  if (!entry->system)
    return entry->statement->formula;
  const LzFormula *system = entry->system->formula,
                  *modality = system->ode ? system : system->right,
                  *box = lz_box(modality->ode, modality->domain, lz_true());
  return system->ode ? box : lz_connect(LZ_IMPLY, system->left, box);
}

static const LzFormula *exported(const LzEntry *entry) {
  const LzFormula *formula = formula_of(entry);
  return formula->has_jump ? lz_formula_map_terms(formula, without_if, NULL) : formula;
}

const LzTexts *lz_export_kyx_losses(const LzEntry *entry) {
  const Survey s = survey_of(exported(entry));
  const LzTexts *losses = lz_texts_empty();
  for (LzTermKind kind = LZ_TERM_MIN; kind < LZ_N_TERM_KINDS; kind++)
    if (s.uses[kind] && missing[kind].is_lost)
      losses = lz_texts_add(
          losses, lz_text(_("%s is only declared, so KeYmaera X takes it for any function"),
                          lz_function_name(kind)));
  if (entry->system)
    losses = lz_texts_add(losses,
                          lz_text("%s", _("the entry has no claim, so “true” stands in for one")));
  else if (!lz_formula_equal(entry->claim, entry->statement->formula))
    losses = lz_texts_add(losses,
                          lz_text("%s", _("the export does not say that terms must be defined, or "
                                          "what happens at a pole or at the zero of a root")));
  return losses;
}

const char *lz_export_kyx(const LzEntry *entry) {
  const LzFormula *formula = exported(entry);
  const Survey s = survey_of(formula);
  GString *out = g_string_new(NULL);
  g_string_append_printf(out, "ArchiveEntry %s\n", quoted(entry->name));
  if (*entry->description)
    g_string_append_printf(out, "Description %s.\n", quoted(entry->description));
  LZ_EACH (loss, lz_export_kyx_losses(entry))
    g_string_append_printf(out, "/* %s */\n", loss);
  const LzVars *functions = put_definitions(out, &s);
  g_string_append(out, s.names->n > 0 ? "ProgramVariables\n" : "");
  const LzVars *taken = lz_vars_union(s.names, functions);
  LZ_EACH (name, s.names) {
    const LzName strict =
        is_strict_name(name) && !lz_vars_has(functions, name) ? name : strict_name(name, taken);
    taken = lz_vars_add(taken, strict);
    formula = strict == name ? formula : lz_formula_swap(formula, name, strict);
    g_string_append_printf(out, "  Real %s;%s\n", strict,
                           strict == name ? "" : lz_text(" /* %s */", name));
  }
  g_string_append_printf(out, "%sProblem\n  %s\nEnd.\nEnd.\n", s.names->n > 0 ? "End.\n" : "",
                         lz_print_formula(formula, LZ_ASCII));
  return lz_text_finish(out);
}
