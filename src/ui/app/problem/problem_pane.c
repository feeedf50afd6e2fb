#include "ui/app/problem/problem_pane.h"

#include "ui/app/portrait/sliders.h"
#include "ui/app/problem/formula_field.h"
#include "ui/app/widgets.h"

struct _LzProblemPane {
  AdwBin parent;
  /* template */
  GtkDropDown *entries;
  GtkToggleButton *as_fields, *as_text;
  GtkBox *parts;
  GtkLabel *prefix, *about;
  LzSliders *sliders;
  /* borrowed */
  LzFormulaField *fields[LZ_N_PARTS + 1]; /* the last is for the whole text */
  /* owned */
  LzSession *session;
  const LzEntry *shown;
  const LzProblemForm *form; /* NULL while the whole text is shown */

  bool is_editing, prefers_text;
};

G_DEFINE_FINAL_TYPE(LzProblemPane, lz_problem_pane, ADW_TYPE_BIN)

static LzProblemForm typed_form(LzProblemPane *self) {
  LzProblemForm form = self->form ? *self->form : (LzProblemForm){0};
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    form.parts[part] = lz_formula_field_text(self->fields[part]);
  return form;
}

/* A warning that is about no one field stands under the last. */
static void show_warnings(LzProblemPane *self) {
  LZ_POOL;
  const LzProblemForm form = typed_form(self);
  const LzTextWarnings *warnings = lz_problem_warnings(
      self->shown, self->form ? &form : NULL, lz_formula_field_text(self->fields[LZ_N_PARTS]));
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    const LzTextWarnings *own = lz_text_warnings_empty();
    LZ_EACH (warning, warnings)
      if (part == (self->form ? MIN(warning->part, LZ_PART_GOAL) : LZ_N_PARTS))
        own = lz_text_warnings_add(own, warning);
    lz_formula_field_set_warnings(self->fields[part], own);
  }
}

static void mark_faults(LzProblemPane *self) {
  show_warnings(self);
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    LzFormulaField *field = self->fields[part];
    const bool is_suspect = self->shown->problem && gtk_widget_get_visible(GTK_WIDGET(field));
    lz_formula_field_set_fault(
        field,
        is_suspect ? lz_problem_fault(self->shown, part, lz_formula_field_text(field)) : NULL);
  }
}

static void set_titles(LzProblemPane *self) {
  LZ_POOL;
  const char *titles[] = {
      lz_markup_plain(_("ODE f")), lz_markup_inked(_("Start"), LZ_ROLE_START),
      lz_markup_inked(_("Domain"), LZ_ROLE_DOMAIN),
      lz_markup_inked(self->form && self->form->is_box ? _("Must stay in") : _("Goal"),
                      LZ_ROLE_GOAL),
      lz_markup_plain(_("Claim"))};
  for (LzPart part = 0; part <= LZ_N_PARTS; part++)
    lz_formula_field_set_title(self->fields[part], titles[part]);
}

static void fill(LzProblemPane *self) {
  LZ_POOL;
  const LzProblemForm *form = lz_problem_split(self->shown);
  LZ_SET(self->form, self->prefers_text ? NULL : form);
  gtk_toggle_button_set_active(self->form ? self->as_fields : self->as_text, TRUE);
  gtk_widget_set_sensitive(GTK_WIDGET(self->as_fields), form != NULL);
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    const bool is_shown = (part < LZ_N_PARTS) == (self->form != NULL);
    gtk_widget_set_visible(GTK_WIDGET(self->fields[part]), is_shown);
    if (is_shown)
      lz_formula_field_set_text(self->fields[part], self->form ? self->form->parts[part]
                                                               : lz_problem_text(self->shown));
  }
  lz_label_show(self->prefix, self->form && *self->form->prefix
                                  ? lz_text(_("The text also has “%s”."), self->form->prefix)
                                  : NULL);
  lz_label_show(self->about, *self->shown->description ? _(self->shown->description) : NULL);
  set_titles(self);
  mark_faults(self);
}

