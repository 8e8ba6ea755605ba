#include "bridge/poller.h"

#include "air/records.h"
#include "test/check.h"

static uint8_t memory[4096];
static hg_schedule schedule;
static hg_journal journal;
static hg_poller poller;

static void start(void) {
  schedule = (hg_schedule){.setup = {.lora = {868300000, 125000, 7, 5, 14},
                                     .limits = {UINT32_MAX, UINT32_MAX},
                                     .values = 2}};
  journal = (hg_journal){.bytes = memory, .capacity = sizeof memory};
  poller = (hg_poller){.schedule = &schedule, .journal = &journal};
}

// A logger that has given its status and descriptions. Its place in the table is its id.
static hg_drain *waits(uint32_t sensor, uint32_t records) {
  poller.drains[sensor] = (hg_drain){.active = true,
                                     .sensor = sensor,
                                     .log = 1,
                                     .next = records,
                                     .hole_count = 1,
                                     .holes = {{0, records}}};
  return &poller.drains[sensor];
}

static uint32_t polled_next(void) {
  hg_duty duty = {0};
  uint8_t bytes[HG_MAX_FRAME];
  CHECK(hg_poller_next(&poller, &duty, 0, bytes) > 0);
  return hg_get_address(&(const uint8_t *){bytes}).sensor;
}

static void the_logger_with_the_fewest_records_left_goes_first(void) {
  start();
  waits(1, 300);
  waits(2, 200);
  hg_drain *holed = waits(3, UINT32_MAX);
  CHECK(polled_next() == 2);

  holed->hole_count = 2;
  holed->holes[0] = (hg_hole){0, 150};
  holed->holes[1] = (hg_hole){5000, 5051};
  CHECK(polled_next() == 2);
  holed->holes[1].end = 5049;
  CHECK(polled_next() == 3);
}

static void a_logger_that_misses_polls_waits_and_a_new_one_does_not(void) {
  start();
  waits(1, 1)->misses = 1;
  waits(2, UINT32_MAX);
  CHECK(polled_next() == 2);

  poller.drains[3] = (hg_drain){.active = true, .sensor = 3};
  CHECK(polled_next() == 3);
}

int main(void) {
  RUN(the_logger_with_the_fewest_records_left_goes_first);
  RUN(a_logger_that_misses_polls_waits_and_a_new_one_does_not);
  return 0;
}
