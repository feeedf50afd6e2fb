#include "ui/app/proof/word_rows.h"

#include "ui/app/proof/set_label.h"
#include "ui/app/widgets.h"

static const char *dimmed(const char *text) {
  return lz_text("<span size=\"smaller\" alpha=\"65%%\">%s</span>", lz_markup_plain(text));
}

/* Scripts, messages and lessons know a step by its rule, and a premise by its label. */
GtkWidget *lz_line_row_new(const LzLine *line) {
  const LzProof *node = line->node;
  const char *text = lz_markup_prose(line->text);
  if (line->depth > 0 && !node->outcome.theorem)
    text = lz_text("%s  %s", text, dimmed(node->label));
  if (node->command) {
    const char *title = lz_markup_plain(line->title ? line->title : node->command->rule);
    text = lz_text("%s\n<b>%s</b>  %s", text,
                   node->derivation ? title : lz_markup_inked(_("Refused"), LZ_INK_FAILURE),
                   dimmed(node->command->rule));
  }
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *mark = lz_label_new(lz_markup_state(node), "heading", false),
            *words = lz_label_new(text, "line", true);
  g_object_set(mark, "valign", GTK_ALIGN_START, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
  gtk_widget_set_hexpand(words, TRUE);
  gtk_widget_set_valign(row, GTK_ALIGN_CENTER);
  gtk_box_append(GTK_BOX(row), mark);
  gtk_box_append(GTK_BOX(row), words);
  return row;
}

GtkWidget *lz_meaning_row_new(LzSession *session, const LzMeaning *meaning) {
  GtkWidget *label = lz_label_new(lz_markup_prose(meaning->text), "line", true);
  gtk_widget_set_name(label, lz_text("meaning-%s", lz_prose_plain(meaning->name)));
  if (meaning->set)
    lz_set_label_attach(label, session, meaning->set);
  return label;
}
