package org.hoverglean.mavlink.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hoverglean.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkAddressTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          udpin://0.0.0.0:14550        | udpin://0.0.0.0:14550
          udpin:localhost:14550        | udpin://localhost:14550
          udp:127.0.0.1:14550          | udpin://127.0.0.1:14550
          udp://:14540                 | udpin://0.0.0.0:14540
          UDP:14550                    | udpin://0.0.0.0:14550
          udp://drone.example:14550    | udpout://drone.example:14550
          udpout:[::1]:18570           | udpout://[::1]:18570
          tcp:127.0.0.1:5760           | tcpout://127.0.0.1:5760
          tcp://localhost:5760         | tcpout://localhost:5760
          tcpin:127.0.0.1:5760         | tcpin://127.0.0.1:5760
          serial:///dev/ttyUSB0:115200 | serial:///dev/ttyUSB0:115200
          /dev/ttyUSB0,921600          | serial:///dev/ttyUSB0:921600
          /dev/ttyACM0                 | serial:///dev/ttyACM0:57600
          /dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0 | serial:///dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0:57600
          COM7                         | serial://COM7:57600
          com12,115200                 | serial://com12:115200
          serial://COM7:9600           | serial://COM7:9600
          """)
  void bothSpellingsAreRead(String written, String meant) {
    assertThat(LinkAddress.parse(written)).hasToString(meant).isEqualTo(LinkAddress.parse(meant));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "14550",
        "udpin://0.0.0.0",
        "udpin://0.0.0.0:70000",
        "udpout://:14550",
        "http://localhost:80",
        "/dev/ttyUSB0,fast",
        "COM7,000"
      })
  void anythingElseIsRefusedWithExamples(String written) {
    assertThatThrownBy(() -> LinkAddress.parse(written))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("udpin://0.0.0.0:14550");
  }

  @ParameterizedTest
  @CsvSource({
    "udp:127.0.0.1:14551, udpout://127.0.0.1:14551",
    "localhost:14551, udpout://localhost:14551",
    "udpin:127.0.0.1:14551, udpin://127.0.0.1:14551",
    "tcpin:5763, tcpin://0.0.0.0:5763"
  })
  void aDestinationCallsUnlessToldToListen(String written, String meant) {
    assertThat(LinkAddress.parseDestination(written)).hasToString(meant);
  }
}
