/* lozenge-cli map. */
#include "engine/map/map.h"
#include "engine/document/files.h"
#include "engine/document/problem.h"
#include "engine/kernel/cells.h"
#include "numeric/algebra/evaluate.h"
#include "ui/cli/cli.h"
#include "ui/cli/drawing.h"

/* No cell is cut below this part of the box's sides. */
#define FINEST (1.0 / 4096)

typedef struct {
  LzName names[2];
  LzFrame frame;
} Box;

static bool read_bound(const char *text, const LzEntry *entry, LzRange *range, GError **error) {
  const LzTerm *term = lz_parse_term(text, entry->scope, NULL, NULL);
  const bool is_number =
      term && !term->flaw && term->vars->n == 0 && fabs(lz_poly_to_double(term->poly)) < 1e100;
  if (is_number)
    *range = lz_poly_range(term->poly, lz_bindings_empty(), lz_bindings_empty());
  return (is_number && isfinite(range->high - range->low)) ||
         LZ_FAIL(error, LZ_ERROR_INPUT,
                 _("expected a number below 10^100 in size, such as -3 or 1/2, but found “%s”"),
                 text);
}

/* From x=-3..3. The range is rounded outwards. */
static bool read_side(const char *text, const LzEntry *entry, LzName *name, LzRange *range,
                      GError **error) {
  const char *is = strchr(text, '='), *dots = is ? strstr(is, "..") : NULL;
  if (!dots || !*lz_text_between(text, is))
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("expected a range, such as x=-3..3, but found “%s”"),
                   text);
  *name = lz_name(lz_text_between(text, is));
  LzRange low, high;
  if (!read_bound(lz_text_between(is + 1, dots), entry, &low, error) ||
      !read_bound(lz_text_between(dots + 2, dots + strlen(dots)), entry, &high, error))
    return false;
  *range = (LzRange){low.low, high.high};
  return low.high < high.low ||
         LZ_FAIL(error, LZ_ERROR_INPUT,
                 _("the box is empty: in “%s”, the first bound must be below the second"), text);
}

static bool read_box(const char *text, const LzEntry *entry, Box *box, GError **error) {
  g_auto(GStrv) sides = g_strsplit(text ? text : "", ",", -1);
  if (g_strv_length(sides) != 2)
    return LZ_FAIL(error, LZ_ERROR_INPUT, _("give two ranges, as in --box x=-3..3,y=-3..3"));
  return read_side(sides[0], entry, box->names, &box->frame.x, error) &&
         read_side(sides[1], entry, box->names + 1, &box->frame.y, error);
}

typedef struct {
  const LzOptions *options;
  const LzEntry *entry;
  size_t number;
  unsigned counts[LZ_N_CELL_VERDICTS];
  GPtrArray *paths;
} Files;

static const char *const verdicts[] = {
    [LZ_CELL_UNDECIDED] = "undecided", [LZ_CELL_PROVED] = "proved", [LZ_CELL_REFUTED] = "refuted"};

static bool write_derivation(void *data, LzCellVerdict verdict, const char *text, GError **error) {
  Files *f = data;
  const char *path =
      lz_cli_derivation_path(f->options, f->number, f->entry->name,
                             lz_text("-%s-%u", verdicts[verdict], ++f->counts[verdict]));
  g_ptr_array_add(f->paths, g_strdup(path));
  if (lz_file_spare_input(f->options->file, path, error) && lz_file_write(path, text, error))
    return true;
  g_prefix_error(error, "%s: ", path);
  return false;
}

/* A decimal without an exponent, which reads back as the same double. */
static void append_decimal(GString *text, double x) {
  char digits[400];
  const int places = x == 0 ? 0 : CLAMP(15 - (int)floor(log10(fabs(x))), 0, 200);
  for (int more = -1; more < 3; more++) {
    char format[16];
    g_snprintf(format, sizeof format, "%%.%df", MAX(places + more, 0));
    if (g_ascii_strtod(g_ascii_formatd(digits, sizeof digits, format, x), NULL) == x)
      break;
  }
  size_t length = strlen(digits);
  while (strchr(digits, '.') && digits[length - 1] == '0')
    length--;
  g_string_append_len(text, digits, (gssize)(length - (digits[length - 1] == '.')));
  g_string_append_c(text, ',');
}

static const char *table_of(const LzMapPicture *picture, LzFrame frame) {
  GString *text = g_string_new(NULL);
  g_string_printf(text, "%1$s_low,%1$s_high,%2$s_low,%2$s_high,verdict\n", picture->x, picture->y);
  for (const LzMapCell *cell = picture->cells; cell < picture->cells + picture->n; cell++) {
    const double ends[] = {
        MAX(cell->place.x.low, frame.x.low), MIN(cell->place.x.high, frame.x.high),
        MAX(cell->place.y.low, frame.y.low), MIN(cell->place.y.high, frame.y.high)};
    if (!(ends[0] < ends[1] && ends[2] < ends[3]))
      continue;
    for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
      append_decimal(text, ends[i]);
    g_string_append_c(g_string_append(text, verdicts[cell->verdict]), '\n');
  }
  return lz_text_finish(text);
}

