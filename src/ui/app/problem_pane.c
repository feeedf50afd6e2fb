#include "ui/app/problem_pane.h"

#include "engine/syntax/print.h"
#include "ui/app/markup.h"

struct _LzProblemPane {
  AdwBin parent;
  /* template */
  GtkDropDown *entries;
  GtkBox *parts;
  /* borrowed */
  const LzEntry *shown;
  /* owned */
  LzSession *session;
};

G_DEFINE_FINAL_TYPE(LzProblemPane, lz_problem_pane, ADW_TYPE_BIN)

static void add_text(LzProblemPane *self, const char *markup, const char *style) {
  GtkWidget *label =
      g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", markup, "xalign", 0.0F, "wrap",
                   TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, "selectable",
                   g_str_equal(style, "formula"), "focusable", FALSE, NULL);
  gtk_widget_add_css_class(label, style);
  gtk_box_append(self->parts, label);
}

static void add_part(LzProblemPane *self, const char *title, const LzFormula *formula,
                     LzRole role) {
  if (formula->kind == LZ_TRUE)
    return;
  add_text(self, lz_markup_plain(title), "part-title");
  LZ_EACH (line,
           formula->written.lhs ? lz_formulas_of(formula) : lz_formula_operands(formula, LZ_AND))
    add_text(self, lz_markup_inked(lz_print_formula(line, LZ_UNICODE), role), "formula");
}

/* "start → modality" is shown in its parts, and any other claim whole. */
static void add_claim(LzProblemPane *self, const LzFormula *claim) {
  const bool has_start = claim->kind == LZ_IMPLY && !claim->left->has_modality;
  const LzFormula *modality = has_start ? claim->right : claim;
  if (!modality->ode) {
    add_part(self, _("Claim"), claim, LZ_ROLE_START);
    return;
  }
  add_text(self, lz_markup_plain(_("ODE f")), "part-title");
  LZ_EACH (equation, modality->ode->equations)
    add_text(self,
             lz_markup_plain(lz_print_equations(lz_ode_new(lz_pairs_of(equation)), LZ_UNICODE)),
             "formula");
  add_part(self, _("Start"), has_start ? claim->left : lz_true(), LZ_ROLE_START);
  add_part(self, _("Domain"), modality->domain, LZ_ROLE_DOMAIN);
  add_part(self, modality->kind == LZ_BOX ? _("Must stay in") : _("Goal"), modality->body,
           LZ_ROLE_GOAL);
}

static void fill(LzProblemPane *self) {
  LZ_POOL;
  const LzEntry *entry = self->shown = lz_session_entry(self->session);
  for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self->parts)));)
    gtk_box_remove(self->parts, child);
  if (entry->statement) {
    add_claim(self, entry->statement->formula);
  } else {
    add_text(self, lz_markup_plain(_("Text")), "part-title");
    add_text(self, lz_markup_plain(entry->source), "formula");
  }
  if (*entry->description) {
    add_text(self, lz_markup_plain(_("About")), "part-title");
    add_text(self, lz_markup_plain(entry->description), "body");
  }
}

static void on_changed(LzProblemPane *self) {
  if (self->shown == lz_session_entry(self->session))
    return;
  fill(self);
  gtk_drop_down_set_selected(self->entries, (guint)lz_session_entry_number(self->session));
}

static void on_entry_chosen(LzProblemPane *self) {
  const guint chosen = gtk_drop_down_get_selected(self->entries);
  if (self->session && chosen != GTK_INVALID_LIST_POSITION &&
      chosen != lz_session_entry_number(self->session))
    lz_session_choose_entry(self->session, chosen);
}

static void dispose(GObject *object) {
  g_clear_object(&LZ_PROBLEM_PANE(object)->session);
  G_OBJECT_CLASS(lz_problem_pane_parent_class)->dispose(object);
}

static void lz_problem_pane_class_init(LzProblemPaneClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/problem_pane.ui");
  gtk_widget_class_bind_template_child(widget, LzProblemPane, entries);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, parts);
  gtk_widget_class_bind_template_callback(widget, on_entry_chosen);
}

static void lz_problem_pane_init(LzProblemPane *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}

void lz_problem_pane_set_session(LzProblemPane *self, LzSession *session) {
  const LzEntries *entries = lz_document_entries(lz_session_document(session));
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  LZ_EACH (entry, entries)
    gtk_string_list_append(names, entry->name);
  gtk_drop_down_set_model(self->entries, G_LIST_MODEL(names));
  gtk_widget_set_visible(GTK_WIDGET(self->entries), entries->n > 1);
  g_set_object(&self->session, session);
  g_signal_connect_object(session, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(fill), self,
                          G_CONNECT_SWAPPED);
  on_changed(self);
}
