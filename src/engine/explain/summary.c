#include "engine/explain/summary.h"

#include "engine/explain/account.h"
#include "engine/explain/why.h"

/* Two sentences of about the same length. */
static const char *in_two(const LzTexts *clauses) {
  const size_t whole = lz_prose_words_in(lz_prose_join(clauses, 0, clauses->n, " "));
  size_t best = clauses->n, least = whole;
  for (size_t i = 1; i < clauses->n; i++) {
    const size_t first = lz_prose_words_in(lz_prose_join(clauses, 0, i, " ")),
                 longer = MAX(first, whole - first);
    best = longer < least ? i : best;
    least = MIN(least, longer);
  }
  const char *first = lz_prose_sentence(lz_prose_join(clauses, 0, best, "; "));
  return best == clauses->n
             ? first
             : lz_text("%s %s", first,
                       lz_prose_sentence(lz_prose_join(clauses, best, clauses->n, "; ")));
}

static const char *with_meanings(LzGlossary *glossary, const char *text) {
  const LzTexts *meanings = lz_texts_empty();
  LZ_EACH (meaning, lz_glossary_meanings(glossary, text))
    meanings = lz_texts_add(meanings, meaning->brief);
  return meanings->n == 0
             ? text
             : lz_text(_("%1$s Here %2$s."), text, lz_prose_join(meanings, 0, meanings->n, "; "));
}

const char *lz_explanation(const LzEntry *entry, const LzProof *root, const char *failure) {
  enum { DEEPEST = 6, EASY_WORDS = 140, MOST_WORDS = 250 };
  LZ_POOL;
  const LzTopic *topic = lz_account_new(entry, root)->root;
  const char *opening = failure ? lz_prose_sentence(failure) : NULL;
  for (unsigned depth = DEEPEST + 1; depth-- > 0;) {
    const LzTexts *clauses = lz_why(topic, depth);
    const char *gist = opening
                           ? lz_text("%s %s", opening,
                                     lz_prose_sentence(lz_prose_join(clauses, 0, clauses->n, "; ")))
                           : in_two(clauses),
               *text = with_meanings(topic->glossary, gist);
    if ((depth <= 1 || lz_prose_words_in(gist) <= EASY_WORDS) &&
        lz_prose_words_in(text) <= MOST_WORDS)
      return LZ_KEEP(text);
  }
  return LZ_KEEP(
      lz_text("%s", failure ? _("The claim is false from a start that the proof gives.")
                            : _("The claim holds by an argument that is too long to sum up.")));
}
