// The example logger on an SX1262, and its charge in a year of weekly visits. The times are the
// model's. The currents are the chips' typical ones, rounded. None was measured, and only the
// SX1262's in reception and the ESP32-S3's in light sleep were checked, at second hand.
#include <string.h>

#include "ports/host/flash_model.h"
#include "test/check.h"
#include "test/visit.h"

enum { EVERY_S = 900, WEEK_S = 7 * 86400, SAMPLE_S = 100 };
// For as long as the drone is within earshot, other loggers' packets may keep this one awake.
enum { NEAR_S = 600 };
#define SECOND UINT64_C(1000000)

static const hg_value VALUES[] = {{"soil_moisture", "%", 0.1f}, {"soil_temperature", "C", 0.1f}};
static const hg_sx126x_module MODULE = {false, 1800, 5, true, true};
static uint8_t cells[1 << 16];
static sx126x_model model;
static hg_sx126x chip;
static hg_logger logger;

// Noise of a few steps, on a slow swing.
static void expect(uint32_t number, int32_t *steps) {
  uint32_t noise = number * 2654435761u;
  steps[0] = (int32_t)(300 + number / 20 + (noise >> 29));
  steps[1] = 120 + abs((int32_t)(number % 96) - 48) + (int32_t)(noise >> 20 & 3);
}

static void run(uint64_t until_us) {
  while (model.now_us < until_us) {
    hg_sx126x_poll(&chip);
    uint64_t due_us = hg_logger_step(&logger, model.now_us);
    due_us = due_us < until_us ? due_us : until_us;
    if (hg_sx126x_is_asleep(&chip)) {
      sx126x_model_reach(&model, due_us);
    }
    while (model.now_us < due_us && !model.dio1) {
      sx126x_model_reach(&model, due_us < model.now_us + 200 ? due_us : model.now_us + 200);
    }
  }
}

static void add_spent(double *seconds, double times) {
  for (int mode = 0; mode < SX126X_MODES; mode++) {
    seconds[mode] += times * (double)model.spent_us[mode] / 1e6;
    model.spent_us[mode] = 0;
  }
}

// Returns the radio's mAh in a year, and prints it with what each processor adds.
static double year_with(uint32_t wake_up_s) {
  hg_logger_config config = {.id = 1,
                             .key = {1},
                             .lora = {869525000, 125000, 7, 5, 14},
                             .limits = {360000000, UINT32_MAX},
                             .wake_up_us = wake_up_s * 1000000,
                             .values = VALUES,
                             .value_count = 2};
  hg_flash_model flash = {memset(cells, 0xFF, sizeof cells), 4096, 16, .write_bytes = 1};
  hg_storage storage = hg_flash_model_storage(&flash);
  model = (sx126x_model){.module = MODULE};
  hg_sx126x_bus bus = sx126x_model_bus(&model);
  hg_radio radio = hg_sx126x_init(&chip, &bus, &MODULE, UINT16_MAX);
  CHECK(hg_logger_init(&logger, &config, &radio, &storage) == HG_LOGGER_READY);
  for (uint32_t number = 0; number < WEEK_S / EVERY_S; number++) {
    int32_t steps[2];
    expect(number, steps);
    CHECK(hg_logger_log_steps(&logger, steps, number * SECOND * EVERY_S));
  }
  sx126x_model_reach(&model, WEEK_S * SECOND);
  config.every_s = EVERY_S;

  double week[SX126X_MODES] = {0};
  add_spent(week, 0);
  run(model.now_us + SAMPLE_S * SECOND);
  add_spent(week, (double)WEEK_S / SAMPLE_S);
  hg_visit visit = {.chip = &model, .config = &config, .run = run, .expect = expect};
  hg_visit_logger(&visit, 77);
  CHECK(visit.records == WEEK_S / EVERY_S && visit.slowest_us < HG_LEEWAY_US);
  CHECK(hg_sx126x_is_asleep(&chip));
  add_spent(week, 1);
  week[SX126X_RX] += NEAR_S;

  double standby = week[SX126X_RC] + week[SX126X_XOSC];
  double awake = standby + week[SX126X_RX] + week[SX126X_TX];
  double to_mah = 365.25 / 7 / 3600;
  double mah = to_mah * (0.0012 * week[SX126X_SLEEP] + 0.8 * standby + 5.3 * week[SX126X_RX] +
                         90 * week[SX126X_TX] + 2 * awake);
  // The Arduino library also keeps the processor awake for 2.2 ms of each second.
  double busy = awake + 0.0022 * WEEK_S;
  printf("wake_up %u s, a week: standby %.0f s, receiving %.0f s, sending %.1f s\n", wake_up_s,
         standby, week[SX126X_RX], week[SX126X_TX]);
  printf("  mAh a year: radio %.0f; with nRF52840 %.0f, ESP32-S3 %.0f, ATmega328P %.0f\n", mah,
         mah + to_mah * (6.3 * busy + 0.02 * WEEK_S), mah + to_mah * (50 * busy + 0.24 * WEEK_S),
         mah + to_mah * (3 * busy + 0.8 * WEEK_S));
  return mah;
}

static void the_radio_takes_a_small_part_of_a_cell_in_a_year(void) {
  CHECK(year_with(1) < 400);
  CHECK(year_with(4) < 200);
}

int main(void) { RUN(the_radio_takes_a_small_part_of_a_cell_in_a_year); }
