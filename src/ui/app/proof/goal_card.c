#include "ui/app/proof/goal_card.h"

#include "engine/explain/account.h"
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

  bool shows_rules;
};

G_DEFINE_FINAL_TYPE(LzGoalCard, lz_goal_card, ADW_TYPE_BIN)

static void show_sequent(LzGoalCard *self, const LzAccount *account, const LzInference *step) {
  const LzProof *node = self->node;
  lz_label_show(self->heading, step ? lz_text(_("Kernel step %s"),
                                              lz_primitive_name(lz_inference_step(step)->rule))
                                    : lz_session_goal_title(self->session, node));
  gtk_label_set_markup(self->sequent, lz_markup_sequent(step ? lz_inference_goal(step) : node->goal,
                                                        account->root->glossary));
  lz_label_show(self->status, step ? NULL : lz_goal_detail(node));
}

/* The list says what the goal is, so a closed one only says why. */
static void show_words(LzGoalCard *self, const LzAccount *account) {
  const LzProof *node = self->node;
  const LzLine *line = lz_account_line(account, node);
  const char *why = lz_account_why(account, node);
  lz_label_show(self->heading, why ? _("Why") : lz_session_goal_title(self->session, node));
  gtk_label_set_markup(self->sequent, lz_markup_prose(why ? why : line ? line->text : ""));
  lz_label_show(self->status,
                !node->derivation && (!why || !lz_theorem_is_certified(node->outcome.theorem))
                    ? lz_goal_detail(node)
                    : NULL);
}

void lz_goal_card_show_step(LzGoalCard *self, const LzInference *step) {
  LZ_POOL;
  const LzProof *node = self->node, *root = node ? lz_session_proof(self->session) : NULL;
  const LzAccount *account = root ? lz_account_new(lz_session_entry(self->session), root) : NULL;
  const bool is_editable = account && !step && *node->label;
  if (account && (self->shows_rules || step)) {
    show_sequent(self, account, step);
  } else if (account) {
    show_words(self, account);
  } else {
    lz_label_show(self->heading, NULL);
    lz_label_show(self->status, NULL);
    gtk_label_set_text(self->sequent, "");
  }
  gtk_widget_set_visible(self->for_leaf, is_editable && !node->command);
  gtk_widget_set_visible(self->for_step, is_editable && node->command);
}

static void show_goal(LzGoalCard *self) {
  lz_goal_card_show_step(self, NULL);
}

void lz_goal_card_show_rules(LzGoalCard *self, bool shows_rules) {
  self->shows_rules = shows_rules;
  show_goal(self);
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
