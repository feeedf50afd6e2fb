/* What a session's portrait shows: its scene, scenery and tube, each worked out by a job. */
#pragma once

#include "ui/session/session_jobs.h"

/* Works out the portrait again. */
void lz_session_look(LzSession *self);
/* Gives up the portrait that is under way. Unless the view has a frame, the next one takes that of
 * the claim, whatever goal it is of, as it does when a document is opened. */
void lz_session_forget_frame(LzSession *self);
/* Works out the scenery again, or with `earlier` refines that. */
void lz_session_survey(LzSession *self, const LzScenery *earlier);
/* Before `job` starts: draws the tube of a Flow step that it takes, while that grows. */
void lz_session_watch_flow(LzSession *self, LzJob *job);

/* Works out the tube again, if the step in view has changed. */
void lz_session_follow_flow(LzSession *self);
/* The first premise of the preview that has a counterexample, or NULL. */
const LzProof *lz_session_blamed(LzSession *self);
