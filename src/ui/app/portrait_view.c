#include "ui/app/portrait_view.h"

#include "ui/app/markup.h"
#include "ui/app/rule_menu.h"
#include "ui/plot/portrait.h"

#include <adwaita.h>
#include <math.h>

struct _LzPortraitView {
  GtkDrawingArea parent;
  /* owned */
  LzSession *session;
  GtkWidget *menu;

  LzPoint pointer, press, centre_at_press;
  bool is_dragging;
};

G_DEFINE_FINAL_TYPE(LzPortraitView, lz_portrait_view, GTK_TYPE_DRAWING_AREA)

/* Its view is NULL if there is no scene. */
static LzCanvas canvas_of(LzPortraitView *self) {
  return (LzCanvas){self->session ? lz_session_view(self->session) : NULL,
                    gtk_widget_get_width(GTK_WIDGET(self)), gtk_widget_get_height(GTK_WIDGET(self)),
                    adw_style_manager_get_dark(adw_style_manager_get_default())};
}

LzPoint lz_portrait_view_pixel(LzPortraitView *self, LzPoint point) {
  const LzCanvas canvas = canvas_of(self);
  return lz_canvas_pixel(&canvas, point);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 void *data G_GNUC_UNUSED) {
  LZ_POOL;
  LzPortraitView *self = LZ_PORTRAIT_VIEW(area);
  const LzCanvas canvas = canvas_of(self);
  if (canvas.view) {
    lz_portrait_draw(lz_session_scene(self->session), &canvas, cr);
    return;
  }
  lz_canvas_set_ink(&canvas, cr, LZ_INK_PAPER, 1);
  cairo_paint(cr);
  lz_canvas_set_ink(&canvas, cr, LZ_INK_FAINT, 1);
  if (self->session && lz_session_scene_fault(self->session))
    lz_canvas_text(cr, lz_sentence(lz_session_scene_fault(self->session)),
                   &(const LzPoint){width / 2.0, height / 2.0}, (LzPoint){0.5, 0.5});
}

static void move(LzPortraitView *self, LzPoint centre, double radius) {
  lz_session_move_view(self->session, centre, radius);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

/* The point under `pixel` stays where it is. */
static void zoom(LzPortraitView *self, LzPoint pixel, double factor) {
  const LzCanvas canvas = canvas_of(self);
  const LzPoint fixed = lz_canvas_point(&canvas, pixel);
  move(self,
       (LzPoint){fixed.x + (canvas.view->centre_x - fixed.x) * factor,
                 fixed.y + (canvas.view->centre_y - fixed.y) * factor},
       canvas.view->radius * factor);
}

static unsigned targets_at(LzPortraitView *self, const LzCanvas *canvas, LzPoint pixel) {
  const LzProof *node = lz_session_selected(self->session);
  if (!node || !node->goal->claim->ode || node->command || lz_session_is_proving(self->session))
    return 0;
  const unsigned roles = lz_portrait_roles_at(lz_session_scene(self->session), canvas, pixel);
  return (roles & 1U << LZ_ROLE_GOAL ? LZ_ON_GOAL : 0) |
         (roles & 1U << LZ_ROLE_DOMAIN ? LZ_ON_DOMAIN : 0) |
         (roles & 1U << LZ_ROLE_START ? LZ_ON_START : 0);
}

static void click(LzPortraitView *self, LzPoint pixel, bool wants_orbit) {
  LZ_POOL;
  const LzCanvas canvas = canvas_of(self);
  const LzPoint point = lz_canvas_point(&canvas, pixel);
  const unsigned targets = wants_orbit ? 0 : targets_at(self, &canvas, pixel);
  if (!targets) {
    lz_session_add_orbit(self->session, point);
    return;
  }
  gtk_popover_set_child(
      GTK_POPOVER(self->menu),
      lz_rule_menu_new(lz_session_selected(self->session)->goal, targets, &point));
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu),
                              &(const GdkRectangle){(int)pixel.x, (int)pixel.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static void on_drag_begin(LzPortraitView *self, double x, double y) {
  const LzView *view = canvas_of(self).view;
  self->press = (LzPoint){x, y};
  self->centre_at_press = view ? (LzPoint){view->centre_x, view->centre_y} : (LzPoint){0, 0};
  self->is_dragging = false;
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void on_drag_update(LzPortraitView *self, double dx, double dy) {
  enum { SLACK = 4 };
  const LzCanvas canvas = canvas_of(self);
  self->is_dragging |= hypot(dx, dy) > SLACK;
  if (canvas.view && self->is_dragging)
    move(self,
         (LzPoint){self->centre_at_press.x - dx / lz_canvas_scale(&canvas),
                   self->centre_at_press.y + dy / lz_canvas_scale(&canvas)},
         canvas.view->radius);
}

static void on_drag_end(LzPortraitView *self, double dx, double dy, GtkGestureSingle *gesture) {
  on_drag_update(self, dx, dy);
  if (canvas_of(self).view && !self->is_dragging)
    click(self, self->press, gtk_gesture_single_get_current_button(gesture) != GDK_BUTTON_PRIMARY);
}

static void on_motion(LzPortraitView *self, double x, double y) {
  self->pointer = (LzPoint){x, y};
}

static gboolean on_scroll(LzPortraitView *self, double dx G_GNUC_UNUSED, double dy,
                          GtkEventControllerScroll *scroll) {
  const bool is_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  if (canvas_of(self).view)
    zoom(self, self->pointer, pow(1.15, is_wheel ? dy : dy / 20));
  return TRUE;
}

static gboolean on_key(LzPortraitView *self, guint key) {
  const LzCanvas canvas = canvas_of(self);
  const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
            up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  const LzPoint middle = {canvas.width / 2, canvas.height / 2};
  if (!canvas.view || gtk_widget_get_visible(self->menu))
    return FALSE;
  if (right || up)
    move(self, lz_canvas_point(&canvas, (LzPoint){middle.x + 40 * right, middle.y - 40 * up}),
         canvas.view->radius);
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
    zoom(self, middle, key == GDK_KEY_minus ? 1.25 : 0.8);
  else if (key == GDK_KEY_space)
    click(self, middle, true);
  else
    return FALSE;
  return TRUE;
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GTK_WIDGET_CLASS(lz_portrait_view_parent_class)->size_allocate(widget, width, height, baseline);
  gtk_popover_present(GTK_POPOVER(LZ_PORTRAIT_VIEW(widget)->menu));
}

static void dispose(GObject *object) {
  LzPortraitView *self = LZ_PORTRAIT_VIEW(object);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  g_clear_object(&self->session);
  G_OBJECT_CLASS(lz_portrait_view_parent_class)->dispose(object);
}

static void lz_portrait_view_class_init(LzPortraitViewClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static GtkEventController *add(LzPortraitView *self, void *controller, const char *signal,
                               GCallback handler) {
  g_signal_connect_swapped(controller, signal, handler, self);
  gtk_widget_add_controller(GTK_WIDGET(self), controller);
  return controller;
}

static void lz_portrait_view_init(LzPortraitView *self) {
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  self->menu = gtk_popover_new();
  gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));

  GtkEventController *drag =
      add(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin));
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(drag), 0);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  add(self, gtk_event_controller_motion_new(), "motion", G_CALLBACK(on_motion));
  add(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL), "scroll",
      G_CALLBACK(on_scroll));
  add(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
}

void lz_portrait_view_set_session(LzPortraitView *self, LzSession *session) {
  g_set_object(&self->session, session);
  g_signal_connect_object(session, "changed", G_CALLBACK(gtk_widget_queue_draw), self,
                          G_CONNECT_SWAPPED);
}
