#include "ui/app/window.h"

#include "engine/document/problem.h"
#include "ui/app/file_actions.h"
#include "ui/app/origin_notice.h"
#include "ui/app/panels.h"
#include "ui/app/portrait/advice_bar.h"
#include "ui/app/portrait/draw_bar.h"
#include "ui/app/portrait/time_pane.h"
#include "ui/app/problem/problem_pane.h"
#include "ui/app/proof/goal_card.h"
#include "ui/app/proof/proof_tree.h"
#include "ui/app/proof/rule_card.h"
#include "ui/app/shortcuts.h"
#include "ui/app/verdict_bar.h"
#include "ui/app/ways_row.h"
#include "ui/app/widgets.h"

struct _LzWindow {
  AdwApplicationWindow parent;
  /* template */
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  LzProblemPane *problem;
  LzPortraitView *portrait;
  LzProofTree *tree;
  LzGoalCard *card;
  LzRuleCard *rule_card;
  LzDrawBar *draw_bar;
  LzTimePane *time;
  GtkStack *cards;
  LzVerdictBar *bar;
  LzWaysRow *ways;
  LzAdviceBar *advice;
  GtkBox *content;
  AdwFlap *problem_flap, *proof_flap;
  /* owned */
  LzSession *session;
  LzFileActions *files;
  LzPanels *panels;
};

G_DEFINE_FINAL_TYPE(LzWindow, lz_window, ADW_TYPE_APPLICATION_WINDOW)

static void show_card(LzWindow *self) {
  GtkWidget *old = gtk_stack_get_visible_child(self->cards),
            *card = lz_session_draft(self->session) ? GTK_WIDGET(self->rule_card)
                                                    : GTK_WIDGET(self->card),
            *focus = gtk_window_get_focus(GTK_WINDOW(self));
  if (card != old && focus && gtk_widget_is_ancestor(focus, old))
    gtk_widget_grab_focus(GTK_WIDGET(self->portrait));
  gtk_stack_set_visible_child(self->cards, card);
  lz_panels_need_proof(self->panels, lz_session_draft(self->session));
}

static void on_changed(LzWindow *self) {
  LZ_POOL;
  GtkWidget *widget = GTK_WIDGET(self);
  const LzDocument *document = lz_session_document(self->session);
  const size_t number = lz_session_entry_number(self->session);
  const char *origin = lz_session_origin(self->session);
  const bool is_proving = lz_session_is_proving(self->session);
  g_autofree char *file = origin ? g_filename_display_basename(origin) : NULL;
  const char *title = lz_text("%s%s", lz_document_is_modified(document) ? "• " : "",
                              lz_session_entry(self->session)->name);
  adw_window_title_set_title(self->title, title);
  adw_window_title_set_subtitle(self->title, file ? file : "");
  gtk_window_set_title(GTK_WINDOW(self), lz_text(_("%s – Lozenge"), title));
  gtk_widget_action_set_enabled(widget, "win.prove", lz_session_can_search(self->session));
  gtk_widget_action_set_enabled(widget, "win.suggest", lz_session_can_suggest(self->session));
  gtk_widget_action_set_enabled(widget, "win.by-when", lz_session_can_ask_arrival(self->session));
  gtk_widget_action_set_enabled(widget, "win.undo", lz_document_can_undo(document, number));
  gtk_widget_action_set_enabled(widget, "win.redo", lz_document_can_redo(document, number));
  gtk_widget_action_set_enabled(widget, "win.apply-step",
                                lz_session_draft(self->session) && !is_proving);
  gtk_widget_action_set_enabled(widget, "win.edit-step", lz_session_can_edit_step(self->session));
  gtk_widget_action_set_enabled(widget, "win.remove-step",
                                lz_session_can_remove_step(self->session));
  const LzEntry *entry = lz_session_entry(self->session);
  /* Text that is half typed leaves the panels as they are. */
  if (!entry->problem || entry->is_foreign || lz_problem_is_blank(entry))
    lz_panels_have_proof(self->panels, entry->claim);
  show_card(self);
}

void lz_window_toast(LzWindow *self, const char *text) {
  LZ_POOL;
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(lz_markup_plain(text)));
}

