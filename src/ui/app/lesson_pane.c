#include "ui/app/lesson_pane.h"

#include "engine/lesson/progress.h"
#include "ui/app/proof/argument_view.h"
#include "ui/app/widgets.h"

struct _LzLessonPane {
  AdwBin parent;
  /* template */
  GtkScrolledWindow *scroller;
  GtkLabel *title, *place, *text, *hint, *reply;
  LzArgumentView *argument;
  GtkBox *choices;
  GtkButton *back, *help, *next;
  /* owned */
  const LzLesson *lesson;
  LzSession *session;
  bool *is_done; /* for each step */

  size_t number;
  unsigned hints; /* how many have been asked for in this step */
};

G_DEFINE_FINAL_TYPE(LzLessonPane, lz_lesson_pane, ADW_TYPE_BIN)

static const LzLessonStep *step_of(const LzLessonPane *self) {
  return self->lesson->steps->at[self->number];
}

static bool is_last(const LzLessonPane *self) {
  return self->number + 1 == self->lesson->steps->n;
}

static void show_progress(LzLessonPane *self) {
  const LzLessonStep *step = step_of(self);
  const LzTexts *hints = lz_lesson_step_hints(step);
  const bool is_done = self->is_done[self->number];
  lz_label_show(self->hint, self->hints > 0 && !is_done ? hints->at[self->hints - 1] : NULL);
  lz_label_show(self->reply, !is_done || step->await == LZ_AWAIT_NOTHING
                                 ? NULL
                                 : lz_text("✓ %s", step->reply ? step->reply : _("Done.")));
  gtk_widget_set_sensitive(GTK_WIDGET(self->help), !is_done && self->hints < hints->n);
  gtk_widget_set_sensitive(GTK_WIDGET(self->back), self->number > 0);
  gtk_widget_set_sensitive(GTK_WIDGET(self->next), is_done || !is_last(self));
  gtk_button_set_label(self->next, is_last(self) ? _("Finish") : is_done ? _("Next") : _("Skip"));
  lz_widget_set_style(self->next, "suggested-action", is_done);
}

/* A hint or a reply stands at the end, and must be seen. */
static void follow_end(LzLessonPane *self, GtkAdjustment *range) {
  if (gtk_widget_get_visible(GTK_WIDGET(self->hint)) ||
      gtk_widget_get_visible(GTK_WIDGET(self->reply)))
    gtk_adjustment_set_value(range, gtk_adjustment_get_upper(range));
}

static void complete(LzLessonPane *self) {
  self->is_done[self->number] = true;
  show_progress(self);
  if (step_of(self)->plays)
    g_signal_emit_by_name(self, "play");
}

static void on_changed(LzLessonPane *self) {
  LZ_POOL;
  if (!self->is_done[self->number] && lz_session_has_done(self->session, step_of(self)))
    complete(self);
}

static void on_answer(LzLessonPane *self, GtkCheckButton *choice) {
  LZ_POOL;
  const bool is_right =
      GPOINTER_TO_SIZE(g_object_get_data(G_OBJECT(choice), "number")) == step_of(self)->answer;
  if (!gtk_check_button_get_active(choice))
    return;
  gtk_widget_add_css_class(GTK_WIDGET(choice), is_right ? "success" : "error");
  if (is_right)
    complete(self);
  else if (!self->is_done[self->number])
    lz_label_show(self->hint,
                  lz_text(_("Not quite. %s"), step_of(self)->hint ? step_of(self)->hint : ""));
}

static void show_choices(LzLessonPane *self) {
  const LzTexts *choices = step_of(self)->choices;
  GtkCheckButton *group = NULL;
  lz_widget_empty(self->choices);
  for (size_t i = 0; i < choices->n; i++) {
    GtkCheckButton *choice =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "group", group, "name", lz_text("choice-%zu", i + 1),
                     "child", lz_label_new(lz_markup_plain(choices->at[i]), "choice", true), NULL);
    group = group ? group : choice;
    lz_widget_set_label(choice, choices->at[i]);
    g_object_set_data(G_OBJECT(choice), "number", GSIZE_TO_POINTER(i));
    g_signal_connect_swapped(choice, "toggled", G_CALLBACK(on_answer), self);
    gtk_box_append(self->choices, GTK_WIDGET(choice));
  }
  gtk_widget_set_visible(GTK_WIDGET(self->choices), choices->n > 0);
}

static void go_to(LzLessonPane *self, size_t number) {
  LZ_POOL;
  self->number = number;
  self->hints = 0;
  const LzLessonStep *step = step_of(self);
  gtk_label_set_text(self->place,
                     lz_text(_("Step %1$zu of %2$zu"), number + 1, self->lesson->steps->n));
  gtk_label_set_text(self->text, step->text);
  lz_argument_view_show(self->argument, step);
  show_choices(self);
  show_progress(self);
  gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
  if (lz_session_entry_number(self->session) != step->entry)
    lz_session_choose_entry(self->session, step->entry);
  else if (lz_session_draft(self->session))
    lz_session_prepare(self->session, NULL);
  on_changed(self);
  g_signal_emit_by_name(self, "moved", (guint)number);
}

static void on_back(LzLessonPane *self) {
  go_to(self, self->number - 1);
}

static void on_next(LzLessonPane *self) {
  if (is_last(self))
    g_signal_emit_by_name(self, "finished");
  else
    go_to(self, self->number + 1);
}

static void on_help(LzLessonPane *self) {
  LZ_POOL;
  self->hints++;
  show_progress(self);
}

void lz_lesson_pane_start(LzLessonPane *self, const LzLesson *lesson, LzSession *session,
                          size_t number) {
  self->lesson = lz_ref(lesson);
  self->session = g_object_ref(session);
  self->is_done = g_new0(bool, lesson->steps->n);
  gtk_label_set_text(self->title, lesson->title);
  go_to(self, lz_lesson_resumption(lesson, number));
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}

static void dispose(GObject *object) {
  LzLessonPane *self = LZ_LESSON_PANE(object);
  if (self->session)
    g_signal_handlers_disconnect_by_data(self->session, self);
  g_clear_object(&self->session);
  g_clear_pointer(&self->is_done, g_free);
  LZ_SET(self->lesson, NULL);
  G_OBJECT_CLASS(lz_lesson_pane_parent_class)->dispose(object);
}

static void lz_lesson_pane_class_init(LzLessonPaneClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(LZ_TYPE_ARGUMENT_VIEW);
  g_signal_new("play", LZ_TYPE_LESSON_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new("moved", LZ_TYPE_LESSON_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
               G_TYPE_UINT);
  g_signal_new("finished", LZ_TYPE_LESSON_PANE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/lesson_pane.ui");
  gtk_widget_class_bind_template_child(widget, LzLessonPane, scroller);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, title);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, place);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, text);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, hint);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, reply);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, argument);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, choices);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, back);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, help);
  gtk_widget_class_bind_template_child(widget, LzLessonPane, next);
}

static void lz_lesson_pane_init(LzLessonPane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(self->back, "clicked", G_CALLBACK(on_back), self);
  g_signal_connect_swapped(self->help, "clicked", G_CALLBACK(on_help), self);
  g_signal_connect_swapped(self->next, "clicked", G_CALLBACK(on_next), self);
  g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "changed",
                          G_CALLBACK(follow_end), self, G_CONNECT_SWAPPED);
}
