#include "ui/app/proof/rule_rows.h"

#include "engine/exchange/report.h"
#include "ui/app/proof/set_label.h"
#include "ui/app/widgets.h"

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

static GtkWidget *claim_line(LzSession *session, const LzGlossary *glossary, const LzProof *node) {
  const LzFormula *claim = node->goal->claim;
  const char *name = lz_text("set-%s", node->label);
  if (node->start)
    return lz_label_new(lz_markup_plain(node->outcome.theorem
                                            ? _("the claim is false from there")
                                            : _("to show: the claim is false from there")),
                        "caption", false);
  if (!claim->ode || claim->body->has_modality)
    return claim->has_modality
               ? lz_label_new(lz_markup_formula(claim, glossary, true), "caption", false)
               : lz_set_label_new(session, claim, LZ_INK_ORBIT, name);
  GtkBox *line = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
  add_sign(line, claim->kind == LZ_BOX ? "[f" : "⟨f");
  if (claim->domain->kind != LZ_TRUE) {
    add_sign(line, " & ");
    gtk_box_append(line, lz_set_label_new(session, claim->domain,
                                          lz_set_ink(glossary, claim->domain, LZ_ROLE_DOMAIN),
                                          lz_text("domain-%s", node->label)));
  }
  add_sign(line, claim->kind == LZ_BOX ? "] " : "⟩ ");
  const bool is_loose = claim->body->left && !claim->body->written.lhs;
  add_sign(line, is_loose ? "(" : "");
  gtk_box_append(line, lz_set_label_new(session, claim->body,
                                        lz_set_ink(glossary, claim->body, LZ_ROLE_GOAL), name));
  add_sign(line, is_loose ? ")" : "");
  return GTK_WIDGET(line);
}

static GtkWidget *title_line(LzSession *session, const LzGlossary *glossary, const LzProof *node) {
  const LzFormula *set = lz_command_formula(node->command, lz_session_entry(session));
  GtkWidget *line = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *title = lz_label_new(title_of(node), "body", false);
  gtk_label_set_ellipsize(GTK_LABEL(title), set ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  gtk_box_append(GTK_BOX(line), title);
  if (set)
    gtk_box_append(GTK_BOX(line),
                   lz_set_label_new(session, set, lz_set_ink(glossary, set, LZ_ROLE_STAGING),
                                    lz_text("given-%s", node->label)));
  return line;
}

GtkWidget *lz_rule_row_new(LzSession *session, const LzGlossary *glossary, const LzProof *node) {
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8),
            *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                  1, "hexpand", TRUE, NULL);
  gtk_box_append(GTK_BOX(lines), title_line(session, glossary, node));
  gtk_box_append(GTK_BOX(lines), claim_line(session, glossary, node));
  gtk_box_append(GTK_BOX(content), lz_label_new(lz_markup_state(node), "heading", true));
  gtk_box_append(GTK_BOX(content), lines);
  return content;
}

const char *lz_kernel_row_name(const LzInference *step) {
  return step ? lz_primitive_name(lz_inference_step(step)->rule) : _("premise");
}

GtkWidget *lz_kernel_row_new(const LzInference *step, const LzSequent *goal,
                             const LzGlossary *glossary) {
  return lz_label_new(lz_text("<b>%s</b>  %s", lz_markup_plain(lz_kernel_row_name(step)),
                              lz_markup_formula(goal->claim, glossary, true)),
                      "caption", false);
}
