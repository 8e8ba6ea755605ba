// A logger whose program is updated must keep what an earlier release logged.
#include <math.h>

#include "logger/log.h"
#include "ports/host/flash_model.h"
#include "test/check.h"

#define STORED "../src/test/resources/stored/release-0.2/firmware/"
#define SENSOR 1002
#define RECORDS 41
// Its log's name in that site's export.
#define NAME 451802574

static const hg_value PROBE[] = {{"soil_moisture", "%", 0.1f}, {"soil_temperature", "degC", 0.01f}};

static uint8_t cells[8192];
static hg_flash_model flash = {
    .bytes = cells, .sector_bytes = 4096, .sectors = 2, .write_bytes = 1};

static void check_the_stored_records(hg_log *log) {
  FILE *truth = fopen(STORED "logged.csv", "r");
  CHECK(truth != NULL);
  unsigned sensor, number, boot, count = 0;
  double unix_s, first_s = 0, moisture, temperature;
  while (fscanf(truth, "%u,%u,%u,%lf,%lf,%lf", &sensor, &number, &boot, &unix_s, &moisture,
                &temperature) == 6) {
    if (sensor != SENSOR) {
      continue;
    }
    hg_record record;
    first_s = count++ == 0 ? unix_s : first_s;
    CHECK(hg_log_read(log, number, &record) && record.number == number && record.boot == boot);
    CHECK(fabs(record.ticks - (unix_s - first_s)) < 1 && record.layout == log->layout);
    CHECK(record.steps[0] == lround(10 * moisture) && record.steps[1] == lround(100 * temperature));
  }
  fclose(truth);
  CHECK(count == RECORDS);
}

static void the_flash_of_release_0_2_is_read_whole_and_logging_goes_on(void) {
  FILE *image = fopen(STORED "logger-1002.flash", "rb");
  CHECK(image != NULL);
  CHECK(fread(cells, 1, sizeof cells, image) == sizeof cells);
  fclose(image);
  hg_storage storage = hg_flash_model_storage(&flash);
  hg_log log;
  CHECK(hg_log_open(&log, &storage, PROBE, 2));
  CHECK(log.state.next == RECORDS && log.state.name == NAME);

  CHECK(hg_log_begin(&log) && hg_log_add(&log, 0, (const int32_t[]){200, -150}));
  check_the_stored_records(&log);
  hg_record added;
  CHECK(hg_log_read(&log, RECORDS, &added) && added.boot == 2 && added.steps[1] == -150);
}

int main(void) {
  RUN(the_flash_of_release_0_2_is_read_whole_and_logging_goes_on);
  return 0;
}
