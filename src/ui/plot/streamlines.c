#include "ui/plot/streamlines.h"

enum { SPACING = 30, STEP = 3, LONGEST = 900, SHORTEST = 12, OWN_TAIL = 2 * SPACING / STEP };

/* Which pixels are taken, to the nearest step. A cell holds the number of its last point. */
typedef struct {
  const LzScene *scene;
  const LzCanvas *canvas;
  int columns, rows, *cells;
  int count;
} Sheet;

static int *cell_at(const Sheet *sheet, LzPoint pixel, int right, int down) {
  const int i = (int)(pixel.x / STEP) + right, j = (int)(pixel.y / STEP) + down;
  return i >= 0 && j >= 0 && i < sheet->columns && j < sheet->rows
             ? &sheet->cells[j * sheet->columns + i]
             : NULL;
}

/* Whether no line is within `distance`, but for the points after number `newest`, and those from
 * `first` on that are beside the seed. */
static bool is_free(const Sheet *sheet, LzPoint pixel, int distance, int newest, int first) {
  const int span = distance / STEP;
  for (int down = -span; down <= span; down++)
    for (int right = -span; right <= span; right++) {
      const int *cell = cell_at(sheet, pixel, right, down);
      if (cell && *cell > 0 && *cell <= newest && !(*cell >= first && *cell < first + OWN_TAIL) &&
          right * right + down * down <= span * span)
        return false;
    }
  return lz_canvas_shows(sheet->canvas, pixel);
}

static LzPoint heading_at(const Sheet *sheet, LzPoint pixel) {
  const LzPoint point = lz_canvas_point(sheet->canvas, pixel);
  return lz_canvas_heading(sheet->canvas, point, lz_field_value(sheet->scene->field, point));
}

static bool passes_pole(const Sheet *sheet, LzPoint from, LzPoint to) {
  return sheet->scene->undefined &&
         lz_shape_separates(sheet->scene->undefined, lz_canvas_point(sheet->canvas, from),
                            lz_canvas_point(sheet->canvas, to));
}

/* Adds to the end of `line`, or going backwards to its front. `first` is the seed's number. */
static void grow(Sheet *sheet, GArray *line, LzPoint pixel, double step, int first) {
  const int start = sheet->count;
  for (int i = 0; i < LONGEST; i++) {
    const LzPoint here = heading_at(sheet, pixel),
                  midway = heading_at(sheet, lz_along(pixel, here, step / 2));
    const LzPoint from = pixel;
    pixel = lz_along(pixel, midway, step);
    if (lz_dot(here, midway) < 0.5 || passes_pole(sheet, from, pixel) ||
        !is_free(sheet, pixel, SPACING / 2, MAX(start, sheet->count - OWN_TAIL),
                 i < OWN_TAIL ? first : G_MAXINT - OWN_TAIL))
      return;
    g_array_insert_val(line, step > 0 ? line->len : 0, pixel);
    int *cell = cell_at(sheet, pixel, 0, 0);
    sheet->count++;
    if (cell)
      *cell = sheet->count;
  }
}

/* Seeds go beside each line that is drawn. A lattice of them reaches what those miss. */
static void sow(Sheet *sheet, GArray *seeds, GPtrArray *curves) {
  for (guint s = 0; s < seeds->len; s++) {
    const LzPoint seed = g_array_index(seeds, LzPoint, s);
    if (!is_free(sheet, seed, SPACING - STEP, G_MAXINT, -OWN_TAIL))
      continue;
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LzPoint));
    const int first = sheet->count + 1;
    g_array_append_val(line, seed);
    grow(sheet, line, seed, STEP, first);
    grow(sheet, line, seed, -STEP, first);
    LzPoint *points = (LzPoint *)(void *)line->data;
    for (guint i = 0; i < line->len; i++) {
      for (int side = -1; side <= 1 && i % 4 == 0 && line->len >= SHORTEST; side += 2) {
        const LzPoint beside =
            lz_along(points[i], lz_across(heading_at(sheet, points[i])), side * (SPACING + STEP));
        g_array_append_val(seeds, beside);
      }
      points[i] = lz_canvas_point(sheet->canvas, points[i]);
    }
    if (line->len >= SHORTEST)
      g_ptr_array_add(curves, (void *)lz_curve_new(points, line->len, true));
  }
}

const LzCurves *lz_streamlines_new(const LzScene *scene, const LzCanvas *canvas) {
  LZ_POOL;
  Sheet sheet = {scene, canvas, (int)canvas->width / STEP + 1, (int)canvas->height / STEP + 1};
  sheet.cells = LZ_ARRAY(int, sheet.columns *sheet.rows);
  g_autoptr(GPtrArray) curves = g_ptr_array_new();
  g_autoptr(GArray) seeds = g_array_new(FALSE, FALSE, sizeof(LzPoint));
  for (int y = SPACING / 2; y < canvas->height; y += SPACING)
    for (int x = SPACING / 2; x < canvas->width; x += SPACING) {
      const LzPoint seed = {x, y};
      g_array_append_val(g_array_set_size(seeds, 0), seed);
      sow(&sheet, seeds, curves);
    }
  return LZ_KEEP(lz_curves_from(curves));
}
