#include "ui/app/problem/problem_pane.h"

#include "engine/document/source.h"
#include "ui/app/portrait/axes_row.h"
#include "ui/app/portrait/inquiries.h"
#include "ui/app/portrait/sliders.h"
#include "ui/app/problem/entry_bar.h"
#include "ui/app/problem/formula_field.h"
#include "ui/app/problem/wording.h"
#include "ui/app/widgets.h"

struct _LzProblemPane {
  AdwBin parent;
  /* template */
  LzEntryBar *entries;
  GtkToggleButton *as_fields, *as_text;
  GtkBox *parts, *additions;
  GtkLabel *prefix, *shared, *about;
  AdwBin *definitions_place;
  LzInquiries *inquiries;
  LzAxesRow *axes;
  LzSliders *sliders;
  /* borrowed */
  LzFormulaField *fields[LZ_N_PARTS + 1]; /* the last is for the whole text */
  LzFormulaField *definitions;
  GtkButton *add_domain, *add_deadline, *add_definitions;
  GtkDropDown *verb;
  /* owned */
  LzSession *session;
  const LzEntry *shown;
  const LzProblemForm *form; /* NULL while the whole text is shown */
  const char *set_aside;     /* the goal while a point is asked for, and the point otherwise */
  guint fault_timer;

  LzQuestion asked;
  bool is_editing, is_filling, prefers_text;
};

G_DEFINE_FINAL_TYPE(LzProblemPane, lz_problem_pane, ADW_TYPE_BIN)

static LzProblemForm typed_form(LzProblemPane *self) {
  LzProblemForm form = self->form ? *self->form : (LzProblemForm){0};
  for (LzPart part = 0; part < LZ_N_PARTS; part++)
    form.parts[part] = lz_formula_field_text(self->fields[part]);
  const LzQuestion chosen = gtk_drop_down_get_selected(self->verb);
  if (chosen != form.question)
    form.names[0] = form.names[1] = NULL;
  form.question = chosen;
  return form;
}

static const char *preamble(LzProblemPane *self) {
  return lz_document_preamble(lz_session_document(self->session),
                              lz_session_entry_number(self->session));
}

/* A warning that is about no one field stands under the goal. */
static void show_warnings(LzProblemPane *self) {
  LZ_POOL;
  const LzProblemForm form = typed_form(self);
  const LzTextWarnings *warnings = lz_problem_warnings(
      self->shown, self->form ? &form : NULL, lz_formula_field_text(self->fields[LZ_N_PARTS]));
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    const LzTextWarnings *own = lz_text_warnings_empty();
    LZ_EACH (warning, warnings)
      if (part == (!self->form                  ? LZ_N_PARTS
                   : warning->part < LZ_N_PARTS ? warning->part
                                                : LZ_PART_GOAL))
        own = lz_text_warnings_add(own, warning);
    lz_formula_field_set_warnings(self->fields[part], own);
  }
}

static const LzTextFault *fault_in(LzProblemPane *self, LzPart part) {
  const char *text = lz_formula_field_text(self->fields[part]);
  if (part < LZ_N_PARTS && !lz_question_takes(self->asked, part))
    return NULL;
  const LzTextFault *fault = lz_problem_fault(self->shown, part, text);
  if (fault || part != LZ_PART_GOAL || self->asked != LZ_IS_STABLE || lz_part_is_point(text))
    return fault;
  LzTextFault *no_point = LZ_NEW(LzTextFault);
  *no_point = (LzTextFault){_("a point gives each variable a value, as in x=1 & y=0"), -1};
  return no_point;
}

/* Where the definitions cannot be read, the other fields are not to blame. */
static void mark_faults(LzProblemPane *self) {
  g_clear_handle_id(&self->fault_timer, g_source_remove);
  const LzTextFault *in_definitions =
      self->shown->problem
          ? lz_definitions_fault(preamble(self), lz_formula_field_text(self->definitions))
          : NULL;
  lz_formula_field_set_fault(self->definitions, in_definitions);
  show_warnings(self);
  for (LzPart part = 0; part <= LZ_N_PARTS; part++) {
    LzFormulaField *field = self->fields[part];
    const bool is_suspect = self->shown->problem && !in_definitions && !self->shown->is_foreign &&
                            !lz_problem_is_blank(self->shown) &&
                            gtk_widget_get_visible(GTK_WIDGET(field));
    lz_formula_field_set_fault(field, is_suspect ? fault_in(self, part) : NULL);
  }
}

