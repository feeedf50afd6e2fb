#include "ui/app/proof/argument_view.h"

#include "engine/lesson/progress.h"
#include "ui/app/widgets.h"

struct _LzArgumentView {
  GtkBox parent;
  /* owned */
  GCancellable *cancellable; /* of the proofs that are under way */
};

G_DEFINE_FINAL_TYPE(LzArgumentView, lz_argument_view, GTK_TYPE_BOX)

static void prove(GTask *task, void *mark G_GNUC_UNUSED, void *premise, GCancellable *cancellable) {
  const double seconds = 120;
  g_task_return_boolean(task,
                        lz_lesson_premise_holds(premise, lz_deadline_in(seconds, cancellable)));
}

/* `mark` is owned. */
static void on_proved(GObject *source G_GNUC_UNUSED, GAsyncResult *result, void *mark) {
  LZ_POOL;
  const bool holds = g_task_propagate_boolean(G_TASK(result), NULL);
  gtk_label_set_markup(mark, holds ? lz_markup_inked("✓", LZ_ROLE_GOAL) : "?");
  gtk_widget_set_tooltip_text(mark, holds ? _("Proved by the kernel") : _("Not proved"));
  g_object_unref(mark);
}

/* Returns the label of the mark. */
static GtkWidget *add_row(LzArgumentView *self, const char *mark, const char *markup) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6),
            *sign = lz_label_new(mark, "heading", true);
  gtk_widget_set_valign(sign, GTK_ALIGN_START);
  gtk_box_append(GTK_BOX(row), sign);
  gtk_box_append(GTK_BOX(row), lz_label_new(markup, "premise", true));
  gtk_box_append(GTK_BOX(self), row);
  return sign;
}

static void stop(LzArgumentView *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
}

void lz_argument_view_show(LzArgumentView *self, const LzLessonStep *step) {
  LZ_POOL;
  stop(self);
  lz_widget_empty(self);
  gtk_widget_set_visible(GTK_WIDGET(self), step->bad_step != NULL);
  if (!step->bad_step)
    return;
  self->cancellable = g_cancellable_new();
  LZ_EACH (premise, step->premises) {
    GtkWidget *mark = add_row(self, "…", lz_markup_formula(premise, NULL, false));
    g_autoptr(GTask) task = g_task_new(NULL, self->cancellable, on_proved, g_object_ref(mark));
    g_task_set_task_data(task, lz_value_ref(premise), (GDestroyNotify)lz_unref);
    g_task_run_in_thread(task, prove);
  }
  gtk_box_append(GTK_BOX(self), gtk_separator_new(GTK_ORIENTATION_HORIZONTAL));
  add_row(self, lz_markup_inked("↯", LZ_INK_FAILURE),
          lz_markup_inked(lz_text(_("The claim, by an unsound step: %s"), step->bad_step),
                          LZ_INK_FAILURE));
}

static void dispose(GObject *object) {
  stop(LZ_ARGUMENT_VIEW(object));
  G_OBJECT_CLASS(lz_argument_view_parent_class)->dispose(object);
}

static void lz_argument_view_class_init(LzArgumentViewClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static void lz_argument_view_init(LzArgumentView *self) {
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
}
