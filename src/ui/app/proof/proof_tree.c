#include "ui/app/proof/proof_tree.h"

#include "ui/app/proof/rule_rows.h"
#include "ui/app/proof/word_rows.h"
#include "ui/app/settings.h"
#include "ui/app/widgets.h"

enum { INDENT = 14, MAX_INDENTS = 10, MAX_KERNEL_ROWS = 1500 };

struct _LzProofTree {
  AdwBin parent;
  /* borrowed */
  GtkListBox *list;
  GtkToggleButton *words, *rules;
  const LzGlossary *glossary; /* while the list is filled */
  /* owned */
  LzSession *session;
  GSettings *settings; /* may be NULL */
  const LzProof *shown, *unfolded;

  bool is_filling, shows_rules;
  unsigned kernel_rows;
};

G_DEFINE_FINAL_TYPE(LzProofTree, lz_proof_tree, ADW_TYPE_BIN)

/* A row stands for a node, or for one of its kernel steps. The proof that is shown keeps both. */
static GtkWidget *add_row(LzProofTree *self, GtkWidget *content, unsigned depth,
                          const LzProof *node, const LzInference *step) {
  GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, NULL);
  gtk_widget_set_margin_start(content, INDENT * (int)MIN(depth, (unsigned)MAX_INDENTS));
  g_object_set_data(G_OBJECT(row), "node", (void *)node);
  g_object_set_data(G_OBJECT(row), "step", (void *)step);
  gtk_list_box_append(self->list, row);
  return row;
}

static void add_kernel_row(LzProofTree *self, const LzProof *node, const LzInference *step,
                           const LzSequent *goal, unsigned depth) {
  if (self->kernel_rows++ > MAX_KERNEL_ROWS)
    return;
  GtkWidget *content =
      self->kernel_rows <= MAX_KERNEL_ROWS
          ? lz_kernel_row_new(step, goal, self->glossary)
          : lz_label_new(lz_markup_plain(_("The exported derivation has the remaining steps.")),
                         "caption", false);
  GtkWidget *row = add_row(self, content, depth, node, step);
  gtk_widget_add_css_class(row, "kernel-step");
  gtk_widget_set_name(row, lz_text("kernel-%s", lz_kernel_row_name(step)));
}

/* The last premise goes on at the same depth, so that a long derivation reads as a list. */
static void add_theorem(LzProofTree *self, const LzProof *node, const LzTheorem *theorem,
                        unsigned depth) {
  const LzTheorems *proofs = lz_theorem_proofs(theorem);
  add_kernel_row(self, node, lz_theorem_inference(theorem), lz_theorem_sequent(theorem), depth);
  for (size_t i = 0; i < proofs->n && self->kernel_rows <= MAX_KERNEL_ROWS; i++)
    add_theorem(self, node, proofs->at[i], depth + (i + 1 < proofs->n));
}

static void add_derivation(LzProofTree *self, const LzProof *node, const LzGoal *g,
                           unsigned depth) {
  if (g->theorem) {
    add_theorem(self, node, g->theorem, depth);
    return;
  }
  const size_t n = g->inference ? lz_inference_premises(g->inference)->n : 0;
  add_kernel_row(self, node, g->inference, g->sequent, depth);
  for (size_t i = 0; i < n && self->kernel_rows <= MAX_KERNEL_ROWS; i++)
    add_derivation(self, node, g->premises[i], depth + (i + 1 < n));
}

static void fill(LzProofTree *self);

static void on_unfold(GtkWidget *button, LzProofTree *self) {
  const LzProof *node = g_object_get_data(G_OBJECT(button), "node");
  LZ_SET(self->unfolded, node == self->unfolded ? NULL : node);
  fill(self);
}

/* It shows or hides what `node` has folded away. */
static GtkWidget *fold_button_new(LzProofTree *self, const LzProof *node, const char *label) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "icon-name",
                   node == self->unfolded ? "pan-down-symbolic" : "pan-end-symbolic", "has-frame",
                   FALSE, "valign", GTK_ALIGN_CENTER, "name", lz_text("unfold-%s", node->label),
                   "tooltip-text", label, NULL);
  lz_widget_set_label(button, label);
  g_object_set_data(G_OBJECT(button), "node", (void *)node);
  g_signal_connect(button, "clicked", G_CALLBACK(on_unfold), self);
  return button;
}