static void on_notice(LzWindow *self, const char *heading, const char *message) {
  if (heading)
    lz_show_error(GTK_WINDOW(self), heading, message);
  else
    lz_window_toast(self, message);
}

/* The step is written as in a script. */
static void prepare_step(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *step) {
  LZ_POOL;
  LzWindow *self = LZ_WINDOW(widget);
  const LzScripts *steps = lz_scripts_read(lz_token_first(g_variant_get_string(step, NULL)), NULL);
  if (steps && steps->n == 1)
    lz_session_prepare(self->session, steps->at[0]->command);
  lz_rule_card_focus(self->rule_card);
}

static void add_orbit(GtkWidget *widget, const char *action G_GNUC_UNUSED, GVariant *point) {
  LzPoint start = {0, 0};
  g_variant_get(point, "(dd)", &start.x, &start.y);
  lz_session_add_orbit(LZ_WINDOW(widget)->session, start);
}

static void drop_step(LzSession *session) {
  if (lz_session_draft(session))
    lz_session_prepare(session, NULL);
}

static void show_shortcuts(GtkWidget *widget, const char *action G_GNUC_UNUSED,
                           GVariant *parameter G_GNUC_UNUSED) {
  lz_shortcuts_show(GTK_WINDOW(widget));
}

static const struct {
  const char *name;
  void (*run)(LzSession *session);
} session_actions[] = {{"win.undo", lz_session_undo},
                       {"win.redo", lz_session_redo},
                       {"win.cancel", lz_session_cancel},
                       {"win.escape", lz_session_escape},
                       {"win.prove", lz_session_search},
                       {"win.take-alternative", lz_session_take_alternative},
                       {"win.suggest", lz_session_suggest},
                       {"win.by-when", lz_session_ask_arrival},
                       {"win.open-deadline", lz_session_open_arrival},
                       {"win.apply-step", lz_session_apply},
                       {"win.edit-step", lz_session_edit_step},
                       {"win.drop-step", drop_step},
                       {"win.remove-step", lz_session_remove_step},
                       {"win.equal-scales", lz_session_equalise_scales},
                       {"win.clear-orbits", lz_session_clear_orbits},
                       {"win.reset-view", lz_session_reset_view}};

static void run_session_action(GtkWidget *widget, const char *action,
                               GVariant *parameter G_GNUC_UNUSED) {
  for (size_t i = 0; i < G_N_ELEMENTS(session_actions); i++)
    if (g_str_equal(action, session_actions[i].name))
      session_actions[i].run(LZ_WINDOW(widget)->session);
}

static gboolean close_request(GtkWindow *window) {
  return lz_file_actions_confirm_close(LZ_WINDOW(window)->files) ||
         GTK_WINDOW_CLASS(lz_window_parent_class)->close_request(window);
}

static void dispose(GObject *object) {
  LzWindow *self = LZ_WINDOW(object);
  if (self->session)
    lz_session_close(self->session);
  g_clear_object(&self->session);
  g_clear_object(&self->files);
  g_clear_object(&self->panels);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "panel", NULL);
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
  g_type_ensure(LZ_TYPE_RULE_CARD);
  g_type_ensure(LZ_TYPE_DRAW_BAR);
  g_type_ensure(LZ_TYPE_TIME_PANE);
  g_type_ensure(LZ_TYPE_VERDICT_BAR);
  g_type_ensure(LZ_TYPE_WAYS_ROW);
  g_type_ensure(LZ_TYPE_ADVICE_BAR);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/window.ui");
  gtk_widget_class_bind_template_child(widget, LzWindow, title);
  gtk_widget_class_bind_template_child(widget, LzWindow, toasts);
  gtk_widget_class_bind_template_child(widget, LzWindow, problem);
  gtk_widget_class_bind_template_child(widget, LzWindow, portrait);
  gtk_widget_class_bind_template_child(widget, LzWindow, tree);
  gtk_widget_class_bind_template_child(widget, LzWindow, card);
  gtk_widget_class_bind_template_child(widget, LzWindow, rule_card);
  gtk_widget_class_bind_template_child(widget, LzWindow, cards);
  gtk_widget_class_bind_template_child(widget, LzWindow, draw_bar);
  gtk_widget_class_bind_template_child(widget, LzWindow, time);
  gtk_widget_class_bind_template_child(widget, LzWindow, bar);
  gtk_widget_class_bind_template_child(widget, LzWindow, ways);
  gtk_widget_class_bind_template_child(widget, LzWindow, advice);
  gtk_widget_class_bind_template_child(widget, LzWindow, content);
  gtk_widget_class_bind_template_child(widget, LzWindow, problem_flap);
  gtk_widget_class_bind_template_child(widget, LzWindow, proof_flap);

  gtk_widget_class_install_action(widget, "win.prepare-step", "s", prepare_step);
  gtk_widget_class_install_action(widget, "win.shortcuts", NULL, show_shortcuts);
  gtk_widget_class_install_action(widget, "win.add-orbit", "(dd)", add_orbit);
  for (size_t i = 0; i < G_N_ELEMENTS(session_actions); i++)
    gtk_widget_class_install_action(widget, session_actions[i].name, NULL, run_session_action);
  lz_shortcuts_bind(widget);
}

