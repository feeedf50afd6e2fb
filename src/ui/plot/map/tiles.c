#include "ui/plot/map/tiles.h"

#include "ui/plot/numbers.h"

enum { MOST_BANDS = 10, GRADES = 10, HATCH = 9, LEAST_JOINTED = 5 };

/* From the variables' own units to pixels. */
typedef struct {
  LzPoint middle, centre, scales, size;
} Placing;

static Placing placing_of(const LzCanvas *canvas, double zoom) {
  const LzView *view = canvas->view;
  const LzPoint origin = {0, 0}, scales = lz_canvas_scales(canvas);
  return (Placing){lz_along(origin, lz_canvas_middle(canvas), zoom),
                   {view->centre_x * view->pace, view->centre_y},
                   {zoom * scales.x / view->pace, -zoom * scales.y},
                   {ceil(zoom * canvas->width), ceil(zoom * canvas->height)}};
}

static double across(const Placing *p, double x) {
  const double at = p->middle.x + (x - p->centre.x) * p->scales.x;
  return CLAMP(at, -4, p->size.x + 4);
}

static double down(const Placing *p, double y) {
  const double at = p->middle.y + (y - p->centre.y) * p->scales.y;
  return CLAMP(at, -4, p->size.y + 4);
}

cairo_rectangle_t lz_tile_place(const LzMapCell *cell, const LzCanvas *canvas) {
  const Placing p = placing_of(canvas, 1);
  const double left = across(&p, cell->place.x.low), top = down(&p, cell->place.y.high);
  return (cairo_rectangle_t){left, top, across(&p, cell->place.x.high) - left,
                             down(&p, cell->place.y.low) - top};
}

/* Bounds grow without end towards a separatrix, so the latest fiftieth of the area is passed over.
 */
LzShading lz_tiles_shading(const LzMapPicture *cells, const LzCanvas *canvas) {
  enum { PER_OCTAVE = 4, OCTAVES = 80, BINS = PER_OCTAVE * OCTAVES };
  LzShading shading = {.verdict = cells->is_box ? LZ_CELL_REFUTED : LZ_CELL_PROVED};
  if (!lz_view_shows(canvas->view, LZ_LAYER_TIMES))
    return shading;
  const Placing p = placing_of(canvas, 1);
  double areas[BINS] = {0}, rest = 0;
  for (const LzMapCell *c = cells->cells; c < cells->cells + cells->n; c++) {
    if (!(c->time > 0 && isfinite(c->time)))
      continue;
    int exponent = 0;
    const double fraction = frexp(c->time, &exponent),
                 area = (across(&p, c->place.x.high) - across(&p, c->place.x.low)) *
                        (down(&p, c->place.y.low) - down(&p, c->place.y.high));
    const int bin = BINS / 2 + PER_OCTAVE * exponent + (int)(PER_OCTAVE * (2 * fraction - 1));
    areas[CLAMP(bin, 0, BINS - 1)] += area;
    rest += area;
  }
  if (rest == 0)
    return shading;
  int bin = BINS - 1;
  for (rest /= 50; bin > 0 && areas[bin] < rest; bin--)
    rest -= areas[bin];
  const int octave = bin / PER_OCTAVE - OCTAVES / 2;
  const double latest = ldexp(0.5 + (bin % PER_OCTAVE + 1) / (2.0 * PER_OCTAVE), octave);
  shading.step = lz_round_step(latest / MOST_BANDS);
  shading.n = CLAMP((int)ceil(latest / shading.step), 3, MOST_BANDS);
  return shading;
}

static guint32 mixed(guint32 a, guint32 b, double share) {
  guint32 colour = 0xff000000;
  for (int shift = 0; shift < 24; shift += 8)
    colour |= (guint32)lround((1 - share) * (a >> shift & 0xff) + share * (b >> shift & 0xff))
              << shift;
  return colour;
}

typedef struct {
  guint32 face, joint, hatching;
} Glaze;