static void add_goal_row(LzProofTree *self, GtkWidget *content, unsigned depth,
                         const LzProof *node) {
  gtk_widget_set_name(add_row(self, content, depth, node, NULL), lz_text("goal-%s", node->label));
}

static void add_rules(LzProofTree *self, const LzProof *node, unsigned depth) {
  GtkWidget *content = lz_rule_row_new(self->session, self->glossary, node);
  if (node->derivation || node->outcome.theorem)
    gtk_box_append(GTK_BOX(content),
                   fold_button_new(self, node,
                                   node == self->unfolded ? _("Hide the Kernel Steps")
                                                          : _("Show the Kernel Steps")));
  add_goal_row(self, content, depth, node);
  if (node == self->unfolded && node->derivation)
    add_derivation(self, node, node->derivation, depth + 1);
  else if (node == self->unfolded)
    add_theorem(self, node, node->outcome.theorem, depth + 1);
  LZ_EACH (premise, node->premises)
    add_rules(self, premise, depth + 1);
}

static GtkWidget *add_remark(LzProofTree *self, GtkWidget *content, unsigned depth) {
  GtkWidget *row = add_row(self, content, depth, NULL, NULL);
  g_object_set(row, "selectable", FALSE, "activatable", FALSE, "focusable", FALSE, NULL);
  gtk_widget_add_css_class(row, "kernel-step");
  return row;
}

static void add_routine(LzProofTree *self, const LzLine *step, const LzLines *routine) {
  const char *text =
      lz_text(g_dngettext(GETTEXT_PACKAGE, "%zu routine check", "%zu routine checks", routine->n),
              routine->n);
  GtkWidget *button = fold_button_new(self, step->node, text),
            *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  gtk_box_append(GTK_BOX(content),
                 gtk_image_new_from_icon_name(gtk_button_get_icon_name(GTK_BUTTON(button))));
  gtk_box_append(GTK_BOX(content), lz_label_new(lz_markup_plain(text), "caption", false));
  g_object_set(button, "child", content, "halign", GTK_ALIGN_START, "tooltip-text", NULL, NULL);
  gtk_widget_add_css_class(button, "fold");
  add_remark(self, button, step->depth + 1);
  LZ_EACH (line, step->node == self->unfolded ? routine : NULL)
    add_goal_row(self, lz_line_row_new(line), line->depth, line->node);
}

/* Adds line `i` with its premises, and returns the number of the next. */
static size_t add_words(LzProofTree *self, const LzLines *lines, size_t i) {
  const LzLine *step = lines->at[i++];
  const LzLines *routine = lz_lines_empty();
  add_goal_row(self, lz_line_row_new(step), step->depth, step->node);
  while (i < lines->n && lines->at[i]->depth > step->depth)
    if (lines->at[i]->is_routine)
      routine = lz_lines_add(routine, lines->at[i++]);
    else
      i = add_words(self, lines, i);
  if (routine->n > 0)
    add_routine(self, step, routine);
  return i;
}

static void add_proof(LzProofTree *self) {
  const LzAccount *account = lz_account_new(lz_session_entry(self->session), self->shown);
  self->glossary = account->root->glossary;
  if (self->shows_rules)
    add_rules(self, lz_proof_top(self->shown), 0);
  else
    add_words(self, account->lines, 0);
  self->glossary = NULL;
  for (size_t i = 0; !self->shows_rules && i < account->meanings->n; i++)
    gtk_widget_set_margin_top(
        add_remark(self, lz_meaning_row_new(self->session, account->meanings->at[i]), 0),
        i == 0 ? 8 : 2);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 lz_account_describe(account), -1);
}

/* A new row has its place only once the list has been laid out. */
static gboolean reveal_selection(GtkWidget *list, GdkFrameClock *clock G_GNUC_UNUSED,
                                 void *data G_GNUC_UNUSED) {
  GtkWidget *row = GTK_WIDGET(gtk_list_box_get_selected_row(GTK_LIST_BOX(list)));
  graphene_rect_t box;
  if (row && gtk_widget_get_height(row) == 0)
    return G_SOURCE_CONTINUE;
  if (row && gtk_widget_compute_bounds(row, list, &box))
    gtk_adjustment_clamp_page(gtk_list_box_get_adjustment(GTK_LIST_BOX(list)), box.origin.y,
                              box.origin.y + box.size.height + 12);
  return G_SOURCE_REMOVE;
}

