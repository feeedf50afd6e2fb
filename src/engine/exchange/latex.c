/* Reports as LaTeX. The output is ASCII, and has no command but those written here. */
#include "engine/exchange/report.h"
#include "engine/syntax/print.h"

#include <string.h>

/* In the order of Unicode, from α and from Α. */
static const char *const greek[][2] = {
    {"\\alpha", "A"},       {"\\beta", "B"},          {"\\gamma", "\\Gamma"},
    {"\\delta", "\\Delta"}, {"\\varepsilon", "E"},    {"\\zeta", "Z"},
    {"\\eta", "H"},         {"\\theta", "\\Theta"},   {"\\iota", "I"},
    {"\\kappa", "K"},       {"\\lambda", "\\Lambda"}, {"\\mu", "M"},
    {"\\nu", "N"},          {"\\xi", "\\Xi"},         {"o", "O"},
    {"\\pi", "\\Pi"},       {"\\rho", "P"},           {"\\varsigma", ""},
    {"\\sigma", "\\Sigma"}, {"\\tau", "T"},           {"\\upsilon", "\\Upsilon"},
    {"\\varphi", "\\Phi"},  {"\\chi", "X"},           {"\\psi", "\\Psi"},
    {"\\omega", "\\Omega"}};

/* Each character of `from` with its command. */
static const char *look_up(gunichar c, const char *from, const char *const *to) {
  const char *at = g_utf8_strchr(from, -1, c);
  return at ? to[g_utf8_pointer_to_offset(from, at)] : NULL;
}

static const char *symbol_of(gunichar c) {
  static const char *const commands[] = {"-",           "\\cdot",
                                         "\\le",        "\\ge",
                                         "\\ne",        "\\lnot",
                                         "\\land",      "\\lor",
                                         "\\to",        "\\leftrightarrow",
                                         "\\forall",    "\\exists",
                                         "\\langle",    "\\rangle",
                                         "\\vdash",     "\\succcurlyeq",
                                         "{}'",         "\\|",
                                         "\\infty",     "\\times",
                                         "\\dots",      "<",
                                         ">",           "|",
                                         "\\backslash", "\\{",
                                         "\\}",         "{}^k",
                                         "{}^M"};
  if (c - 0x3b1 < G_N_ELEMENTS(greek) || c - 0x391 < G_N_ELEMENTS(greek))
    return c >= 0x3b1 ? greek[c - 0x3b1][0] : greek[c - 0x391][1];
  return look_up(c, "−·≤≥≠¬∧∨→↔∀∃⟨⟩⊢≽′‖∞×…<>|\\{}ᵏᴹ", commands);
}

static const char *digit_of(gunichar c, const char *digits) {
  return look_up(c, digits,
                 (const char *const[]){"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"});
}

static const char raised[] = "⁰¹²³⁴⁵⁶⁷⁸⁹", lowered[] = "₀₁₂₃₄₅₆₇₈₉";

/* What has no command is given by its number. */
static void put_character(GString *out, gunichar c) {
  static const char *const specials[] = {"\\#",
                                         "\\$",
                                         "\\%",
                                         "\\&",
                                         "\\_",
                                         "\\textasciitilde{}",
                                         "\\textasciicircum{}",
                                         "{''}",
                                         "{``}",
                                         "{''}",
                                         "{`}",
                                         "{'}",
                                         "{--}",
                                         "{---}",
                                         "\\ss{}",
                                         "\\o{}",
                                         "{`}",
                                         "{[}",
                                         "{,,}"};
  static const char *const accents[] = {"`", "'", "^", "~", "=", ".", "\"", "r", "v", "c"};
  gunichar letter = 0, mark = 0;
  const char *special = look_up(c, "#$%&_~^\"“”‘’–—ßø`[„", specials);
  const char *accent =
      g_unichar_decompose(c, &letter, &mark) && mark && letter < 128 && g_unichar_isalpha(letter)
          ? look_up(mark, "\u0300\u0301\u0302\u0303\u0304\u0307\u0308\u030a\u030c\u0327", accents)
          : NULL;
  if (special)
    g_string_append(out, special);
  else if (symbol_of(c))
    g_string_append_printf(out, "\\ensuremath{%s}", symbol_of(c));
  else if (digit_of(c, raised) || digit_of(c, lowered))
    g_string_append_printf(out, "\\ensuremath{{}%s%s}", digit_of(c, raised) ? "^" : "_",
                           digit_of(c, digit_of(c, raised) ? raised : lowered));
  else if (accent)
    g_string_append_printf(out, "\\%s{%c}", accent, (char)letter);
  else if (g_unichar_isspace(c))
    g_string_append_c(out, ' ');
  else if (c < 127 && g_unichar_isgraph(c))
    g_string_append_c(out, (char)c);
  else
    g_string_append_printf(out, "(U+%04X)", c);
}

/* TeX reads a line at a time, into a buffer of limited size. */
static void break_long_line(GString *out) {
  enum { LONGEST = 400 };
  if (out->len > LONGEST && !memchr(out->str + out->len - LONGEST, '\n', LONGEST))
    g_string_append(out, "%\n{}");
}

