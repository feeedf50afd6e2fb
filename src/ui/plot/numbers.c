#include "ui/plot/numbers.h"

#include "base/value.h"

#include <math.h>

const char *lz_number_text(double value, int digits) {
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return lz_text("%s%s", value < 0 ? "−" : "",
                 g_ascii_formatd(text, sizeof text, lz_text("%%.%dg", digits), fabs(value)));
}

double lz_round_step(double least) {
  const double decade = pow(10, floor(log10(least)));
  return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
}
