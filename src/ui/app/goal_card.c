#include "ui/app/goal_card.h"

#include "ui/app/markup.h"
#include "ui/app/rule_menu.h"

struct _LzGoalCard {
  AdwBin parent;
  /* template */
  GtkStack *pages;
  GtkLabel *heading, *sequent, *status, *rule_name, *rule_use, *rule_figure, *rule_conditions,
      *refusal;
  GtkMenuButton *rules;
  GtkWidget *edit, *remove, *apply;
  GtkGrid *fields;
  /* borrowed */
  const LzRule *rule;
  GtkEditable *entries[LZ_MAX_PARAMETERS];
  /* owned */
  LzSession *session;
  const LzProof *node;
};

G_DEFINE_FINAL_TYPE(LzGoalCard, lz_goal_card, ADW_TYPE_BIN)

static void set_text(GtkLabel *label, const char *text) {
  gtk_label_set_markup(label, text ? lz_markup_plain(text) : "");
  gtk_widget_set_visible(GTK_WIDGET(label), text != NULL);
}

static const char *status_of(const LzProof *node) {
  if (node->command && node->derivation)
    return lz_command_print(node->command);
  if (node->outcome.theorem)
    return lz_theorem_is_certified(node->outcome.theorem)
               ? _("Closed, with certified arithmetic.")
               : _("Closed, with arithmetic on a solver’s word.");
  if (node->derivation)
    return NULL;
  if (node->goal->claim->ode && !node->outcome.reason)
    return _("Click a region of the portrait to see the rules that use it.");
  return lz_sentence(lz_proof_obstacle(node));
}

void lz_goal_card_show_step(LzGoalCard *self, const LzInference *step) {
  LZ_POOL;
  const LzProof *node = self->node;
  const bool is_editable = node && !step && *node->label;
  gtk_label_set_text(self->heading, step ? lz_text(_("Kernel step %s"),
                                                   lz_primitive_name(lz_inference_step(step)->rule))
                                         : _("Selected goal"));
  gtk_label_set_markup(self->sequent, step   ? lz_markup_sequent(lz_inference_goal(step))
                                      : node ? lz_markup_sequent(node->goal)
                                             : "");
  set_text(self->status, node && !step ? status_of(node) : NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->rules), is_editable && !node->command);
  gtk_widget_set_visible(self->edit,
                         is_editable && node->command && lz_rule_find(node->command->rule));
  gtk_widget_set_visible(self->remove, is_editable && node->command);
  gtk_stack_set_visible_child_name(self->pages, "goal");
}

static void on_changed(LzGoalCard *self) {
  gtk_widget_set_sensitive(self->apply, !lz_session_is_proving(self->session));
  if (self->node == lz_session_selected(self->session))
    return;
  LZ_SET(self->node, lz_session_selected(self->session));
  lz_goal_card_show_step(self, NULL);
}

static void on_apply(LzGoalCard *self) {
  LZ_POOL;
  const LzCommand *command = lz_command_new(self->rule->name);
  for (size_t k = 0; self->rule->parameters[k].name; k++) {
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(self->entries[k])));
    command = *text ? lz_command_with(command, self->rule->parameters[k].name, text) : command;
  }
  lz_session_apply(self->session, command);
}

static void add_field(LzGoalCard *self, size_t k, const LzCommand *command) {
  const LzParameter *parameter = &self->rule->parameters[k];
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _(parameter->help),
                                  "tooltip-text", _(parameter->help), "hexpand", TRUE, "name",
                                  lz_text("argument-%s", parameter->name), NULL);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", parameter->name, "xalign", 1.0F,
                                  "mnemonic-widget", entry, NULL);
  gtk_widget_add_css_class(label, parameter->is_required ? "heading" : "dim-label");
  self->entries[k] = GTK_EDITABLE(entry);
  for (size_t i = 0; i < command->names->n; i++)
    if (g_str_equal(command->names->at[i], parameter->name))
      gtk_editable_set_text(self->entries[k], command->values->at[i]);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_apply), self);
  gtk_grid_attach(self->fields, label, 0, (int)k, 1, 1);
  gtk_grid_attach(self->fields, entry, 1, (int)k, 1, 1);
}

void lz_goal_card_edit(LzGoalCard *self, const LzCommand *command) {
  LZ_POOL;
  const LzRule *rule = self->rule = lz_rule_find(command->rule);
  set_text(self->rule_name, rule->name);
  set_text(self->rule_use, _(rule->use));
  set_text(self->rule_figure, lz_text("%s%s───────────────\n%s", rule->premises,
                                      *rule->premises ? "\n" : "", rule->conclusion));
  set_text(self->rule_conditions, rule->conditions ? _(rule->conditions) : NULL);
  set_text(self->refusal, NULL);
  while (gtk_widget_get_first_child(GTK_WIDGET(self->fields)))
    gtk_grid_remove_row(self->fields, 0);
  for (size_t k = 0; rule->parameters[k].name; k++)
    add_field(self, k, command);
  gtk_stack_set_visible_child_name(self->pages, "rule");
  gtk_widget_grab_focus(rule->parameters[0].name ? GTK_WIDGET(self->entries[0]) : self->apply);
}

static void on_refused(LzGoalCard *self, const LzCommand *command, const char *why) {
  LZ_POOL;
  if (g_strcmp0(gtk_stack_get_visible_child_name(self->pages), "rule") != 0)
    lz_goal_card_edit(self, command);
  set_text(self->refusal, why);
}

static void on_edit(LzGoalCard *self) {
  lz_goal_card_edit(self, self->node->command);
}

static void on_cancel(LzGoalCard *self) {
  lz_goal_card_show_step(self, NULL);
}

static void list_rules(GtkMenuButton *button, void *data) {
  const LzGoalCard *self = data;
  gtk_popover_set_child(gtk_menu_button_get_popover(button),
                        self->node ? lz_rule_menu_new(self->node->goal, 0, NULL) : NULL);
}

static void dispose(GObject *object) {
  LzGoalCard *self = LZ_GOAL_CARD(object);
  g_clear_object(&self->session);
  LZ_SET(self->node, NULL);
  G_OBJECT_CLASS(lz_goal_card_parent_class)->dispose(object);
}

static void lz_goal_card_class_init(LzGoalCardClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/goal_card.ui");
  gtk_widget_class_bind_template_child(widget, LzGoalCard, pages);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, heading);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, sequent);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, status);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rule_name);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rule_use);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rule_figure);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rule_conditions);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, refusal);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rules);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, edit);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, remove);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, apply);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, fields);
  gtk_widget_class_bind_template_callback(widget, on_apply);
  gtk_widget_class_bind_template_callback(widget, on_edit);
  gtk_widget_class_bind_template_callback(widget, on_cancel);
}

static void lz_goal_card_init(LzGoalCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->rules, list_rules, self, NULL);
}

void lz_goal_card_set_session(LzGoalCard *self, LzSession *session) {
  g_set_object(&self->session, session);
  g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(session, "refused", G_CALLBACK(on_refused), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(on_cancel),
                          self, G_CONNECT_SWAPPED);
  lz_goal_card_show_step(self, NULL);
}
