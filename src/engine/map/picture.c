#include "engine/map/picture.h"

static bool holds(LzRange range, double x) {
  return range.low <= x && x <= range.high;
}

const LzMapCell *lz_map_picture_at(const LzMapPicture *picture, double x, double y) {
  const LzMapCell *found = picture->cells;
  for (const LzMapCell *cell = picture->cells; cell < picture->cells + picture->n; cell++)
    if ((!picture->x || holds(cell->place.x, x)) && holds(cell->place.y, y)) {
      if (cell->verdict != LZ_CELL_UNDECIDED)
        return cell;
      found = cell;
    }
  return found;
}

static double part_of(LzRange whole, LzRange range) {
  const double low = MAX(whole.low, range.low), high = MIN(whole.high, range.high);
  return high > low ? (high - low) / (whole.high - whole.low) : 0;
}

void lz_map_picture_shares(const LzMapPicture *picture, LzFrame frame,
                           double shares[LZ_N_CELL_VERDICTS]) {
  memset(shares, 0, LZ_N_CELL_VERDICTS * sizeof(double));
  for (const LzMapCell *cell = picture->cells; cell < picture->cells + picture->n; cell++)
    shares[cell->verdict] +=
        (picture->x ? part_of(frame.x, cell->place.x) : 1) * part_of(frame.y, cell->place.y);
}
