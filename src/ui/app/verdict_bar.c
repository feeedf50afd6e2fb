#include "ui/app/verdict_bar.h"

#include "ui/app/widgets.h"

struct _LzVerdictBar {
  AdwBin parent;
  /* template */
  GtkLabel *verdict, *detail, *activity, *method;
  GtkWidget *progress, *alternative;
  GtkProgressBar *meter;
  /* owned */
  LzSession *session;
  guint timer;

  gint64 began;
};

G_DEFINE_FINAL_TYPE(LzVerdictBar, lz_verdict_bar, ADW_TYPE_BIN)

static void show_verdict(LzVerdictBar *self) {
  const LzVerdict *verdict = lz_session_verdict(self->session);
  gtk_label_set_text(self->verdict, lz_session_title(self->session));
  gtk_widget_set_visible(self->alternative, lz_session_has_alternative(self->session));
  lz_widget_set_style(self->verdict, "success", verdict && verdict->kind == LZ_PROVED);
  lz_widget_set_style(self->verdict, "error", verdict && verdict->kind == LZ_REFUTED);
  lz_widget_set_style(self->verdict, "dim-label", lz_session_is_answering(self->session));
  const char *detail = lz_session_detail(self->session);
  if (g_str_equal(detail, gtk_label_get_text(self->detail)))
    return;
  const char *why = verdict && verdict->explanation ? lz_prose_plain(verdict->explanation) : NULL;
  gtk_label_set_markup(self->detail, why && g_str_has_prefix(detail, why)
                                         ? lz_text("%s%s", lz_markup_prose(verdict->explanation),
                                                   lz_markup_plain(detail + strlen(why)))
                                         : lz_markup_plain(detail));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->detail), lz_session_full_detail(self->session));
}

static void show_method(LzVerdictBar *self) {
  const char *method = lz_session_method(self->session);
  if (g_strcmp0(method, gtk_label_get_text(self->method)) != 0)
    lz_label_show(self->method, method);
}

/* Work with a time limit shows how much of that is used. */
static gboolean on_tick(void *data) {
  LZ_POOL;
  LzVerdictBar *self = data;
  show_method(self);
  gtk_widget_set_visible(self->progress, TRUE);
  const gint64 ends = lz_session_activity_ends(self->session);
  if (ends > self->began)
    gtk_progress_bar_set_fraction(self->meter, (double)(g_get_monotonic_time() - self->began) /
                                                   (double)(ends - self->began));
  else
    gtk_progress_bar_pulse(self->meter);
  return G_SOURCE_CONTINUE;
}

static void on_changed(LzVerdictBar *self) {
  enum { MILLISECONDS = 150 };
  LZ_POOL;
  const char *activity = lz_session_activity(self->session);
  if (activity && (!self->timer || !g_str_equal(activity, gtk_label_get_text(self->activity)))) {
    self->began = g_get_monotonic_time();
    gtk_progress_bar_set_fraction(self->meter, 0);
  }
  if (!activity)
    g_clear_handle_id(&self->timer, g_source_remove);
  else if (!self->timer)
    self->timer = g_timeout_add(MILLISECONDS, on_tick, self);
  lz_label_show(self->activity, activity);
  show_method(self);
  /* Other work is mostly over before the first tick, and would flicker at every key. */
  if (!activity || lz_session_activity_ends(self->session))
    gtk_widget_set_visible(self->progress, activity != NULL);
  show_verdict(self);
}

static void dispose(GObject *object) {
  LzVerdictBar *self = LZ_VERDICT_BAR(object);
  g_clear_handle_id(&self->timer, g_source_remove);
  g_clear_object(&self->session);
  G_OBJECT_CLASS(lz_verdict_bar_parent_class)->dispose(object);
}

static void lz_verdict_bar_class_init(LzVerdictBarClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/verdict_bar.ui");
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, verdict);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, detail);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, activity);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, method);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, alternative);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, progress);
  gtk_widget_class_bind_template_child(widget, LzVerdictBar, meter);
}

static void lz_verdict_bar_init(LzVerdictBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void lz_verdict_bar_set_session(LzVerdictBar *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
