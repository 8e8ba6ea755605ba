// What the bridge still wants of one logger, from its hello to its last record. It reads only the
// headers of the answers, and leaves the rest to hoverglean.
#ifndef HG_DRAIN_H
#define HG_DRAIN_H

#include <stdbool.h>
#include <stdint.h>

#include "air/radio.h"
#include "air/records.h"
#include "bridge/schedule.h"

#define HG_KNOWN_LAYOUTS 4

// The numbers from first up to, but without, end.
typedef struct {
  uint32_t first;
  uint32_t end;
} hg_hole;

// Set the first group at a hello, with the rest zero.
typedef struct {
  bool active;
  uint32_t sensor;
  uint32_t ticket;
  uint8_t key[HG_KEY_BYTES];

  uint8_t misses;  // polls in a row with no answer
  bool spent;
  uint32_t log;  // 0 until its status has come
  uint32_t next;
  uint8_t hole_count;
  hg_hole holes[HG_MAX_RANGES];
  uint16_t layout;   // that is being described
  uint16_t lacking;  // its values that are not yet
  uint16_t known[HG_KNOWN_LAYOUTS];
} hg_drain;

// Whether an answer, whose tag is sound, is whole and of use now. Records are of use only after
// their descriptions, so if it lacks those, it makes a note to ask for them.
bool hg_drain_wants(hg_drain *drain, const hg_packet *answer);

// Takes an answer that was wanted, and is now in the journal.
void hg_drain_take(hg_drain *drain, const hg_packet *answer, const hg_schedule *schedule);

bool hg_drain_is_done(const hg_drain *drain);

// How many records it has yet to send, as far as is known.
uint32_t hg_drain_waiting(const hg_drain *drain);

// Every record before this number has come, or is lost.
uint32_t hg_drain_progress(const hg_drain *drain);

// Fills in what a poll asks for, within the length of frame that it allows. Returns how many frames
// that may take, for records of so many values, and lowers the length to what they need.
uint32_t hg_drain_ask(const hg_drain *drain, uint8_t values, hg_poll *poll);

#endif
