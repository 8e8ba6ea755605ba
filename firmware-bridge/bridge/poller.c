#include "bridge/poller.h"

#include "air/bytes.h"

#define SECOND_US 1000000
// A longer answer would go on unheard when the vehicle leaves, and keep the others waiting.
#define BURST_US 2500000
// What a window allows a logger to add to each gap.
#define SLACK_US 10000
// A logger that is not polled again within this much for each that waits says hello anew.
#define QUIET_S 4
#define LONGEST_QUIET_S 20
#define MOST_MISSES 3

void hg_poller_arrive(hg_poller *poller) {
  for (int i = 0; i < HG_DRAINS; i++) {
    poller->drains[i].active = false;
  }
  poller->has_lost_one = false;
}

static hg_address address_of(const hg_packet *packet) {
  return hg_get_address(&(const uint8_t *){packet->bytes});
}

bool hg_poller_is_hello(const hg_poller *poller, const hg_packet *packet) {
  if (packet->length != HG_HELLO_BYTES || packet->bytes[0] != HG_HELLO ||
      address_of(packet).network != poller->schedule->setup.network) {
    return false;
  }
  uint8_t key[HG_KEY_BYTES];
  uint8_t context[4];
  hg_sensor_key(poller->site_key, address_of(packet).sensor, key);
  hg_put32(&(uint8_t *){context}, poller->flight);
  return hg_tag_is_sound(key, packet->bytes, packet->length, context, sizeof context);
}

bool hg_poller_greet(hg_poller *poller, const hg_packet *hello) {
  const uint8_t *at = hello->bytes;
  uint32_t sensor = hg_get_address(&at).sensor;
  hg_drain *drain = 0;
  for (int i = 0; i < HG_DRAINS; i++) {
    hg_drain *each = &poller->drains[i];
    if (each->active ? each->sensor == sensor : !drain) {
      drain = each;
    }
  }
  // One that has only been waiting for its turn still knows the ticket in use.
  if (!drain || (drain->active && drain->misses == 0)) {
    poller->has_lost_one |= !drain;
    return false;
  }
  *drain = (hg_drain){.active = true, .sensor = sensor, .ticket = hg_get32(&at)};
  hg_sensor_key(poller->site_key, sensor, drain->key);
  return true;
}

static void await(hg_poller *poller, uint64_t from_us) {
  uint64_t until_us = from_us + poller->patience_us;
  poller->free_at_us = (until_us < poller->window_end_us ? until_us : poller->window_end_us) +
                       hg_tail_us(&poller->schedule->setup.lora);
}

hg_drain *hg_poller_hear(hg_poller *poller, const hg_packet *packet) {
  hg_drain *drain = poller->polled;
  if (!drain || packet->length < HG_HELLO_BYTES ||
      !hg_tag_is_sound(drain->key, packet->bytes, packet->length, poller->poll_tag, HG_TAG_BYTES)) {
    return 0;
  }
  uint8_t flags = packet->bytes[HG_ADDRESS_BYTES];
  poller->answered = true;
  drain->misses = 0;
  drain->spent = (flags & HG_SPENT) != 0;
  if (flags & HG_LAST) {
    poller->window_end_us = packet->end_us;
  }
  await(poller, packet->end_us);
  return drain;
}

void hg_poller_settle(hg_poller *poller) {
  hg_drain *polled = poller->polled;
  poller->polled = 0;
  if (polled && polled->active && !poller->answered && ++polled->misses == MOST_MISSES) {
    polled->active = false;
    poller->has_lost_one = true;
  }
  // The schedule outlasts a restart, so it must not run ahead of the journal.
  for (int i = 0; i < HG_DRAINS && hg_journal_is_safe(poller->journal, poller->journal->head);
       i++) {
    hg_drain *drain = &poller->drains[i];
    if (drain->log != 0) {
      hg_schedule_hold(poller->schedule, drain->sensor, drain->log, hg_drain_progress(drain));
    }
    drain->active &= !drain->spent || hg_drain_is_done(drain);
    drain->log = drain->active ? drain->log : 0;
  }
}

