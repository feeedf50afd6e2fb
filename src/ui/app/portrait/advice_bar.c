#include "ui/app/portrait/advice_bar.h"

#include "ui/app/widgets.h"

struct _LzAdviceBar {
  GtkBox parent;
  /* borrowed */
  GtkLabel *sentence;
  GtkButton *repair;
  /* owned */
  LzSession *session;
};

G_DEFINE_FINAL_TYPE(LzAdviceBar, lz_advice_bar, GTK_TYPE_BOX)

static void on_changed(LzAdviceBar *self) {
  const LzAdvice advice = self->session ? lz_session_advice(self->session) : (LzAdvice){0};
  lz_label_show(self->sentence, advice.sentence);
  gtk_button_set_label(self->repair, lz_repair_title(advice.repair));
  gtk_widget_set_visible(GTK_WIDGET(self->repair), advice.repair != LZ_REPAIR_NONE);
  lz_widget_set_style(self->repair, "suggested-action", advice.repair != LZ_REPAIR_SEARCH);
  gtk_widget_set_visible(GTK_WIDGET(self), advice.sentence != NULL);
}

static void on_clicked(LzAdviceBar *self) {
  lz_session_repair(self->session);
}

static void dispose(GObject *object) {
  g_clear_object(&LZ_ADVICE_BAR(object)->session);
  G_OBJECT_CLASS(lz_advice_bar_parent_class)->dispose(object);
}

static void lz_advice_bar_class_init(LzAdviceBarClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_STATUS);
}

static void lz_advice_bar_init(LzAdviceBar *self) {
  g_object_set(self, "spacing", 12, "name", "advice", "visible", FALSE, "halign", GTK_ALIGN_CENTER,
               "valign", GTK_ALIGN_END, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "advice");
  self->sentence = GTK_LABEL(lz_label_new("", "body", true));
  g_object_set(self->sentence, "max-width-chars", 64, "hexpand", TRUE, NULL);
  self->repair = g_object_new(GTK_TYPE_BUTTON, "use-underline", TRUE, "name", "repair", "valign",
                              GTK_ALIGN_CENTER, NULL);
  g_signal_connect_swapped(self->repair, "clicked", G_CALLBACK(on_clicked), self);
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->sentence));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->repair));
}

void lz_advice_bar_set_session(LzAdviceBar *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
