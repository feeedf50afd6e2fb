#include "ui/app/portrait/inquiries.h"

#include "ui/app/widgets.h"

struct _LzInquiries {
  GtkBox parent;
  /* borrowed */
  GtkWidget *when, *answer, *open;
  GtkLabel *bound, *detail, *simulation;
  /* owned */
  LzSession *session;
};

G_DEFINE_FINAL_TYPE(LzInquiries, lz_inquiries, GTK_TYPE_BOX)

/* It has no place before the second frame. */
static gboolean scroll_to(GtkWidget *answer, GdkFrameClock *clock G_GNUC_UNUSED,
                          void *data G_GNUC_UNUSED) {
  GtkWidget *viewport = gtk_widget_get_ancestor(answer, GTK_TYPE_VIEWPORT);
  graphene_rect_t place;
  if (gtk_widget_get_height(answer) == 0)
    return gtk_widget_get_mapped(answer);
  if (gtk_widget_compute_bounds(answer, gtk_viewport_get_child(GTK_VIEWPORT(viewport)), &place))
    gtk_adjustment_clamp_page(gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)),
                              place.origin.y, place.origin.y + place.size.height);
  return G_SOURCE_REMOVE;
}

/* The question may have been asked by its key, with the panel hidden. */
static void bring_into_sight(GtkWidget *answer) {
  adw_flap_set_reveal_flap(ADW_FLAP(gtk_widget_get_ancestor(answer, ADW_TYPE_FLAP)), TRUE);
  gtk_widget_add_tick_callback(answer, scroll_to, NULL, NULL);
}

static void on_changed(LzInquiries *self) {
  LZ_POOL;
  if (!self->session)
    return;
  const LzArrivalWords words = lz_session_arrival(self->session);
  gtk_widget_set_visible(GTK_WIDGET(self), lz_session_suits_map(self->session));
  gtk_widget_set_visible(self->when, lz_session_suits_arrival(self->session));
  if (words.detail && !gtk_widget_get_visible(self->answer))
    bring_into_sight(self->answer);
  gtk_widget_set_visible(self->answer, words.detail != NULL);
  gtk_widget_set_visible(self->open, lz_session_can_open_arrival(self->session));
  lz_label_show(self->bound, words.bound);
  lz_label_show(self->detail, words.detail);
  lz_label_show(self->simulation, words.simulation);
}

static void dispose(GObject *object) {
  g_clear_object(&LZ_INQUIRIES(object)->session);
  G_OBJECT_CLASS(lz_inquiries_parent_class)->dispose(object);
}

static void lz_inquiries_class_init(LzInquiriesClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
}

static GtkWidget *add_button(GtkWidget *box, GType type, const char *name, const char *action,
                             const char *label, const char *about) {
  GtkWidget *button = g_object_new(type, "name", name, "action-name", action, "label", label,
                                   "tooltip-text", about, "hexpand", TRUE, NULL);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

static GtkLabel *add_line(GtkWidget *box, const char *name, const char *style) {
  GtkWidget *label = lz_label_new("", style, true);
  gtk_widget_set_name(label, name);
  gtk_box_append(GTK_BOX(box), label);
  return GTK_LABEL(label);
}

static void lz_inquiries_init(LzInquiries *self) {
  g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE,
               "hexpand", FALSE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(self), "inquiries");
  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  add_button(row, GTK_TYPE_TOGGLE_BUTTON, "from-where", "layer.map", _("From Where?"),
             _("The proved map: colours every start in sight by a theorem"));
  self->when = add_button(row, GTK_TYPE_BUTTON, "by-when", "win.by-when", _("By When?"),
                          _("Proves a time within which every solution reaches the goal"));
  self->answer =
      g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 3, "name",
                   "arrival", "accessible-role", GTK_ACCESSIBLE_ROLE_STATUS, NULL);
  gtk_widget_add_css_class(self->answer, "arrival");
  self->bound = add_line(self->answer, "arrival-bound", "title-4");
  gtk_widget_add_css_class(GTK_WIDGET(self->bound), "success");
  self->detail = add_line(self->answer, "arrival-detail", "caption");
  self->simulation = add_line(self->answer, "arrival-simulation", "caption");
  self->open = add_button(self->answer, GTK_TYPE_BUTTON, "open-deadline", "win.open-deadline",
                          _("Show the Proof"),
                          _("Adds the claim with this deadline, and its proof, as a new entry"));
  gtk_box_append(GTK_BOX(self), row);
  gtk_box_append(GTK_BOX(self), self->answer);
}

void lz_inquiries_set_session(LzInquiries *self, LzSession *session) {
  g_set_object(&self->session, session);
  lz_session_watch(session, self, G_CALLBACK(on_changed));
}
