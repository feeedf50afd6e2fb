#include "ui/app/portrait/view_menu.h"

#include "engine/exchange/report.h"
#include "ui/app/widgets.h"

enum { MAX_SLIDERS = 32 };

/* An axis, a slider or the duration. All is borrowed from the menu. */
typedef struct {
  LzSession *session;
  int axis;    /* or −1 */
  LzName name; /* of a slider */
  GtkEditable *low, *high;
  GtkLabel *fault;
  bool is_edited;
} Row;

static void on_edited(Row *row) {
  row->is_edited = true;
}

static void apply(Row *row) {
  LZ_POOL;
  const LzView *view = lz_session_view(row->session);
  if (!row->is_edited || !view || row->axis >= lz_view_n_axes(view))
    return;
  g_autoptr(GError) error = NULL;
  const char *low = gtk_editable_get_text(row->low),
             *high = row->high ? gtk_editable_get_text(row->high) : NULL;
  row->is_edited =
      !(row->axis >= 0 ? lz_session_set_range(row->session, row->axis, low, high, &error)
        : row->name    ? lz_session_set_slider(row->session, row->name, low, high, &error)
                       : lz_session_set_duration(row->session, low, &error));
  lz_widget_set_style(row->low, "error", error);
  lz_widget_set_style(row->high ? row->high : row->low, "error", error);
  lz_label_show(row->fault, error ? lz_sentence(error->message) : NULL);
}

static const char *typed(double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return lz_text("%s", g_ascii_formatd(text, sizeof text, "%.10g", value));
}

static GtkEditable *field_new(Row *row, const char *name, const char *label, const char *text) {
  GtkEditable *field = g_object_new(GTK_TYPE_ENTRY, "width-chars", 9, "max-width-chars", 9, "name",
                                    name, "text", text, "placeholder-text", _("automatic"), NULL);
  lz_widget_set_label(field, label);
  g_signal_connect_swapped(field, "changed", G_CALLBACK(on_edited), row);
  g_signal_connect_swapped(field, "activate", G_CALLBACK(apply), row);
  return field;
}

/* A row takes effect on Enter, and when the focus leaves it. */
static GtkBox *add_row(GtkGrid *grid, int *line, const char *title, Row fields, Row **row) {
  GtkBox *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  *row = g_memdup2(&fields, sizeof fields);
  g_object_set_data_full(G_OBJECT(box), "row", *row, g_free);
  lz_widget_listen(box, gtk_event_controller_focus_new(), "leave", G_CALLBACK(apply), *row);
  gtk_grid_attach(grid, lz_label_new(lz_markup_plain(title), "body", false), 0, *line, 1, 1);
  gtk_grid_attach(grid, GTK_WIDGET(box), 1, (*line)++, 1, 1);
  return box;
}

static void add_range(GtkGrid *grid, int *line, const char *name, Row fields, const LzSpan *span) {
  Row *row = NULL;
  GtkBox *box = add_row(grid, line, name, fields, &row);
  row->low = field_new(row, lz_text("from-%s", name), lz_text(_("%s from"), name),
                       span ? typed(span->low) : "");
  row->high = field_new(row, lz_text("to-%s", name), lz_text(_("%s up to"), name),
                        span ? typed(span->high) : "");
  gtk_box_append(box, GTK_WIDGET(row->low));
  gtk_box_append(box, gtk_label_new("…"));
  gtk_box_append(box, GTK_WIDGET(row->high));
}

static void add_heading(GtkGrid *grid, int *line, const char *text) {
  gtk_grid_attach(grid, lz_label_new(lz_markup_plain(text), "heading", false), 0, (*line)++, 2, 1);
}

static void add_axes(GtkGrid *grid, int *line, Row fields) {
  const LzCanvas canvas = lz_session_canvas(fields.session);
  GtkBox *buttons = g_object_new(GTK_TYPE_BOX, "spacing", 6, NULL);
  gtk_box_append(buttons, lz_menu_button_new(_("Zoom to _Fit"), "win.reset-view"));
  if (canvas.view->x && !canvas.view->z)
    gtk_box_append(buttons, lz_menu_button_new(_("_Equal Scales"), "win.equal-scales"));
  gtk_grid_attach(grid, GTK_WIDGET(buttons), 0, (*line)++, 2, 1);
  add_heading(grid, line, _("Axes"));
  for (fields.axis = 0; fields.axis < lz_view_n_axes(canvas.view); fields.axis++) {
    const LzName name = lz_view_axis(canvas.view, fields.axis);
    const LzSpan span = lz_canvas_span(&canvas, fields.axis);
    const double unit = pow(10, floor(log10(span.high - span.low)) - 3);
    add_range(
        grid, line, name ? name : _("time"), fields,
        &(const LzSpan){round(span.low / unit) * unit + 0.0, round(span.high / unit) * unit + 0.0});
  }
}

GtkWidget *lz_view_menu_new(LzSession *session) {
  LZ_POOL;
  const LzView *view = lz_session_view(session);
  const LzBindings *sliders = lz_session_scene(session)->sliders;
  GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(grid), "portrait-card");
  g_object_set_data_full(G_OBJECT(grid), "session", g_object_ref(session), g_object_unref);
  Row fields = {session, -1, .fault = GTK_LABEL(lz_label_new("", "error", true))}, *row = NULL;
  g_object_set(fields.fault, "visible", FALSE, "max-width-chars", 34, "name", "view-fault", NULL);
  int line = 0;
  add_axes(grid, &line, fields);
  add_heading(grid, &line, _("Orbits"));
  GtkBox *box = add_row(grid, &line, _("Duration"), fields, &row);
  row->low =
      field_new(row, "duration", _("Duration"), view->duration > 0 ? typed(view->duration) : "");
  gtk_box_append(box, GTK_WIDGET(row->low));
  gtk_grid_attach(grid, GTK_WIDGET(fields.fault), 0, line++, 2, 1);
  if (sliders->n > 0)
    add_heading(grid, &line, _("Sliders"));
  for (size_t i = 0; i < MIN(sliders->n, (size_t)MAX_SLIDERS); i++) {
    fields.name = sliders->at[i]->name;
    add_range(grid, &line, fields.name, fields, lz_view_slider(view, fields.name));
  }
  return lz_scroller_new(GTK_WIDGET(grid));
}
