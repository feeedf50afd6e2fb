/* What lozenge-cli needs Cairo and Pango for. It is a module, because loading those libraries takes
 * longer than most proofs do. */
#pragma once

#include "engine/exchange/report.h"
#include "engine/map/picture.h"
#include "ui/cli/cli.h"

typedef struct {
  LzCliCommand *plot;
  const LzReportFormat *html;
  /* Writes the entry's portrait in `view`, with these cells, to `path`. */
  bool (*map)(const LzEntry *entry, const LzView *view, const LzMapPicture *cells, const char *path,
              GError **error);
  bool (*can_write)(const char *path, GError **error); /* by its ending */
} LzDrawing;

/* In the module. */
extern const LzDrawing lz_drawing;

/* Loads the module. NULL after a complaint. */
const LzDrawing *lz_cli_drawing(void);
