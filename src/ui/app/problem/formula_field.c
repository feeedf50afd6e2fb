#include "ui/app/problem/formula_field.h"

#include "engine/exchange/report.h"
#include "ui/app/widgets.h"

struct _LzFormulaField {
  AdwBin parent;
  /* template */
  GtkLabel *title, *fault;
  GtkLabel
      *sizer; /* with the same text, unseen: a text view does not ask for the height it needs */
  GtkTextView *view;
  GtkBox *heading, *warnings;
  GtkTextBuffer *buffer;

  const char *placeholder;
  bool is_filling;
};

G_DEFINE_FINAL_TYPE(LzFormulaField, lz_formula_field, ADW_TYPE_BIN)

const char *lz_formula_field_text(LzFormulaField *self) {
  g_autofree char *text = NULL;
  g_object_get(self->buffer, "text", &text, NULL);
  return lz_text("%s", text);
}

/* With a negative `to`, up to the end. */
static void mark(LzFormulaField *self, const char *tag, long from, long to, bool is_set) {
  GtkTextIter start, end;
  gtk_text_buffer_get_iter_at_offset(self->buffer, &start, (int)from);
  gtk_text_buffer_get_iter_at_offset(self->buffer, &end, (int)to);
  (is_set ? gtk_text_buffer_apply_tag_by_name
          : gtk_text_buffer_remove_tag_by_name)(self->buffer, tag, &start, &end);
}

static bool is_call(LzToken token) {
  return *lz_token_next(token).start == '(' && g_ascii_isalpha(*token.start);
}

static const char *tag_of(LzToken token) {
  const LzTokenKind kind = token.kind;
  if (kind == LZ_TOKEN_NUMBER || kind == LZ_TOKEN_FRACTION || kind == LZ_TOKEN_SUPERSCRIPT)
    return "number";
  return kind >= LZ_TOKEN_GE && kind <= LZ_TOKEN_FALSE ? "logic"
         : is_call(token)                              ? "function"
                                                       : NULL;
}

static void highlight(LzFormulaField *self) {
  enum { LONGEST = 20000 };
  LZ_POOL;
  const char *text = lz_formula_field_text(self), *seen = text;
  mark(self, "number", 0, -1, false);
  mark(self, "function", 0, -1, false);
  mark(self, "logic", 0, -1, false);
  mark(self, "comment", 0, -1, false);
  mark(self, "whole", 0, -1, true);
  long offset = 0;
  for (LzToken token = lz_token_first(text); offset < LONGEST; token = lz_token_next(token)) {
    const long start = offset + g_utf8_pointer_to_offset(seen, token.start);
    mark(self, "comment", offset, start, true);
    if (token.kind == LZ_TOKEN_END)
      return;
    offset = start + g_utf8_pointer_to_offset(token.start, token.end);
    seen = token.end;
    if (tag_of(token))
      mark(self, tag_of(token), start, offset, true);
  }
}

/* A text view has no placeholder either. */
static void fill_sizer(LzFormulaField *self) {
  LZ_POOL;
  const char *text = lz_formula_field_text(self);
  gtk_label_set_markup(self->sizer,
                       lz_markup_plain(*text || !self->placeholder ? text : self->placeholder));
  gtk_widget_set_opacity(GTK_WIDGET(self->sizer), *text ? 0 : 0.5);
}

void lz_formula_field_set_placeholder(LzFormulaField *self, const char *placeholder) {
  self->placeholder = placeholder;
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_PLACEHOLDER,
                                 placeholder, -1);
  fill_sizer(self);
}

void lz_formula_field_focus(LzFormulaField *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
}

static void on_typed(LzFormulaField *self) {
  fill_sizer(self);
  highlight(self);
  if (!self->is_filling)
    g_signal_emit_by_name(self, "edited");
}

void lz_formula_field_set_text(LzFormulaField *self, const char *text) {
  self->is_filling = true;
  gtk_text_buffer_set_text(self->buffer, text, -1);
  self->is_filling = false;
}

void lz_formula_field_set_title(LzFormulaField *self, const char *title) {
  gtk_label_set_markup(self->title, title);
  lz_widget_set_label(self->view, gtk_label_get_text(self->title));
}

void lz_formula_field_lead_with(LzFormulaField *self, GtkWidget *widget) {
  gtk_box_prepend(self->heading, widget);
}

void lz_formula_field_show_text(LzFormulaField *self, bool is_shown) {
  gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(self->sizer)), is_shown);
}

void lz_formula_field_set_fault(LzFormulaField *self, const LzTextFault *fault) {
  LZ_POOL;
  mark(self, "fault", 0, -1, false);
  lz_label_show(self->fault, fault ? lz_sentence(fault->message) : NULL);
  lz_widget_set_style(self->view, "faulty", fault);
  const long length = gtk_text_buffer_get_char_count(self->buffer);
  if (!fault || fault->offset < 0 || length == 0)
    return;
  const long from = MIN(fault->offset, length - 1);
  const char *rest = g_utf8_offset_to_pointer(lz_formula_field_text(self), from);
  mark(self, "fault", from, from + MAX(1, g_utf8_pointer_to_offset(rest, lz_token_first(rest).end)),
       true);
}

