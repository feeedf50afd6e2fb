#include "ui/app/proof/rule_card.h"

#include "engine/exchange/report.h"
#include "engine/explain/table.h"
#include "engine/sketch/offers.h"
#include "ui/app/widgets.h"
#include "ui/session/jargon.h"

struct _LzRuleCard {
  AdwBin parent;
  /* template */
  GtkLabel *name, *use, *figure, *conditions, *refusal, *jargon;
  GtkActionable *help;
  GtkGrid *required, *optional;
  GtkExpander *more;
  GtkBox *premises;
  GtkWidget *apply;
  /* borrowed */
  const LzRule *rule;
  GtkEditable *entries[LZ_MAX_PARAMETERS];
  /* owned */
  LzSession *session;
  const LzProof *preview;

  GtkEditable *writer; /* the entry whose change is being dealt with */
  bool shows_rules;
};

G_DEFINE_FINAL_TYPE(LzRuleCard, lz_rule_card, ADW_TYPE_BIN)

static void on_typed(LzRuleCard *self, GtkEditable *entry) {
  for (size_t k = 0; !self->writer && self->rule && self->rule->parameters[k].name; k++)
    if (self->entries[k] == entry) {
      self->writer = entry;
      lz_session_set_argument(self->session, self->rule->parameters[k].name,
                              gtk_editable_get_text(entry));
      self->writer = NULL;
    }
}

static void on_entered(LzRuleCard *self) {
  lz_session_apply(self->session);
}

static void add_field(LzRuleCard *self, size_t k) {
  const LzParameter *parameter = &self->rule->parameters[k];
  GtkGrid *grid = parameter->is_required ? self->required : self->optional;
  GtkWidget *entry = g_object_new(GTK_TYPE_ENTRY, "placeholder-text", _(parameter->help),
                                  "tooltip-text", _(parameter->help), "hexpand", TRUE, "name",
                                  lz_text("argument-%s", parameter->name), NULL);
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", parameter->name, "xalign", 1.0F,
                                  "mnemonic-widget", entry, NULL);
  lz_widget_set_label(entry, lz_text("%s: %s", parameter->name, _(parameter->help)));
  self->entries[k] = GTK_EDITABLE(entry);
  g_signal_connect_swapped(entry, "changed", G_CALLBACK(on_typed), self);
  g_signal_connect_swapped(entry, "activate", G_CALLBACK(on_entered), self);
  gtk_grid_attach(grid, label, 0, (int)k, 1, 1);
  gtk_grid_attach(grid, entry, 1, (int)k, 1, 1);
  gtk_widget_set_visible(parameter->is_required ? GTK_WIDGET(grid) : GTK_WIDGET(self->more), TRUE);
}

static void show_rule(LzRuleCard *self, const LzRule *rule) {
  lz_label_show(self->name, lz_text("%s · %s", lz_rule_title(rule->name), rule->name));
  lz_label_show(self->use, _(rule->use));
  lz_label_show(self->figure, lz_text("%s%s───────────────\n%s", rule->premises,
                                      *rule->premises ? "\n" : "", rule->conclusion));
  lz_label_show(self->conditions, rule->conditions ? _(rule->conditions) : NULL);
  lz_widget_empty(self->required);
  lz_widget_empty(self->optional);
  g_object_set(self->required, "visible", FALSE, NULL);
  g_object_set(self->more, "visible", FALSE, "expanded", FALSE, NULL);
  for (size_t k = 0; rule->parameters[k].name; k++)
    add_field(self, k);
  lz_label_show(self->jargon, lz_jargon_of_rule(rule));
  gtk_actionable_set_action_target(self->help, "s", lz_text("rules.md#%s", rule->name));
  gtk_actionable_set_action_name(self->help, "app.manual");
}

static void show_arguments(LzRuleCard *self, const LzCommand *draft) {
  GtkEditable *writer = self->writer;
  for (size_t k = 0; self->rule->parameters[k].name; k++) {
    const char *text = lz_command_get(draft, self->rule->parameters[k].name);
    if (self->entries[k] == writer ||
        g_str_equal(text ? text : "", gtk_editable_get_text(self->entries[k])))
      continue;
    self->writer = self->entries[k];
    gtk_editable_set_text(self->entries[k], text ? text : "");
    if (!self->rule->parameters[k].is_required)
      gtk_expander_set_expanded(self->more, TRUE);
  }
  self->writer = writer;
}

