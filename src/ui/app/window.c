#include "ui/app/markup.h"
#include "ui/app/window_private.h"

G_DEFINE_FINAL_TYPE(LzWindow, lz_window, ADW_TYPE_APPLICATION_WINDOW)

static const char *detail_of(LzSession *session) {
  const LzVerdict *verdict = lz_session_verdict(session);
  const LzTheorem *theorem = verdict ? verdict->theorem : NULL;
  GString *detail = g_string_new(NULL);
  if (theorem)
    g_string_printf(
        detail,
        lz_theorem_is_certified(theorem)
            ? _("The kernel checked %zu steps, and all of the arithmetic.")
            : _("The kernel checked %zu steps. Some arithmetic rests on a solver’s word."),
        lz_theorem_steps(theorem));
  else if (verdict || lz_session_entry(session)->problem)
    g_string_assign(detail,
                    lz_sentence(verdict ? verdict->reason : lz_session_entry(session)->problem));
  if (lz_session_script_fault(session))
    g_string_append_printf(detail, _(" The saved proof is kept, but cannot be read: %s."),
                           lz_session_script_fault(session));
  LZ_EACH (warning, verdict ? verdict->warnings : lz_texts_empty())
    g_string_append_printf(detail, _(" Warning: %s."), warning);
  return lz_text_finish(detail);
}

static void show_verdict(LzWindow *self) {
  const LzEntry *entry = lz_session_entry(self->session);
  const LzVerdict *verdict = lz_session_verdict(self->session);
  const bool is_proved = verdict && verdict->kind == LZ_PROVED;
  const bool is_unsupported = entry->is_unsupported || (verdict && verdict->kind == LZ_UNSUPPORTED);
  gtk_label_set_text(self->verdict, is_proved        ? _("Proved")
                                    : is_unsupported ? _("Unsupported")
                                    : entry->problem ? _("Unreadable")
                                                     : _("Not proved yet"));
  (is_proved ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(GTK_WIDGET(self->verdict),
                                                                       "success");
  gtk_label_set_markup(self->detail, lz_markup_plain(detail_of(self->session)));
  gtk_widget_set_tooltip_text(GTK_WIDGET(self->detail), gtk_label_get_text(self->detail));
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "win.export-derivation", is_proved);
}

static void on_changed(LzWindow *self) {
  LZ_POOL;
  GtkWidget *widget = GTK_WIDGET(self);
  const LzDocument *document = lz_session_document(self->session);
  const LzProof *selected = lz_session_selected(self->session);
  const size_t number = lz_session_entry_number(self->session);
  const char *origin = lz_session_origin(self->session);
  const bool is_proving = lz_session_is_proving(self->session);
  g_autofree char *file = origin ? g_filename_display_basename(origin) : NULL;
  const char *title = lz_text("%s%s", lz_document_is_modified(document) ? "• " : "",
                              lz_session_entry(self->session)->name);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, file ? file : "");
  gtk_window_set_title(GTK_WINDOW(self), lz_text(_("%s – Lozenge"), title));
  gtk_widget_set_visible(self->progress, is_proving);
  gtk_widget_action_set_enabled(widget, "win.undo", lz_document_can_undo(document, number));
  gtk_widget_action_set_enabled(widget, "win.redo", lz_document_can_redo(document, number));
  gtk_widget_action_set_enabled(widget, "win.choose-rule", selected && !is_proving);
  gtk_widget_action_set_enabled(widget, "win.remove-step",
                                selected && selected->command && !is_proving);
  gtk_widget_action_set_enabled(widget, "win.export-portrait",
                                lz_session_scene(self->session) != NULL);
  show_verdict(self);
}

/* A rule that needs no argument is applied at once. Its optional ones are under Edit Step. */
static void choose_rule(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *name) {
  LZ_POOL;
  LzWindow *self = LZ_WINDOW(widget);
  const LzRule *rule = lz_rule_find(g_variant_get_string(name, NULL));
  if (!rule)
    return;
  lz_goal_card_show_step(self->card, NULL);
  if (rule->parameters[0].is_required)
    lz_goal_card_edit(self->card, lz_command_new(rule->name));
  else
    lz_session_apply(self->session, lz_command_new(rule->name));
}