static void follow_selection(LzProofTree *self) {
  const LzProof *selected = lz_session_selected(self->session);
  GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
  for (int i = 0; !row || !selected || g_object_get_data(G_OBJECT(row), "node") != selected; i++)
    if (!(row = gtk_list_box_get_row_at_index(self->list, i)))
      break;
  if (row != gtk_list_box_get_selected_row(self->list))
    gtk_widget_add_tick_callback(GTK_WIDGET(self->list), reveal_selection, NULL, NULL);
  self->is_filling = true;
  gtk_list_box_select_row(self->list, row);
  self->is_filling = false;
}

static void fill(LzProofTree *self) {
  LZ_POOL;
  self->is_filling = true;
  self->kernel_rows = 0;
  lz_widget_empty(self->list);
  LZ_SET(self->shown, lz_session_proof(self->session));
  if (self->shown)
    add_proof(self);
  else
    gtk_accessible_reset_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
  follow_selection(self);
}

static void on_changed(LzProofTree *self) {
  (self->shown == lz_session_proof(self->session) ? follow_selection : fill)(self);
}

static void on_row_selected(LzProofTree *self, GtkListBoxRow *row) {
  if (!row || self->is_filling)
    return;
  lz_session_select(self->session, g_object_get_data(G_OBJECT(row), "node"));
  g_signal_emit_by_name(self, "kernel-step-selected", g_object_get_data(G_OBJECT(row), "step"));
}

static void on_toggled(LzProofTree *self) {
  self->shows_rules = gtk_toggle_button_get_active(self->rules);
  /* Turning one button of a group off turns no other on. */
  gtk_toggle_button_set_active(self->words, !self->shows_rules);
  LZ_SET(self->unfolded, NULL);
  if (self->session)
    fill(self);
  g_signal_emit_by_name(self, "notation-changed");
}

bool lz_proof_tree_shows_rules(LzProofTree *self) {
  return self->shows_rules;
}

static void dispose(GObject *object) {
  LzProofTree *self = LZ_PROOF_TREE(object);
  self->is_filling = true;
  G_OBJECT_CLASS(lz_proof_tree_parent_class)->dispose(object);
  g_clear_object(&self->session);
  g_clear_object(&self->settings);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->unfolded, NULL);
}

static void lz_proof_tree_class_init(LzProofTreeClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_signal_new("kernel-step-selected", LZ_TYPE_PROOF_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new("notation-changed", LZ_TYPE_PROOF_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
}

static GtkWidget *switch_new(LzProofTree *self) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes",
                                (const char *[]){"linked", "notation", NULL}, NULL);
  self->words =
      g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Argument"), "name", "show-argument",
                   "active", TRUE, "tooltip-text", _("The proof in words"), NULL);
  self->rules = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", _("Rules"), "name", "show-rules",
                             "group", self->words, "tooltip-text",
                             _("The sequents, the article’s rules and the kernel’s steps"), NULL);
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->words));
  gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->rules));
  g_signal_connect_swapped(self->rules, "toggled", G_CALLBACK(on_toggled), self);
  self->settings = lz_settings_new();
  if (self->settings)
    g_settings_bind(self->settings, "show-rules", self->rules, "active",
                    G_SETTINGS_BIND_DEFAULT | G_SETTINGS_BIND_NO_SENSITIVITY);
  return box;
}

static void lz_proof_tree_init(LzProofTree *self) {
  self->list = GTK_LIST_BOX(gtk_list_box_new());
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
  lz_widget_set_label(self->list, _("The proof"));
  g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row_selected), self);
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(box), switch_new(self));
  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list, "hscrollbar-policy",
                              GTK_POLICY_NEVER, "vexpand", TRUE, NULL));
  adw_bin_set_child(ADW_BIN(self), box);
}

void lz_proof_tree_set_session(LzProofTree *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  lz_widget_follow_style(self, G_CALLBACK(fill));
}
