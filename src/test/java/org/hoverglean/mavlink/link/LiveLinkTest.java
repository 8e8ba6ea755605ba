package org.hoverglean.mavlink.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hoverglean.mavlink.link.LinkAddress.Kind.TCPIN;
import static org.hoverglean.mavlink.link.LinkAddress.Kind.TCPOUT;
import static org.hoverglean.mavlink.link.LinkAddress.Kind.UDPIN;
import static org.hoverglean.mavlink.link.LinkAddress.Kind.UDPOUT;
import static org.hoverglean.testing.Loopback.address;
import static org.hoverglean.testing.Loopback.assertCarries;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoverglean.FailureException;
import org.hoverglean.testing.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveLinkTest {
  @ParameterizedTest
  @CsvSource({"UDPIN, UDPOUT", "TCPIN, TCPOUT"})
  void framesGoBothWays(LinkAddress.Kind listens, LinkAddress.Kind calls) {
    try (LiveLink listener = new LiveLink(address(listens, 0));
        Link caller = new LiveLink(address(calls, listener.localPort()))) {
      assertCarries(caller, listener, 1);
      assertCarries(listener, caller, 2);
    }
  }

  @Test
  void aLargeDatagramIsReadWholeAndAFrameMaySpanTwo() throws IOException {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    IntStream.range(0, 400).forEach(i -> stream.writeBytes(Loopback.numbered(i).bytes()));
    try (LiveLink listener = new LiveLink(address(UDPIN, 0));
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      socket.connect(InetAddress.getByName("localhost"), listener.localPort());
      socket.send(new DatagramPacket(stream.toByteArray(), 0, stream.size() - 5));
      socket.send(new DatagramPacket(stream.toByteArray(), stream.size() - 5, 5));

      assertThat(IntStream.range(0, 400).mapToObj(i -> listener.receive(10)))
          .allMatch(Optional::isPresent);
    }
  }

  @Test
  void aSecondRunIsAnsweredByAVehicleThatKnowsOnlyItsFirstCaller() {
    try (LiveLink px4 = new LiveLink(address(UDPIN, 0), /* firstCallerOnly= */ true)) {
      for (int run = 1; run <= 2; run++) {
        try (Link ours = new LiveLink(address(UDPOUT, px4.localPort()));
            Link latecomer = new LiveLink(address(UDPOUT, px4.localPort()))) {
          assertCarries(ours, px4, run);
          assertCarries(latecomer, px4, 10 + run);
          assertCarries(px4, ours, run);
          assertThat(latecomer.receive(0.1)).isEmpty();
        }
      }
    }
  }

  @Test
  void aCallerComesBackWhenItsServerDoes() {
    LiveLink first = new LiveLink(address(TCPIN, 0));
    try (Link caller = new LiveLink(address(TCPOUT, first.localPort()))) {
      assertCarries(first, caller, 1);
      first.close();
      assertThat(Stream.generate(() -> caller.receive(1)).takeWhile(Optional::isPresent).count())
          .isLessThan(600);

      try (Link second = new LiveLink(address(TCPIN, first.localPort()))) {
        assertCarries(second, caller, 2);
        assertCarries(caller, second, 3);
      }
    }
  }

  @Test
  void aPortInUseIsAFailureWithACure() {
    try (LiveLink holder = new LiveLink(address(UDPIN, 0))) {
      assertThatThrownBy(() -> new LiveLink(address(UDPIN, holder.localPort())))
          .isInstanceOf(FailureException.class)
          .hasMessageContaining("Close the program that has the port");
    }
  }
}