/* The signal's handler replaces the button, and with it the text. */
static void on_correction_clicked(LzFormulaField *self, GObject *button) {
  LZ_POOL;
  const char *corrected = lz_text("%s", (const char *)g_object_get_data(button, "corrected"));
  gtk_widget_grab_focus(GTK_WIDGET(self->view));
  g_signal_emit_by_name(self, "corrected", corrected);
}

static GtkWidget *warning_row(LzFormulaField *self, const LzTextWarning *warning) {
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  gtk_widget_add_css_class(row, "hint");
  gtk_widget_add_css_class(row, "compact");
  /* A message may start with a name, which must keep its case. */
  gtk_box_append(
      GTK_BOX(row),
      lz_label_new(lz_markup_plain(lz_text(_("Warning: %s."), warning->message)), "caption", true));
  if (!warning->corrected)
    return row;
  GtkWidget *button = gtk_button_new_with_label(warning->remedy);
  gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), PANGO_ELLIPSIZE_END);
  gtk_widget_set_halign(button, GTK_ALIGN_START);
  g_object_set_data_full(G_OBJECT(button), "corrected", g_strdup(warning->corrected), g_free);
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_correction_clicked), self);
  gtk_box_append(GTK_BOX(row), button);
  return row;
}

void lz_formula_field_set_warnings(LzFormulaField *self, const LzTextWarnings *warnings) {
  enum { MOST_SHOWN = 6 };
  LZ_POOL;
  mark(self, "doubt", 0, -1, false);
  lz_widget_empty(self->warnings);
  gtk_widget_set_visible(GTK_WIDGET(self->warnings), warnings->n > 0);
  for (size_t i = 0; i < warnings->n; i++) {
    const LzTextWarning *warning = warnings->at[i];
    mark(self, "doubt", warning->offset, warning->offset + warning->length, true);
    if (i < MOST_SHOWN)
      gtk_box_append(self->warnings, warning_row(self, warning));
  }
}

static void set_colour(LzFormulaField *self, const char *tag, const char *property, unsigned ink,
                       float opacity) {
  GdkRGBA colour;
  gdk_rgba_parse(&colour, lz_text("#%06x", lz_ink_colour(ink, lz_is_dark())));
  colour.alpha = opacity;
  g_object_set(gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(self->buffer), tag),
               property, &colour, NULL);
}

static void set_colours(LzFormulaField *self) {
  LZ_POOL;
  set_colour(self, "number", "foreground-rgba", LZ_INK_OWN_ORBIT, 1);
  set_colour(self, "function", "foreground-rgba", LZ_ROLE_STAGING, 1);
  set_colour(self, "comment", "foreground-rgba", LZ_INK_FAINT, 0.8F);
  set_colour(self, "doubt", "background-rgba", LZ_INK_AMBER, 0.3F);
  set_colour(self, "fault", "background-rgba", LZ_INK_FAILURE, 0.3F);
  set_colour(self, "fault", "underline-rgba", LZ_INK_FAILURE, 1);
}

/* The view follows a new line before the field has grown, and would not scroll back. */
static void stay_at_top(GtkAdjustment *position) {
  gtk_adjustment_set_value(position, 0);
}

static void lz_formula_field_class_init(LzFormulaFieldClass *class) {
  GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
  g_signal_new("edited", LZ_TYPE_FORMULA_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
               0);
  g_signal_new("corrected", LZ_TYPE_FORMULA_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource(widget, "/app/lozenge/Lozenge/formula_field.ui");
  gtk_widget_class_bind_template_child(widget, LzFormulaField, heading);
  gtk_widget_class_bind_template_child(widget, LzFormulaField, title);
  gtk_widget_class_bind_template_child(widget, LzFormulaField, fault);
  gtk_widget_class_bind_template_child(widget, LzFormulaField, sizer);
  gtk_widget_class_bind_template_child(widget, LzFormulaField, view);
  gtk_widget_class_bind_template_child(widget, LzFormulaField, warnings);
}

static void lz_formula_field_init(LzFormulaField *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->buffer = gtk_text_view_get_buffer(self->view);
  gtk_text_buffer_create_tag(self->buffer, "number", NULL);
  gtk_text_buffer_create_tag(self->buffer, "function", NULL);
  gtk_text_buffer_create_tag(self->buffer, "comment", NULL);
  gtk_text_buffer_create_tag(self->buffer, "logic", "weight", PANGO_WEIGHT_BOLD, NULL);
  gtk_text_buffer_create_tag(self->buffer, "doubt", NULL);
  gtk_text_buffer_create_tag(self->buffer, "fault", "underline", PANGO_UNDERLINE_ERROR, NULL);
  gtk_text_buffer_create_tag(self->buffer, "whole", "insert-hyphens", FALSE, NULL);
  g_signal_connect_object(self->buffer, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
  g_signal_connect_after(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->view)),
                         "value-changed", G_CALLBACK(stay_at_top), NULL);
  lz_widget_follow_style(self, G_CALLBACK(set_colours));
  set_colours(self);
}

LzFormulaField *lz_formula_field_new(const char *name) {
  LZ_POOL;
  LzFormulaField *self = g_object_new(LZ_TYPE_FORMULA_FIELD, NULL);
  gtk_widget_set_name(GTK_WIDGET(self->view), name);
  gtk_widget_set_name(GTK_WIDGET(self->fault), lz_text("%s-fault", name));
  gtk_widget_set_name(GTK_WIDGET(self->warnings), lz_text("%s-warnings", name));
  return self;
}
