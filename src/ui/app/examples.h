/* The examples that are built in. */
#pragma once

#include "engine/document/document.h"

/* By its file name; NULL if there is none. */
LzDocument *lz_example_open(const char *name);