static void add_orbit(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *point) {
  LzPoint start = {0, 0};
  g_variant_get(point, "(dd)", &start.x, &start.y);
  lz_session_add_orbit(LZ_WINDOW(widget)->session, start);
}

static void remove_step(LzSession *session) {
  lz_session_apply(session, NULL);
}

static const struct {
  const char *name;
  void (*run)(LzSession *session);
} session_actions[] = {{"win.undo", lz_session_undo},
                       {"win.redo", lz_session_redo},
                       {"win.cancel", lz_session_cancel},
                       {"win.remove-step", remove_step},
                       {"win.reset-view", lz_session_reset_view}};

static void run_session_action(GtkWidget *widget, const char *action,
                               GVariant *parameter G_GNUC_UNUSED) {
  for (size_t i = 0; i < G_N_ELEMENTS(session_actions); i++)
    if (g_str_equal(action, session_actions[i].name))
      session_actions[i].run(LZ_WINDOW(widget)->session);
}

static gboolean close_request(GtkWindow *window) {
  return lz_window_confirm_close(LZ_WINDOW(window)) ||
         GTK_WINDOW_CLASS(lz_window_parent_class)->close_request(window);
}

static void dispose(GObject *object) {
  LzWindow *self = LZ_WINDOW(object);
  if (self->session)
    lz_session_cancel(self->session);
  g_clear_object(&self->session);
  g_clear_object(&self->chooser);
  G_OBJECT_CLASS(lz_window_parent_class)->dispose(object);
}

static void lz_window_class_init(LzWindowClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  g_type_ensure(LZ_TYPE_PROBLEM_PANE);
  g_type_ensure(LZ_TYPE_PORTRAIT_VIEW);
  g_type_ensure(LZ_TYPE_PROOF_TREE);
  g_type_ensure(LZ_TYPE_GOAL_CARD);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/window.ui");
  gtk_widget_class_bind_template_child(widget, LzWindow, title);
  gtk_widget_class_bind_template_child(widget, LzWindow, toasts);
  gtk_widget_class_bind_template_child(widget, LzWindow, problem);
  gtk_widget_class_bind_template_child(widget, LzWindow, portrait);
  gtk_widget_class_bind_template_child(widget, LzWindow, tree);
  gtk_widget_class_bind_template_child(widget, LzWindow, card);
  gtk_widget_class_bind_template_child(widget, LzWindow, verdict);
  gtk_widget_class_bind_template_child(widget, LzWindow, detail);
  gtk_widget_class_bind_template_child(widget, LzWindow, progress);

  gtk_widget_class_install_action(widget, "win.choose-rule", "s", choose_rule);
  gtk_widget_class_install_action(widget, "win.add-orbit", "(dd)", add_orbit);
  for (size_t i = 0; i < G_N_ELEMENTS(session_actions); i++)
    gtk_widget_class_install_action(widget, session_actions[i].name, NULL, run_session_action);
  lz_window_install_file_actions(widget);
  /* As bindings, not accelerators, so that a text field keeps its own undo. */
  gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK, "win.undo", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_z, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "win.redo", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_0, GDK_CONTROL_MASK, "win.reset-view", NULL);
  gtk_widget_class_add_binding_action(widget, GDK_KEY_w, GDK_CONTROL_MASK, "window.close", NULL);
}

static void lz_window_init(LzWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_signal_connect_swapped(self->tree, "kernel-step-selected", G_CALLBACK(lz_goal_card_show_step),
                           self->card);
}

LzWindow *lz_window_new(GtkApplication *application, LzDocument *document, const char *path) {
  LzWindow *self = g_object_new(LZ_TYPE_WINDOW, "application", application, NULL);
  self->session = lz_session_new(document, path);
  lz_problem_pane_set_session(self->problem, self->session);
  lz_portrait_view_set_session(self->portrait, self->session);
  lz_proof_tree_set_session(self->tree, self->session);
  lz_goal_card_set_session(self->card, self->session);
  g_signal_connect_object(self->session, "changed", G_CALLBACK(on_changed), self,
                          G_CONNECT_SWAPPED);
  on_changed(self);
  gtk_widget_grab_focus(GTK_WIDGET(self->portrait));
  return self;
}

LzSession *lz_window_session(LzWindow *self) {
  return self->session;
}