/* Blue against a warm colour, which every kind of colour blindness tells apart. */
static Glaze glaze_of(LzCellVerdict verdict, guint32 face, bool is_dark) {
  const guint32 paper = lz_ink_colour(LZ_INK_PAPER, is_dark);
  return (Glaze){face, mixed(face, paper, is_dark ? 0.5 : 0.6),
                 verdict == LZ_CELL_REFUTED ? mixed(face, is_dark ? 0xf08a8a : 0xc8453f, 0.24)
                                            : face};
}

/* The smaller a tile, the stronger its colour, so that the edge of what is proved stands out. */
static Glaze plain_glaze(LzCellVerdict verdict, int grade, bool is_dark) {
  static const guint32 colours[][2][2] = {
      [LZ_CELL_PROVED] = {{0xb4d6f7, 0x4a94e2}, {0x1b4574, 0x3584e4}},
      [LZ_CELL_REFUTED] = {{0xfeeadd, 0xf3a587}, {0x3b2326, 0x9a4a48}}};
  const guint32 *own = colours[verdict][is_dark];
  return glaze_of(verdict, mixed(own[0], own[1], pow(grade / (GRADES - 1.0), 1.6)), is_dark);
}

static Glaze shaded_glaze(LzCellVerdict verdict, int band, int bands, bool is_dark) {
  static const guint32 colours[][2][3] = {
      [LZ_CELL_PROVED] = {{0xd5f1ee, 0x93c4f2, 0x7478dc}, {0x17304a, 0x1f5fa0, 0x7a6fe0}},
      [LZ_CELL_REFUTED] = {{0xfff0d9, 0xfbc3a4, 0xe8858c}, {0x38231f, 0x733532, 0xb0505c}}};
  const guint32 *own = colours[verdict][is_dark];
  const double late = 2.0 * band / (bands - 1);
  return glaze_of(
      verdict, late <= 1 ? mixed(own[0], own[1], late) : mixed(own[1], own[2], late - 1), is_dark);
}

typedef struct {
  guint32 *pixels;
  int width, height, zoom;
} Wall;

/* A joint runs along the top and the left of a tile that is large enough. */
static void lay(const Wall *wall, int left, int top, int right, int bottom, Glaze glaze) {
  const int zoom = wall->zoom, period = HATCH * zoom,
            joint = MIN(right - left, bottom - top) >= LEAST_JOINTED * zoom ? (zoom + 1) / 2 : 0,
            from = MAX(left, 0), to = MIN(right, wall->width);
  for (int y = MAX(top, 0); y < MIN(bottom, wall->height); y++) {
    guint32 *row = wall->pixels + (size_t)y * (size_t)wall->width;
    const guint32 colour = y < top + joint ? glaze.joint : glaze.face;
    for (int x = from; x < to; x++)
      row[x] = colour;
    for (int x = from; x < MIN(left + joint, to); x++)
      row[x] = glaze.joint;
    for (int k = 0; k < zoom && glaze.hatching != glaze.face; k++)
      for (int x = from + (y + k + period - from % period) % period; x < to; x += period)
        row[x] = glaze.hatching;
  }
}

/* A pixel has the colour of the cell that its middle is in. */
static int edge_at(double place) {
  return (int)(place + 8.5) - 8;
}

