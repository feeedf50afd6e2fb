#include "support/explained.h"

#include "engine/explain/account.h"

static void assert_plain(const char *prose) {
  const char *text = lz_prose_plain(prose);
  if (g_regex_match_simple("[⊢⟨⟩∀∃∧∨¬{}\\\\\"\\x01-\\x1f]|old\\(|\\(null\\)|  | [,.;]", text, 0,
                           0) ||
      !g_str_has_suffix(text, "."))
    g_error("not plain words: %s", text);
}

void assert_explained(const LzProofContext *context, const LzProof *proof) {
  LZ_POOL;
  const char *explanation = lz_verdict_new(context, proof)->explanation;
  assert_plain(explanation);
  g_auto(GStrv) sentences = g_strsplit(explanation, ". ", -1);
  g_assert_cmpuint(g_strv_length(sentences), <=, 3);
  g_assert_cmpuint(lz_prose_words_in(explanation), >=, 4);
  g_assert_cmpuint(lz_prose_words_in(explanation), <=, 250);
  const LzAccount *account = lz_account_new(context->entry, proof);
  LZ_EACH (line, account->lines) {
    assert_plain(line->text);
    g_assert_cmpint(line->title != NULL, ==, line->node->command != NULL);
    if (lz_account_why(account, line->node))
      assert_plain(lz_account_why(account, line->node));
  }
}