static void follow_notation(LzWindow *self) {
  lz_goal_card_show_rules(self->card, lz_proof_tree_shows_rules(self->tree));
  lz_rule_card_show_rules(self->rule_card, lz_proof_tree_shows_rules(self->tree));
}

static void lz_window_init(LzWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->panels =
      lz_panels_new(GTK_WINDOW(self), self->problem_flap, self->proof_flap, GTK_WIDGET(self->time));
  g_signal_connect_swapped(self->tree, "kernel-step-selected", G_CALLBACK(lz_goal_card_show_step),
                           self->card);
  g_signal_connect_swapped(self->tree, "notation-changed", G_CALLBACK(follow_notation), self);
  follow_notation(self);
}

static void follow_setting(LzWindow *self) {
  enum { SECONDS = 2 };
  g_autoptr(GVariant) is_on = g_action_group_get_action_state(
      G_ACTION_GROUP(g_application_get_default()), "search-while-typing");
  if (self->session)
    lz_session_answer_within(self->session, g_variant_get_boolean(is_on) ? SECONDS : 0);
}

LzWindow *lz_window_open(GtkApplication *application, LzSession *session) {
  LzWindow *self = g_object_new(LZ_TYPE_WINDOW, "application", application, NULL);
  self->session = session;
  self->files = lz_file_actions_new(GTK_WINDOW(self), session);
  gtk_box_insert_child_after(self->content, lz_origin_notice_bar_new(session),
                             gtk_widget_get_first_child(GTK_WIDGET(self->content)));
  gtk_widget_grab_focus(GTK_WIDGET(self->portrait));
  lz_problem_pane_set_session(self->problem, session);
  lz_portrait_view_set_session(self->portrait, session);
  lz_draw_bar_attach(self->draw_bar, self->portrait, GTK_WIDGET(self));
  lz_time_pane_set_session(self->time, session);
  lz_proof_tree_set_session(self->tree, session);
  lz_goal_card_set_session(self->card, session);
  lz_rule_card_set_session(self->rule_card, session);
  lz_verdict_bar_set_session(self->bar, session);
  lz_ways_row_set_session(self->ways, session);
  lz_advice_bar_set_session(self->advice, session);
  g_signal_connect_object(application, "action-state-changed::search-while-typing",
                          G_CALLBACK(follow_setting), self, G_CONNECT_SWAPPED);
  follow_setting(self);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  g_signal_connect_object(session, "notice", G_CALLBACK(on_notice), self, G_CONNECT_SWAPPED);
  gtk_window_present(GTK_WINDOW(self));
  return self;
}

LzSession *lz_window_session(LzWindow *self) {
  return self->session;
}

static void play(LzWindow *self) {
  gtk_widget_set_visible(GTK_WIDGET(self->time), TRUE);
  lz_time_pane_play(self->time);
}

void lz_window_add_lesson(LzWindow *self, LzLessonPane *pane) {
  lz_panels_add_lesson(self->panels, GTK_WIDGET(pane));
  lz_session_begin_lesson(self->session);
  g_signal_connect_object(pane, "play", G_CALLBACK(play), self, G_CONNECT_SWAPPED);
}