static void lay_all(const Wall *wall, const LzMapPicture *cells, const LzCanvas *canvas) {
  const Placing p = placing_of(canvas, wall->zoom);
  const LzShading shading = lz_tiles_shading(cells, canvas);
  Glaze plain[LZ_N_CELL_VERDICTS][GRADES], shades[MOST_BANDS];
  for (LzCellVerdict verdict = LZ_CELL_PROVED; verdict <= LZ_CELL_REFUTED; verdict++)
    for (int grade = 0; grade < GRADES; grade++)
      plain[verdict][grade] = plain_glaze(verdict, grade, canvas->is_dark);
  for (int band = 0; band < shading.n; band++)
    shades[band] = shaded_glaze(shading.verdict, band, shading.n, canvas->is_dark);
  const double pixel = fabs(p.scales.x * p.scales.y) / (wall->zoom * wall->zoom);
  for (const LzMapCell *c = cells->cells; c < cells->cells + cells->n; c++) {
    const LzRange x = c->place.x, y = c->place.y;
    const int left = edge_at(across(&p, x.low)), right = edge_at(across(&p, x.high));
    if (c->verdict == LZ_CELL_UNDECIDED || left == right)
      continue;
    const double area = pixel * (x.high - x.low) * (y.high - y.low);
    lay(wall, left, edge_at(down(&p, y.high)), right, edge_at(down(&p, y.low)),
        shading.n > 0 && c->time >= 0
            ? shades[(int)MIN(c->time / shading.step, shading.n - 1)]
            : plain[c->verdict][GRADES - 1 - ilogb(fmin(fmax(area / 4, 1), 1 << (GRADES - 1)))]);
  }
}

/* Pixels of the image for one of the canvas. A drawing that can be enlarged gets a fine one. */
static int zoom_of(cairo_t *cr) {
  double x = 1, y = 1;
  cairo_surface_t *target = cairo_get_target(cr);
  cairo_surface_get_device_scale(target, &x, &y);
  const cairo_surface_type_t type = cairo_surface_get_type(target);
  return type == CAIRO_SURFACE_TYPE_PDF || type == CAIRO_SURFACE_TYPE_SVG ? 3 : (int)ceil(x);
}

static Wall wall_on(cairo_surface_t *image, int zoom) {
  return (Wall){(guint32 *)(void *)cairo_image_surface_get_data(image),
                cairo_image_surface_get_width(image), cairo_image_surface_get_height(image), zoom};
}

static cairo_surface_t *image_new(double width, double height, int zoom) {
  return cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)ceil(zoom * width),
                                    (int)ceil(zoom * height));
}

/* Takes `image`. */
static void paint(cairo_t *cr, cairo_surface_t *image, int zoom, double x, double y) {
  cairo_surface_mark_dirty(image);
  cairo_save(cr);
  cairo_translate(cr, x, y);
  cairo_scale(cr, 1.0 / zoom, 1.0 / zoom);
  cairo_set_source_surface(cr, image, 0, 0);
  cairo_paint(cr);
  cairo_restore(cr);
  cairo_surface_destroy(image);
}

void lz_tiles_draw(const LzMapPicture *cells, const LzCanvas *canvas, cairo_t *cr) {
  const int zoom = zoom_of(cr);
  cairo_surface_t *image = image_new(canvas->width, canvas->height, zoom);
  const Wall wall = wall_on(image, zoom);
  if (wall.pixels)
    lay_all(&wall, cells, canvas);
  paint(cr, image, zoom, 0, 0);
}

void lz_tiles_draw_sample(const LzCanvas *canvas, cairo_t *cr, LzCellVerdict verdict, int bands,
                          cairo_rectangle_t place) {
  const int zoom = zoom_of(cr), n = MAX(bands, 1);
  place.x = round(place.x);
  place.y = round(place.y);
  cairo_surface_t *image = image_new(place.width, place.height, zoom);
  const Wall wall = wall_on(image, zoom);
  for (int i = 0; i < n && wall.pixels && verdict != LZ_CELL_UNDECIDED; i++)
    lay(&wall, wall.width * i / n, 0, wall.width * (i + 1) / n, wall.height,
        bands > 0 ? shaded_glaze(verdict, i, bands, canvas->is_dark)
                  : plain_glaze(verdict, GRADES / 3, canvas->is_dark));
  paint(cr, image, zoom, place.x, place.y);
  lz_canvas_set_ink(canvas, cr, LZ_INK_FAINT, 0.6);
  cairo_set_line_width(cr, 1);
  cairo_rectangle(cr, place.x + 0.5, place.y + 0.5, place.width - 1, place.height - 1);
  cairo_stroke(cr);
}
