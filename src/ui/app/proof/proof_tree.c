#include "ui/app/proof/proof_tree.h"

#include "engine/exchange/report.h"
#include "ui/app/proof/set_label.h"
#include "ui/app/widgets.h"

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
    GtkWidget *row = add_row(self, lz_label_new(markup, "caption", false), depth, node, step);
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
  return lz_text("<span alpha=\"65%%\">%s</span>  %s", lz_markup_plain(lz_proof_name(node)), state);
}

static void add_sign(GtkBox *line, const char *sign) {
  GtkWidget *label = gtk_label_new(sign);
  gtk_widget_add_css_class(label, "caption");
  gtk_box_append(line, label);
}

static GtkWidget *claim_line(LzProofTree *self, const LzProof *node) {
  const LzFormula *claim = node->goal->claim;
  const char *name = lz_text("set-%s", node->label);
  if (node->start)
    return lz_label_new(lz_markup_plain(node->outcome.theorem
                                            ? _("the claim is false from there")
                                            : _("to show: the claim is false from there")),
                        "caption", false);
  if (!claim->ode || claim->body->has_modality)
    return claim->has_modality ? lz_label_new(lz_markup_formula(claim, true), "caption", false)
                               : lz_set_label_new(self->session, claim, LZ_INK_ORBIT, name);
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
  add_sign(line, claim->kind == LZ_BOX ? "[f" : "⟨f");
  if (claim->domain->kind != LZ_TRUE) {
    add_sign(line, " & ");
    gtk_box_append(line, lz_set_label_new(self->session, claim->domain, LZ_ROLE_DOMAIN,
                                          lz_text("domain-%s", node->label)));
  }
  add_sign(line, claim->kind == LZ_BOX ? "] " : "⟩ ");
  const bool is_loose = claim->body->left && !claim->body->written.lhs;
  add_sign(line, is_loose ? "(" : "");
  gtk_box_append(line, lz_set_label_new(self->session, claim->body, LZ_ROLE_GOAL, name));
  add_sign(line, is_loose ? ")" : "");
  return GTK_WIDGET(line);
}

static GtkWidget *title_line(LzProofTree *self, const LzProof *node) {
  const LzFormula *set = lz_command_formula(node->command, lz_session_entry(self->session));
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *title = lz_label_new(title_of(node), "body", false);
  gtk_label_set_ellipsize(GTK_LABEL(title), set ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  gtk_box_append(GTK_BOX(line), title);
  if (set)
    gtk_box_append(GTK_BOX(line), lz_set_label_new(self->session, set, LZ_ROLE_STAGING,
                                                   lz_text("given-%s", node->label)));
  return line;
}

static GtkWidget *node_content(LzProofTree *self, const LzProof *node) {
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  1, "hexpand", TRUE, NULL),
            *mark = lz_label_new(lz_markup_state(node), "heading", true);
  gtk_box_append(GTK_BOX(lines), title_line(self, node));
  gtk_box_append(GTK_BOX(lines), claim_line(self, node));
  gtk_box_append(GTK_BOX(content), mark);
  gtk_box_append(GTK_BOX(content), lines);
  if (node->derivation || node->outcome.theorem) {
    const bool is_unfolded = node == self->unfolded;
    GtkWidget *button = g_object_new(
        GTK_TYPE_BUTTON, "icon-name", is_unfolded ? "pan-down-symbolic" : "pan-end-symbolic",
        "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, "name", lz_text("unfold-%s", node->label),
        "tooltip-text", is_unfolded ? _("Hide the Kernel Steps") : _("Show the Kernel Steps"),
        NULL);
    lz_widget_set_label(button, gtk_widget_get_tooltip_text(button));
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
  for (int i = 0; !row || g_object_get_data(G_OBJECT(row), "node") != selected; i++)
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
    add_node(self, lz_proof_top(self->shown), 0);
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
  g_signal_new("kernel-step-selected", LZ_TYPE_PROOF_TREE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void lz_proof_tree_init(LzProofTree *self) {
  self->list = GTK_LIST_BOX(gtk_list_box_new());
  gtk_widget_add_css_class(GTK_WIDGET(self->list), "navigation-sidebar");
  lz_widget_set_label(self->list, _("Proof tree"));
  g_signal_connect_swapped(self->list, "row-selected", G_CALLBACK(on_row_selected), self);
  adw_bin_set_child(ADW_BIN(self), g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", self->list,
                                                "hscrollbar-policy", GTK_POLICY_NEVER, NULL));
}

void lz_proof_tree_set_session(LzProofTree *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  lz_widget_follow_style(self, G_CALLBACK(fill));
}
