/* Looks for a start from which the claim fails, and proves that it does. Each function gives a new
 * root for the claim of which `leaf` is a part, or NULL. */
#pragma once

#include "engine/search/premises.h"

/* Besides the starts of `survey`, it tries thin sets that chance would miss. */
const LzProof *lz_hunt_in_survey(const LzSearch *s, const LzProof *leaf, const LzSurvey *survey);

/* From this start alone. */
const LzProof *lz_hunt_at(const LzSearch *s, const LzProof *leaf, const LzBindings *point);

/* Without a simulation to go by: where the arithmetic fails, or for a modality any start. */
const LzProof *lz_hunt_by_arithmetic(const LzSearch *s, const LzProof *leaf);
