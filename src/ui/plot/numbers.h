/* Numbers as a picture shows them. */
#pragma once

/* A pooled number with that many significant digits. */
const char *lz_number_text(double value, int digits);
/* The least of 1, 2 and 5 times a power of ten that is at least `least`. */
double lz_round_step(double least);
