#include "ui/app/portrait/portrait_view.h"

#include "engine/exchange/report.h"
#include "ui/app/portrait/rest_card.h"
#include "ui/app/proof/rule_menu.h"
#include "ui/app/widgets.h"
#include "ui/plot/facts.h"
#include "ui/plot/map/captions.h"

struct _LzPortraitView {
  GtkDrawingArea parent;
  /* owned */
  LzSession *session;
  GtkWidget *menu;
  LzPen pen;
  guint describing;
  struct {
    cairo_surface_t *image;
    const LzScene *scene;
    const LzScenery *scenery;
    const LzTube *tube;
    const LzProvedMap *map;
    const LzView *view;
  } ground;

  LzPoint pointer, press, stance_at_press;
  size_t next_rest;
  bool is_dragging, is_drawing;
  enum { NOWHERE, AT_POINTER, IN_MIDDLE } reading; /* where the proved map is described */
};

G_DEFINE_FINAL_TYPE(LzPortraitView, lz_portrait_view, GTK_TYPE_DRAWING_AREA)

/* Its view is NULL if there is no scene. */
static LzCanvas canvas_of(LzPortraitView *self) {
  LzCanvas canvas = lz_session_canvas(self->session);
  canvas.is_dark = lz_is_dark();
  return canvas;
}

LzPoint lz_portrait_view_pixel(LzPortraitView *self, LzPoint point) {
  const LzCanvas canvas = canvas_of(self);
  return lz_canvas_pixel(&canvas, (LzPoint){point.x / canvas.view->pace, point.y});
}

LzPen *lz_portrait_view_pen(LzPortraitView *self) {
  return &self->pen;
}

/* Pooled; NULL if the proved map is not being read. */
static const LzPoint *reading_place(LzPortraitView *self, const LzCanvas *canvas) {
  if (self->reading == NOWHERE || self->is_dragging)
    return NULL;
  LzPoint *place = LZ_NEW(LzPoint);
  *place = self->reading == IN_MIDDLE ? lz_canvas_middle(canvas) : self->pointer;
  return place;
}

const char *lz_portrait_view_reading(LzPortraitView *self) {
  const LzCanvas canvas = canvas_of(self);
  const LzProvedMap *map = lz_session_map(self->session);
  const LzPoint *place = map && map->cells ? reading_place(self, &canvas) : NULL;
  return place ? lz_cell_caption(lz_map_cell_at(map->cells, &canvas, *place), map->cells->is_box)
               : NULL;
}

