#include "ui/app/proof/set_label.h"

#include "engine/syntax/print.h"
#include "ui/app/widgets.h"

static const LzFormula *set_of(GObject *label) {
  return g_object_get_data(label, "set");
}

static void on_pointed(GObject *label, LzSession *session) {
  const LzFormula *lit = lz_session_lit(session);
  lz_widget_set_style(label, "lit", lit && lz_formula_equal(lit, set_of(label)));
}

static void on_enter(GObject *label) {
  lz_session_light(g_object_get_data(label, "session"), set_of(label));
}

static void on_leave(GObject *label) {
  LzSession *session = g_object_get_data(label, "session");
  if (lz_session_lit(session) == set_of(label))
    lz_session_light(session, NULL);
}

void lz_set_label_attach(GtkWidget *label, LzSession *session, const LzFormula *set) {
  g_object_set_data_full(G_OBJECT(label), "set", lz_value_ref(set), (GDestroyNotify)lz_unref);
  g_object_set_data_full(G_OBJECT(label), "session", g_object_ref(session), g_object_unref);
  g_signal_connect_swapped(lz_widget_listen(label, gtk_event_controller_motion_new(), "enter",
                                            G_CALLBACK(on_enter), label),
                           "leave", G_CALLBACK(on_leave), label);
  g_signal_connect(label, "unmap", G_CALLBACK(on_leave), NULL);
  g_signal_connect_object(session, "pointed", G_CALLBACK(on_pointed), label, G_CONNECT_SWAPPED);
}

GtkWidget *lz_set_label_new(LzSession *session, const LzFormula *set, unsigned ink,
                            const char *name) {
  GtkWidget *label =
      lz_label_new(lz_markup_inked(lz_print_formula(set, LZ_UNICODE), ink), "caption", false);
  gtk_widget_set_name(label, name);
  lz_set_label_attach(label, session, set);
  return label;
}
