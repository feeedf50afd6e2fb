/* The buttons under the verdict, each with a way on. */
#pragma once

#include "ui/session/session.h"

#include <adwaita.h>

#define LZ_TYPE_WAYS_ROW (lz_ways_row_get_type())
G_DECLARE_FINAL_TYPE(LzWaysRow, lz_ways_row, LZ, WAYS_ROW, AdwBin)

void lz_ways_row_set_session(LzWaysRow *self, LzSession *session);
