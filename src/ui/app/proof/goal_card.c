#include "ui/app/proof/goal_card.h"

#include "ui/app/proof/rule_menu.h"
#include "ui/app/widgets.h"

struct _LzGoalCard {
  AdwBin parent;
  /* template */
  GtkLabel *heading, *sequent, *status;
  GtkMenuButton *rules;
  GtkWidget *for_leaf, *for_step;
  /* owned */
  LzSession *session;
  const LzProof *node;
};

G_DEFINE_FINAL_TYPE(LzGoalCard, lz_goal_card, ADW_TYPE_BIN)

void lz_goal_card_show_step(LzGoalCard *self, const LzInference *step) {
  LZ_POOL;
  const LzProof *node = self->node;
  const bool is_editable = node && !step && *node->label;
  lz_label_show(self->heading, step   ? lz_text(_("Kernel step %s"),
                                                lz_primitive_name(lz_inference_step(step)->rule))
                               : node ? lz_session_goal_title(self->session, node)
                                      : NULL);
  gtk_label_set_markup(self->sequent, step   ? lz_markup_sequent(lz_inference_goal(step))
                                      : node ? lz_markup_sequent(node->goal)
                                             : "");
  lz_label_show(self->status, node && !step ? lz_goal_detail(node) : NULL);
  gtk_widget_set_visible(self->for_leaf, is_editable && !node->command);
  gtk_widget_set_visible(self->for_step, is_editable && node->command);
}

static void show_goal(LzGoalCard *self) {
  lz_goal_card_show_step(self, NULL);
}

static void on_changed(LzGoalCard *self) {
  if (self->node == lz_session_selected(self->session))
    return;
  LZ_SET(self->node, lz_session_selected(self->session));
  show_goal(self);
}

static void list_rules(GtkMenuButton *button, void *data) {
  LZ_POOL;
  const LzGoalCard *self = data;
  gtk_popover_set_child(gtk_menu_button_get_popover(button),
                        self->node ? lz_rule_menu_new(lz_offers_for(self->node->goal, 0), NULL, 0)
                                   : NULL);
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
  gtk_widget_class_bind_template_child(widget, LzGoalCard, heading);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, sequent);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, status);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, rules);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, for_leaf);
  gtk_widget_class_bind_template_child(widget, LzGoalCard, for_step);
}

static void lz_goal_card_init(LzGoalCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->rules, list_rules, self, NULL);
  lz_widget_follow_style(self, G_CALLBACK(show_goal));
  show_goal(self);
}

void lz_goal_card_set_session(LzGoalCard *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
