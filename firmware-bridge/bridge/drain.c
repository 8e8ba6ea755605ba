#include "bridge/drain.h"

#include "air/bytes.h"

enum { BODY_AT = HG_ADDRESS_BYTES + 1, ALL_VALUES = 0xFFFF, LONGEST_DESCRIPTION = 48 };
// Guesses that err on the large side, since an answer that ends early costs nothing.
enum { BITS_PER_VALUE = 12, FIRST_RECORD_BYTES = 6 };
// The newest show the latest values and the interval, so they are fetched at every visit.
enum { NEWEST_RECORDS = 2 };

static bool knows(const hg_drain *drain, uint16_t layout) {
  for (int i = 0; i < HG_KNOWN_LAYOUTS; i++) {
    if (drain->known[i] == layout) {
      return true;
    }
  }
  return false;
}

static hg_batch batch_in(const hg_packet *answer) {
  hg_batch batch;
  hg_get_batch(&(const uint8_t *){answer->bytes + BODY_AT}, &batch);
  return batch;
}

bool hg_drain_wants(hg_drain *drain, const hg_packet *answer) {
  int length = answer->length - HG_TAG_BYTES;
  if (answer->bytes[0] == HG_LOG_STATUS) {
    return drain->log == 0 && answer->length >= HG_LOG_STATUS_BYTES;
  }
  if (answer->bytes[0] == HG_DESCRIPTIONS) {
    return drain->lacking != 0 && length >= HG_DESCRIPTIONS_HEADER &&
           hg_get16(&(const uint8_t *){answer->bytes + BODY_AT}) == drain->layout;
  }
  if (answer->bytes[0] != HG_RECORDS || drain->log == 0 || length < HG_RECORDS_HEADER) {
    return false;
  }
  hg_batch batch = batch_in(answer);
  bool described = batch.values == 0 || knows(drain, batch.layout);
  if (!described && drain->lacking == 0) {
    drain->layout = batch.layout;
    drain->lacking = ALL_VALUES;
  }
  return described;
}

static void take_status(hg_drain *drain, const uint8_t *at, const hg_schedule *schedule) {
  hg_log_status status;
  hg_get_log_status(&at, &status);
  drain->log = status.log;
  drain->next = status.next;
  drain->layout = status.layout;
  drain->lacking = ALL_VALUES;
  uint32_t first = hg_schedule_held(schedule, drain->sensor, status.log);
  uint32_t newest = status.next > NEWEST_RECORDS ? status.next - NEWEST_RECORDS : 0;
  first = first < newest ? first : newest;
  drain->holes[0] = (hg_hole){first > status.oldest ? first : status.oldest, status.next};
  drain->hole_count = drain->holes[0].first < status.next;
}

static void take_descriptions(hg_drain *drain, const uint8_t *bytes, int length) {
  uint8_t values = bytes[HG_DESCRIPTIONS_HEADER - 1];
  uint32_t lacking = drain->lacking & (values < HG_LAYOUT_VALUES ? (1u << values) - 1 : ALL_VALUES);
  for (int at = HG_DESCRIPTIONS_HEADER; at + 4 < length;) {
    lacking &= ~(UINT32_C(1) << (bytes[at] >> 4));
    at += 4 + bytes[at + 3];
    at += at < length ? 1 + bytes[at] : 0;
  }
  drain->lacking = (uint16_t)lacking;
  if (lacking == 0) {
    __builtin_memmove(drain->known + 1, drain->known, sizeof drain->known - sizeof *drain->known);
    drain->known[0] = drain->layout;
  }
}

// With no room to split a hole, it stays whole, and those records come a second time.
static void fill(hg_drain *drain, uint32_t first, uint32_t end) {
  hg_hole left[HG_MAX_RANGES];
  uint8_t count = 0;
  for (int i = 0; i < drain->hole_count; i++) {
    hg_hole hole = drain->holes[i];
    bool before = hole.first < first;
    bool after = hole.end > end;
    if (end <= hole.first || first >= hole.end ||
        (before && after && drain->hole_count == HG_MAX_RANGES)) {
      left[count++] = hole;
      continue;
    }
    if (before) {
      left[count++] = (hg_hole){hole.first, first};
    }
    if (after) {
      left[count++] = (hg_hole){end, hole.end};
    }
  }
  __builtin_memcpy(drain->holes, left, count * sizeof *left);
  drain->hole_count = count;
}

void hg_drain_take(hg_drain *drain, const hg_packet *answer, const hg_schedule *schedule) {
  if (answer->bytes[0] == HG_LOG_STATUS) {
    take_status(drain, answer->bytes + BODY_AT, schedule);
  } else if (answer->bytes[0] == HG_DESCRIPTIONS) {
    take_descriptions(drain, answer->bytes, answer->length - HG_TAG_BYTES);
  } else {
    hg_range numbers = batch_in(answer).numbers;
    if (numbers.first < numbers.first + numbers.count) {
      fill(drain, numbers.first, numbers.first + numbers.count);
    }
  }
}

bool hg_drain_is_done(const hg_drain *drain) { return drain->log != 0 && drain->hole_count == 0; }

uint32_t hg_drain_waiting(const hg_drain *drain) {
  uint32_t records = 0;
  for (int i = 0; i < drain->hole_count; i++) {
    records += drain->holes[i].end - drain->holes[i].first;
  }
  return records;
}

uint32_t hg_drain_progress(const hg_drain *drain) {
  return drain->hole_count > 0 ? drain->holes[0].first : drain->next;
}

// Lowers the poll's length of frame to some bytes, and returns how many frames they take.
static uint32_t fit(hg_poll *poll, uint32_t header, uint32_t bytes, uint8_t least) {
  uint32_t whole = header + bytes + HG_TAG_BYTES;
  whole = whole > least ? whole : least;
  poll->frame_bytes = whole < poll->frame_bytes ? (uint8_t)whole : poll->frame_bytes;
  return 1 + (bytes - 1) / (poll->frame_bytes - header - HG_TAG_BYTES);
}

uint32_t hg_drain_ask(const hg_drain *drain, uint8_t values, hg_poll *poll) {
  if (hg_drain_is_done(drain)) {
    return 0;
  }
  if (drain->log == 0 || drain->lacking != 0) {
    poll->status = drain->log == 0;
    poll->layout = drain->layout;
    poll->describe = poll->status ? ALL_VALUES : drain->lacking;
    return poll->status + fit(poll, HG_DESCRIPTIONS_HEADER, (uint32_t)values * LONGEST_DESCRIPTION,
                              hg_least_frame_bytes(1));
  }
  uint32_t frames = 0;
  uint8_t most = poll->frame_bytes;
  uint8_t longest = 0;
  for (int i = 0; i < drain->hole_count && HG_POLL_BYTES + (i + 1) * HG_RANGE_BYTES <= most; i++) {
    uint32_t count = drain->holes[i].end - drain->holes[i].first;
    count = count < UINT16_MAX ? count : UINT16_MAX;
    poll->ranges[poll->range_count++] = (hg_range){drain->holes[i].first, (uint16_t)count};
    poll->frame_bytes = most;
    frames += fit(poll, HG_RECORDS_HEADER,
                  (values + 1u) * FIRST_RECORD_BYTES + count * values * BITS_PER_VALUE / 8,
                  hg_least_frame_bytes(HG_LAYOUT_VALUES));
    longest = poll->frame_bytes > longest ? poll->frame_bytes : longest;
  }
  poll->frame_bytes = longest;
  return frames;
}
