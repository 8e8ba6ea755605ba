// Chooses the transmit probability from the decoded uplinks alone. It is the twin, bit for bit, of
// the Java class AlohaController, which explains it.
#ifndef HG_CONTROLLER_H
#define HG_CONTROLLER_H

#include <stdbool.h>
#include <stdint.h>

#define HG_COUNTS 80
#define HG_CHANNELS 3

// What the plan expects of a hover.
typedef struct {
  float waiting;       // sensors that will answer its first beacon
  float best_load;     // senders in a slot, at which most slots succeed
  float best_success;  // the share that then do
} hg_crowd;

// All zeros is a controller before its first hover.
typedef struct {
  float belief[HG_CHANNELS][HG_COUNTS];
  hg_crowd crowd;  // its waiting are those in the disk that were unheard when they came into it
  float heard;     // of them
  uint32_t rounds;
} hg_controller;

bool hg_crowd_is_valid(const hg_crowd *crowd);

// Starts a hover, with what the earlier ones have taught.
void hg_controller_arrive(hg_controller *controller, const hg_crowd *crowd);

// Starts a stretch that follows on from the last, so that the crowd is still the same.
void hg_controller_go_on(hg_controller *controller, const hg_crowd *crowd);

// Before each round of a stretch: the share of the last disk that this one still covers, and the
// unheard sensors that the plan expects to have come in.
void hg_controller_move(hg_controller *controller, float kept, float entering);

float hg_kept_share(float last_radius_m, float radius_m, float moved_m);

// The probability for a round of this many slots, where HG_CERTAIN is 1.
uint32_t hg_controller_choose(const hg_controller *controller, uint16_t slots);

void hg_controller_learn(hg_controller *controller, uint32_t probability, uint16_t slots,
                         uint16_t heard);

#endif
