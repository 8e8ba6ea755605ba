// Presets. For another board or wiring, derive a struct from the nearest and name what differs.
// The pins are from:
//   Heltec V3       board-config.h in Heltec_ESP32, and its variant in arduino-esp32
//   T-Beam          utilities.h in LilyGo-LoRa-Series, and XPowersLib for its power chip
//   RAK4631         its variant in RAK-nRF52-Arduino, and SX126x-Arduino for the radio
//   Feather RP2040  its variant in arduino-pico
#ifndef HG_ARDUINO_BOARDS_H
#define HG_ARDUINO_BOARDS_H

#include "hoverglean/wiring.h"

namespace hoverglean {

struct AnyBoard {
  // With NO_PIN, the board's usual SPI.
  static constexpr int sck = NO_PIN, miso = NO_PIN, mosi = NO_PIN;
  // A 25-series flash chip on the radio's SPI, in place of the processor's own storage.
  static constexpr int flash_cs = NO_PIN;
  static constexpr int led = NO_PIN;
  // The bridge's line to the autopilot, which only an ESP32 can move from the pins of Serial1.
  static constexpr int autopilot_rx = NO_PIN, autopilot_tx = NO_PIN;
  static void power_up() {}
};

// Add nss, reset and dio0.
struct Sx1276Board : AnyBoard {
  template <class Board>
  using Radio = Sx127xRadio<Board>;
};

// Add nss, reset, busy and dio1. drivers/sx126x.h explains the rest.
struct Sx1262Board : AnyBoard {
  template <class Board>
  using Radio = Sx126xRadio<Board>;
  static constexpr bool is_sx1261 = false, dio2_steers_antenna = true, has_inductor = true;
  static constexpr int tcxo_mv = 1800, tcxo_start_ms = 5;
  static constexpr int antenna_power = NO_PIN, rx_enable = NO_PIN, tx_enable = NO_PIN;
};

struct HeltecV3 : Sx1262Board {
  static constexpr int sck = 9, miso = 11, mosi = 10, nss = 8, reset = 12, busy = 13, dio1 = 14;
  static constexpr int led = 35, autopilot_rx = 6, autopilot_tx = 7;
};

struct Rak4631 : Sx1262Board {
  static constexpr int sck = 43, miso = 45, mosi = 44, nss = 42, reset = 38, busy = 46, dio1 = 47;
  static constexpr int antenna_power = 37, tcxo_mv = 3300, led = 35;
};

struct FeatherRp2040Rfm95 : Sx1276Board {
  static constexpr int sck = 14, miso = 8, mosi = 15, nss = 16, reset = 17, dio0 = 21, led = 13;
};

// Turns the radio's supply on and the GPS's off, with either of the T-Beam's power chips.
void power_t_beam();

template <class Chip>
struct TBeam : Chip {
  static constexpr int sck = 5, miso = 19, mosi = 27, nss = 18, reset = 23;
  static constexpr int dio0 = 26, dio1 = 33, busy = 32, autopilot_rx = 13, autopilot_tx = 14;
  static void power_up() { power_t_beam(); }
};

typedef TBeam<Sx1276Board> TBeamSx1276;
typedef TBeam<Sx1262Board> TBeamSx1262;

// Modules that are wired to an ATmega328P as the guide shows.
template <class Chip>
struct Atmega328p : Chip {
  static constexpr int nss = 10, reset = 9, dio0 = 2, dio1 = 2, busy = 7, led = 13;
};

typedef Atmega328p<Sx1276Board> Atmega328pSx1276;
typedef Atmega328p<Sx1262Board> Atmega328pSx1262;

template <class Board, int chip_select>
struct WithFlashChip : Board {
  static constexpr int flash_cs = chip_select;
};

// The preset for the board that is chosen in the IDE. A T-Beam may have either radio, so name it.
#if defined(ARDUINO_HELTEC_WIFI_LORA_32_V3) || defined(ARDUINO_heltec_wifi_lora_32_V3) || \
    defined(WIFI_LORA_32_V3)
typedef HeltecV3 ThisBoard;
#elif defined(ARDUINO_WisCore_RAK4631_Board)
typedef Rak4631 ThisBoard;
#elif defined(ARDUINO_ADAFRUIT_FEATHER_RP2040_RFM)
typedef FeatherRp2040Rfm95 ThisBoard;
#elif defined(__AVR_ATmega328P__)
typedef Atmega328pSx1262 ThisBoard;
#else
struct NameYourBoardFromHovergleanBoardsH;
typedef NameYourBoardFromHovergleanBoardsH ThisBoard;
#endif

}  // namespace hoverglean

#endif