static void mark_faults_late(void *data) {
  LZ_POOL;
  LzProblemPane *self = data;
  self->fault_timer = 0;
  mark_faults(self);
}

/* A formula is faulty for half of the time that it is typed, so a new fault waits for a pause. */
static void mark_faults_after_key(LzProblemPane *self, bool was_faulty) {
  enum { MILLISECONDS = 700 };
  if (!self->shown->problem || (was_faulty && !self->fault_timer)) {
    mark_faults(self);
    return;
  }
  g_clear_handle_id(&self->fault_timer, g_source_remove);
  self->fault_timer = g_timeout_add_once(MILLISECONDS, mark_faults_late, self);
  show_warnings(self);
}

static void set_title(LzFormulaField *field, const char *words, LzRole role) {
  g_auto(GStrv) pieces = g_strsplit(words, "*", 3);
  lz_formula_field_set_title(field, g_strv_length(pieces) < 3
                                        ? lz_markup_plain(words)
                                        : lz_text("%s<b>%s</b>%s", lz_markup_plain(pieces[0]),
                                                  lz_markup_inked(pieces[1], role),
                                                  lz_markup_plain(pieces[2])));
}

static void label_addition(GtkButton *button, const char *words) {
  gtk_label_set_text(GTK_LABEL(gtk_button_get_child(button)), lz_text(_("+ %s…"), words));
}

static void set_titles(LzProblemPane *self) {
  LZ_POOL;
  const LzProblemForm form = typed_form(self);
  const LzWording *question = lz_wording_of(form.question);
  const bool has_domain = gtk_widget_get_visible(GTK_WIDGET(self->fields[LZ_PART_DOMAIN])),
             has_deadline = gtk_widget_get_visible(GTK_WIDGET(self->fields[LZ_PART_DEADLINE]));
  set_title(self->fields[LZ_PART_START], _(question->start), LZ_ROLE_START);
  lz_formula_field_set_placeholder(self->fields[LZ_PART_START], _(question->any_start));
  lz_formula_field_set_placeholder(self->fields[LZ_PART_GOAL], _(question->some_goal));
  set_title(self->fields[LZ_PART_GOAL],
            lz_text(has_domain || has_deadline ? "%s" : _("%s?"), _(question->goal)), LZ_ROLE_GOAL);
  set_title(self->fields[LZ_PART_DOMAIN],
            lz_text(has_deadline ? "%s" : _("%s?"), _(question->domain)), LZ_ROLE_DOMAIN);
  set_title(self->fields[LZ_PART_DEADLINE],
            lz_text("%s %s =", _(question->deadline), lz_problem_clock(&form)), LZ_ROLE_START);
  label_addition(self->add_domain, _(question->add_domain));
  label_addition(self->add_deadline, _(question->add_deadline));
}

static void fold_if_empty(LzFormulaField *field, GtkButton *button, bool applies) {
  const bool is_empty = !*lz_formula_field_text(field);
  gtk_widget_set_visible(GTK_WIDGET(field), applies && !is_empty);
  gtk_widget_set_visible(GTK_WIDGET(button), applies && is_empty);
}

/* The fields that the chosen question takes. */
static void show_parts(LzProblemPane *self) {
  const LzQuestion question = self->asked = gtk_drop_down_get_selected(self->verb);
  fold_if_empty(self->fields[LZ_PART_DOMAIN], self->add_domain,
                self->form && lz_question_takes(question, LZ_PART_DOMAIN));
  fold_if_empty(self->fields[LZ_PART_DEADLINE], self->add_deadline,
                self->form && lz_question_takes(question, LZ_PART_DEADLINE));
  lz_formula_field_show_text(self->fields[LZ_PART_GOAL], lz_question_takes(question, LZ_PART_GOAL));
}

