#include "ui/app/proof/rule_menu.h"

#include "engine/document/problem.h"
#include "engine/exchange/report.h"
#include "engine/explain/table.h"
#include "ui/app/widgets.h"
#include "ui/session/jargon.h"

enum { NAME_WIDTH = 7, TEXT_WIDTH = 46 };

/* The menu goes first, so that it does not take the focus back from the rule's card. */
static void choose(GtkWidget *button, const char *action) {
  gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_ancestor(button, GTK_TYPE_POPOVER)));
  gtk_widget_activate_action_variant(button, action, g_object_get_data(G_OBJECT(button), "target"));
}

static GtkWidget *add_item(GtkBox *list, GtkWidget *content, const char *name, const char *action,
                           GVariant *target) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "child", content, "has-frame", FALSE, "name", name, NULL);
  if (target)
    g_object_set_data_full(G_OBJECT(button), "target", g_variant_ref_sink(target),
                           (GDestroyNotify)g_variant_unref);
  g_signal_connect(button, "clicked", G_CALLBACK(choose), (void *)action);
  gtk_box_append(list, button);
  return button;
}

static GtkWidget *column_new(const char *text, const char *style, int width) {
  GtkWidget *label = lz_label_new(lz_markup_plain(text), style, true);
  g_object_set(label, "width-chars", width, "max-width-chars", width, NULL);
  return label;
}

static void add_offer(GtkBox *list, const LzOffer *offer) {
  const LzRule *rule = lz_rule_find(offer->command->rule);
  const char *text = offer->obstacle ? lz_sentence(offer->obstacle) : _(rule->use);
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *name = column_new(rule->name, "heading", NAME_WIDTH);
  gtk_label_set_wrap(GTK_LABEL(name), FALSE);
  gtk_box_append(GTK_BOX(content), name);
  GtkWidget *use = column_new(text, "rule-use", TEXT_WIDTH);
  gtk_label_set_markup(
      GTK_LABEL(use),
      lz_text("<b>%s.</b> %s", lz_markup_plain(lz_rule_title(rule->name)), lz_markup_plain(text)));
  gtk_box_append(GTK_BOX(content), use);
  GtkWidget *button = add_item(
      list, content, lz_text("%s-%s", offer->command->names->n > 0 ? "use" : "rule", rule->name),
      "win.prepare-step", g_variant_new_string(lz_command_print(offer->command)));
  gtk_widget_set_sensitive(button, !offer->obstacle);
  lz_widget_set_label(button, lz_text("%s, %s: %s", lz_rule_title(rule->name), rule->name, text));
}

static void add_roles(GtkBox *list) {
  static const struct {
    LzPart part;
    const char *name, *text;
  } roles[] = {{LZ_PART_START, "make-start", N_("Make it the start")},
               {LZ_PART_GOAL, "make-goal", N_("Make it the goal")},
               {LZ_PART_DOMAIN, "make-domain", N_("Make it the domain")}};
  gtk_box_append(list,
                 lz_label_new(lz_markup_plain(_("Change the question")), "menu-title", false));
  for (size_t i = 0; i < G_N_ELEMENTS(roles); i++)
    add_item(list, lz_label_new(lz_markup_plain(_(roles[i].text)), "heading", false), roles[i].name,
             "draw.cast", g_variant_new_int32((int)roles[i].part));
}

static void add_heading(GtkBox *list, const char *heading) {
  const char *meaning = lz_jargon_explain(heading);
  gtk_box_append(list, lz_label_new(lz_markup_plain(heading), "menu-title", false));
  if (meaning)
    gtk_box_append(list, column_new(meaning, "menu-remark", TEXT_WIDTH));
}

unsigned lz_sketch_uses(LzSession *session) {
  return (lz_session_can_use_sets(session) ? LZ_USE_SEARCH : 0) |
         (lz_session_can_cast_sketch(session) ? LZ_USE_ROLES : 0);
}

GtkWidget *lz_rule_menu_new(const LzOffers *offers, const LzPoint *point, unsigned uses) {
  LZ_POOL;
  GtkBox *list = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
  gtk_widget_add_css_class(GTK_WIDGET(list), "rule-menu");
  if (uses & LZ_USE_SEARCH)
    add_item(list, lz_label_new(lz_markup_plain(_("Find a proof with this set")), "heading", false),
             "use-search", "draw.prove", NULL);
  if (point)
    add_item(list, lz_label_new(lz_markup_plain(_("Start an orbit here")), "heading", false),
             "add-orbit", "win.add-orbit", g_variant_new("(dd)", point->x, point->y));
  for (size_t i = 0; i < offers->n; i++) {
    if (i == 0 || offers->at[i]->heading != offers->at[i - 1]->heading)
      add_heading(list, offers->at[i]->heading);
    add_offer(list, offers->at[i]);
  }
  if (uses & LZ_USE_ROLES)
    add_roles(list);
  return lz_scroller_new(GTK_WIDGET(list));
}
