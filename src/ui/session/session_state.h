/* What a session holds, and how it tells of a change. The parts that implement session.h are
 * layers on this one: jobs, scene, view, proof, and then those that have no header. */
#pragma once

#include "engine/exchange/report.h"
#include "engine/map/deadline.h"
#include "engine/search/drawn.h"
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
  LZ_LANE_ORIGIN,
  LZ_LANE_ANSWER,
  LZ_LANE_WAYS,
  LZ_LANE_ADVICE,
  LZ_LANE_ARRIVAL,
  LZ_LANE_COVER,
  LZ_LANE_MAP,
  LZ_N_LANES,
} LzLane;

/* How far a search has got. It is a value, whose `method` the search's threads set atomically. */
typedef struct {
  gint64 ends;
  const char *method;
} LzWatch;

/* A search that decided nothing. It is a value. */
typedef struct {
  const char *report; /* for an expert */
  const char *seen;   /* by simulation, of the claim itself; may be NULL */
  double seconds;     /* that it was allowed */
  bool was_cut_short; /* it had more to try after them */
} LzImpasse;

typedef struct LzMatter LzMatter;

struct _LzSession {
  GObject parent;
  /* owned */
  LzDocument *document;
  LzJournal *journal; /* NULL once the session is closed */
  char *origin;
  LzDecisions *decisions;
  GCancellable *lanes[LZ_N_LANES]; /* of the job that is running, or NULL */
  const LzProof *selected, *preview;
  const LzProof
      *alternative; /* a closed tree that the last search found without the user's steps */
  const LzVerdict *verdict;
  const LzCommand *draft;
  const char *proposal;     /* the variant that was put into the draft for the user */
  const LzEntry *portrayed; /* the entry when it last had a claim */
  const LzScene *scene;
  const LzScenery *scenery;
  const LzView *view;
  const char *scene_fault, *script_fault;
  const LzImpasse *impasse; /* of the last search, if it left the claim open */
  const LzWays *ways;
  const LzBindings *ways_values; /* of the sliders, as the ways have them or will */
  const LzProof *flow;           /* the Flow step that `tube` is of, or will be */
  const LzTube *tube;
  const LzFormula *sketch, *lit;
  const LzNamedSets *kept;
  const char *set_name;   /* that the drawn set had when it was taken in hand, or NULL */
  const LzMatter *matter; /* that the advice is about, or will be */
  const LzDrawn *drawn;
  const LzHandles *handles;
  const LzProbe *probe;
  const LzWatch *watch; /* NULL unless the proof's lane searches */
  struct {
    LzMapper *mapper;
    const LzProvedMap *latest; /* of that mapper, or NULL */
    const LzEntry *entry;      /* these two are what it was last compared with */
    const LzScene *scene;
    LzFrame frame; /* of the last round, and the size that it had */
    LzPoint size;
    bool is_shown, is_halted;
  } map;
  struct {
    const LzEntry *entry; /* these three are what was last tried */
    const char *problem;  /* with the drawn set for its start; NULL for the entry's own */
    const LzProvedMap *map;
    bool holds, may_answer;
  } cover;
  struct {
    const LzFormula *claim; /* that “By when?” was asked of, or NULL */
    const LzArrival *found;
    const char *fault;
  } arrival;
  guint journal_timer, answer_timer, ways_timer;

  size_t number;
  double answer_seconds;
  const void *author; /* of the last change, if it may go on */
  const char *activities[LZ_N_LANES];
  LzOriginState origin_state;
  LzPoint size;
  double playhead;
  bool is_from_origin; /* the document was opened from there, or saved there */
  bool is_lesson, may_overwrite, has_playhead, has_journal_fault;
  bool is_tube_growing; /* `tube` is from a step that is still being planned */
  bool wants_advice;    /* the user has asked for it */
  bool uses_sets;       /* a proof with the drawn sets is to be taken as soon as it is found */
  bool is_scene_stale, is_frame_stale, is_figure_stale;
};

void lz_session_changed(LzSession *self);
/* After a change to the document. Returns whether `author` goes on with its last one. */
LzChange lz_session_note_change(LzSession *self, const void *author);
void lz_session_notify(LzSession *self, const char *heading, const char *message);
/* Tells that a file was written. */
void lz_session_announce(LzSession *self, const char *path);
