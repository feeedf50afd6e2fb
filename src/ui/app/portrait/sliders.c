#include "ui/app/portrait/sliders.h"

#include "engine/syntax/print.h"
#include "ui/app/widgets.h"
#include "ui/plot/choices.h"
#include "ui/plot/numbers.h"

enum { MAX_SLIDERS = 32 };

typedef struct {
  LzName name;
  GtkRange *scale;
  GtkEditable *number;
  const LzPoly *value; /* that the user gave last; owned, or NULL */
  bool is_moved;       /* by its handle, so that its range must stay */
} Slider;

struct _LzSliders {
  GtkBox parent;
  /* borrowed */
  GtkLabel *warning;
  Slider sliders[MAX_SLIDERS];
  /* owned */
  LzSession *session;
  const LzScene *shown;

  size_t n;
  bool is_filling;
};

G_DEFINE_FINAL_TYPE(LzSliders, lz_sliders, GTK_TYPE_BOX)

static void show_range(LzSliders *self, const Slider *slider, double value) {
  const LzSpan span =
      lz_choose_slider(self->shown, lz_session_view(self->session), slider->name, value);
  const double size = span.high - span.low;
  gtk_adjustment_configure(gtk_range_get_adjustment(slider->scale), value, span.low, span.high,
                           size / 50, size / 10, 0);
  gtk_widget_set_tooltip_text(
      GTK_WIDGET(slider->scale),
      lz_text(_("From %s to %s. Ranges and Duration, above the portrait, has the range."),
              lz_number_text(span.low, 6), lz_number_text(span.high, 6)));
}

/* A number that came from a decimal is shown as one. */
static const char *value_text(const LzPoly *value) {
  char decimal[G_ASCII_DTOSTR_BUF_SIZE];
  const LzTerm *read = lz_parse_term(
      g_ascii_formatd(decimal, sizeof decimal, "%.8g", lz_poly_to_double(value)), NULL, NULL, NULL);
  return read && lz_poly_equal(read->poly, value) ? lz_text("%s", decimal)
                                                  : lz_print_poly(value, LZ_ASCII);
}

static void show_value(LzSliders *self, const Slider *slider, const LzPoly *value) {
  self->is_filling = true;
  if (!slider->is_moved)
    show_range(self, slider, lz_poly_to_double(value));
  if (!g_str_equal(gtk_editable_get_text(slider->number), value_text(value)))
    gtk_editable_set_text(slider->number, value_text(value));
  lz_widget_set_style(slider->number, "error", false);
  self->is_filling = false;
}

static void on_moved(LzSliders *self, void *source) {
  LZ_POOL;
  for (Slider *s = self->sliders; s < self->sliders + self->n && !self->is_filling; s++) {
    if (source != s->scale && source != s->number)
      continue;
    const LzTerm *typed = lz_parse_term(gtk_editable_get_text(s->number), NULL, NULL, NULL);
    const double step = gtk_adjustment_get_step_increment(gtk_range_get_adjustment(s->scale));
    const LzPoly *value = source == s->scale
                              ? lz_poly_round(gtk_range_get_value(s->scale), step / 8)
                          : typed ? typed->poly
                                  : NULL;
    if (!value || value->flaw || value->vars->n > 0 || !(fabs(lz_poly_to_double(value)) < 1e12)) {
      lz_widget_set_style(s->number, "error", true);
      return;
    }
    s->is_moved = source == s->scale;
    LZ_SET(s->value, value);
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
                     g_object_new(GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "name",
                                  lz_text("value-%s", name), NULL)};
  lz_widget_set_label(slider->scale, name);
  lz_widget_set_label(slider->number, name);
  g_signal_connect_swapped(slider->scale, "value-changed", G_CALLBACK(on_moved), self);
  g_signal_connect_swapped(slider->number, "activate", G_CALLBACK(on_moved), self);
  gtk_grid_attach(grid, lz_label_new(lz_markup_plain(name), "body", false), 0, row, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(slider->scale), 1, row, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(slider->number), 2, row, 1, 1);
}

static bool has_rows_for(const LzSliders *self, const LzBindings *values) {
  bool is_same = self->n == MIN(values->n, (size_t)MAX_SLIDERS);
  for (size_t i = 0; is_same && i < self->n; i++)
    is_same = self->sliders[i].name == values->at[i]->name;
  return is_same;
}

static void forget_values(LzSliders *self) {
  for (; self->n > 0; self->n--)
    LZ_SET(self->sliders[self->n - 1].value, NULL);
}

static void add_rows(LzSliders *self, const LzBindings *values) {
  lz_widget_empty(self);
  forget_values(self);
  if (values->n == 0)
    return;
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "css-classes",
                               (const char *const[]){"sliders", NULL}, NULL);
  gtk_box_append(GTK_BOX(self), lz_label_new(lz_markup_plain(_("Values, for the picture only")),
                                             "part-title", true));
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(grid));
  for (size_t i = 0; i < MIN(values->n, (size_t)MAX_SLIDERS); i++)
    add_slider(self, grid, values->at[i]->name);
  self->warning = GTK_LABEL(lz_label_new("", "warning", true));
  gtk_widget_set_name(GTK_WIDGET(self->warning), "slider-warning");
  gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->warning));
}

static void on_changed(LzSliders *self) {
  LZ_POOL;
  const LzScene *scene = lz_session_scene(self->session);
  if (scene == self->shown)
    return;
  const bool has_new_ranges = !scene || !self->shown ||
                              scene->view->sliders != self->shown->view->sliders ||
                              !lz_formula_equal(scene->system->start, self->shown->system->start);
  LZ_SET(self->shown, scene);
  const LzBindings *values = scene ? lz_choose_sliders(scene) : lz_bindings_empty();
  if (!has_rows_for(self, values))
    add_rows(self, values);
  if (!scene)
    return;
  /* A scene lags behind a slider that is being moved. */
  const bool lags = lz_session_view(self->session)->values != scene->view->values;
  for (size_t i = 0; i < self->n && !lags; i++) {
    Slider *slider = &self->sliders[i];
    slider->is_moved =
        slider->is_moved && !has_new_ranges && lz_poly_equal(slider->value, values->at[i]->value);
    show_value(self, slider, values->at[i]->value);
    lz_widget_set_style(slider->number, "warning",
                        scene->broken && lz_vars_has(scene->broken->free, slider->name));
  }
  if (self->n > 0)
    lz_label_show(self->warning, scene->broken
                                     ? lz_text(_("These values are outside the assumption %s."),
                                               lz_print_formula(scene->broken, LZ_UNICODE))
                                     : NULL);
}

static void dispose(GObject *object) {
  LzSliders *self = LZ_SLIDERS(object);
  self->is_filling = true;
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  forget_values(self);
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
