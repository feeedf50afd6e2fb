#include "ui/session/jargon.h"

/* Translators: the first of each pair is the start of a word, as the other messages have it. */
static const struct {
  const char *stem, *meaning;
} terms[] = {
    {N_("staging set"), N_("A staging set holds the solutions until they reach the goal.")},
    {N_("variant"), N_("A variant is a quantity that keeps rising along the solutions, and so "
                       "measures their progress.")},
    {N_("compact"), N_("A compact set is bounded, and includes its edge.")},
    {N_("waypoint"), N_("A waypoint is a set that solutions reach on their way to the goal.")},
    {N_("invariant"), N_("An invariant is a set that solutions never leave.")},
    {N_("postcondition"), N_("The postcondition is the set to reach, or to stay in.")},
    {N_("ghost"), N_("A ghost is an extra variable with an equation of its own, which changes "
                     "nothing for the others.")},
    {N_("premise"), N_("A premise is what a step leaves to be shown.")},
};

/* An argument's name is English in every language. */
static bool has_word(const char *text, const char *stem) {
  g_autofree char *own = g_regex_escape_string(_(stem), -1);
  return g_regex_match_simple(lz_text("\\b(%s|%s)", own, stem), text, G_REGEX_CASELESS, 0);
}

const char *lz_jargon_explain(const char *text) {
  const char *lines = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(terms); i++)
    if (has_word(text, terms[i].stem))
      lines = lz_text("%s%s%s", lines ? lines : "", lines ? "\n" : "", _(terms[i].meaning));
  return lines;
}

const char *lz_jargon_of_rule(const LzRule *rule) {
  const char *text = lz_text("%s %s", _(rule->use), rule->conditions ? _(rule->conditions) : "");
  for (const LzParameter *parameter = rule->parameters; parameter->name; parameter++)
    text = lz_text("%s %s %s", text, parameter->name, _(parameter->help));
  return lz_jargon_explain(text);
}
