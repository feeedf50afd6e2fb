#include "ui/app/portrait/time_pane.h"

#include "ui/app/widgets.h"
#include "ui/plot/dependencies.h"

/* The choices are the modes of a timeline, and then this. */
enum { GRAPH = LZ_TIME_NORM + 1 };

struct _LzTimePane {
  AdwBin parent;
  /* template */
  GtkDropDown *mode;
  GtkToggleButton *play;
  GtkRange *scrubber;
  GtkDrawingArea *area;
  /* owned */
  LzSession *session;
  const LzScene *scene;
  const LzCommand *draft;
  const LzTimeline *timeline;

  guint ticker;
  gint64 last_tick;
};

G_DEFINE_FINAL_TYPE(LzTimePane, lz_time_pane, ADW_TYPE_BIN)

static LzCanvas canvas_of(LzTimePane *self) {
  return (LzCanvas){NULL, gtk_widget_get_width(GTK_WIDGET(self->area)),
                    gtk_widget_get_height(GTK_WIDGET(self->area)), lz_is_dark()};
}

/* NAN while the playhead is at rest at the start. */
static double time_of(LzTimePane *self) {
  const double share = gtk_range_get_value(self->scrubber);
  return self->timeline && share > 0 ? share * self->timeline->span : NAN;
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                 void *data) {
  LZ_POOL;
  LzTimePane *self = data;
  const LzCanvas canvas = canvas_of(self);
  lz_canvas_set_ink(&canvas, cr, LZ_INK_PAPER, 1);
  cairo_paint(cr);
  if (self->scene && gtk_drop_down_get_selected(self->mode) == GRAPH)
    lz_dependencies_draw(self->scene->system->modality->ode, &canvas, cr);
  else if (self->timeline && self->timeline->n_series > 0)
    lz_timeline_draw(self->timeline, &canvas, cr, time_of(self));
  else if (self->scene)
    lz_draw_label(&canvas, cr,
                  self->timeline ? _("Choose a rule with a variant to see it here.")
                                 : _("Click the portrait to start an orbit."),
                  (LzPoint){width / 2.0, height / 2.0}, (LzPoint){0.5, 0.5}, LZ_INK_FAINT);
}

static void on_scrubbed(LzTimePane *self) {
  lz_session_set_playhead(self->session, time_of(self));
  gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void on_dragged(LzTimePane *self, double dx G_GNUC_UNUSED, double dy G_GNUC_UNUSED,
                       GtkGesture *gesture) {
  const LzCanvas canvas = canvas_of(self);
  double x = 0;
  if (self->timeline &&
      gtk_gesture_get_point(
          gesture, gtk_gesture_single_get_current_sequence(GTK_GESTURE_SINGLE(gesture)), &x, NULL))
    gtk_range_set_value(self->scrubber,
                        lz_timeline_time_at(self->timeline, &canvas, x) / self->timeline->span);
}

static gboolean on_tick(GtkWidget *widget, GdkFrameClock *clock, void *data G_GNUC_UNUSED) {
  const double microseconds = 4e6;
  LzTimePane *self = LZ_TIME_PANE(widget);
  const gint64 now = gdk_frame_clock_get_frame_time(clock);
  const double share = gtk_range_get_value(self->scrubber) +
                       (self->last_tick ? (double)(now - self->last_tick) / microseconds : 0);
  self->last_tick = now;
  gtk_range_set_value(self->scrubber, share);
  if (share >= 1)
    gtk_toggle_button_set_active(self->play, FALSE);
  return G_SOURCE_CONTINUE;
}

static void on_play(LzTimePane *self) {
  const bool plays = gtk_toggle_button_get_active(self->play);
  if (self->ticker)
    gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->ticker);
  self->ticker = plays ? gtk_widget_add_tick_callback(GTK_WIDGET(self), on_tick, NULL, NULL) : 0;
  self->last_tick = 0;
  if (plays && gtk_range_get_value(self->scrubber) >= 1)
    gtk_range_set_value(self->scrubber, 0);
  gtk_button_set_icon_name(GTK_BUTTON(self->play), plays ? "media-playback-pause-symbolic"
                                                         : "media-playback-start-symbolic");
}

static void refresh(LzTimePane *self) {
  LZ_POOL;
  const guint mode = gtk_drop_down_get_selected(self->mode);
  LZ_SET(self->timeline, mode < GRAPH ? lz_session_timeline(self->session, mode) : NULL);
  GString *words = g_string_new(
      self->scene && mode == GRAPH ? lz_dependencies_text(self->scene->system->modality->ode) : "");
  LZ_EACH (key, self->timeline ? lz_timeline_keys(self->timeline) : lz_keys_empty())
    g_string_append_printf(words, "%s. ", key->text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->area), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 lz_text_finish(words), -1);
  gtk_widget_set_sensitive(GTK_WIDGET(self->play), self->timeline != NULL);
  gtk_widget_set_sensitive(GTK_WIDGET(self->scrubber), self->timeline != NULL);
  on_scrubbed(self);
}

static void on_changed(LzTimePane *self) {
  if (self->scene == lz_session_scene(self->session) &&
      self->draft == lz_session_draft(self->session))
    return;
  LZ_SET(self->scene, lz_session_scene(self->session));
  LZ_SET(self->draft, lz_session_draft(self->session));
  refresh(self);
}

static void dispose(GObject *object) {
  LzTimePane *self = LZ_TIME_PANE(object);
  g_clear_object(&self->session);
  LZ_SET(self->scene, NULL);
  LZ_SET(self->draft, NULL);
  LZ_SET(self->timeline, NULL);
  G_OBJECT_CLASS(lz_time_pane_parent_class)->dispose(object);
}

static void lz_time_pane_class_init(LzTimePaneClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/time_pane.ui");
  gtk_widget_class_bind_template_child(widget, LzTimePane, mode);
  gtk_widget_class_bind_template_child(widget, LzTimePane, play);
  gtk_widget_class_bind_template_child(widget, LzTimePane, scrubber);
  gtk_widget_class_bind_template_child(widget, LzTimePane, area);
  gtk_widget_class_bind_template_callback(widget, on_play);
  gtk_widget_class_bind_template_callback(widget, on_scrubbed);
}

static void lz_time_pane_init(LzTimePane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
  g_signal_connect_swapped(lz_widget_listen(self->area, gtk_gesture_drag_new(), "drag-begin",
                                            G_CALLBACK(on_dragged), self),
                           "drag-update", G_CALLBACK(on_dragged), self);
  lz_widget_follow_style(self->area, G_CALLBACK(gtk_widget_queue_draw));
}

void lz_time_pane_set_session(LzTimePane *self, LzSession *session) {
  g_set_object(&self->session, session);
  g_signal_connect_swapped(self->mode, "notify::selected", G_CALLBACK(refresh), self);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}

void lz_time_pane_play(LzTimePane *self) {
  gtk_range_set_value(self->scrubber, 0);
  gtk_toggle_button_set_active(self->play, TRUE);
}
