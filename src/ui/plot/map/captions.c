#include "ui/plot/map/captions.h"

#include "ui/plot/numbers.h"

static const char *verdict_name(LzCellVerdict verdict, bool is_box) {
  return verdict == LZ_CELL_UNDECIDED ? _("Undecided")
         : verdict == LZ_CELL_REFUTED ? _("Proved to fail")
         : is_box                     ? _("Proved to hold")
                                      : _("Proved to reach the goal");
}

const LzTexts *lz_map_captions(const LzMapPicture *cells, const LzCanvas *canvas) {
  double shares[LZ_N_CELL_VERDICTS];
  lz_map_picture_shares(cells, lz_canvas_frame(canvas), shares);
  int mils[LZ_N_CELL_VERDICTS] = {[LZ_CELL_UNDECIDED] = 1000};
  for (LzCellVerdict verdict = LZ_CELL_PROVED; verdict <= LZ_CELL_REFUTED; verdict++) {
    mils[verdict] = (int)(1000 * shares[verdict] + 1e-7);
    mils[LZ_CELL_UNDECIDED] -= mils[verdict];
  }
  /* What rounding down has left over is no undecided part. */
  mils[LZ_CELL_UNDECIDED] *= shares[LZ_CELL_UNDECIDED] > 0;
  const LzTexts *captions = lz_texts_empty();
  for (LzCellVerdict verdict = 0; verdict < LZ_N_CELL_VERDICTS; verdict++)
    captions = lz_texts_add(captions, lz_text("%s %d.%d%%", verdict_name(verdict, cells->is_box),
                                              mils[verdict] / 10, mils[verdict] % 10));
  return captions;
}

const LzMapCell *lz_map_cell_at(const LzMapPicture *cells, const LzCanvas *canvas, LzPoint pixel) {
  const LzPoint point = lz_canvas_point(canvas, pixel);
  return lz_map_picture_at(cells, point.x * canvas->view->pace, point.y);
}

static const char *rounded_up(double time) {
  const double unit = pow(10, floor(log10(time)) - 2);
  return lz_number_text(ceil(time / unit * (1 + 1e-12)) * unit, 3);
}

const char *lz_cell_caption(const LzMapCell *cell, bool is_box) {
  if (cell->verdict == LZ_CELL_UNDECIDED)
    return _("Undecided: nothing is proved from here");
  if (cell->time > 0)
    return lz_text(is_box ? _("Proved: leaves the set within %s")
                          : _("Proved: reaches the goal within %s"),
                   rounded_up(cell->time));
  if (cell->time == 0)
    return is_box ? _("Proved: starts outside the set") : _("Proved: starts in the goal");
  return cell->verdict == LZ_CELL_PROVED ? _("Proved: the claim holds from here")
                                         : _("Proved: the claim fails from here");
}

const char *lz_map_describe(const LzProvedMap *map, const LzCanvas *canvas) {
  GString *text = g_string_new(NULL);
  LZ_EACH (caption, map->cells ? lz_map_captions(map->cells, canvas) : NULL)
    g_string_append_printf(text, "%s. ", caption);
  if (map->cells)
    g_string_append_printf(
        text, "%s %s. ", _("In the middle:"),
        lz_cell_caption(lz_map_cell_at(map->cells, canvas, lz_canvas_middle(canvas)),
                        map->cells->is_box));
  if (map->remark)
    g_string_append_printf(text, "%s ", map->remark);
  return lz_text_finish(text);
}
