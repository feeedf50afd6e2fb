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
  bool uses[LZ_N_TERM_KINDS];
} Survey;

static const LzTerm *survey(const LzTerm *term, void *data) {
  Survey *s = data;
  if (term) {
    s->names = lz_vars_union(s->names, term->vars);
    s->uses[term->kind] = true;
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

const char *lz_export_kyx(const LzEntry *entry) {
  const LzFormula *formula = entry->statement->formula;
  Survey s = {lz_formula_bound(formula)};
  lz_formula_map_terms(formula, survey, &s);
  GString *out = g_string_new(NULL);
  g_string_append_printf(out, "ArchiveEntry %s\n", quoted(entry->name));
  if (*entry->description)
    g_string_append_printf(out, "Description %s.\n", quoted(entry->description));
  if (s.uses[LZ_TERM_ABS] || s.uses[LZ_TERM_MIN] || s.uses[LZ_TERM_MAX]) {
    g_string_append(out, "Definitions\n");
    for (LzTermKind kind = LZ_TERM_MIN; kind <= LZ_TERM_ABS; kind++)
      if (s.uses[kind])
        g_string_append_printf(out, "  import kyx.math.%s;\n", lz_function_name(kind));
    g_string_append(out, "End.\n");
  }
  g_string_append(out, s.names->n > 0 ? "ProgramVariables\n" : "");
  const LzVars *taken = s.names;
  LZ_EACH (name, s.names) {
    const LzName strict = is_strict_name(name) ? name : strict_name(name, taken);
    taken = lz_vars_add(taken, strict);
    formula = strict == name ? formula : lz_formula_swap(formula, name, strict);
    g_string_append_printf(out, "  Real %s;%s\n", strict,
                           strict == name ? "" : lz_text(" /* %s */", name));
  }
  g_string_append_printf(out, "%sProblem\n  %s\nEnd.\nEnd.\n", s.names->n > 0 ? "End.\n" : "",
                         lz_print_formula(formula, LZ_ASCII));
  return lz_text_finish(out);
}
