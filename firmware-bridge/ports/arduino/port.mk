# make arduino        build/Hoverglean.zip, for the Arduino IDE
# make arduino-test   from that zip: the Logger example in simavr, the Bridge on this computer, and the
#                     C files for Cortex-M
ARDUINO := ports/arduino
LIBRARY := $(BUILD)/arduino/libraries/Hoverglean
LIBRARY_FOLDERS := air bridge drivers logger sensor storage
LIBRARY_OWN := $(shell find $(ARDUINO)/src $(ARDUINO)/examples -type f)
# A release has no pom.xml, and its library.properties has the version already.
VERSION := $(if $(wildcard ../pom.xml),$(shell sed -n 's|^  <version>\([0-9.]*\).*|\1|p' ../pom.xml))

.PHONY: arduino arduino-test

arduino: $(BUILD)/Hoverglean.zip

# The IDE compiles every file of a library, and the bridge is not written for an 8-bit processor.
$(BUILD)/Hoverglean.zip: $(shell find $(LIBRARY_FOLDERS) -type f) $(LIBRARY_OWN) \
  $(ARDUINO)/library.properties $(ARDUINO)/port.mk
	@rm -rf $@ $(LIBRARY) && mkdir -p $(LIBRARY)
	@cp -R $(ARDUINO)/src $(ARDUINO)/examples $(wildcard ../LICENSE*) $(LIBRARY)
	@cp -R $(LIBRARY_FOLDERS) $(LIBRARY)/src
	@sed 's/@project.version@/$(VERSION)/' $(ARDUINO)/library.properties >$(LIBRARY)/library.properties
	@for file in $$(find $(LIBRARY_FOLDERS) -name '*.c'); do \
	  case $$file in bridge/*) where='#ifndef __AVR__' ;; *) where='#if 1' ;; esac; \
	  printf '%s\n' "$$where" '#include "hoverglean/prelude.h"' '#line 1' "$$(cat $$file)" '#endif' \
	    >$(LIBRARY)/src/$$file; \
	done
	cd $(dir $(LIBRARY)) && zip -qrX ../../$(@F) Hoverglean

INSTALLED := $(BUILD)/arduino/installed
INSTALLED_SOURCE := $(INSTALLED)/Hoverglean/src
# Debian's core uses DECIMAL_DIG, which Debian's compiler lacks in C++.
BUILDER := arduino-builder -compile -hardware /usr/share/arduino/hardware \
  -hardware /usr/share/arduino-builder -tools /usr/bin -libraries $(INSTALLED) \
  -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=9
PRO_MINI := arduino:avr:pro:cpu=8MHzatmega328 -prefs 'compiler.c.elf.extra_flags=-mcall-prologues -mrelax'
BOARD_sx1262 := WithFlashChip<hoverglean::Atmega328pSx1262, 8>
BOARD_sx1276 := WithFlashChip<hoverglean::Atmega328pSx1276, 8>
CHIP_MODELS := test/sx126x_model.c test/sx127x_model.c

$(INSTALLED): $(BUILD)/Hoverglean.zip
	@rm -rf $@ && unzip -q $< -d $@

# The example as it comes on an Uno, and with each radio and a flash chip on a Pro Mini.
$(BUILD)/arduino/%/Logger.ino.elf: $(INSTALLED) $(ARDUINO)/test/settings.c
	@rm -rf $(@D) && mkdir -p $(@D)-sketch/Logger $(@D) && cp $(word 2,$^) $(@D)-sketch/Logger
	@sed 's/ThisBoard/$(or $(BOARD_$*),&)/' $</Hoverglean/examples/Logger/Logger.ino >$(@D)-sketch/Logger/Logger.ino
	$(BUILDER) -fqbn $(if $(BOARD_$*),$(PRO_MINI),arduino:avr:uno) -build-path $(abspath $(@D)) \
	  $(@D)-sketch/Logger/Logger.ino

$(BUILD)/arduino/emulate: $(wildcard $(ARDUINO)/test/*.c) test/visit.c test/spi_flash_model.c $(CHIP_MODELS) \
  $(LOGGER) $(STORAGE) $(AIR) $(HEADERS)
	@mkdir -p $(@D)
	$(CC) $(COMMON_FLAGS) -I$(ARDUINO)/src -O1 $(filter %.c,$^) -lsimavr -lm -o $@

# The test stands in for the world that the rig drives, so unused functions must be left out.
$(BUILD)/arduino/bridge_test: $(INSTALLED) $(wildcard $(ARDUINO)/test/*.cpp $(ARDUINO)/test/core/*) \
  test/rig.c test/sx126x_bus.c $(CHIP_MODELS) $(HEADERS)
	$(CC) -Wall -Wextra -Werror -ffunction-sections -Wl,--gc-sections \
	  -I$(INSTALLED_SOURCE) -I$(ARDUINO)/test/core -I. $(filter %.c %.cpp,$^) \
	  $$(find $(INSTALLED_SOURCE) -name '*.c' -o -name clock.cpp -o -name core_other.cpp) -lstdc++ -lm -o $@

$(BUILD)/arduino/cortex-%.o: $(INSTALLED)
	$(CROSS)gcc $(WARNINGS) -mcpu=cortex-$* -mthumb -Os -ffreestanding -nostdlib -r \
	  -I$(INSTALLED_SOURCE) $$(find $(INSTALLED_SOURCE) -name '*.c') -o $@

arduino-test: $(addprefix $(BUILD)/arduino/,emulate bridge_test cortex-m0plus.o cortex-m4.o \
  $(addsuffix /Logger.ino.elf,uno sx1262 sx1276))
	cd $(BUILD)/arduino && ./emulate uno/Logger.ino.elf 16000000 sx1262
	cd $(BUILD)/arduino && ./emulate sx1262/Logger.ino.elf 8000000 sx1262
	cd $(BUILD)/arduino && ./emulate sx1276/Logger.ino.elf 8000000 sx1276
	$(BUILD)/arduino/bridge_test
	$(CROSS)size $(filter %.o,$^)