int hg_poller_active(const hg_poller *poller) {
  int count = 0;
  for (int i = 0; i < HG_DRAINS; i++) {
    count += poller->drains[i].active && !hg_drain_is_done(&poller->drains[i]);
  }
  return count;
}

// The highest goes first: short polls, since they quiet a logger, and then the logger with the
// fewest records left, which finishes the most in a short pass.
static int64_t rank(const hg_drain *drain) {
  bool brief = drain->log == 0 || hg_drain_is_done(drain);
  return (brief - 2 * drain->misses) * (INT64_C(1) << 32) - hg_drain_waiting(drain);
}

static hg_drain *choose(hg_poller *poller) {
  const hg_journal *journal = poller->journal;
  hg_drain *best = 0;
  for (int i = 0; i < HG_DRAINS; i++) {
    hg_drain *drain = &poller->drains[i];
    // A farewell silences the logger for this flight, so its records must be safe first.
    bool due = hg_drain_is_done(drain)
                   ? hg_journal_is_safe(journal, journal->head)
                   : hg_journal_has_room(journal, HG_MAX_FRAME) && !drain->spent;
    if (drain->active && due && (!best || rank(drain) > rank(best))) {
      best = drain;
    }
  }
  return best;
}

static uint32_t window_us(const hg_lora *lora, uint32_t frames, uint8_t bytes) {
  return HG_TURNAROUND_US + hg_lora_report_lag_us(lora) + HG_LEEWAY_US +
         frames *
             (hg_lora_airtime_us(lora, bytes, HG_PREAMBLE_SYMBOLS) + hg_tail_us(lora) + SLACK_US);
}

uint8_t hg_poller_next(hg_poller *poller, hg_duty *duty, uint64_t now_us, uint8_t *bytes) {
  const hg_setup *setup = &poller->schedule->setup;
  const hg_lora *lora = &setup->lora;
  hg_drain *drain = choose(poller);
  if (!drain) {
    return 0;
  }
  hg_poll poll = {
      .flight = poller->flight,
      .ticket = drain->ticket,
      .counter = ++poller->counter,
      .frame_bytes = hg_frame_bytes_within(lora, setup->limits.per_packet_us, HG_MAX_FRAME)};
  uint32_t frames = hg_drain_ask(drain, setup->values, &poll);
  uint32_t most = BURST_US / hg_lora_airtime_us(lora, poll.frame_bytes, HG_PREAMBLE_SYMBOLS);
  most = drain->misses > 1 || most < 1 ? 1u + poll.status : most + poll.status;
  uint32_t open_us =
      frames == 0 ? 0 : window_us(lora, frames < most ? frames : most, poll.frame_bytes);
  int turns_s = QUIET_S * hg_poller_active(poller);
  uint32_t poll_us = hg_lora_airtime_us(
      lora, (uint8_t)(HG_POLL_BYTES + poll.range_count * HG_RANGE_BYTES), HG_PREAMBLE_SYMBOLS);
  if (!hg_duty_book(duty, &setup->limits, now_us, poll_us)) {
    return 0;
  }
  uint64_t end_us = now_us + poll_us;
  poll.window_ms = (uint16_t)(open_us / 1000 + 1);
  poll.quiet_s = frames == 0 ? setup->quiet_s
                             : (uint16_t)(poll.window_ms / 1000 +
                                          (turns_s < LONGEST_QUIET_S ? turns_s : LONGEST_QUIET_S));
  poll.utc =
      poller->utc_at_start_us == 0 ? 0 : (uint32_t)((poller->utc_at_start_us + end_us) / SECOND_US);
  uint8_t *at = bytes;
  hg_put_address(&at, (hg_address){HG_POLL, setup->network, drain->sensor});
  hg_put_poll(&at, &poll);
  uint8_t length = hg_tag_append(drain->key, bytes, (uint8_t)(at - bytes), 0, 0);
  __builtin_memcpy(poller->poll_tag, at, HG_TAG_BYTES);
  drain->active = frames > 0;
  poller->polled = drain;
  poller->answered = false;
  poller->window_end_us = end_us + open_us;
  poller->patience_us = window_us(lora, 2, poll.frame_bytes);
  await(poller, end_us);
  return length;
}
