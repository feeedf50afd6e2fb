/* The key to a picture, in rows along its top. */
#pragma once

#include "ui/plot/marks.h"
#include "ui/plot/portrait.h"

typedef enum {
  LZ_KEY_WORDS,
  LZ_KEY_SET,
  LZ_KEY_LINE,
  LZ_KEY_ARROW,
  LZ_KEY_PATCH,
  LZ_KEY_END,
  LZ_KEY_STIPPLED,
  LZ_KEY_TILE,
} LzKeyKind;

typedef struct {
  const char *text;
  LzKeyKind kind;
  unsigned ink;
  LzDash dash;
  LzOrbitEnd sign;       /* of a patch, or an end */
  LzCellVerdict verdict; /* of a tile */
  int bands;             /* of its shading, if it shows those */
  bool begins_row;
} LzKey;
LZ_DECLARE_LIST(LzKeys, lz_keys, LzKey)

const LzKeys *lz_keys_with(const LzKeys *keys, LzKey key);
const LzKeys *lz_picture_keys(const LzPicture *picture, const LzCanvas *canvas, bool has_sketch);
/* Returns its height. */
double lz_draw_legend(const LzCanvas *canvas, cairo_t *cr, const LzKeys *keys);
