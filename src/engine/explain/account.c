#include "engine/explain/account.h"

#include "engine/explain/table.h"
#include "engine/explain/why.h"

const LzProof *lz_proof_top(const LzProof *root) {
  return root->premises->n == 1 ? root->premises->at[0] : root;
}

static const char *text_of(const LzTopic *t) {
  const LzProof *node = t->node;
  const char *statement = lz_topic_statement(t);
  const LzCommand *above = t->parent ? t->parent->node->command : NULL;
  if (above && g_str_equal(node->label, "then") && g_str_equal(above->rule, "dC"))
    statement = lz_text(_("given that, %s"), statement);
  /* A premise that starts elsewhere must say where. */
  for (const LzClause *c = above ? lz_rule_words_of(t->parent->node)->reason : NULL;
       c && (c->text || c->premise); c++)
    if (c->text && c->premise && g_str_equal(c->premise, lz_label_stem(node->label)))
      statement = lz_topic_fill(t->parent, c->text, statement);
  return lz_prose_sentence(
      node->outcome.theorem
          ? statement
          : lz_text(node->outcome.is_false ? _("false: %s") : _("to show: %s"), statement));
}

static void add_lines(const LzTopic *t, unsigned depth, GPtrArray *lines) {
  const LzProof *node = t->node;
  LzLine *line = LZ_NEW(LzLine);
  *line =
      (LzLine){node, depth, node->command ? lz_rule_title(node->command->rule) : NULL, text_of(t),
               node->outcome.theorem && !node->command && lz_premise_is_detail(node->label)};
  g_ptr_array_add(lines, line);
  LZ_EACH (premise, node->premises)
    add_lines(lz_topic_below(t, premise), depth + 1, lines);
}

const LzAccount *lz_account_new(const LzEntry *entry, const LzProof *root) {
  LzGlossary *glossary = lz_glossary_new(entry, root);
  const LzTopic *topic = lz_topic_new(glossary, entry, root);
  g_autoptr(GPtrArray) lines = g_ptr_array_new();
  add_lines(lz_topic_find(topic, lz_proof_top(root)), 0, lines);
  LzAccount *account = LZ_NEW(LzAccount);
  *account = (LzAccount){topic, lz_lines_from(lines), lz_glossary_meanings(glossary, NULL)};
  return account;
}

const LzLine *lz_account_line(const LzAccount *account, const LzProof *node) {
  LZ_EACH (line, account->lines)
    if (line->node == node)
      return line;
  return NULL;
}

const char *lz_account_why(const LzAccount *account, const LzProof *node) {
  const LzTopic *t = lz_topic_find(account->root, node);
  if (!t || !node->outcome.theorem || (!node->derivation && !node->goal->claim->ode))
    return NULL;
  const LzTexts *sentences = lz_texts_empty();
  LZ_EACH (clause, lz_why(t, 3))
    sentences = lz_texts_add(sentences, lz_prose_sentence(clause));
  const char *why = lz_prose_join(sentences, 0, sentences->n, " ");
  if (g_str_equal(why, lz_prose_sentence(lz_topic_statement(t))))
    return NULL;
  LZ_EACH (meaning, lz_glossary_meanings(t->glossary, why)) {
    bool is_listed = false;
    LZ_EACH (listed, account->meanings)
      is_listed |= g_str_equal(listed->name, meaning->name);
    why = is_listed ? why : lz_text(_("%1$s Here %2$s."), why, meaning->brief);
  }
  return why;
}

const char *lz_account_describe(const LzAccount *account) {
  GString *text = g_string_new(NULL);
  LZ_EACH (line, account->lines)
    if (!line->is_routine)
      g_string_append_printf(text, "%s%s ", line->text,
                             line->title ? lz_text(" (%s)", line->title) : "");
  LZ_EACH (meaning, account->meanings)
    g_string_append_printf(text, "%s. ", meaning->brief);
  return lz_prose_plain(lz_text_finish(g_string_truncate(text, text->len - 1)));
}
