#include "ui/app/rule_menu.h"

static void close_popover(GtkWidget *button) {
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
}

static GtkWidget *label_new(const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0F, "wrap", TRUE,
                                  "max-width-chars", 44, NULL);
  gtk_widget_add_css_class(label, style);
  return label;
}

static void add_item(GtkBox *list, GtkWidget *content, const char *name, const char *action,
                     GVariant *target) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", content, "has-frame", FALSE, "name", name, NULL);
  gtk_actionable_set_action_target_value(GTK_ACTIONABLE(button), target);
  gtk_actionable_set_action_name(GTK_ACTIONABLE(button), action);
  g_signal_connect(button, "clicked", G_CALLBACK(close_popover), NULL);
  gtk_box_append(list, button);
}

static void add_rule(GtkBox *list, const LzRule *rule) {
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *name = label_new(rule->name, "heading");
  gtk_label_set_width_chars(GTK_LABEL(name), 7);
  gtk_box_append(GTK_BOX(content), name);
  GtkWidget *use = label_new(_(rule->use), "caption");
  gtk_label_set_width_chars(GTK_LABEL(use), 44);
  gtk_box_append(GTK_BOX(content), use);
  add_item(list, content, lz_text("rule-%s", rule->name), "win.choose-rule",
           g_variant_new_string(rule->name));
}

GtkWidget *lz_rule_menu_new(const LzSequent *goal, unsigned targets, const LzPoint *point) {
  static const struct {
    unsigned target;
    const char *title;
  } sections[] = {{LZ_ON_GOAL, N_("Rules for the goal")},
                  {LZ_ON_DOMAIN, N_("Rules for the domain")},
                  {LZ_ON_START, N_("Rules for the start")},
                  {0, N_("Other rules")}};
  LZ_POOL;
  GtkBox *list = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  if (point)
    add_item(list, label_new(_("Start an orbit here"), "heading"), "add-orbit", "win.add-orbit",
             g_variant_new("(dd)", point->x, point->y));
  unsigned listed = 0;
  for (size_t s = 0; s < G_N_ELEMENTS(sections); s++) {
    const unsigned target = sections[s].target;
    bool is_empty = true;
    for (size_t i = 0; lz_rule_at(i) && (!targets || (targets & target)); i++) {
      const LzRule *rule = lz_rule_at(i);
      if ((target && !(rule->targets & target)) || (rule->targets & listed) ||
          lz_rule_obstacle(rule, goal))
        continue;
      if (is_empty)
        gtk_box_append(list, label_new(_(sections[s].title), "menu-title"));
      is_empty = false;
      add_rule(list, rule);
    }
    listed |= is_empty ? 0 : target;
  }
  return g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", list, "hscrollbar-policy",
                      GTK_POLICY_NEVER, "propagate-natural-width", TRUE, "propagate-natural-height",
                      TRUE, "max-content-height", 520, NULL);
}
