/* Entries and theorems for other tools. The texts are pooled. */
#pragma once

#include "engine/kernel/kernel.h"
#include "engine/syntax/archive.h"

/* An entry that could be read, in KeYmaera X's strict syntax, with definitions expanded and every
 * name declared. A name that KeYmaera X would not take gets another, with a comment that says so.
 */
const char *lz_export_kyx(const LzEntry *entry);
/* What that text does not carry of the claim, as sentences. It has them as comments. */
const LzTexts *lz_export_kyx_losses(const LzEntry *entry);

/* An SMT-LIB script with one problem for each arithmetic leaf. Each should be `unsat`. An
 * application is a variable, and what the proof uses of it is assumed. */
const char *lz_export_smtlib(const char *name, const LzTheorem *theorem);
