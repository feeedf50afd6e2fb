#include "base/deadline.h"

_Thread_local LzMeter lz_meter;
