/* The report on a goal that the search leaves open. */
#pragma once

#include "engine/search/scheduler.h"

/* What simulation saw, where the proof got stuck, and which methods had more to try. `leaf` is in
 * `root`. */
const char *lz_report(const LzProofContext *context, const LzProof *root, const LzProof *leaf,
                      const LzResult *result);
/* Its part on simulation; NULL unless that says something about the whole claim. */
const char *lz_report_seen(const LzProof *root, const LzProof *leaf, const LzResult *result);