static void put_text(GString *out, const char *text) {
  for (; *text; text = g_utf8_next_char(text)) {
    put_character(out, g_utf8_get_char(text));
    break_long_line(out);
  }
}

static bool is_in_name(gunichar c) {
  return c == '_' || (c < 128 && g_unichar_isalnum(c));
}

static bool starts_call(const char *text) {
  const int length = (int)strspn(text, G_CSET_a_2_z);
  return text[length] == '(' && lz_function_named(lz_text("%.*s", length, text)) != LZ_N_TERM_KINDS;
}

static const char *put_piece(GString *out, const char *text);

/* Raises the name, the number, the call or the parenthesis that `text` starts with. */
static const char *put_exponent(GString *out, const char *text) {
  const char *end = text;
  while (g_unichar_isalnum(g_utf8_get_char(end)) || *end == '_' || *end == '.')
    end = g_utf8_next_char(end);
  for (int depth = 0; *end && (depth > 0 || (*end == '(' && (end == text || end[-1] != ')')));
       end++)
    depth += (*end == '(') - (*end == ')');
  const bool is_enclosed = *text == '(' && end[-1] == ')';
  g_string_append(out, "{}^{");
  for (const char *at = lz_text("%.*s", (int)(end - text) - 2 * is_enclosed, text + is_enclosed);
       *at;)
    at = put_piece(out, at);
  g_string_append_c(out, '}');
  return end;
}

/* Writes the name, the exponent or the one sign that `text` starts with, and returns the rest. */
static const char *put_piece(GString *out, const char *text) {
  const gunichar c = g_utf8_get_char(text);
  if (digit_of(c, raised)) {
    g_string_append(out, "^{");
    for (; *text && digit_of(g_utf8_get_char(text), raised); text = g_utf8_next_char(text))
      g_string_append(out, digit_of(g_utf8_get_char(text), raised));
    g_string_append_c(out, '}');
    return text;
  }
  if (c == '^')
    return put_exponent(out, text + 1);
  if (is_in_name(c) && !g_unichar_isdigit(c)) {
    g_string_append(out, starts_call(text)             ? "\\mathrm{"
                         : is_in_name((guchar)text[1]) ? "\\mathit{"
                                                       : "{");
    for (; is_in_name((guchar)*text); text++)
      put_character(out, (gunichar)*text);
    g_string_append_c(out, '}');
    return text;
  }
  if (c == '&' || c == ',') {
    g_string_append(out, c == '&' ? "\\mathbin{\\&}" : ",\\;\\allowbreak ");
  } else if (symbol_of(c)) {
    g_string_append_printf(out, "%s ", symbol_of(c));
  } else if (c < 128 && strchr("0123456789.+-*/=()[] ", (int)c)) {
    g_string_append_c(out, (char)c);
  } else {
    g_string_append(out, "\\text{");
    put_character(out, c);
    g_string_append_c(out, '}');
  }
  return g_utf8_next_char(text);
}

static void put_mathematics(GString *out, const char *text) {
  g_string_append_c(out, '$');
  while (*text) {
    text = put_piece(out, text);
    break_long_line(out);
  }
  g_string_append_c(out, '$');
}

static void put_line(GString *out, const char *before, const char *text, const char *after) {
  g_string_append(out, before);
  put_text(out, text);
  g_string_append(out, after);
}

static void put_step(GString *out, const LzReportStep *step) {
  enum { DEEPEST = 8 };
  g_string_append_printf(out, "\n\\medskip{\\leftskip=%uem\n",
                         2 * MIN(step->depth, (unsigned)DEEPEST));
  put_line(out, "\\textbf{", step->heading, "}\\par\\nopagebreak\n");
  put_line(out, "", step->words, "\\par\n");
  put_mathematics(out, lz_print_sequent(step->node->goal, LZ_UNICODE));
  put_line(out, "\\par\n", step->reason, "\\par\n");
  LZ_EACH (argument, step->arguments) {
    put_line(out, "\\quad ", argument->name, ": ");
    (argument->is_mathematics ? put_mathematics : put_text)(out, argument->text);
    g_string_append(out, "\\par\n");
  }
  g_string_append(out, "}\n");
}

static const char *head(const char *title G_GNUC_UNUSED) {
  return "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n"
         "\\setlength{\\parindent}{0pt}\n\\begin{document}\n\\raggedright\n";
}

static const char *body(const LzReport *report, GCancellable *cancellable G_GNUC_UNUSED) {
  GString *out = g_string_new(NULL);
  put_line(out, "\n\\section*{", report->entry->name, "}\n");
  put_line(out, "", report->entry->description, "\\par\\medskip\n");
  put_mathematics(out, report->statement);
  put_line(out, "\\par\\medskip\n\\textbf{", report->verdict, ".}");
  LZ_EACH (remark, report->remarks)
    put_line(out, "\n", remark, "");
  g_string_append(out, "\\par\n");
  LZ_EACH (step, report->steps)
    put_step(out, step);
  LZ_EACH (meaning, report->meanings)
    put_line(out, "\n\\smallskip ", meaning, "\\par\n");
  return lz_text_finish(out);
}

const LzReportFormat lz_latex_format = {head, body, "\n\\end{document}\n"};
