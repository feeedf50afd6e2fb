/* What the parts of a session share. */
#pragma once

#include "engine/exchange/report.h"
#include "ui/session/session.h"

/* Each runs one job at a time. */
typedef enum {
  LZ_LANE_PROOF,
  LZ_LANE_EXPORT,
  LZ_LANE_SCENERY,
  LZ_LANE_TUBE,
  LZ_LANE_VERDICT,
  LZ_LANE_PREVIEW,
  LZ_LANE_SCENE,
  LZ_N_LANES,
} LzLane;

struct _LzSession {
  GObject parent;
  /* owned */
  LzDocument *document;
  LzJournal *journal; /* NULL once the session is closed */
  char *origin;
  LzDecisions *decisions;
  GCancellable *lanes[LZ_N_LANES]; /* of the job that is running, or NULL */
  const LzProof *selected, *preview;
  const LzVerdict *verdict;
  const LzCommand *draft;
  const char *proposal; /* the variant that was put into the draft for the user */
  const LzScene *scene;
  const LzScenery *scenery;
  const LzView *view;
  const char *scene_fault, *script_fault, *search_report;
  const LzProof *flow; /* the Flow step that `tube` is of, or will be */
  const LzTube *tube;
  const LzFormula *sketch, *lit;
  const LzHandles *handles;
  const LzProbe *probe;
  guint journal_timer;

  size_t number;
  const void *author; /* of the last change, if it may go on */
  const char *activities[LZ_N_LANES];
  gint64 search_ends; /* 0 unless the proof's lane searches */
  LzPoint size, playhead;
  bool may_overwrite, has_playhead, has_journal_fault;
  bool is_scene_stale, is_figure_stale;
};

/* The start of what a thread works on. A job is a value, and holds all that it points to. */
typedef struct LzJob LzJob;
struct LzJob {
  LzProofContext context;
  const LzProof *root, *node; /* the proof and the selection when it began */
  LzLane lane;
  void (*work)(LzJob *job);                        /* on the thread */
  void (*done)(LzSession *self, const LzJob *job); /* unless another has taken its place */
};

/* `Type` has an LzJob as its first field. */
#define LZ_JOB_NEW(self, Type) ((Type *)lz_job_new(self, sizeof(Type)))
void *lz_job_new(LzSession *self, size_t size);
/* `data` is a job. `activity` is what to tell the user, or NULL for work that is short. */
void lz_job_start(LzSession *self, void *data, LzLane lane, void (*work)(LzJob *job),
                  void (*done)(LzSession *self, const LzJob *job), const char *activity);
void lz_job_stop(LzSession *self, LzLane lane);

void lz_session_changed(LzSession *self);
/* After a change to the document. Returns whether `author` goes on with its last one. */
LzChange lz_session_note_change(LzSession *self, const void *author);
void lz_session_notify(LzSession *self, const char *heading, const char *message);

/* Takes up the present entry and proof of the document, replaying its script if need be. */
void lz_session_resume(LzSession *self);
/* Makes `root` the proof, as a step to undo, and selects what is next to do under `near`. */
void lz_session_adopt(LzSession *self, const LzProof *root, const LzProof *near);
void lz_session_drop_draft(LzSession *self);
/* Works out the portrait again. */
void lz_session_look(LzSession *self);
/* Works out the scenery again, or with `earlier` refines that. */
void lz_session_survey(LzSession *self, const LzScenery *earlier);
/* Works out the tube again, if the step in view has changed. */
void lz_session_follow_flow(LzSession *self);
/* Puts the view into the document, as a step that can be undone. */
void lz_session_draw(LzSession *self, const LzView *fields, const void *author);
/* The first premise of the preview that has a counterexample, or NULL. */
const LzProof *lz_session_blamed(LzSession *self);
