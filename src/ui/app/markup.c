#include "ui/app/markup.h"

#include "engine/syntax/print.h"
#include "ui/app/theme.h"

const char *lz_markup_plain(const char *text) {
  enum { LONGEST = 3000 }; /* Pango takes seconds to wrap much more */
  const bool is_long = g_utf8_strlen(text, -1) > LONGEST;
  g_autofree char *escaped =
      g_markup_escape_text(text, is_long ? g_utf8_offset_to_pointer(text, LONGEST) - text : -1);
  return lz_text("%s%s", escaped, is_long ? "…" : "");
}

const char *lz_markup_inked(const char *text, unsigned ink) {
  return lz_text("<span color=\"#%06x\">%s</span>", lz_ink_colour(ink, lz_is_dark()),
                 lz_markup_plain(text));
}

const char *lz_markup_prose(const char *prose) {
  GString *markup = g_string_new(NULL);
  LzTone tone;
  for (const char *run; (run = lz_prose_next(&prose, &tone));)
    g_string_append(markup,
                    tone ? lz_markup_inked(run, lz_tone_ink(tone, 0)) : lz_markup_plain(run));
  return lz_text_finish(markup);
}

unsigned lz_set_ink(const LzGlossary *glossary, const LzFormula *set, unsigned alone) {
  if (!glossary)
    return alone;
  const LzTone tone = lz_glossary_tone(glossary, set);
  return lz_tone_ink(tone || set->kind != LZ_NOT ? tone : lz_glossary_tone(glossary, set->body),
                     LZ_INK_FAINT);
}

const char *lz_markup_formula(const LzFormula *f, const LzGlossary *glossary, bool is_brief) {
  if (!f->ode)
    return lz_markup_plain(lz_print_formula(f, LZ_UNICODE));
  const bool is_box = f->kind == LZ_BOX, has_domain = f->domain->kind != LZ_TRUE;
  return lz_text("%s%s%s%s%s %s", is_box ? "[" : "⟨",
                 is_brief ? "f" : lz_markup_plain(lz_print_equations(f->ode, LZ_UNICODE)),
                 has_domain ? " &amp; " : "",
                 has_domain ? lz_markup_inked(lz_print_formula(f->domain, LZ_UNICODE),
                                              lz_set_ink(glossary, f->domain, LZ_ROLE_DOMAIN))
                            : "",
                 is_box ? "]" : "⟩",
                 lz_markup_inked(lz_text(f->body->left && !f->body->written.lhs ? "(%s)" : "%s",
                                         lz_print_formula(f->body, LZ_UNICODE)),
                                 lz_set_ink(glossary, f->body, LZ_ROLE_GOAL)));
}

const char *lz_markup_sequent(const LzSequent *sequent, const LzGlossary *glossary) {
  GString *markup = g_string_new(NULL);
  LZ_EACH (assumption, sequent->assumptions)
    g_string_append_printf(markup, "%s\n", lz_markup_formula(assumption, glossary, false));
  g_string_append_printf(markup, "<b>⊢</b> %s", lz_markup_formula(sequent->claim, glossary, false));
  return lz_text_finish(markup);
}

const char *lz_markup_state(const LzProof *node) {
  if (node->outcome.theorem)
    return lz_markup_inked("✓", LZ_ROLE_GOAL);
  const bool is_wrong = node->outcome.is_false || (node->command && !node->derivation);
  return is_wrong ? lz_markup_inked("✗", LZ_INK_FAILURE) : "○";
}
