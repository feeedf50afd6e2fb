#include "ui/app/shortcuts.h"

#include <glib/gi18n-lib.h>

/* A row without keys starts a group. One without an action is a widget's own. */
static const struct {
  const char *title, *keys, *action, *target;
} shortcuts[] = {
    {N_("Files")},
    {N_("New document"), "<Control>n", "app.new"},
    {N_("Open"), "<Control>o", "app.open"},
    {N_("Examples and recent files"), "<Control>g", "app.welcome"},
    {N_("Save"), "<Control>s", "file.save"},
    {N_("Save as"), "<Control><Shift>s", "file.save-as"},
    {N_("Export the derivation"), "<Control>e", "file.export-derivation"},
    {N_("Close"), "<Control>w", "window.close"},
    {N_("Quit"), "<Control>q", "app.quit"},

    {N_("Editing")},
    {N_("Undo"), "<Control>z", "win.undo"},
    {N_("Redo"), "<Control><Shift>z", "win.redo"},
    {N_("New entry"), "<Control>t", "entry.add"},
    {N_("Rename the entry"), "<Control>r", "entry.rename"},

    {N_("Proof")},
    {N_("Prove"), "<Control>p", "win.prove"},
    {N_("By when?"), "<Control>b", "win.by-when"},
    {N_("Suggest a step"), "<Control>k", "win.suggest"},
    {N_("Apply the step"), "<Control>Return", "win.apply-step"},
    {N_("Edit the step"), "F2", "win.edit-step"},
    {N_("Remove the step"), "<Control>Delete", "win.remove-step"},
    {N_("Cancel"), "Escape", "win.escape"},

    {N_("Drawing")},
    {N_("Pointer"), "<Alt>1", "draw.tool", "pointer"},
    {N_("Disc"), "<Alt>2", "draw.tool", "disc"},
    {N_("Ellipse"), "<Alt>3", "draw.tool", "ellipse"},
    {N_("Ring"), "<Alt>4", "draw.tool", "annulus"},
    {N_("Polygon"), "<Alt>5", "draw.tool", "polygon"},
    {N_("Half-plane"), "<Alt>6", "draw.tool", "half-plane"},
    {N_("Box"), "<Alt>7", "draw.tool", "box"},
    {N_("Level set"), "<Alt>8", "draw.tool", "level"},
    {N_("Type the set’s formula"), "<Control>l", "draw.type"},
    {N_("Complement"), "<Control>i", "draw.complement"},
    {N_("Remove the set"), "Delete"},

    {N_("Portrait")},
    {N_("Pan, or turn in space"), "Left Right Up Down"},
    {N_("Zoom"), "plus minus"},
    {N_("Zoom to fit"), "<Control>0", "win.reset-view"},
    {N_("Start an orbit in the middle"), "space"},
    {N_("Show the next equilibrium"), "e"},
    {N_("Outcome map"), "<Control>m", "layer.outcomes"},
    {N_("Proved map"), "<Control><Shift>m", "layer.map"},
    {N_("Poincaré disc"), "<Control>d", "layer.disc"},

    {N_("Window")},
    {N_("Problem panel"), "<Control>1", "panel.problem"},
    {N_("Proof panel"), "<Control>2", "panel.proof"},
    {N_("Time plot"), "F9", "panel.time"},
    {N_("Manual"), "F1", "app.help"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts"},
};

static bool is_global(const char *action) {
  return action && g_str_has_prefix(action, "app.");
}

void lz_shortcuts_bind(GtkWidgetClass *class) {
  for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
    if (!shortcuts[i].action || is_global(shortcuts[i].action))
      continue;
    g_autoptr(GtkShortcut) shortcut =
        gtk_shortcut_new(gtk_shortcut_trigger_parse_string(shortcuts[i].keys),
                         gtk_named_action_new(shortcuts[i].action));
    if (shortcuts[i].target)
      gtk_shortcut_set_arguments(shortcut, g_variant_new_string(shortcuts[i].target));
    gtk_widget_class_add_shortcut(class, shortcut);
  }
}

void lz_shortcuts_accelerate(GtkApplication *application) {
  for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    if (is_global(shortcuts[i].action))
      gtk_application_set_accels_for_action(application, shortcuts[i].action,
                                            (const char *const[]){shortcuts[i].keys, NULL});
}

/* GTK's own window for this neither scrolls nor fits a small screen. */
void lz_shortcuts_show(GtkWindow *parent) {
  AdwPreferencesPage *page = ADW_PREFERENCES_PAGE(adw_preferences_page_new());
  AdwPreferencesGroup *group = NULL;
  for (size_t i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
    if (!shortcuts[i].keys) {
      group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title", _(shortcuts[i].title), NULL);
      adw_preferences_page_add(page, group);
      continue;
    }
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(shortcuts[i].title), NULL);
    adw_action_row_add_suffix(row,
                              g_object_new(GTK_TYPE_SHORTCUT_LABEL, "accelerator",
                                           shortcuts[i].keys, "valign", GTK_ALIGN_CENTER, NULL));
    adw_preferences_group_add(group, GTK_WIDGET(row));
  }
  AdwPreferencesWindow *window =
      g_object_new(ADW_TYPE_PREFERENCES_WINDOW, "title", _("Keyboard Shortcuts"), "name",
                   "shortcuts", "transient-for", parent, "destroy-with-parent", TRUE,
                   "default-width", 520, "default-height", 520, NULL);
  adw_preferences_window_add(window, page);
  gtk_window_present(GTK_WINDOW(window));
}
