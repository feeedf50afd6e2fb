/* Proofs as one HTML page that needs no other file, with a picture for each step. */
#pragma once

#include "engine/exchange/report.h"

/* The text is pooled. */
const char *lz_export_html(const LzReports *reports, GCancellable *cancellable);
