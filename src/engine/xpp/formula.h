/* Rewrites the formulas of an XPPAUT model in Lozenge's syntax. */
#pragma once

#include "engine/xpp/model.h"

/* Pooled, like the model. */
typedef struct LzXppWriter LzXppWriter;

LzXppWriter *lz_xpp_writer_new(LzXppModel *model);
/* The name itself, unless Lozenge would read that as something else. */
LzName lz_xpp_spelling(LzXppWriter *writer, LzName name);
/* The formula of a variable, a start, a parameter or a number. What it uses is defined first. */
const char *lz_xpp_write(LzXppWriter *writer, const LzXppItem *item, GError **error);
/* Defines a fixed or an auxiliary quantity, or a function. A definition depends on its arguments
 * alone, so it gains one for each variable that it reads. */
bool lz_xpp_define(LzXppWriter *writer, const LzXppItem *item, GError **error);
/* The lines for a Definitions block, each after those that it uses. */
const char *lz_xpp_definitions(const LzXppWriter *writer);
