#include "ui/app/problem/entry_bar.h"

#include "ui/app/widgets.h"

struct _LzEntryBar {
  AdwBin parent;
  /* template */
  GtkDropDown *entries;
  GtkEditable *name;
  GtkWidget *menu;
  /* owned */
  LzSession *session;
  GActionMap *actions;
  const LzEntries *listed;

  bool is_listing;
};

G_DEFINE_FINAL_TYPE(LzEntryBar, lz_entry_bar, ADW_TYPE_BIN)

static bool have_same_names(const LzEntries *a, const LzEntries *b) {
  bool are_same = a && a->n == b->n;
  for (size_t i = 0; are_same && a != b && i < a->n; i++)
    are_same = g_str_equal(a->at[i]->name, b->at[i]->name);
  return are_same;
}

static void enable(LzEntryBar *self, const char *action, bool is_enabled) {
  g_simple_action_set_enabled(G_SIMPLE_ACTION(g_action_map_lookup_action(self->actions, action)),
                              is_enabled && !lz_session_is_lesson(self->session));
}

static void on_changed(LzEntryBar *self) {
  const LzDocument *document = lz_session_document(self->session);
  const LzEntries *entries = lz_document_entries(document);
  self->is_listing = true;
  if (!have_same_names(self->listed, entries)) {
    g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
    LZ_EACH (entry, entries)
      gtk_string_list_append(names, entry->name);
    gtk_drop_down_set_model(self->entries, G_LIST_MODEL(names));
  }
  LZ_SET(self->listed, entries);
  gtk_drop_down_set_selected(self->entries, (guint)lz_session_entry_number(self->session));
  self->is_listing = false;
  enable(self, "add", lz_document_can_add(document));
  enable(self, "copy", lz_document_can_add(document));
  enable(self, "remove", lz_document_can_remove(document));
  enable(self, "rename", true);
  gtk_widget_set_visible(self->menu, !lz_session_is_lesson(self->session));
  gtk_widget_set_visible(GTK_WIDGET(self), !lz_session_is_lesson(self->session) || entries->n > 1);
}

static void on_entry_chosen(LzEntryBar *self) {
  const guint chosen = gtk_drop_down_get_selected(self->entries);
  if (self->session && !self->is_listing && chosen != GTK_INVALID_LIST_POSITION &&
      chosen != lz_session_entry_number(self->session))
    lz_session_choose_entry(self->session, chosen);
}

static bool is_renaming(LzEntryBar *self) {
  return self->session && !gtk_widget_get_visible(GTK_WIDGET(self->entries));
}

static void begin_renaming(LzEntryBar *self) {
  g_signal_emit_by_name(self, "renaming");
  gtk_editable_set_text(self->name, lz_session_entry(self->session)->name);
  gtk_widget_set_visible(GTK_WIDGET(self->name), TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self->name));
  gtk_widget_set_visible(GTK_WIDGET(self->entries), FALSE);
}

/* The name follows the typing, as the claim does, so there is never one that is not yet kept. */
static void on_typed(LzEntryBar *self) {
  if (is_renaming(self))
    lz_session_rename(self->session, gtk_editable_get_text(self->name), self->name);
}

static void end_renaming(LzEntryBar *self) {
  if (!is_renaming(self))
    return;
  lz_session_pause(self->session);
  gtk_widget_set_visible(GTK_WIDGET(self->entries), TRUE);
  gtk_widget_set_visible(GTK_WIDGET(self->name), FALSE);
}

static void on_entered(LzEntryBar *self) {
  gtk_widget_grab_focus(gtk_widget_get_first_child(self->menu));
  end_renaming(self);
}

static gboolean on_key(LzEntryBar *self, guint key) {
  if (key != GDK_KEY_Escape)
    return FALSE;
  lz_session_take_back(self->session, self->name);
  on_entered(self);
  return TRUE;
}

static void run(LzEntryBar *self, GVariant *parameter G_GNUC_UNUSED, GAction *action) {
  const char *name = g_action_get_name(action);
  end_renaming(self);
  if (g_str_equal(name, "rename"))
    begin_renaming(self);
  else
    (g_str_equal(name, "add")    ? lz_session_add_entry
     : g_str_equal(name, "copy") ? lz_session_copy_entry
                                 : lz_session_remove_entry)(self->session);
}

static void dispose(GObject *object) {
  LzEntryBar *self = LZ_ENTRY_BAR(object);
  g_clear_object(&self->session);
  g_clear_object(&self->actions);
  LZ_SET(self->listed, NULL);
  G_OBJECT_CLASS(lz_entry_bar_parent_class)->dispose(object);
}

static void lz_entry_bar_class_init(LzEntryBarClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_signal_new("renaming", LZ_TYPE_ENTRY_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/entry_bar.ui");
  gtk_widget_class_bind_template_child(widget, LzEntryBar, entries);
  gtk_widget_class_bind_template_child(widget, LzEntryBar, name);
  gtk_widget_class_bind_template_child(widget, LzEntryBar, menu);
  gtk_widget_class_bind_template_callback(widget, on_entry_chosen);
  gtk_widget_class_bind_template_callback(widget, on_typed);
  gtk_widget_class_bind_template_callback(widget, on_entered);
}

static void lz_entry_bar_init(LzEntryBar *self) {
  static const char *const names[] = {"add", "rename", "copy", "remove"};
  gtk_widget_init_template(GTK_WIDGET(self));
  lz_widget_listen(self->name, gtk_event_controller_focus_new(), "leave", G_CALLBACK(end_renaming),
                   self);
  lz_widget_listen(self->name, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key),
                   self);
  self->actions = G_ACTION_MAP(g_simple_action_group_new());
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
    lz_action_add(self->actions, names[i], G_CALLBACK(run), self);
}

void lz_entry_bar_set_session(LzEntryBar *self, LzSession *session) {
  g_set_object(&self->session, session);
  gtk_widget_insert_action_group(GTK_WIDGET(gtk_widget_get_root(GTK_WIDGET(self))), "entry",
                                 G_ACTION_GROUP(self->actions));
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
