#include "ui/app/portrait/sliders.h"

#include "engine/sketch/snap.h"
#include "engine/syntax/print.h"
#include "ui/app/widgets.h"

enum { MAX_SLIDERS = 32 };

typedef struct {
  LzName name;
  GtkRange *scale;
  GtkEditable *number;
} Slider;

struct _LzSliders {
  GtkBox parent;
  /* borrowed */
  GtkDropDown *axes[2];
  Slider sliders[MAX_SLIDERS];
  /* owned */
  LzSession *session;
  const LzScene *shown;
  const LzVars *movers;

  size_t n;
  bool is_filling;
};

G_DEFINE_FINAL_TYPE(LzSliders, lz_sliders, GTK_TYPE_BOX)

/* Choosing for one axis what the other has exchanges them. */
static void on_axis_chosen(LzSliders *self) {
  if (self->is_filling)
    return;
  const LzView *old = self->shown->view;
  const LzName x = self->movers->at[gtk_drop_down_get_selected(self->axes[0])],
               y = self->movers->at[gtk_drop_down_get_selected(self->axes[1])];
  lz_session_set_axes(self->session, x == y ? old->y : x, x == y ? old->x : y);
}

static void show_value(LzSliders *self, const Slider *slider, const LzPoly *value) {
  GtkAdjustment *range = gtk_range_get_adjustment(slider->scale);
  const double number = lz_poly_to_double(value);
  self->is_filling = true;
  if (fabs(number) >= gtk_adjustment_get_upper(range) * 1.001) {
    const double limit = fmax(2, 2 * ceil(fabs(number)));
    gtk_adjustment_configure(range, number, -limit, limit, limit / 20, limit / 4, 0);
  }
  gtk_adjustment_set_value(range, number);
  gtk_editable_set_text(slider->number, lz_print_poly(value, LZ_ASCII));
  lz_widget_set_style(slider->number, "error", false);
  self->is_filling = false;
}

static void on_moved(LzSliders *self, void *source) {
  LZ_POOL;
  for (const Slider *s = self->sliders; s < self->sliders + self->n && !self->is_filling; s++) {
    if (source != s->scale && source != s->number)
      continue;
    const LzTerm *typed = lz_parse_term(gtk_editable_get_text(s->number), NULL, NULL, NULL);
    const double limit = gtk_adjustment_get_upper(gtk_range_get_adjustment(s->scale));
    const LzPoly *value = source == s->scale
                              ? lz_snap_number(gtk_range_get_value(s->scale), limit / 80)
                          : typed ? typed->poly
                                  : NULL;
    if (!value || value->flaw || value->vars->n > 0 || !(fabs(lz_poly_to_double(value)) < 1e12)) {
      lz_widget_set_style(s->number, "error", true);
      return;
    }
    show_value(self, s, value);
    lz_session_set_value(self->session, s->name, value);
    return;
  }
}

static void add_slider(LzSliders *self, GtkGrid *grid, LzName name) {
  const int row = (int)self->n;
  Slider *slider = &self->sliders[self->n++];
  *slider = (Slider){name,
                     g_object_new(GTK_TYPE_SCALE, "adjustment",
                                  gtk_adjustment_new(0, 0, 0, 0, 0, 0), "hexpand", TRUE,
                                  "has-origin", FALSE, "name", lz_text("slider-%s", name), NULL),
                     g_object_new(GTK_TYPE_ENTRY, "width-chars", 5, "max-width-chars", 5, "name",
                                  lz_text("value-%s", name), NULL)};
  lz_widget_set_label(slider->scale, name);
  lz_widget_set_label(slider->number, name);
  g_signal_connect_swapped(slider->scale, "value-changed", G_CALLBACK(on_moved), self);
  g_signal_connect_swapped(slider->number, "activate", G_CALLBACK(on_moved), self);
  gtk_grid_attach(grid, lz_label_new(lz_markup_plain(name), "body", false), 0, row, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(slider->scale), 1, row, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(slider->number), 2, row, 1, 1);
}

static void add_axes(LzSliders *self) {
  const char *titles[] = {_("Horizontal axis"), _("Vertical axis")};
  GtkBox *row = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  for (int i = 0; i < 2; i++) {
    GtkStringList *names = gtk_string_list_new(NULL);
    LZ_EACH (name, self->movers)
      gtk_string_list_append(names, name);
    self->axes[i] = GTK_DROP_DOWN(gtk_drop_down_new(G_LIST_MODEL(names), NULL));
    g_object_set(self->axes[i], "hexpand", TRUE, "tooltip-text", titles[i], "name",
                 i ? "axis-y" : "axis-x", NULL);
    lz_widget_set_label(self->axes[i], titles[i]);
    g_signal_connect_swapped(self->axes[i], "notify::selected", G_CALLBACK(on_axis_chosen), self);
    gtk_box_append(row, gtk_label_new(i ? "↑" : "→"));
    gtk_box_append(row, GTK_WIDGET(self->axes[i]));
  }
  gtk_box_append(GTK_BOX(self), lz_label_new(lz_markup_plain(_("Axes")), "part-title", false));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(row));
}

static bool has_rows_for(const LzSliders *self, const LzBindings *values, const LzVars *movers) {
  bool is_same = self->movers && self->movers->n == movers->n &&
                 lz_vars_within(self->movers, movers) &&
                 self->n == MIN(values->n, (size_t)MAX_SLIDERS);
  for (size_t i = 0; is_same && i < self->n; i++)
    is_same = self->sliders[i].name == values->at[i]->name;
  return is_same;
}

static void add_rows(LzSliders *self, const LzBindings *values, const LzVars *movers) {
  lz_widget_empty(self);
  self->n = 0;
  LZ_SET(self->movers, movers);
  if (movers->n > 2)
    add_axes(self);
  if (values->n == 0)
    return;
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "css-classes",
                               (const char *const[]){"sliders", NULL}, NULL);
  gtk_box_append(GTK_BOX(self), lz_label_new(lz_markup_plain(_("Values, for the picture only")),
                                             "part-title", true));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
  for (size_t i = 0; i < MIN(values->n, (size_t)MAX_SLIDERS); i++)
    add_slider(self, grid, values->at[i]->name);
}

static void on_changed(LzSliders *self) {
  LZ_POOL;
  const LzScene *scene = lz_session_scene(self->session);
  if (scene == self->shown)
    return;
  LZ_SET(self->shown, scene);
  const LzBindings *values = scene ? scene->sliders : lz_bindings_empty();
  const LzVars *movers =
      scene ? lz_vars_shared(scene->system->vars, scene->system->modality->ode->moved)
            : lz_vars_empty();
  if (!has_rows_for(self, values, movers))
    add_rows(self, values, movers);
  self->is_filling = true;
  for (int i = 0; scene && movers->n > 2 && i < 2; i++)
    gtk_drop_down_set_selected(self->axes[i],
                               (guint)lz_vars_index(movers, i ? scene->slice.y : scene->slice.x));
  self->is_filling = false;
  /* A scene lags behind a slider that is being moved. */
  const bool lags = scene && lz_session_view(self->session)->values != scene->view->values;
  for (size_t i = 0; i < self->n && !lags; i++)
    show_value(self, &self->sliders[i], values->at[i]->value);
}

static void dispose(GObject *object) {
  LzSliders *self = LZ_SLIDERS(object);
  self->is_filling = true;
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->movers, NULL);
  G_OBJECT_CLASS(lz_sliders_parent_class)->dispose(object);
}

static void lz_sliders_class_init(LzSlidersClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lz_sliders_init(LzSliders *self) {
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, NULL);
}

void lz_sliders_set_session(LzSliders *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
