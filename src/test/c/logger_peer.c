// The real logger behind a perfect radio, for LoggerSettingsIT. Each line of input is a frame that
// it hears: the microsecond of its end, and its bytes in hexadecimal. Each is followed by the frames
// that it sends for that, by their starts, and then by a line with a full stop.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "logger/logger.h"
#include "ports/host/flash_model.h"
#include "values.inc"

static uint64_t now_us;
static hg_packet heard;
static uint8_t flash[32 * 4096];
static hg_logger logger;

static bool tune(void *context, const hg_lora *lora) { return true; }

static void transmit(void *context, const uint8_t *bytes, uint8_t length, uint16_t preamble) {
  printf("%" PRIu64 " ", now_us);
  for (int i = 0; i < length; i++) {
    printf("%02x", bytes[i]);
  }
  puts("");
}

static bool receive(void *context, hg_packet *packet) {
  *packet = heard;
  heard.length = 0;
  return packet->length > 0;
}

// The test works these out again from each record's number.
static void measure(void *context, float *values) {
  uint32_t number = hg_logger_count(&logger);
  values[0] = number % 50 == 7 ? NAN : (float)(number % 300) / 10;
  values[1] = (float)(number * 37 % 900) / 100 - 4;
}

int main(void) {
  hg_logger_config config = {
#include "config.inc"
      .measure = measure};
  memset(flash, 0xFF, sizeof flash);
  hg_flash_model model = {.bytes = flash, .sector_bytes = 4096, .sectors = 32, .write_bytes = 1};
  hg_storage storage = hg_flash_model_storage(&model);
  hg_radio radio = {.tune = tune, .transmit = transmit, .receive = receive};
  if (hg_logger_init(&logger, &config, &radio, &storage) != HG_LOGGER_READY) {
    return 1;
  }
  uint64_t end_us;
  char hex[2 * HG_MAX_FRAME + 1];
  while (scanf("%" SCNu64 " %510s", &end_us, hex) == 2) {
    // A frame that ends while it is still answering goes unheard.
    if (end_us >= now_us) {
      for (uint64_t next_us; (next_us = hg_logger_step(&logger, now_us)) <= end_us;) {
        now_us = next_us > now_us ? next_us : now_us;
      }
      now_us = end_us;
      heard = (hg_packet){.length = (uint8_t)(strlen(hex) / 2), .end_us = end_us};
      for (int i = 0; i < heard.length; i++) {
        sscanf(hex + 2 * i, "%2hhx", &heard.bytes[i]);
      }
      for (uint64_t next_us = hg_logger_step(&logger, now_us); hg_logger_is_busy(&logger);
           next_us = hg_logger_step(&logger, now_us)) {
        now_us = next_us > now_us ? next_us : now_us;
      }
    }
    puts(".");
    fflush(stdout);
  }
  return 0;
}