static void report(const Files *f, const LzMapPicture *picture, LzFrame frame, LzMapState state,
                   double seconds) {
  double shares[LZ_N_CELL_VERDICTS];
  lz_map_picture_shares(picture, frame, shares);
  if (f->options->json) {
    g_autoptr(JsonObject) result = json_object_new();
    json_object_set_string_member(result, "entry", f->entry->name);
    for (LzCellVerdict v = 1; v <= LZ_N_CELL_VERDICTS; v++)
      json_object_set_double_member(result, verdicts[v % LZ_N_CELL_VERDICTS],
                                    MIN(shares[v % LZ_N_CELL_VERDICTS], 1));
    json_object_set_string_member(result, "stopped",
                                  state == LZ_MAP_FULL       ? "cells"
                                  : state == LZ_MAP_FINISHED ? "finished"
                                                             : "time");
    JsonArray *paths = json_array_new();
    for (guint i = 0; i < f->paths->len; i++)
      json_array_add_string_element(paths, f->paths->pdata[i]);
    json_object_set_array_member(result, "derivations", paths);
    json_object_set_double_member(result, "seconds", round(seconds * 1e6) / 1e6);
    lz_cli_say_json(result);
    return;
  }
  /* What is decided is rounded down, so that 100% means all. */
  const double proved = floor(shares[LZ_CELL_PROVED] * 1e4 + 1e-8) / 100,
               refuted = floor(shares[LZ_CELL_REFUTED] * 1e4 + 1e-8) / 100;
  lz_cli_say(_("%1$s: of the box, %2$s%% is proved, %3$s%% refuted and %4$s%% undecided (%5$s s)"),
             f->entry->name, lz_cli_number("%.2f", proved), lz_cli_number("%.2f", refuted),
             lz_cli_number("%.2f", MAX(100 - proved - refuted, 0)), lz_cli_number("%.3f", seconds));
  if (state == LZ_MAP_FULL)
    lz_cli_say(_("  it stopped at the limit on cells, which is %d, or fewer with long flights"),
               LZ_MAX_CELLS);
  for (guint i = 0; i < f->paths->len; i++)
    lz_cli_say(_("  derivation: %s"), (const char *)f->paths->pdata[i]);
}

/* Stops in time for the kernel, which is taken to work as fast as the planning has. */
static LzMapState refine(LzMap *map, LzFrame frame, const LzOptions *options) {
  const LzDeadline end = lz_deadline_in(0.95 * options->timeout, NULL);
  const gint64 began = g_get_monotonic_time(), work = lz_meter.work;
  LzDeadline deadline = end;
  LzMapState state = LZ_MAP_UNFINISHED;
  while (state == LZ_MAP_UNFINISHED && !lz_deadline_passed(deadline)) {
    state = lz_map_refine(map, frame, FINEST, deadline);
    const double pace =
        (double)(g_get_monotonic_time() - began) / (double)(lz_meter.work - work + 1);
    deadline.time = end.time - (gint64)MIN(1.2 * pace * (double)lz_map_cost(map, options->out),
                                           0.7 * (double)(end.time - began));
  }
  return state;
}

static bool draw(const LzDrawing *drawing, const char *path, const LzEntry *entry, const Box *box,
                 const LzMapPicture *cells) {
  g_autoptr(GError) error = NULL;
  LzView view = {box->names[0], box->names[1]};
  const LzSpan spans[] = {{box->frame.x.low, box->frame.x.high},
                          {box->frame.y.low, box->frame.y.high}};
  if (!lz_view_set_spans(&view, spans, 2))
    lz_cli_complain(path, _("that range is too narrow to draw"));
  else if (drawing->map(entry, &view, cells, path, &error))
    return true;
  if (error)
    lz_cli_complain(path, "%s", error->message);
  return false;
}

LzExit lz_cli_map(const LzOptions *options) {
  const gint64 began = g_get_monotonic_time();
  g_autoptr(LzDocument) document = lz_cli_open(options);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  Files files = {options, .paths = paths};
  if (!document || !lz_cli_choose_one(options, document, &files.number))
    return LZ_EXIT_BAD_INPUT;
  const LzEntry *entry = files.entry = lz_document_entries(document)->at[files.number];
  Box box;
  if (!read_box(options->box, entry, &box, &error))
    return lz_cli_complain("--box", "%s", error->message);
  if (!entry->claim)
    return lz_cli_complain(
        options->file, _("a map needs a claim, and this is a system with none; give it a goal"));
  LzMap *map = lz_map_new(lz_sequent_new(lz_formulas_empty(), entry->statement->formula),
                          box.names[0], box.names[1], NULL, &error);
  if (!map)
    return lz_cli_complain(options->file, "%s", error->message);
  if (!lz_map_fence(map, box.frame))
    return lz_cli_complain("--box", _("the box is too thin or too large to be cut into cells"));
  const LzDrawing *drawing = options->picture ? lz_cli_drawing() : NULL;
  if (drawing && !drawing->can_write(options->picture, &error))
    return lz_cli_complain(options->picture, "%s", error->message);
  if ((options->picture && !drawing) || !lz_cli_make_folder(options))
    return LZ_EXIT_BAD_INPUT;
  const LzMapState state = refine(map, box.frame, options);
  const LzMapPicture *picture =
      options->out ? lz_map_derive(map, box.frame, entry->name, write_derivation, &files, &error)
                   : lz_map_picture(map, lz_deadline_in(INFINITY, NULL), &error);
  if (!picture)
    return lz_cli_complain(NULL, "%s", error->message);
  if (options->cells && !lz_cli_write(options, options->cells, table_of(picture, box.frame)))
    return LZ_EXIT_BAD_INPUT;
  if (drawing && !draw(drawing, options->picture, entry, &box, picture))
    return LZ_EXIT_BAD_INPUT;
  report(&files, picture, box.frame, state, (double)(g_get_monotonic_time() - began) / 1e6);
  return LZ_EXIT_SUCCESS;
}
