// Opens and closes epochs from the autopilot's telemetry, by the rule of HoverDetector, and keeps
// their records in the journal.
#ifndef HG_WATCH_H
#define HG_WATCH_H

#include <stdint.h>

#include "bridge/autopilot.h"
#include "bridge/gateway.h"
#include "bridge/schedule.h"

// The sums that give the open epoch's mean position.
typedef struct {
  int64_t north;
  int64_t east;
  int64_t height_mm;
  int32_t fixes;
  uint32_t saved_ms;
  int outrun;  // the reported entry, from 1, that the track shows the vehicle to have left; or 0
} hg_watch;

// Call it at each new fix.
void hg_watch_update(hg_watch *watch, hg_gateway *gateway, const hg_schedule *schedule,
                     const hg_autopilot *autopilot);

// Closes the open epoch, if there is one.
void hg_watch_close(hg_gateway *gateway, const hg_schedule *schedule, uint64_t now_us);

#endif
