/* Finds the steps that take one box to the goal of a Flow step, by trying them. */
#pragma once

#include "engine/kernel/flow.h"

typedef struct {
  unsigned order, degree;
  double accuracy; /* the remainder of a step, as a part of the state's size or of `room` */
  double room;     /* the narrowest side of the goal; may be infinite */
  bool aligns;
  size_t patience; /* in steps */
  unsigned passes; /* how often the centre may go through the goal while the set does not fit */
} LzTactic;

typedef enum {
  LZ_FLIGHT_LANDED,
  LZ_FLIGHT_IRREGULAR, /* the field may not be regular on the box */
  LZ_FLIGHT_SPREAD,    /* errors fed on themselves, or no step was short enough */
  LZ_FLIGHT_AT_EDGE,
  LZ_FLIGHT_MISSED, /* it met the goal, and did not fit */
  LZ_FLIGHT_LOST,   /* patience ended, or the time for the goal has passed */
  LZ_FLIGHT_LATE,   /* the deadline passed, or the budget was spent */
} LzFlightEnd;

/* A pooled value. */
typedef struct {
  LzFlightEnd end;
  const LzRange *box;
  const LzPiece *piece; /* the steps as far as they got */
  const LzRange *last;  /* the box in which it met its end */
  gint64 work;
  double time, radius; /* how long it flew, and how wide it was then */
  /* What would help. The greatest part of a variable's last width that is error; the part of the
   * steps' errors that were remainders; and the variable whose width at the start told most. */
  double errors, remainders;
  size_t side;
} LzFlight;

/* Stops after `budget` units of work, and leaves the thread's meter alone. `box` is pooled. */
const LzFlight *lz_flight_new(const LzFlowTask *task, const LzRange *box, const LzTactic *tactic,
                              LzDeadline deadline, gint64 budget);

/* Whether the set moves as one, and is drawn out along its way, so that an aligning step will help.
 * It goes by the rates at the start of the step before. */
bool lz_set_is_drawn_out(const LzStepper *stepper);

/* Whether the goal holds nowhere once each clock has passed its value in `box`, or any value if
 * that is NULL. */
bool lz_flow_is_overdue(const LzFlowTask *task, const LzRange *box);

/* Why a flight that has not landed ended, as a translated clause. */
const char *lz_flight_obstacle(LzFlightEnd end);
