/* What lozenge-cli needs Cairo and Pango for. It is a module, because loading those libraries takes
 * longer than most proofs do. */
#pragma once

#include "engine/exchange/report.h"
#include "ui/cli/cli.h"

typedef struct {
  LzCliCommand *plot;
  const LzReportFormat *html;
} LzDrawing;

/* In the module. */
extern const LzDrawing lz_drawing;

/* Loads the module. NULL after a complaint. */
const LzDrawing *lz_cli_drawing(void);