/* The assumptions are left out where they are those of the goal. */
static const char *sequent_of(LzRuleCard *self, const LzGlossary *glossary, const LzSequent *goal) {
  GString *markup = g_string_new(NULL);
  LZ_EACH (assumption, goal->assumptions)
    if (!lz_formulas_has(self->preview->goal->assumptions, assumption))
      g_string_append_printf(markup, "%s%s", markup->len ? ", " : "",
                             lz_markup_formula(assumption, glossary, true));
  g_string_append_printf(markup, "%s%s", markup->len ? " ⊢ " : "",
                         lz_markup_formula(goal->claim, glossary, true));
  return lz_text_finish(markup);
}

static void add_premise(LzRuleCard *self, const LzAccount *account, const LzProof *premise) {
  const LzLine *line = self->shows_rules ? NULL : lz_account_line(account, premise);
  GString *markup = g_string_new(NULL);
  g_string_printf(markup, "%s <b>%s</b>  %s", lz_markup_state(premise),
                  lz_markup_plain(premise->label),
                  line ? lz_markup_prose(line->text)
                       : sequent_of(self, account->root->glossary, premise->goal));
  if (premise->outcome.is_false)
    g_string_append_printf(
        markup, "\n%s", lz_markup_inked(lz_sentence(lz_proof_obstacle(premise)), LZ_INK_FAILURE));
  GtkWidget *label = lz_label_new(lz_text_finish(markup), "premise", true);
  gtk_widget_set_name(label, lz_text("premise-%s", premise->label));
  gtk_box_append(self->premises, label);
}

static void show_preview(LzRuleCard *self) {
  LZ_POOL;
  const LzProof *preview = self->preview;
  lz_label_show(self->refusal, preview && !preview->derivation ? preview->outcome.reason : NULL);
  lz_widget_empty(self->premises);
  gtk_widget_set_visible(GTK_WIDGET(self->premises), preview && preview->derivation);
  if (!preview || !preview->derivation)
    return;
  const char *title = !preview->outcome.theorem ? _("Premises for this goal")
                      : preview->start          ? _("This step would refute the claim")
                                                : _("This step would close the goal");
  gtk_box_append(self->premises, lz_label_new(lz_markup_plain(title), "small-title", true));
  const LzAccount *account =
      lz_account_new(lz_session_entry(self->session),
                     lz_proof_replace(lz_session_proof(self->session),
                                      lz_session_selected(self->session), preview));
  LZ_EACH (premise, preview->premises)
    add_premise(self, account, premise);
}

void lz_rule_card_show_rules(LzRuleCard *self, bool shows_rules) {
  self->shows_rules = shows_rules;
  show_preview(self);
}

static void on_changed(LzRuleCard *self) {
  LZ_POOL;
  const LzCommand *draft = lz_session_draft(self->session);
  const LzRule *old = self->rule;
  self->rule = draft ? lz_rule_find(draft->rule) : NULL;
  if (self->rule && self->rule != old)
    show_rule(self, self->rule);
  if (self->rule)
    show_arguments(self, draft);
  lz_widget_set_style(self->premises, "dim-label", lz_session_preview_is_stale(self->session));
  if (self->preview != lz_session_preview(self->session)) {
    LZ_SET(self->preview, lz_session_preview(self->session));
    show_preview(self);
  }
}

void lz_rule_card_focus(LzRuleCard *self) {
  GtkWidget *target = NULL;
  for (size_t k = 0; self->rule && self->rule->parameters[k].is_required && !target; k++)
    target = *gtk_editable_get_text(self->entries[k]) ? NULL : GTK_WIDGET(self->entries[k]);
  gtk_widget_grab_focus(target ? target : self->apply);
}

static void dispose(GObject *object) {
  LzRuleCard *self = LZ_RULE_CARD(object);
  self->rule = NULL;
  g_clear_object(&self->session);
  LZ_SET(self->preview, NULL);
  G_OBJECT_CLASS(lz_rule_card_parent_class)->dispose(object);
}

static void lz_rule_card_class_init(LzRuleCardClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/rule_card.ui");
  gtk_widget_class_bind_template_child(widget, LzRuleCard, name);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, use);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, figure);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, conditions);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, refusal);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, required);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, optional);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, more);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, premises);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, apply);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, jargon);
  gtk_widget_class_bind_template_child(widget, LzRuleCard, help);
}

static void lz_rule_card_init(LzRuleCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  lz_widget_follow_style(self, G_CALLBACK(show_preview));
}

void lz_rule_card_set_session(LzRuleCard *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