static void on_more_wanted(LzProblemPane *self, GtkButton *button) {
  LzFormulaField *field = button == self->add_domain     ? self->fields[LZ_PART_DOMAIN]
                          : button == self->add_deadline ? self->fields[LZ_PART_DEADLINE]
                                                         : self->definitions;
  gtk_widget_set_visible(GTK_WIDGET(field), TRUE);
  lz_formula_field_focus(field);
  gtk_widget_set_visible(GTK_WIDGET(button), FALSE);
  set_titles(self);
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
  lz_formula_field_set_text(self->definitions, lz_definitions_text(self->shown->source));
  self->is_filling = true;
  gtk_drop_down_set_selected(self->verb, self->form ? self->form->question : LZ_REACHES);
  self->is_filling = false;
  LZ_SET(self->set_aside, NULL);
  show_parts(self);
  fold_if_empty(self->definitions, self->add_definitions, true);
  const char *shared = lz_definitions_text(preamble(self));
  lz_label_show(self->shared,
                *shared ? lz_text(_("Shared with other entries:\n%s"), shared) : NULL);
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
  const bool was_faulty = self->shown->problem && !lz_problem_is_blank(self->shown);
  self->is_editing = true;
  if (field == self->definitions)
    lz_session_define(self->session, lz_formula_field_text(field), field);
  else
    lz_session_restate(self->session,
                       self->form ? lz_problem_join(&form) : lz_formula_field_text(field), field);
  self->is_editing = false;
  mark_faults_after_key(self, was_faulty);
  set_titles(self);
  gtk_widget_set_sensitive(GTK_WIDGET(self->as_fields),
                           self->form || lz_problem_split(self->shown));
}

/* Without a goal, the choice waits for one. */
static void on_verb_chosen(LzProblemPane *self) {
  LZ_POOL;
  if (self->is_filling)
    return;
  const LzQuestion before = self->asked;
  const char *goal = lz_formula_field_text(self->fields[LZ_PART_GOAL]);
  show_parts(self);
  if ((before == LZ_IS_STABLE) != (self->asked == LZ_IS_STABLE)) {
    lz_formula_field_set_text(self->fields[LZ_PART_GOAL], self->set_aside ? self->set_aside : "");
    LZ_SET(self->set_aside, goal);
  }
  if (*goal || *lz_formula_field_text(self->fields[LZ_PART_GOAL]) || before == LZ_LASTS ||
      self->asked == LZ_LASTS)
    on_edited(self, NULL);
  set_titles(self);
}

static void on_corrected(LzProblemPane *self, const char *claim) {
  lz_session_restate(self->session, claim, NULL);
}

static void reveal(LzProblemPane *self) {
  adw_flap_set_reveal_flap(ADW_FLAP(gtk_widget_get_ancestor(GTK_WIDGET(self), ADW_TYPE_FLAP)),
                           TRUE);
}

static void on_changed(LzProblemPane *self) {
  LZ_POOL;
  if (self->shown == lz_session_entry(self->session))
    return;
  /* A new name leaves the scope as it is. */
  const bool is_other_text =
      !self->shown || self->shown->scope != lz_session_entry(self->session)->scope;
  LZ_SET(self->shown, lz_session_entry(self->session));
  if (self->is_editing)
    return;
  fill(self);
  if (lz_problem_is_blank(self->shown) && is_other_text) {
    reveal(self);
    lz_formula_field_focus(self->fields[self->form ? LZ_PART_ODE : LZ_N_PARTS]);
  }
}

static void on_form_chosen(LzProblemPane *self) {
  self->prefers_text = gtk_toggle_button_get_active(self->as_text);
  fill(self);
}

static void dispose(GObject *object) {
  LzProblemPane *self = LZ_PROBLEM_PANE(object);
  g_clear_handle_id(&self->fault_timer, g_source_remove);
  g_clear_object(&self->session);
  LZ_SET(self->shown, NULL);
  LZ_SET(self->form, NULL);
  LZ_SET(self->set_aside, NULL);
  G_OBJECT_CLASS(lz_problem_pane_parent_class)->dispose(object);
}

static void lz_problem_pane_class_init(LzProblemPaneClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  g_type_ensure(LZ_TYPE_ENTRY_BAR);
  g_type_ensure(LZ_TYPE_AXES_ROW);
  g_type_ensure(LZ_TYPE_INQUIRIES);
  g_type_ensure(LZ_TYPE_SLIDERS);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/problem_pane.ui");
  gtk_widget_class_bind_template_child(widget, LzProblemPane, entries);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, as_fields);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, as_text);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, parts);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, prefix);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, about);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, inquiries);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, axes);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, sliders);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, shared);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, additions);
  gtk_widget_class_bind_template_child(widget, LzProblemPane, definitions_place);
  gtk_widget_class_bind_template_callback(widget, reveal);
  gtk_widget_class_bind_template_callback(widget, on_form_chosen);
}

