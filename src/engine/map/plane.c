#include "engine/map/plane.h"

typedef struct {
  const LzAtlas *atlas;
  const int *axes;
  GArray *tiles;
  GArray *cells; /* a stack of lists: those that lie over each tile on the way down */
} Projection;

static LzRange *side_along(LzFrame *place, int axis) {
  return axis == 0 ? &place->x : &place->y;
}

/* Pushes the cells over `place` that are whole, or are cut within it. */
static void gather(const Projection *p, guint i, LzFrame place) {
  const LzCell *cell = lz_atlas_cell(p->atlas, i);
  const int axis = (int)cell->v == p->axes[0] ? 0 : (int)cell->v == p->axes[1] ? 1 : -1;
  const LzRange side = axis < 0 ? p->atlas->frame[cell->v] : *side_along(&place, axis);
  const bool is_flat = side.high == cell->at && lz_atlas_box(p->atlas, i)[cell->v].low == cell->at;
  const bool has_lower = side.low < cell->at || is_flat,
             has_upper = !has_lower || side.high > cell->at;
  if (!cell->parts || (axis >= 0 && has_lower && has_upper)) {
    g_array_append_val(p->cells, i);
    return;
  }
  if (has_lower)
    gather(p, cell->parts, place);
  if (has_upper)
    gather(p, cell->parts + 1, place);
}

/* Appends the tiles of `place`, over which lie the cells from `first` up to `end`. */
static void project(const Projection *p, LzFrame place, guint first, guint end) {
  const guint own = p->cells->len, index = p->tiles->len;
  for (guint k = first; k < end; k++)
    gather(p, g_array_index(p->cells, guint, k), place);
  LzTile tile = {place, 1};
  const LzCell *cut = NULL;
  for (guint k = own; k < p->cells->len; k++) {
    const LzCell *cell = lz_atlas_cell(p->atlas, g_array_index(p->cells, guint, k));
    cut = cell->parts && (!cut || cell->depth < cut->depth) ? cell : cut;
    tile.sides |= cell->parts ? 0 : 1U << cell->side;
    tile.rank = MAX(tile.rank, cell->flight ? cell->flight->rank : 0);
  }
  const bool is_undecided = tile.sides > 1U << LZ_STAYING;
  tile.sides = is_undecided ? 1U << LZ_NEITHER : tile.sides;
  g_array_append_val(p->tiles, tile);
  if (cut && !is_undecided) {
    const guint own_end = p->cells->len;
    tile = (LzTile){place, 0, (int)cut->v == p->axes[1], cut->at};
    for (int is_upper = 0; is_upper < 2; is_upper++) {
      const guint part = p->tiles->len;
      LzFrame half = place;
      LzRange *side = side_along(&half, tile.axis);
      *(is_upper ? &side->low : &side->high) = tile.at;
      project(p, half, own, own_end);
      tile.sides |= g_array_index(p->tiles, LzTile, part).sides;
      tile.rank = MAX(tile.rank, g_array_index(p->tiles, LzTile, part).rank);
    }
    tile.size = p->tiles->len - index;
    g_array_index(p->tiles, LzTile, index) = tile;
  }
  g_array_set_size(p->cells, own);
}

GArray *lz_plane_tiles(const LzAtlas *atlas, const int axes[2], LzFrame place) {
  g_autoptr(GArray) cells = g_array_new(FALSE, TRUE, sizeof(guint));
  const Projection p = {atlas, axes, g_array_new(FALSE, FALSE, sizeof(LzTile)), cells};
  g_array_set_size(cells, 1);
  project(&p, place, 0, 1);
  return p.tiles;
}
