#include "ui/app/portrait/orbit_menu.h"

#include "engine/exchange/report.h"
#include "ui/app/widgets.h"
#include "ui/plot/numbers.h"

typedef struct {
  LzSession *session; /* owned */
  GtkEditable *values;
  GtkLabel *fault;
  GtkBox *list;
} Menu;

static void free_menu(void *data) {
  g_object_unref(((Menu *)data)->session);
  g_free(data);
}

static void fill_list(Menu *menu);

static void on_removed(Menu *menu, GObject *button) {
  const size_t number = GPOINTER_TO_SIZE(g_object_get_data(button, "number"));
  gtk_widget_grab_focus(GTK_WIDGET(menu->values));
  lz_session_remove_orbit(menu->session, number);
  fill_list(menu);
}

static void add_item(Menu *menu, size_t number, const LzBindings *start) {
  GString *words = g_string_new(NULL);
  LZ_EACH (value, start)
    g_string_append_printf(words, "%s%s = %s", words->len ? ", " : "", value->name,
                           lz_number_text(lz_poly_to_double(value->value), 6));
  const char *text = lz_text_finish(words);
  GtkBox *item = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  GtkWidget *label = lz_label_new(lz_markup_plain(text), "body", false),
            *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "has-frame",
                                   FALSE, "tooltip-text", _("Remove This Orbit"), "name",
                                   lz_text("remove-orbit-%zu", number + 1), NULL);
  g_object_set(label, "hexpand", TRUE, "max-width-chars", 36, NULL);
  lz_widget_set_label(button, lz_text(_("Remove the orbit from %s"), text));
  g_object_set_data(G_OBJECT(button), "number", GSIZE_TO_POINTER(number));
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_removed), menu);
  gtk_box_append(item, label);
  gtk_box_append(item, button);
  gtk_box_prepend(menu->list, GTK_WIDGET(item));
}

static void fill_list(Menu *menu) {
  LZ_POOL;
  const LzStarts *starts =
      lz_document_view(lz_session_document(menu->session), lz_session_entry_number(menu->session))
          ->starts;
  lz_widget_empty(menu->list);
  for (size_t i = 0; i < starts->n; i++)
    add_item(menu, i, starts->at[i]);
}

static void on_entered(Menu *menu) {
  LZ_POOL;
  g_autoptr(GError) error = NULL;
  if (lz_session_scene(menu->session))
    lz_session_add_typed_orbit(menu->session, gtk_editable_get_text(menu->values), &error);
  lz_widget_set_style(menu->values, "error", error);
  lz_label_show(menu->fault, error ? lz_sentence(error->message) : NULL);
  fill_list(menu);
}

static const char *example_of(const LzScene *scene) {
  GString *text = g_string_new(NULL);
  for (int axis = scene->view->x ? 0 : 1; axis < lz_view_n_axes(scene->view); axis++)
    g_string_append_printf(text, "%s%s=%d", text->len ? ", " : "", lz_view_axis(scene->view, axis),
                           text->len == 0);
  return lz_text_finish(text);
}

static GtkWidget *start_row_new(Menu *menu) {
  GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  GtkWidget *button = gtk_button_new_with_mnemonic(_("_Start"));
  menu->values =
      g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "name", "orbit-start", "placeholder-text",
                   example_of(lz_session_scene(menu->session)), NULL);
  lz_widget_set_label(menu->values, _("The values that an orbit starts from"));
  g_signal_connect_swapped(menu->values, "activate", G_CALLBACK(on_entered), menu);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_entered), menu);
  gtk_box_append(row, GTK_WIDGET(menu->values));
  gtk_box_append(row, button);
  return GTK_WIDGET(row);
}

GtkWidget *lz_orbit_menu_new(LzSession *session) {
  LZ_POOL;
  GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6,
                              NULL),
         *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  Menu *menu = g_new(Menu, 1);
  *menu = (Menu){g_object_ref(session), .fault = GTK_LABEL(lz_label_new("", "error", true)),
                 GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0))};
  g_object_set_data_full(G_OBJECT(card), "menu", menu, free_menu);
  g_object_set(menu->fault, "visible", FALSE, "max-width-chars", 34, "name", "orbit-fault", NULL);
  gtk_widget_add_css_class(GTK_WIDGET(card), "portrait-card");
  gtk_box_append(card, lz_label_new(lz_markup_plain(_("Click the portrait, or type a start")),
                                    "heading", false));
  gtk_box_append(card, start_row_new(menu));
  gtk_box_append(card, GTK_WIDGET(menu->fault));
  gtk_box_append(buttons, lz_menu_button_new(_("Save as _CSV…"), "file.export-orbits"));
  gtk_box_append(buttons, lz_menu_button_new(_("_Remove All"), "win.clear-orbits"));
  gtk_box_append(card, GTK_WIDGET(buttons));
  gtk_box_append(card, GTK_WIDGET(menu->list));
  fill_list(menu);
  return lz_scroller_new(GTK_WIDGET(card));
}