/* `title` is NULL for a part of the question. */
static LzFormulaField *field_new(LzProblemPane *self, const char *name, const char *title,
                                 const char *placeholder) {
  LzFormulaField *field = lz_formula_field_new(name);
  if (title)
    lz_formula_field_set_title(field, lz_text("<b>%s</b>", lz_markup_plain(title)));
  lz_formula_field_set_placeholder(field, placeholder);
  g_signal_connect_swapped(field, "edited", G_CALLBACK(on_edited), self);
  g_signal_connect_swapped(field, "corrected", G_CALLBACK(on_corrected), self);
  return field;
}

static void add_part(LzProblemPane *self, LzPart part, const char *name, const char *title,
                     const char *placeholder) {
  self->fields[part] = field_new(self, name, title, placeholder);
  gtk_box_append(self->parts, GTK_WIDGET(self->fields[part]));
}

static GtkButton *add_addition(LzProblemPane *self, const char *name, const char *about) {
  GtkButton *button = g_object_new(GTK_TYPE_BUTTON, "child", lz_label_new("", "addition", true),
                                   "name", name, "tooltip-text", about, "css-classes",
                                   (const char *const[]){"flat", "more", NULL}, NULL);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_more_wanted), self);
  gtk_box_append(self->additions, GTK_WIDGET(button));
  return button;
}

static void add_verb(LzProblemPane *self) {
  const char *verbs[LZ_N_QUESTIONS + 1] = {0};
  for (LzQuestion question = 0; question < LZ_N_QUESTIONS; question++)
    verbs[question] = _(lz_wording_of(question)->verb);
  self->verb = GTK_DROP_DOWN(gtk_drop_down_new_from_strings(verbs));
  g_object_set(self->verb, "name", "verb", "valign", GTK_ALIGN_CENTER, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self->verb), "verb");
  lz_widget_set_label(self->verb, _("What is asked"));
  g_signal_connect_swapped(self->verb, "notify::selected", G_CALLBACK(on_verb_chosen), self);
  lz_formula_field_lead_with(self->fields[LZ_PART_GOAL], GTK_WIDGET(self->verb));
}

static void lz_problem_pane_init(LzProblemPane *self) {
  LZ_POOL;
  gtk_widget_init_template(GTK_WIDGET(self));
  add_part(self, LZ_PART_ODE, "field-ode", _("Equations"), _("such as x'=y,\ny'=-x-y"));
  add_part(self, LZ_PART_START, "field-start", NULL, "");
  add_part(self, LZ_PART_GOAL, "field-goal", NULL, "");
  add_part(self, LZ_PART_DOMAIN, "field-domain", NULL, _("such as x>=0"));
  add_part(self, LZ_PART_DEADLINE, "field-deadline", NULL, _("such as 10"));
  GtkWidget *remark =
      lz_label_new(lz_markup_plain(_("Later times count as outside the domain.")), "caption", true);
  gtk_widget_add_css_class(remark, "dim-label");
  g_object_bind_property(self->fields[LZ_PART_DEADLINE], "visible", remark, "visible",
                         G_BINDING_SYNC_CREATE);
  gtk_box_append(self->parts, remark);
  add_verb(self);
  self->add_domain =
      add_addition(self, "add-domain", _("Only what happens within this set counts"));
  self->add_deadline =
      add_addition(self, "add-deadline", _("Only what happens up to this time counts"));
  self->add_definitions =
      add_addition(self, "add-definitions", _("Names for constants, terms and sets"));
  label_addition(self->add_definitions, _("definitions"));
  add_part(self, LZ_N_PARTS, "field-claim", _("Claim"), _("such as x=2 -> <{x'=-x}> x<=1"));
  self->definitions =
      field_new(self, "field-definitions", _("Definitions"), _("such as f(x)=x^3-x"));
  adw_bin_set_child(self->definitions_place, GTK_WIDGET(self->definitions));
  lz_widget_follow_style(self, G_CALLBACK(set_titles));
}

void lz_problem_pane_set_session(LzProblemPane *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_entry_bar_set_session(self->entries, session);
  lz_inquiries_set_session(self->inquiries, session);
  lz_axes_row_set_session(self->axes, session);
  lz_sliders_set_session(self->sliders, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
