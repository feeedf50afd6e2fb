/* What the proof tree shows of a node or a kernel step, in the article's notation. */
#pragma once

#include "engine/explain/glossary.h"
#include "ui/session/session.h"

#include <gtk/gtk.h>

GtkWidget *lz_rule_row_new(LzSession *session, const LzGlossary *glossary, const LzProof *node);
/* `step` is NULL for a premise that the derivation leaves open. */
GtkWidget *lz_kernel_row_new(const LzInference *step, const LzSequent *goal,
                             const LzGlossary *glossary);
const char *lz_kernel_row_name(const LzInference *step);
