/* Proofs as one HTML page that needs no other file, with a picture for each step. */
#pragma once

#include "engine/exchange/report.h"

extern const LzReportFormat lz_html_format;
