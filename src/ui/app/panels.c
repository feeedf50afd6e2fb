#include "ui/app/panels.h"

/* In pixels. Either side panel fits beside the portrait in the smallest window. */
enum { PROBLEM = 240, LESSON = 280, PROOF = 300, WIDEST = 520, SHORT = 680 };

struct _LzPanels {
  GObject parent;
  /* borrowed */
  AdwFlap *problem, *proof;
  GtkWidget *time;
  GtkPaned *lesson_column; /* or NULL */

  int width, height;
  bool is_displaced; /* the problem gave way to the proof */
  bool needs_proof, is_summoned;
};

G_DEFINE_FINAL_TYPE(LzPanels, lz_panels, G_TYPE_OBJECT)

static int least_width(GtkWidget *widget) {
  int width = 0;
  gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &width, NULL, NULL, NULL);
  return width;
}

static bool all_fit(const LzPanels *self) {
  return least_width(adw_flap_get_flap(self->problem)) +
             least_width(adw_flap_get_content(self->proof)) +
             least_width(adw_flap_get_flap(self->proof)) <
         gtk_widget_get_width(GTK_WIDGET(self->problem)) - 1;
}

static void on_proof_toggled(LzPanels *self) {
  const bool is_shown = adw_flap_get_reveal_flap(self->proof);
  self->is_summoned = false;
  if (is_shown && adw_flap_get_folded(self->proof) && !self->lesson_column && !all_fit(self) &&
      adw_flap_get_reveal_flap(self->problem)) {
    adw_flap_set_reveal_flap(self->problem, FALSE);
    self->is_displaced = true;
  } else if (!is_shown && self->is_displaced) {
    adw_flap_set_reveal_flap(self->problem, TRUE);
  }
}

static void on_problem_toggled(LzPanels *self) {
  const bool was_displaced = self->is_displaced;
  self->is_displaced = false;
  if (was_displaced && !all_fit(self))
    adw_flap_set_reveal_flap(self->proof, FALSE);
}

void lz_panels_have_proof(LzPanels *self, bool has_one) {
  gtk_widget_set_visible(adw_flap_get_flap(self->proof), has_one);
  if (!has_one && self->is_displaced)
    adw_flap_set_reveal_flap(self->proof, FALSE);
}

void lz_panels_need_proof(LzPanels *self, bool is_needed) {
  if (is_needed == self->needs_proof)
    return;
  self->needs_proof = is_needed;
  if (is_needed && !adw_flap_get_reveal_flap(self->proof)) {
    adw_flap_set_reveal_flap(self->proof, TRUE);
    self->is_summoned = true;
  } else if (!is_needed && self->is_summoned && self->lesson_column) {
    adw_flap_set_reveal_flap(self->proof, !adw_flap_get_folded(self->proof));
  }
}

static void share_width(const LzPanels *self) {
  const int least = self->lesson_column ? LESSON : PROBLEM;
  gtk_widget_set_size_request(
      adw_flap_get_flap(self->problem),
      CLAMP(self->width * (self->lesson_column ? 24 : 20) / 100, least, WIDEST), -1);
  gtk_widget_set_size_request(adw_flap_get_flap(self->proof),
                              CLAMP(self->width * 28 / 100, PROOF, WIDEST), -1);
}

/* In a short window the lesson needs more of its column than the problem does. */
static int lesson_height(const LzPanels *self) {
  return MAX(self->height * 11 / 20, MIN(self->height - 190, 440));
}

static void on_layout(LzPanels *self, int width, int height) {
  if (width != self->width) {
    self->width = width;
    share_width(self);
    if (self->is_displaced && all_fit(self))
      adw_flap_set_reveal_flap(self->problem, TRUE);
  }
  if (height == self->height)
    return;
  if ((height < SHORT) != (self->height < SHORT))
    gtk_widget_set_visible(self->time, height >= SHORT);
  self->height = height;
  if (self->lesson_column)
    gtk_paned_set_position(self->lesson_column, lesson_height(self));
}

/* A window's size has no signal of its own that also tells of maximising and tiling. */
static void on_realized(LzPanels *self, GtkNative *window) {
  g_signal_connect_object(gtk_native_get_surface(window), "layout", G_CALLBACK(on_layout), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

void lz_panels_add_lesson(LzPanels *self, GtkWidget *lesson) {
  g_autoptr(GtkWidget) problem = g_object_ref(adw_flap_get_flap(self->problem));
  self->lesson_column =
      g_object_new(GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL, "start-child", lesson,
                   "shrink-start-child", FALSE, "shrink-end-child", FALSE, "hexpand", FALSE,
                   "position", lesson_height(self), NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->lesson_column), "background");
  adw_flap_set_flap(self->problem, GTK_WIDGET(self->lesson_column));
  gtk_paned_set_end_child(self->lesson_column, problem);
  gtk_widget_set_size_request(problem, -1, 60);
  share_width(self);
}

static void lz_panels_class_init(LzPanelsClass *class G_GNUC_UNUSED) {
}

static void lz_panels_init(LzPanels *self G_GNUC_UNUSED) {
}

static void add_switch(GSimpleActionGroup *group, const char *name, void *object,
                       const char *property) {
  g_autoptr(GPropertyAction) action = g_property_action_new(name, object, property);
  g_action_map_add_action(G_ACTION_MAP(group), G_ACTION(action));
}

LzPanels *lz_panels_new(GtkWindow *window, AdwFlap *problem, AdwFlap *proof, GtkWidget *time) {
  LzPanels *self = g_object_new(LZ_TYPE_PANELS, NULL);
  self->problem = problem;
  self->proof = proof;
  self->time = time;
  gtk_window_get_default_size(window, &self->width, &self->height);
  share_width(self);
  g_autoptr(GSimpleActionGroup) group = g_simple_action_group_new();
  add_switch(group, "problem", problem, "reveal-flap");
  add_switch(group, "proof", proof, "reveal-flap");
  add_switch(group, "time", time, "visible");
  gtk_widget_insert_action_group(GTK_WIDGET(window), "panel", G_ACTION_GROUP(group));
  g_signal_connect_object(problem, "notify::reveal-flap", G_CALLBACK(on_problem_toggled), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(proof, "notify::reveal-flap", G_CALLBACK(on_proof_toggled), self,
                          G_CONNECT_SWAPPED);
  g_signal_connect_object(window, "realize", G_CALLBACK(on_realized), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  return self;
}