static void on_edited(LzProblemPane *self, LzFormulaField *field) {
  LZ_POOL;
  const LzProblemForm form = typed_form(self);
  self->is_editing = true;
  lz_session_restate(self->session,
                     self->form ? lz_problem_join(&form) : lz_formula_field_text(field), field);
  self->is_editing = false;
  mark_faults(self);
  gtk_widget_set_sensitive(GTK_WIDGET(self->as_fields),
                           self->form || lz_problem_split(self->shown));
}

static void on_corrected(LzProblemPane *self, const char *claim) {
  lz_session_restate(self->session, claim, NULL);
}

static void on_changed(LzProblemPane *self) {
  if (self->shown == lz_session_entry(self->session))
    return;
  LZ_SET(self->shown, lz_session_entry(self->session));
  if (!self->is_editing)
    fill(self);
  gtk_drop_down_set_selected(self->entries, (guint)lz_session_entry_number(self->session));
}

static void on_form_chosen(LzProblemPane *self) {
  self->prefers_text = gtk_toggle_button_get_active(self->as_text);
  fill(self);
}

static void on_entry_chosen(LzProblemPane *self) {
  const guint chosen = gtk_drop_down_get_selected(self->entries);
  if (self->session && chosen != GTK_INVALID_LIST_POSITION &&
      chosen != lz_session_entry_number(self->session))
    lz_session_choose_entry(self->session, chosen);
}

static void dispose(GObject *object) {
  LzProblemPane *self = LZ_PROBLEM_PANE(object);
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->form, NULL);
  G_OBJECT_CLASS(lz_problem_pane_parent_class)->dispose(object);
}

static void lz_problem_pane_class_init(LzProblemPaneClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(LZ_TYPE_SLIDERS);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/problem_pane.ui");
  gtk_widget_class_bind_template_child(widget, LzProblemPane, entries);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, as_fields);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, as_text);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, parts);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, prefix);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, about);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, sliders);
  gtk_widget_class_bind_template_callback(widget, on_entry_chosen);
  gtk_widget_class_bind_template_callback(widget, on_form_chosen);
}

static void lz_problem_pane_init(LzProblemPane *self) {
  static const char *const names[] = {"field-ode", "field-start", "field-domain", "field-goal",
                                      "field-claim"};
  gtk_widget_init_template(GTK_WIDGET(self));
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    self->fields[part] = lz_formula_field_new(names[part]);
    gtk_box_append(self->parts, GTK_WIDGET(self->fields[part]));
    g_signal_connect_swapped(self->fields[part], "edited", G_CALLBACK(on_edited), self);
    g_signal_connect_swapped(self->fields[part], "corrected", G_CALLBACK(on_corrected), self);
  }
  lz_widget_follow_style(self, G_CALLBACK(set_titles));
}

static void list_entries(LzProblemPane *self) {
  const LzEntries *entries = lz_document_entries(lz_session_document(self->session));
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  LZ_EACH (entry, entries)
    gtk_string_list_append(names, entry->name);
  /* A new list selects its first row, which is not the user's choice. */
  g_object_freeze_notify(G_OBJECT(self->entries));
  gtk_drop_down_set_model(self->entries, G_LIST_MODEL(names));
  gtk_drop_down_set_selected(self->entries, (guint)lz_session_entry_number(self->session));
  g_object_thaw_notify(G_OBJECT(self->entries));
  gtk_widget_set_visible(GTK_WIDGET(self->entries), entries->n > 1);
}

void lz_problem_pane_set_session(LzProblemPane *self, LzSession *session) {
  g_set_object(&self->session, session);
  list_entries(self);
  g_signal_connect_object(session, "reloaded", G_CALLBACK(list_entries), self, G_CONNECT_SWAPPED);
  lz_sliders_set_session(self->sliders, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