static void forget_ground(LzPortraitView *self) {
  g_clear_pointer(&self->ground.image, cairo_surface_destroy);
  LZ_SET(self->ground.scene, NULL);
  LZ_SET(self->ground.scenery, NULL);
  LZ_SET(self->ground.tube, NULL);
  LZ_SET(self->ground.map, NULL);
  LZ_SET(self->ground.view, NULL);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void paint_ground(LzPortraitView *self, const LzPicture *picture, const LzCanvas *canvas,
                         cairo_t *cr) {
  const LzView *old = self->ground.view, *view = canvas->view;
  if (self->ground.scene != picture->scene || self->ground.scenery != picture->scenery ||
      self->ground.tube != picture->tube || self->ground.map != picture->map ||
      old->centre_x != view->centre_x || old->centre_y != view->centre_y ||
      old->radius != view->radius || old->pace != view->pace || old->toggled != view->toggled ||
      old->fills != view->fills || old->yaw != view->yaw || old->pitch != view->pitch) {
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    const int width = (int)canvas->width * scale, height = (int)canvas->height * scale;
    cairo_surface_t *image = self->ground.image;
    if (!image || cairo_image_surface_get_width(image) != width ||
        cairo_image_surface_get_height(image) != height) {
      cairo_surface_destroy(image);
      self->ground.image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    }
    cairo_surface_set_device_scale(self->ground.image, scale, scale);
    cairo_t *pen = cairo_create(self->ground.image);
    lz_portrait_draw_ground(picture, canvas, pen);
    cairo_destroy(pen);
    LZ_SET(self->ground.scene, picture->scene);
    LZ_SET(self->ground.scenery, picture->scenery);
    LZ_SET(self->ground.tube, picture->tube);
    LZ_SET(self->ground.map, picture->map);
    LZ_SET(self->ground.view, view);
  }
  cairo_set_source_surface(cr, self->ground.image, 0, 0);
  cairo_paint(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height,
                 void *data G_GNUC_UNUSED) {
  LZ_POOL;
  LzPortraitView *self = LZ_PORTRAIT_VIEW(area);
  const LzCanvas canvas = canvas_of(self);
  const bool is_read = !lz_session_entry(self->session)->problem;
  if (canvas.view) {
    LzPicture picture = lz_session_picture(self->session);
    picture.corners = self->pen.corners;
    picture.hint = lz_pen_hint(&self->pen);
    picture.pointer = reading_place(self, &canvas);
    paint_ground(self, &picture, &canvas, cr);
    lz_portrait_draw_figure(&picture, &canvas, cr);
  }
  if (canvas.view && is_read)
    return;
  lz_canvas_set_ink(&canvas, cr, LZ_INK_PAPER, canvas.view ? 0.7 : 1);
  cairo_paint(cr);
  const char *fault = is_read ? lz_session_scene_fault(self->session)
                              : _("the portrait follows once the problem can be read");
  if (fault)
    lz_draw_label(&canvas, cr, lz_sentence(fault), (LzPoint){width / 2.0, height / 2.0},
                  (LzPoint){0.5, 0.5}, LZ_INK_ORBIT);
}

/* What a drag moves: the centre of a plane, or the angles of space. */
static LzPoint stance_of(const LzView *view) {
  return view->z ? (LzPoint){view->yaw, view->pitch} : (LzPoint){view->centre_x, view->centre_y};
}

static void move_from(LzPortraitView *self, LzPoint stance, LzPoint pixels) {
  const double degrees = 0.4;
  if (canvas_of(self).view->z)
    lz_session_turn(self->session, stance.x - degrees * pixels.x, stance.y + degrees * pixels.y);
  else
    lz_session_pan(self->session, stance, pixels);
}

static void click(LzPortraitView *self, LzPoint pixel, bool wants_orbit) {
  LZ_POOL;
  const LzCanvas canvas = canvas_of(self);
  const LzPoint point = lz_canvas_point(&canvas, pixel);
  const LzEquilibrium *rest = wants_orbit ? NULL : lz_session_equilibrium_at(self->session, pixel);
  const LzOffers *offers = wants_orbit ? NULL : lz_session_offers_at(self->session, pixel);
  if (!offers && !rest) {
    if (lz_canvas_shows(&canvas, pixel))
      lz_session_add_orbit_at(self->session, pixel);
    return;
  }
  gtk_popover_set_child(
      GTK_POPOVER(self->menu),
      rest ? lz_rest_card_new(self->session, lz_rest_facts(lz_session_scene(self->session), rest))
           : lz_rule_menu_new(
                 offers, &point,
                 lz_session_hits_sketch(self->session, pixel) ? lz_sketch_uses(self->session) : 0));
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu),
                              &(const GdkRectangle){(int)pixel.x, (int)pixel.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

static bool is_primary(GtkGestureSingle *gesture) {
  return gtk_gesture_single_get_current_button(gesture) == GDK_BUTTON_PRIMARY;
}

static void on_drag_begin(LzPortraitView *self, double x, double y, GtkGestureSingle *gesture) {
  const LzView *view = canvas_of(self).view;
  self->press = (LzPoint){x, y};
  self->stance_at_press = view ? stance_of(view) : (LzPoint){0, 0};
  self->is_dragging = false;
  gtk_widget_grab_focus(GTK_WIDGET(self));
  self->is_drawing =
      view && !view->z && is_primary(gesture) && lz_pen_press(&self->pen, self->press);
  lz_session_light(self->session, NULL);
}

static void on_drag_update(LzPortraitView *self, double dx, double dy) {
  enum { SLACK = 4 };
  self->is_dragging |= hypot(dx, dy) > SLACK;
  if (!canvas_of(self).view || !self->is_dragging)
    return;
  if (self->is_drawing)
    lz_pen_drag(&self->pen, lz_along(self->press, (LzPoint){dx, dy}, 1));
  else
    move_from(self, self->stance_at_press, (LzPoint){dx, dy});
}

static void put_tool_down(LzPortraitView *self) {
  gtk_widget_activate_action(GTK_WIDGET(self), "draw.tool", "s", "pointer");
}

static void on_drag_end(LzPortraitView *self, double dx, double dy, GtkGestureSingle *gesture) {
  on_drag_update(self, dx, dy);
  if (canvas_of(self).view && self->is_drawing && lz_pen_release(&self->pen, self->is_dragging))
    put_tool_down(self);
  else if (canvas_of(self).view && !self->is_drawing && !self->is_dragging)
    click(self, self->press, !is_primary(gesture));
  self->is_dragging = self->is_drawing = false;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(LzPortraitView *self, double x, double y) {
  LZ_POOL;
  const LzCanvas canvas = canvas_of(self);
  /* GTK repeats the last motion after a frame, which must not end a reading by the keys. */
  if (self->reading == NOWHERE || lz_distance(self->pointer, (LzPoint){x, y}) > 0) {
    self->reading = AT_POINTER;
    if (lz_session_map(self->session))
      gtk_widget_queue_draw(GTK_WIDGET(self));
  }
  self->pointer = (LzPoint){x, y};
  if (!canvas.view || self->is_dragging || gtk_widget_get_visible(self->menu))
    return;

  const bool has_tool = self->pen.tool != LZ_TOOL_POINTER,
             is_on_handle = lz_pen_handle_at(&self->pen, self->pointer);
  const LzFormula *region =
      has_tool || is_on_handle ? NULL : lz_session_region_at(self->session, self->pointer);
  gtk_widget_set_cursor_from_name(
      GTK_WIDGET(self), has_tool                                                  ? "crosshair"
                        : is_on_handle                                            ? "move"
                        : lz_session_equilibrium_at(self->session, self->pointer) ? "pointer"
                                                                                  : NULL);
  lz_session_light(self->session, region);
}

static void on_leave(LzPortraitView *self) {
  self->reading = NOWHERE;
  gtk_widget_queue_draw(GTK_WIDGET(self));
  if (self->session)
    lz_session_light(self->session, NULL);
}

static gboolean on_scroll(LzPortraitView *self, double dx G_GNUC_UNUSED, double dy,
                          GtkEventControllerScroll *scroll) {
  const bool is_wheel = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_WHEEL;
  if (canvas_of(self).view && !self->is_drawing)
    lz_session_zoom(self->session, self->pointer, pow(1.15, is_wheel ? dy : dy / 20));
  return TRUE;
}

static void show_next_equilibrium(LzPortraitView *self) {
  LZ_POOL;
  const LzPicture picture = lz_session_picture(self->session);
  const LzCanvas canvas = canvas_of(self);
  const size_t n = picture.scenery ? picture.scenery->equilibria->n : 0;
  for (size_t tries = 0; tries < n; tries++) {
    const LzPoint pixel = lz_equilibrium_pixel(
        picture.scene, &canvas, picture.scenery->equilibria->at[self->next_rest++ % n]);
    if (lz_canvas_shows(&canvas, pixel)) {
      click(self, pixel, false);
      return;
    }
  }
}

static gboolean on_key(LzPortraitView *self, guint key, guint code G_GNUC_UNUSED,
                       GdkModifierType state) {
  const LzCanvas canvas = canvas_of(self);
  const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left),
            up = (key == GDK_KEY_Up) - (key == GDK_KEY_Down);
  if (!canvas.view || gtk_widget_get_visible(self->menu) ||
      state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  const LzPoint middle = lz_canvas_middle(&canvas);
  if (right || up)
    move_from(self, stance_of(canvas.view), (LzPoint){-40 * right, 40 * up});
  else if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_minus)
    lz_session_zoom(self->session, middle, key == GDK_KEY_minus ? 1.25 : 0.8);
  else if (key == GDK_KEY_space)
    click(self, middle, true);
  else if (key == GDK_KEY_e)
    show_next_equilibrium(self);
  else if (key == GDK_KEY_Delete)
    lz_session_set_sketch(self->session, NULL, NULL);
  else if ((key == GDK_KEY_Escape || key == GDK_KEY_Return) && self->pen.tool != LZ_TOOL_POINTER)
    put_tool_down(self);
  else
    return FALSE;
  self->reading = IN_MIDDLE;
  return TRUE;
}

static void resize(GtkDrawingArea *area, int width, int height) {
  LzPortraitView *self = LZ_PORTRAIT_VIEW(area);
  if (self->ground.image && canvas_of(self).width == width && canvas_of(self).height == height)
    return;
  lz_session_resize(self->session, width, height);
  forget_ground(self);
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  GTK_WIDGET_CLASS(lz_portrait_view_parent_class)->size_allocate(widget, width, height, baseline);
  gtk_popover_present(GTK_POPOVER(LZ_PORTRAIT_VIEW(widget)->menu));
}

static gboolean describe(void *data) {
  LZ_POOL;
  LzPortraitView *self = data;
  const LzCanvas canvas = canvas_of(self);
  const LzPicture picture = canvas.view ? lz_session_picture(self->session) : (LzPicture){0};
  gtk_accessible_update_property(
      GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
      canvas.view ? lz_text("%s%s", picture.map ? lz_map_describe(picture.map, &canvas) : "",
                            lz_scene_describe(picture.scene, &canvas,
                                              picture.scenery ? picture.scenery->equilibria : NULL))
                  : "",
      -1);
  self->describing = 0;
  return G_SOURCE_REMOVE;
}

/* The words follow once the picture stands still. */
static void on_changed(LzPortraitView *self) {
  enum { PAUSE = 300 };
  g_clear_handle_id(&self->describing, g_source_remove);
  self->describing = self->session ? g_timeout_add(PAUSE, describe, self) : 0;
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void dispose(GObject *object) {
  LzPortraitView *self = LZ_PORTRAIT_VIEW(object);
  g_clear_handle_id(&self->describing, g_source_remove);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  forget_ground(self);
  lz_pen_clear(&self->pen);
  self->pen.session = NULL;
  g_clear_object(&self->session);
  G_OBJECT_CLASS(lz_portrait_view_parent_class)->dispose(object);
}

static void lz_portrait_view_class_init(LzPortraitViewClass *class) {
  G_OBJECT_CLASS(class)->dispose = dispose;
  GTK_WIDGET_CLASS(class)->size_allocate = size_allocate;
  GTK_DRAWING_AREA_CLASS(class)->resize = resize;
  gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void lz_portrait_view_init(LzPortraitView *self) {
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self), draw, NULL, NULL);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  self->pen.tool = LZ_TOOL_POINTER;
  self->menu = gtk_popover_new();
  gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));

  GtkGestureSingle *drag =
      lz_widget_listen(self, gtk_gesture_drag_new(), "drag-begin", G_CALLBACK(on_drag_begin), self);
  gtk_gesture_single_set_button(drag, 0);
  g_signal_connect_swapped(drag, "drag-update", G_CALLBACK(on_drag_update), self);
  g_signal_connect_swapped(drag, "drag-end", G_CALLBACK(on_drag_end), self);
  g_signal_connect_swapped(lz_widget_listen(self, gtk_event_controller_motion_new(), "motion",
                                            G_CALLBACK(on_motion), self),
                           "leave", G_CALLBACK(on_leave), self);
  lz_widget_listen(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL),
                   "scroll", G_CALLBACK(on_scroll), self);
  lz_widget_listen(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key), self);
  lz_widget_follow_style(self, G_CALLBACK(forget_ground));
  g_signal_connect(self, "notify::scale-factor", G_CALLBACK(forget_ground), NULL);
}

void lz_portrait_view_set_session(LzPortraitView *self, LzSession *session) {
  g_set_object(&self->session, session);
  self->pen.session = session;
  lz_session_watch(session, self, G_CALLBACK(on_changed));
  g_signal_connect_object(session, "pointed", G_CALLBACK(gtk_widget_queue_draw), self,
                          G_CONNECT_SWAPPED);
}
