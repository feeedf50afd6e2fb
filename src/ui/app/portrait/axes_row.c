#include "ui/app/portrait/axes_row.h"

#include "ui/app/widgets.h"
#include "ui/plot/choices.h"

struct _LzAxesRow {
  GtkBox parent;
  /* borrowed */
  GtkDropDown *lists[3];
  /* owned */
  LzSession *session;
  const LzScene *shown;
  const LzAxisChoices *choices;

  bool is_filling;
};

G_DEFINE_FINAL_TYPE(LzAxesRow, lz_axes_row, GTK_TYPE_BOX)

/* Such a list begins with “time”, or with “none”. */
static bool has_blank(const LzAxesRow *self, int axis) {
  return axis == 2 || (axis == 0 && self->choices->has_time);
}

static void on_chosen(LzAxesRow *self, GParamSpec *property G_GNUC_UNUSED, GtkDropDown *list) {
  LZ_POOL;
  if (self->is_filling)
    return;
  const int axis = list == self->lists[2] ? 2 : list == self->lists[1];
  const guint i = gtk_drop_down_get_selected(list), first = has_blank(self, axis);
  const LzView view = lz_choose_axis(self->shown, axis,
                                     i < first ? NULL : self->choices->names[axis]->at[i - first]);
  lz_session_set_axes(self->session, view.x, view.y, view.z);
}

static void add_lists(LzAxesRow *self) {
  const char *titles[] = {_("Horizontal axis"), _("Vertical axis"),
                          _("Third axis, for a view in space")};
  const char *const signs[] = {"→", "↑", "3D"}, *const ids[] = {"axis-x", "axis-y", "axis-z"};
  GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 3, NULL);
  lz_widget_empty(self);
  for (int i = 0; i < 3; i++) {
    self->lists[i] = NULL;
    if (self->choices->names[i]->n == 0)
      continue;
    GtkStringList *names = gtk_string_list_new(NULL);
    if (has_blank(self, i))
      gtk_string_list_append(names, i == 0 ? _("time") : "–");
    LZ_EACH (name, self->choices->names[i])
      gtk_string_list_append(names, name);
    self->lists[i] = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(names), NULL));
    g_object_set(self->lists[i], "hexpand", TRUE, "tooltip-text", titles[i], "name", ids[i], NULL);
    lz_widget_set_label(self->lists[i], titles[i]);
    g_signal_connect_swapped(self->lists[i], "notify::selected", G_CALLBACK(on_chosen), self);
    gtk_box_append(row, gtk_label_new(signs[i]));
    gtk_box_append(row, GTK_WIDGET(self->lists[i]));
  }
  gtk_box_append(GTK_BOX(self), lz_label_new(lz_markup_plain(_("Axes")), "part-title", false));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(row));
}

static bool are_same(const LzAxisChoices *a, const LzAxisChoices *b) {
  bool same = a && a->has_time == b->has_time;
  for (int i = 0; same && i < 3; i++)
    same = a->names[i]->n == b->names[i]->n && lz_vars_within(a->names[i], b->names[i]);
  return same;
}

static void on_changed(LzAxesRow *self) {
  LZ_POOL;
  const LzScene *scene = self->session ? lz_session_scene(self->session) : NULL;
  if (scene == self->shown)
    return;
  LZ_SET(self->shown, scene);
  const LzAxisChoices *choices = scene ? lz_axis_choices(scene->system) : NULL;
  gtk_widget_set_visible(GTK_WIDGET(self), choices != NULL);
  if (!choices)
    return;
  self->is_filling = true;
  if (!are_same(self->choices, choices)) {
    LZ_SET(self->choices, choices);
    add_lists(self);
  }
  for (int i = 0; i < 3 && self->lists[i]; i++) {
    const LzName name = lz_view_axis(scene->view, i);
    gtk_drop_down_set_selected(
        self->lists[i],
        name ? (guint)lz_vars_index(choices->names[i], name) + has_blank(self, i) : 0);
  }
  self->is_filling = false;
}

static void dispose(GObject *object) {
  LzAxesRow *self = LZ_AXES_ROW(object);
  self->is_filling = true;
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->choices, NULL);
  G_OBJECT_CLASS(lz_axes_row_parent_class)->dispose(object);
}

static void lz_axes_row_class_init(LzAxesRowClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lz_axes_row_init(LzAxesRow *self) {
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, "visible", FALSE, NULL);
}

void lz_axes_row_set_session(LzAxesRow *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
