#include "ui/app/proof_tree.h"

#include "ui/app/markup.h"

enum { INDENT = 16, MAX_INDENTS = 10, MAX_KERNEL_ROWS = 1500 };

struct _LzProofTree {
  AdwBin parent;
  /* borrowed */
  GtkListBox *list;
  /* owned */
  LzSession *session;
  const LzProof *shown, *unfolded;

  bool is_filling;
  unsigned kernel_rows;
};

G_DEFINE_FINAL_TYPE(LzProofTree, lz_proof_tree, ADW_TYPE_BIN)

static guint kernel_step_selected;

static GtkWidget *label_new(const char *markup, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign",
                                  0.0F, "ellipsize", PANGO_ELLIPSIZE_END, "hexpand", TRUE, NULL);
  gtk_widget_add_css_class(label, style);
  return label;
}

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
  const char *rule = step ? lz_primitive_name(lz_inference_step(step)->rule) : _("premise");
  const char *markup =
      lz_text("<b>%s</b>  %s", lz_markup_plain(rule), lz_markup_formula(goal->claim, true));
  if (self->kernel_rows++ == MAX_KERNEL_ROWS)
    markup = lz_markup_plain(_("The exported derivation has the remaining steps."));
  if (self->kernel_rows <= MAX_KERNEL_ROWS + 1) {
    GtkWidget *row = add_row(self, label_new(markup, "caption"), depth, node, step);
    gtk_widget_add_css_class(row, "kernel-step");
    gtk_widget_set_name(row, lz_text("kernel-%s", rule));
  }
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
  const LzProof *node =
      g_object_get_data(G_OBJECT(gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW)), "node");
  LZ_SET(self->unfolded, node == self->unfolded ? NULL : node);
  fill(self);
}

static const char *title_of(const LzProof *node) {
  const char *state =
      node->command && node->derivation
          ? lz_text("<b>%s</b>", lz_markup_plain(node->derivation->work->variant))
      : node->command
          ? lz_markup_inked(lz_text(_("%s is refused"), node->command->rule), LZ_INK_FAILURE)
      : node->derivation       ? ""
      : node->outcome.theorem  ? lz_markup_plain(lz_text(_("by %s"), _(node->outcome.method)))
      : node->outcome.is_false ? lz_markup_inked(_("false"), LZ_INK_FAILURE)
                               : lz_text("<b>%s</b>", lz_markup_plain(_("open")));
  return lz_text("<span alpha=\"65%%\">%s</span>  %s",
                 lz_markup_plain(*node->label ? node->label : _("all of these")), state);
}

static GtkWidget *node_content(LzProofTree *self, const LzProof *node) {
  const bool is_wrong = node->outcome.is_false || (node->command && !node->derivation);
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
  GtkWidget *mark = label_new(node->outcome.theorem ? lz_markup_inked("✓", LZ_ROLE_GOAL)
                              : is_wrong            ? lz_markup_inked("✗", LZ_INK_FAILURE)
                                                    : "○",
                              "heading");
  g_object_set(mark, "hexpand", FALSE, "ellipsize", PANGO_ELLIPSIZE_NONE, NULL);
  gtk_box_append(GTK_BOX(lines), label_new(title_of(node), "body"));
  gtk_box_append(GTK_BOX(lines), label_new(lz_markup_formula(node->goal->claim, true), "caption"));
  gtk_box_append(GTK_BOX(content), mark);
  gtk_box_append(GTK_BOX(content), lines);
  if (node->derivation || node->outcome.theorem) {
    const bool is_unfolded = node == self->unfolded;
    GtkWidget *button = g_object_new(
        GTK_TYPE_BUTTON, "icon-name", is_unfolded ? "pan-down-symbolic" : "pan-end-symbolic",
        "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "name", lz_text("unfold-%s", node->label),
        "tooltip-text", is_unfolded ? _("Hide the Kernel Steps") : _("Show the Kernel Steps"),
        NULL);
    g_signal_connect(button, "clicked", G_CALLBACK(on_unfold), self);
    gtk_box_append(GTK_BOX(content), button);
  }
  return content;
}

static void add_node(LzProofTree *self, const LzProof *node, unsigned depth) {
  gtk_widget_set_name(add_row(self, node_content(self, node), depth, node, NULL),
                      lz_text("goal-%s", node->label));
  if (node == self->unfolded && node->derivation)
    add_derivation(self, node, node->derivation, depth + 1);
  else if (node == self->unfolded)
    add_theorem(self, node, node->outcome.theorem, depth + 1);
  LZ_EACH (premise, node->premises)
    add_node(self, premise, depth + 1);
}

static void follow_selection(LzProofTree *self) {
  const LzProof *selected = lz_session_selected(self->session);
  GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
  for (int i = 0; !row || g_object_get_data(G_OBJECT(row), "node") != selected; i++)
    if (!(row = gtk_list_box_get_row_at_index(self->list, i)))
      break;
  self->is_filling = true;
  gtk_list_box_select_row(self->list, row);
  self->is_filling = false;
}

static void fill(LzProofTree *self) {
  LZ_POOL;
  self->is_filling = true;
  self->kernel_rows = 0;
  for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->list)));)
    gtk_list_box_remove(self->list, row);
  LZ_SET(self->shown, lz_session_proof(self->session));
  if (self->shown)
    add_node(self, self->shown->premises->n == 1 ? self->shown->premises->at[0] : self->shown, 0);
  follow_selection(self);
}

static void on_changed(LzProofTree *self) {
  (self->shown == lz_session_proof(self->session) ? follow_selection : fill)(self);
}

static void on_row_selected(LzProofTree *self, GtkListBoxRow *row) {
  if (!row || self->is_filling)
    return;
  lz_session_select(self->session, g_object_get_data(G_OBJECT(row), "node"));
  g_signal_emit(self, kernel_step_selected, 0, g_object_get_data(G_OBJECT(row), "step"));
}

static void dispose(GObject *object) {
  LzProofTree *self = LZ_PROOF_TREE(object);
  self->is_filling = true;
  G_OBJECT_CLASS(lz_proof_tree_parent_class)->dispose(object);
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->unfolded, NULL);
}

static void lz_proof_tree_class_init(LzProofTreeClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  kernel_step_selected = g_signal_new("kernel-step-selected", LZ_TYPE_PROOF_TREE, G_SIGNAL_RUN_LAST,
                                      0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void lz_proof_tree_init(LzProofTree *self) {
  self->list = GTK_LIST_BOX(gtk_list_box_new());
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->list), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 _("Proof tree"), -1);
  g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row_selected), self);
  adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}

void lz_proof_tree_set_session(LzProofTree *self, LzSession *session) {
  g_set_object(&self->session, session);
  g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(fill), self,
                          G_CONNECT_SWAPPED);
  fill(self);
}
