// Private to the SX126x's driver: its commands on the wire. Opcodes, registers and section numbers
// are those of the SX1261/2 data sheet, as Semtech's sx126x_driver 2.3.2 and SWSD003, and RadioLib,
// cite it. Of the sheet itself, only excerpts were at hand.
#ifndef HG_SX126X_COMMANDS_H
#define HG_SX126X_COMMANDS_H

#include "air/rom.h"
#include "drivers/sx126x.h"

enum {
  CLEAR_IRQ = 0x02,
  CLEAR_ERRORS = 0x07,
  SET_IRQ = 0x08,
  WRITE_REGISTER = 0x0D,
  WRITE_BUFFER = 0x0E,
  GET_PACKET_TYPE = 0x11,
  GET_IRQ = 0x12,
  GET_RX_BUFFER = 0x13,
  GET_PACKET_STATUS = 0x14,
  GET_ERRORS = 0x17,
  READ_REGISTER = 0x1D,
  READ_BUFFER = 0x1E,
  SET_STANDBY = 0x80,
  SET_RX = 0x82,
  SET_TX = 0x83,
  SET_SLEEP = 0x84,
  SET_FREQUENCY = 0x86,
  SET_CAD_PARAMS = 0x88,
  CALIBRATE = 0x89,
  SET_PACKET_TYPE = 0x8A,
  SET_MODULATION = 0x8B,
  SET_PACKET_PARAMS = 0x8C,
  SET_TX_PARAMS = 0x8E,
  SET_BUFFER_BASE = 0x8F,
  SET_FALLBACK = 0x93,
  SET_PA = 0x95,
  SET_REGULATOR = 0x96,
  SET_TCXO = 0x97,
  CALIBRATE_IMAGE = 0x98,
  SET_DIO2_SWITCH = 0x9D,
  SET_CAD = 0xC5,
};

enum { REG_RETENTION = 0x029F, REG_IQ = 0x0736, REG_SYNC_WORD = 0x0740 };
enum { REG_TX_MODULATION = 0x0889, REG_RX_GAIN = 0x08AC, REG_TX_CLAMP = 0x08D8 };
enum { TX_DONE = 0x01, RX_DONE = 0x02, CRC_ERROR = 0x40, CAD_DONE = 0x80, CAD_DETECTED = 0x100 };
enum { MODE_BITS = 0x70, STANDBY_RC = 0x20, STANDBY_XOSC = 0x30, RECEIVING = 0x50 };
enum { LORA = 1, WITH_RC = 0, WITH_XOSC = 1, WARM_START = 4, ALL_BLOCKS = 0x7F, RAMP_40_US = 2 };
enum { BOOSTED_GAIN = 0x96, THEN_RECEIVE = 1, CAD_MINIMUM = 10 };

#define RESET_PULSE_US 200      // at least 100 us
#define RESET_RECOVERY_US 5000  // typically 3.5 ms
#define FALL_ASLEEP_US 600      // about 500 us
#define BUSY_LIMIT_US UINT32_C(20000)
#define RETRY_EVERY_US UINT32_C(1000000)

#define BYTES(word) (uint8_t)((word) >> 8), (uint8_t)(word)

uint32_t sx126x_now_us(const hg_sx126x *chip);
uint32_t sx126x_elapsed_us(const hg_sx126x *chip);
void sx126x_enter(hg_sx126x *chip, uint8_t state);
void sx126x_wait_us(const hg_sx126x *chip, uint16_t after_us);
void sx126x_set_antenna(const hg_sx126x *chip, hg_antenna antenna);

// Reset is the one way to silence a chip that no longer obeys.
void sx126x_lose(hg_sx126x *chip);

// A lost chip takes nothing and reads as zeros, so a run of commands needs one check at its end.
uint8_t sx126x_exchange(const hg_sx126x *chip, uint8_t byte);
void sx126x_begin(hg_sx126x *chip, uint8_t opcode);
void sx126x_end_with(const hg_sx126x *chip, uint8_t byte);
uint8_t sx126x_end_read(const hg_sx126x *chip);
void sx126x_put16(const hg_sx126x *chip, uint16_t word);
void sx126x_order(hg_sx126x *chip, uint8_t opcode, uint8_t byte);
void sx126x_order2(hg_sx126x *chip, uint8_t opcode, uint8_t first, uint8_t second);
void sx126x_order3(hg_sx126x *chip, uint8_t opcode, uint16_t word, uint8_t last);
void sx126x_order4(hg_sx126x *chip, uint8_t opcode, uint8_t first, uint16_t word, uint8_t last);

// Returns the chip's mode. The answer's bytes follow.
uint8_t sx126x_ask(hg_sx126x *chip, uint8_t opcode);
uint16_t sx126x_end_read16(const hg_sx126x *chip);
void sx126x_change_bits(hg_sx126x *chip, uint16_t address, uint8_t bits, bool set);

// From sx126x_setup.c.
bool sx126x_can_use(const hg_sx126x_module *module, const hg_lora *lora);
void sx126x_set_up(hg_sx126x *chip);  // after a reset

#endif
