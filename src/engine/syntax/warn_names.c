/* Warnings about names that are read as variables, and were probably meant otherwise. */
#include "engine/syntax/parser.h"

#include <string.h>

/* Past these, names are not taken apart or compared. */
enum { LONGEST_NAME = 40, MOST_NAMES = 300 };

/* A free variable that is not declared. */
typedef struct {
  LzParser *p;
  LzName name;
  const LzVars *others; /* all the variables of the claim */
  const LzVars *assumed;
  const LzMention *first;
  unsigned count;
  bool is_moved;
  bool is_introduced; /* the assumptions speak of it, and so does the conclusion */
} Suspect;

static const char *const greek[][2] = {
    {"α", "alpha"}, {"β", "beta"}, {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"}, {"ε", "eps"},
    {"ζ", "zeta"},  {"η", "eta"},  {"θ", "theta"}, {"κ", "kappa"}, {"λ", "lambda"},  {"μ", "mu"},
    {"ν", "nu"},    {"ξ", "xi"},   {"π", "pi"},    {"ρ", "rho"},   {"σ", "sigma"},   {"τ", "tau"},
    {"φ", "phi"},   {"χ", "chi"},  {"ψ", "psi"},   {"ω", "omega"},
};

static const LzMention *mention_at(const LzParser *p, guint i) {
  return &g_array_index(p->mentions, LzMention, i);
}

static int by_place(const void *a, const void *b) {
  const guintptr first = (guintptr)(*(const LzEdit *const *)a)->start,
                 second = (guintptr)(*(const LzEdit *const *)b)->start;
  return (first > second) - (first < second);
}

/* Warns, with the correction that writes `meant` for each mention. */
static bool suggest(const Suspect *s, const char *message, const char *meant) {
  g_autoptr(GPtrArray) edits = g_ptr_array_new();
  for (guint i = 0; meant && i < s->p->mentions->len; i++) {
    const LzMention *m = mention_at(s->p, i);
    if (m->name != s->name)
      continue;
    const LzToken next = lz_token_next(m->token);
    const bool is_raised = lz_token_after_power(next).start != next.start;
    const bool needs_parentheses =
        (m->is_bound_tightly && strchr(meant, '*')) || (is_raised && strchr(meant, '^'));
    g_ptr_array_add(edits, (void *)lz_edit_new(m->token.start, m->token.end,
                                               needs_parentheses ? lz_text("(%s)", meant) : meant));
  }
  g_ptr_array_sort(edits, by_place);
  lz_parser_warn(s->p, s->first->token, message, meant ? lz_text(_("Write %s"), meant) : NULL,
                 lz_edits_from(edits));
  return true;
}

static bool is_among(const char *name, const char *const *words) {
  for (; *words; words++)
    if (g_ascii_strcasecmp(name, *words) == 0)
      return true;
  return false;
}

static bool is_special_value(const Suspect *s) {
  static const char *const infinite[] = {"inf", "infty", "infinity", "oo", NULL};
  static const char *const constants[] = {"nan", "pi", "euler", NULL};
  if (is_among(s->name, infinite))
    return suggest(s,
                   lz_text(_("%s is read as a variable, which may have any value; there is no "
                             "infinite number, so leave this bound out"),
                           s->name),
                   NULL);
  const bool is_known = is_among(s->name, constants) || g_str_equal(s->name, "e") ||
                        lz_function_name_length(s->name) == strlen(s->name);
  return is_known && !s->is_introduced &&
         suggest(s, lz_text(_("%s is read as a variable, which may have any value"), s->name),
                 NULL);
}

/* Names that look the same have the same skeleton. A loose one also ignores case, accents and
 * underscores, and how a Greek letter is spelt. */
static const char *skeleton(LzName name, bool is_loose) {
  static const char foreign[] = "аеорсухіјѕԁһкАВЕКМНОРСТУХІЈЅΑΒΕΖΗΙΚΜΝΟΡΤΥΧοıɡ",
                    latin[] = "aeopcyxijsdhkABEKMHOPCTYXIJSABEZHIKMNOPTYXoig";
  g_autofree char *parts = g_utf8_normalize(name, -1, is_loose ? G_NORMALIZE_NFD : G_NORMALIZE_NFC);
  GString *result = g_string_new(NULL);
  for (const char *at = parts; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    const char *found = c > 0x7f ? g_utf8_strchr(foreign, -1, c) : NULL;
    c = found ? (gunichar)latin[g_utf8_pointer_to_offset(foreign, found)] : c;
    if (!is_loose || (c != '_' && !g_unichar_ismark(c)))
      g_string_append_unichar(result, is_loose ? g_unichar_tolower(c) : c);
  }
  for (size_t i = 0; is_loose && !g_str_is_ascii(result->str) && i < G_N_ELEMENTS(greek); i++)
    g_string_replace(result, greek[i][0], greek[i][1], 0);
  return lz_text_finish(result);
}

/* One letter is added or changed, or two are swapped, in a word; or l, O or ν is taken for 1, 0 or
 * v. */
static bool is_misspelling(const char *a, const char *b) {
  static const char *const doubles[][2] = {
      {"l", "1"}, {"O", "0"}, {"o", "0"}, {"ν", "v"}, {"ε", "epsilon"}};
  const bool is_word = MAX(strlen(a), strlen(b)) >= 5 && g_str_is_ascii(a) && g_str_is_ascii(b);
  for (size_t i = 0; i < 2 * G_N_ELEMENTS(doubles); i++) {
    if (!strstr(a, doubles[i / 2][i % 2]) || !strstr(b, doubles[i / 2][1 - i % 2]))
      continue;
    g_autoptr(GString) other = g_string_new(a);
    if (g_string_replace(other, doubles[i / 2][i % 2], doubles[i / 2][1 - i % 2], 1) &&
        g_str_equal(other->str, b))
      return true;
  }
  for (; *a && *a == *b; a++)
    b++;
  if (!is_word || g_ascii_isdigit(*a) || g_ascii_isdigit(*b))
    return false;
  return (*a && g_str_equal(a + 1, b)) || (*b && g_str_equal(a, b + 1)) ||
         (*a && *b && g_str_equal(a + 1, b + 1)) ||
         (*a && *b && a[0] == b[1] && a[1] == b[0] && g_str_equal(a + 2, b + 2));
}

/* As t and T in t>=T. */
static bool are_compared(const LzParser *p, LzName a, LzName b) {
  unsigned with_a = 0, with_b = 0;
  for (guint i = 0; i < p->mentions->len; i++) {
    const LzMention *m = mention_at(p, i);
    with_a = m->name == a ? m->comparison : with_a;
    with_b = m->name == b ? m->comparison : with_b;
    if (with_a && with_a == with_b)
      return true;
  }
  return false;
}

static bool is_in_a_condition(const LzParser *p, LzName name) {
  for (guint i = 0; i < p->mentions->len; i++)
    if (mention_at(p, i)->name == name && mention_at(p, i)->comparison)
      return true;
  return false;
}

/* Of two names that are alike, whether the suspect is the stray one. */
static bool is_stray(const Suspect *s, LzName other) {
  const unsigned uses = lz_parser_use(s->p, other, 0);
  if (s->is_moved || are_compared(s->p, s->name, other))
    return false;
  if (s->is_introduced)
    return (uses & LZ_USE_MOVED) && !is_in_a_condition(s->p, other) &&
           is_in_a_condition(s->p, s->name) && strcmp(other, "t") != 0;
  return !lz_vars_has(s->assumed, s->name) || (uses & LZ_USE_MOVED) ||
         lz_vars_has(s->assumed, other) || lz_scope_find(s->p->scope, other);
}

static bool has_double(const Suspect *s, const LzTexts *skeletons) {
  const char *strict = skeleton(s->name, false), *loose = skeleton(s->name, true);
  for (size_t i = 0; i < s->others->n; i++) {
    const LzName other = s->others->at[i];
    const bool is_alike = other != s->name && g_str_equal(loose, skeletons->at[i]);
    if (is_alike && !g_str_equal(strict, s->name) && g_str_equal(strict, skeleton(other, false)))
      return suggest(s,
                     lz_text(_("%1$s and %2$s look the same, but are two names, with letters of "
                               "different alphabets"),
                             s->name, other),
                     s->is_moved ? NULL : other);
    if ((is_alike || (other != s->name && !s->is_moved && is_misspelling(s->name, other))) &&
        is_stray(s, other))
      return suggest(s,
                     lz_text(_("%1$s and %2$s are two different names; perhaps %2$s is meant"),
                             s->name, other),
                     other);
  }
  return false;
}

/* The length of a letter with its index, or of a Greek letter's name. */
static size_t symbol_length(const char *text) {
  for (size_t i = 0; i < G_N_ELEMENTS(greek); i++)
    if (g_str_has_prefix(text, greek[i][1]))
      return strlen(greek[i][1]);
  const char *index = g_utf8_next_char(text);
  return g_unichar_isalpha(g_utf8_get_char(text))
             ? (size_t)(index - text) + strspn(index, "0123456789")
             : 0;
}

/* `text` as a product of the claim's other names and, before the last, `n_new` new symbols. */
static const char *factors(const Suspect *s, const char *text, int n_new, int n_most) {
  if (text != s->name && lz_parser_knows(s->p, text, strlen(text)))
    return text;
  for (const char *rest = g_utf8_next_char(text); *rest && n_most > 1;
       rest = g_utf8_next_char(rest)) {
    const size_t length = (size_t)(rest - text);
    const bool is_new = !lz_parser_knows(s->p, text, length);
    const char *tail = !is_new || (n_new > 0 && length == symbol_length(text))
                           ? factors(s, rest, n_new - is_new, n_most - 1)
                           : NULL;
    if (tail)
      return lz_text("%.*s*%s", (int)length, text, tail);
  }
  return NULL;
}

static bool is_product(const Suspect *s, int n_new) {
  enum { MOST_FACTORS = 4 };
  const char *product = symbol_length(s->name) == strlen(s->name) && n_new > 0
                            ? NULL
                            : factors(s, s->name, n_new, MOST_FACTORS);
  /* New symbols are guessed only as the coefficients of something that moves. */
  return product &&
         (n_new == 0 ||
          (lz_parser_use(s->p, lz_name(strrchr(product, '*') + 1), 0) & LZ_USE_MOVED)) &&
         suggest(
             s,
             lz_text(_("%1$s is read as one name; for the product, write %2$s"), s->name, product),
             product);
}

/* As in x'=xk. */
static bool has_late_coefficient(const Suspect *s) {
  const char *last = g_utf8_next_char(s->name);
  const LzName first = lz_name(lz_text("%.*s", (int)(last - s->name), s->name));
  if (s->first->comparison || g_utf8_strlen(last, -1) != 1 || symbol_length(last) == 0 ||
      symbol_length(s->name) == strlen(s->name) || !(lz_parser_use(s->p, first, 0) & LZ_USE_MOVED))
    return false;
  const char *product = lz_text("%s*%s", first, last);
  return suggest(
      s, lz_text(_("%1$s is read as one name; for the product, write %2$s"), s->name, product),
      product);
}

/* As in sinx, sqrt2, cos2t and ksinx. */
static bool is_application(const Suspect *s) {
  for (const char *at = s->name; *at; at = g_utf8_next_char(at)) {
    const size_t before = (size_t)(at - s->name), length = lz_function_name_length(at);
    const char *argument = at + length + (at[length] == '_');
    const size_t digits = strspn(argument, "0123456789");
    const char *name = argument + digits;
    if (length == 0 || !*argument || *at == 'm' || *at == 'M' ||
        (before > 0 && before != symbol_length(s->name) && !lz_parser_knows(s->p, s->name, before)))
      continue;
    const char *inner = !*name || g_str_equal(name, "t") ? name : factors(s, name, 0, 2);
    const char *meant =
        lz_text("%.*s%s%.*s(%.*s%s%s)", (int)before, s->name, before ? "*" : "", (int)length, at,
                (int)digits, argument, digits && *name ? "*" : "", inner ? inner : "");
    if (inner)
      return suggest(
          s, lz_text(_("%1$s is read as one name; for the function, write %2$s"), s->name, meant),
          meant);
  }
  return false;
}

/* A superscript that was lost in copying. */
static bool is_power(const Suspect *s) {
  const size_t n = strlen(s->name) - 1;
  if (n == 0 || s->name[n] < '2' || s->name[n] > '9' || !lz_parser_knows(s->p, s->name, n) ||
      lz_parser_knows(s->p, lz_text("%.*s1", (int)n, s->name), n + 1))
    return false;
  const char *power = lz_text("%.*s^%c", (int)n, s->name, s->name[n]);
  return suggest(
      s, lz_text(_("%1$s is read as one name; for the power, write %2$s"), s->name, power), power);
}

/* As in 1d-3, 5ms and 2x10^3. */
static bool is_suffix(const Suspect *s) {
  return s->count == 1 && s->first->follows_number && !g_str_equal(s->name, "t") &&
         suggest(s,
                 lz_text(_("the %s after the number is read as a factor, and stands nowhere "
                           "else, so it may have any value"),
                         s->name),
                 NULL);
}

static bool is_misread(const Suspect *s, const LzTexts *skeletons) {
  if (s->is_moved)
    return has_double(s, skeletons);
  const bool is_loose = !lz_vars_has(s->assumed, s->name) || s->count == 1;
  return is_special_value(s) || has_double(s, skeletons) || is_product(s, 0) ||
         (is_loose && (is_application(s) || is_power(s) ||
                       is_product(s, s->first->comparison ? 1 : 2) || has_late_coefficient(s))) ||
         is_suffix(s);
}

void lz_parser_warn_of_names(LzParser *p, const LzFormula *claim, const LzVars *assumed,
                             const LzVars *concluded) {
  g_autoptr(GHashTable) suspects = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < p->mentions->len; i++) {
    const LzMention *m = mention_at(p, i);
    Suspect *s = g_hash_table_lookup(suspects, m->name);
    if (!s) {
      s = LZ_NEW(Suspect);
      *s = (Suspect){p, m->name, .assumed = assumed, .first = m};
      g_hash_table_insert(suspects, (void *)m->name, s);
    }
    s->count++;
  }
  guint n_names = 0;
  g_autofree void **names = g_hash_table_get_keys_as_array(p->spellings, &n_names);
  const LzVars *others = lz_vars_new((const LzName *)names, n_names <= MOST_NAMES ? n_names : 0);
  const LzTexts *skeletons = lz_texts_empty();
  LZ_EACH (name, others)
    skeletons = lz_texts_add(skeletons, skeleton(name, true));
  LZ_EACH (name, claim->free) {
    Suspect *s = g_hash_table_lookup(suspects, name);
    if (lz_scope_find(p->scope, name) || (p->moves_time && g_str_equal(name, "t")))
      continue;
    if (s) {
      s->others = others;
      s->is_moved = lz_parser_use(p, name, 0) & LZ_USE_MOVED;
      s->is_introduced = lz_vars_has(assumed, name) && lz_vars_has(concluded, name);
    }
    if (!(s && others->n > 0 && strlen(name) <= LONGEST_NAME && is_misread(s, skeletons)) &&
        lz_scope_declares_names(p->scope) && !p->system_at)
      lz_parser_warn(p, s ? s->first->token : p->first, lz_text(_("%s is not declared"), name),
                     NULL, NULL);
  }
}
