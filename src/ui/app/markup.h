/* Formulas and users' text as Pango markup, coloured by role. All results are pooled. */
#pragma once

#include "engine/explain/glossary.h"
#include "ui/plot/canvas.h"

/* `ink` is an LzRole or an LzInk. */
const char *lz_markup_inked(const char *text, unsigned ink);
const char *lz_markup_plain(const char *text);
const char *lz_markup_prose(const char *prose);
/* The ink of a set, or of its complement, throughout a proof. Without a glossary it is `alone`. */
unsigned lz_set_ink(const LzGlossary *glossary, const LzFormula *set, unsigned alone);
/* A modality shows its ODE as "f" if `is_brief`. */
const char *lz_markup_formula(const LzFormula *formula, const LzGlossary *glossary, bool is_brief);
/* The assumptions one a line, then the claim. */
const char *lz_markup_sequent(const LzSequent *sequent, const LzGlossary *glossary);
/* A sign for closed, false or open. */
const char *lz_markup_state(const LzProof *node);
