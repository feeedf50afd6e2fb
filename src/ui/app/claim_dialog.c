#include "ui/app/claim_dialog.h"

#include "engine/syntax/print.h"
#include "ui/app/markup.h"
#include "ui/app/window.h"

struct _LzClaimDialog {
  AdwWindow parent;
  /* template */
  GtkTextBuffer *text;
  GtkLabel *reading;
  GtkWidget *accept;
};

G_DEFINE_FINAL_TYPE(LzClaimDialog, lz_claim_dialog, ADW_TYPE_WINDOW)

static LzDocument *read_text(LzClaimDialog *self, GError **error) {
  g_autofree char *text = NULL;
  g_object_get(self->text, "text", &text, NULL);
  return lz_document_new(text, strlen(text), error);
}

/* Shows how the text is understood, so that a misreading is seen before anything is proved. */
static void on_typed(LzClaimDialog *self) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  g_autoptr(LzDocument) document = read_text(self, &error);
  const LzEntry *entry = document ? lz_document_entries(document)->at[0] : NULL;
  const bool is_read = entry && entry->statement;
  g_autoptr(GString) markup = g_string_new(
      is_read ? lz_markup_plain(lz_print_formula(entry->statement->formula, LZ_UNICODE))
              : lz_markup_inked(entry ? entry->problem : error->message, LZ_INK_FAILURE));
  LZ_EACH (warning, is_read ? entry->statement->warnings : lz_texts_empty())
    g_string_append_printf(markup, "\n%s",
                           lz_markup_inked(lz_text(_("Warning: %s."), warning), LZ_INK_FAILURE));
  gtk_label_set_markup(self->reading,
                       gtk_text_buffer_get_char_count(self->text) > 0 ? markup->str : "");
  gtk_widget_set_sensitive(self->accept, is_read);
}

static void on_accept(LzClaimDialog *self) {
  LzDocument *document = read_text(self, NULL);
  if (!document)
    return;
  lz_document_mark_unsaved(document);
  gtk_window_present(
      GTK_WINDOW(lz_window_new(gtk_window_get_application(GTK_WINDOW(self)), document, NULL)));
  gtk_window_close(GTK_WINDOW(self));
}

static void lz_claim_dialog_class_init(LzClaimDialogClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/claim_dialog.ui");
  gtk_widget_class_bind_template_child(widget, LzClaimDialog, text);
  gtk_widget_class_bind_template_child(widget, LzClaimDialog, reading);
  gtk_widget_class_bind_template_child(widget, LzClaimDialog, accept);
  gtk_widget_class_bind_template_callback(widget, on_typed);
  gtk_widget_class_bind_template_callback(widget, on_accept);
}

static void lz_claim_dialog_init(LzClaimDialog *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWindow *lz_claim_dialog_new(GtkApplication *application) {
  return g_object_new(LZ_TYPE_CLAIM_DIALOG, "application", application, "transient-for",
                      gtk_application_get_active_window(application), NULL);
}
