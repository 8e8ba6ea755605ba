package org.hoverglean.gateway.semtech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoverglean.gateway.semtech.Datagrams.EUI;
import static org.hoverglean.gateway.semtech.Datagrams.PULL;
import static org.hoverglean.gateway.semtech.Datagrams.packet;
import static org.hoverglean.gateway.semtech.Datagrams.push;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.data.Offset;
import org.hoverglean.gateway.AirCodec;
import org.hoverglean.testing.Missions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SemtechRadioTest {
  private static final Offset<Double> EXACT = within(1e-9);
  private static final InetSocketAddress UP = port(1);
  private static final InetSocketAddress DOWN = port(2);
  private static final double BEACON_SECONDS = 0.071936;

  private record Sent(String hex, InetSocketAddress to, double atSeconds) {
    byte[] bytes() {
      return HexFormat.of().parseHex(hex);
    }
  }

  private final List<Sent> sent = new ArrayList<>();
  private double now = 10;
  private final SemtechRadio radio =
      new SemtechRadio(
          "0.0.0.0:1700",
          Missions.mission(Missions.LORA).radio(),
          new SemtechRadio.Wire() {
            @Override
            public double now() {
              return now;
            }

            @Override
            public void send(byte[] datagram, InetSocketAddress to, double atSeconds) {
              sent.add(new Sent(HexFormat.of().formatHex(datagram), to, atSeconds));
            }

            @Override
            public void close() {}
          });

  private static InetSocketAddress port(int port) {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
  }

  private List<Sent> frames() {
    return sent.stream().filter(datagram -> datagram.bytes()[3] == 3).toList();
  }

  private Sent lastFrame() {
    return frames().get(frames().size() - 1);
  }

  private JsonNode txpk() {
    return Datagrams.txpk(lastFrame().bytes());
  }

  private void answer(String json) {
    radio.accept(Datagrams.answer(lastFrame().bytes(), json), DOWN);
  }

  private void refuse(String error) {
    answer("{'txpk_ack':{'error':'" + error + "'}}");
  }

  private double beacon(double atSeconds) {
    return radio.transmit(new byte[32], 8, atSeconds);
  }

  private void callAndShowCounter(long counter) {
    radio.accept(PULL, DOWN);
    radio.accept(push(packet(counter)), UP);
    assertThat(radio.receive(now)).hasSize(1);
  }

  private void startTest() {
    radio.accept(PULL, DOWN);
    assertThat(radio.fault().orElseThrow()).contains("has not answered a test");
  }

  @Test
  void eachCallIsAnsweredWhereItCameFromAndFramesGoWhereTheLastPullDid() {
    radio.accept(PULL, port(9));
    radio.accept(PULL, DOWN);
    radio.accept(push("not JSON"), UP);
    assertThat(sent)
        .containsExactly(
            new Sent("02abcd04", port(9), now),
            new Sent("02abcd04", DOWN, now),
            new Sent("02123401", UP, now));
    beacon(now);
    assertThat(lastFrame().to()).isEqualTo(DOWN);
  }

  @Test
  void aSecondGatewayIsIgnored() {
    radio.accept(PULL, DOWN);
    radio.accept(Datagrams.of("02000002" + "11".repeat(8), ""), port(9));
    radio.accept(Datagrams.of("02000000" + "11".repeat(8), "{'rxpk':[" + packet(5) + "]}"), UP);
    beacon(now);
    assertThat(sent).map(Sent::to).containsExactly(DOWN, DOWN);
    assertThat(radio.receive(now)).isEmpty();
    assertThat(radio.name()).endsWith("0.0.0.0:1700, gateway AA555A0000000101");
  }

  @Test
  void itWorksOnceATestIsAcknowledgedAndForAsLongAsTheForwarderCalls() {
    assertThat(radio.fault().orElseThrow())
        .contains("No packet forwarder has contacted 0.0.0.0:1700");
    startTest();
    assertThat(AirCodec.decode(Base64.getDecoder().decode(txpk().get("data").asText()))).isEmpty();
    answer("");
    now += 30;
    assertThat(radio.fault()).isEmpty();
    now += 10;
    assertThat(radio.fault().orElseThrow()).contains("recently");
    radio.accept(PULL, DOWN);
    assertThat(radio.fault()).isEmpty();
    assertThat(frames()).hasSize(1);
  }

  @Test
  void aFailedTestIsRepeatedEveryFewSecondsAndIsNoRefusalOfABeacon() {
    startTest();
    refuse("TX_FREQ");
    for (int i = 0; i < 70; i++) {
      now += 0.1;
      assertThat(radio.fault().orElseThrow()).contains("may not send at 868.3 MHz");
    }
    assertThat(frames()).hasSize(3);
    assertThat(radio.takeRefusal()).isEmpty();
    answer("{'txpk_ack':{");
    assertThat(radio.fault()).isPresent();
    answer("");
    assertThat(radio.fault()).isEmpty();
  }

  @Test
  void aForwarderOfVersionOneIsNamedAndSentNothing() {
    radio.accept(Datagrams.of("01abcd02" + EUI, ""), DOWN);
    assertThat(radio.fault().orElseThrow()).contains("version 1");
    beacon(now);
    assertThat(sent).map(Sent::hex).containsExactly("01abcd04");
    assertThat(radio.takeRefusal()).isPresent();
  }

  @Test
  void anImmediateBeaconWaitsHereSoThatItStartsOnTime() {
    startTest();
    now += 0.02;
    answer("");
    now = 20;
    assertThat(beacon(20)).isCloseTo(20.1, EXACT);
    assertThat(beacon(21)).isEqualTo(21);
    assertThat(lastFrame().atSeconds()).isCloseTo(20.9, EXACT);
    assertThat(txpk().get("imme").asBoolean()).isTrue();
    assertThat(txpk().has("tmst")).isFalse();
    assertThat(radio.leadTimeSeconds()).isCloseTo(0.17, EXACT);
  }

  @Test
  void aSlowFirstRoundTripDoesNotMoveUplinksAgainstAnImmediateBeacon() {
    startTest();
    now += 0.06;
    answer("");
    now = 20;
    double start = beacon(now);
    answer("");
    now = 20.08 + 0.5;
    radio.accept(push(packet(7)), UP);
    assertThat(radio.receive(now).get(0).endSeconds()).isCloseTo(start + 0.5, EXACT);
  }

  @Test
  void onceAPacketHasShownTheCounterUplinksAreExactAgainstTheBeaconHoweverLate() {
    callAndShowCounter((1L << 32) - 100_000);
    assertThat(beacon(10.15)).isEqualTo(10.15);
    assertThat(lastFrame().atSeconds()).isEqualTo(10);
    assertThat(txpk().get("tmst").asLong()).isEqualTo(50_000);
    now = 13;
    radio.accept(push(packet(750_000)), UP);
    radio.accept(push(packet(550_000)), UP);
    assertThat(radio.receive(now))
        .map(heard -> Math.round(heard.endSeconds() * 1e6))
        .containsExactly(10_650_000L, 10_850_000L);
  }

  @Test
  void anotherChannelShowsTheCounterButIsNotHeard() {
    radio.accept(PULL, DOWN);
    radio.accept(push(packet(1_000_000).replace("868.3", "867.1")), UP);
    beacon(11);
    assertThat(radio.receive(now)).isEmpty();
    assertThat(txpk().get("tmst").asLong()).isEqualTo(2_000_000);
  }

  @Test
  void aBeaconLeavesTheForwarderTimeToLoadItAfterTheOneBefore() {
    callAndShowCounter(0);
    double first = beacon(now);
    assertThat(first - now).isGreaterThan(0.0425).isLessThan(radio.leadTimeSeconds());
    assertThat(beacon(now) - first - BEACON_SECONDS).isBetween(0.0425, 0.06);
  }

  @Test
  void aLongBeaconThatWasRefusedDoesNotHoldUpTheNext() {
    callAndShowCounter(0);
    radio.transmit(new byte[32], 988, now);
    refuse("COLLISION_PACKET");
    assertThat(beacon(10.25)).isEqualTo(10.25);
  }

  @Test
  void aRestartedForwarderIsNotGivenTheOldCountersTimes() {
    callAndShowCounter(100_000_000);
    radio.accept(PULL, port(9));
    beacon(now);
    assertThat(txpk().has("tmst")).isFalse();
  }

  @Test
  void aCounterThatHasNotBeenSeenForMinutesIsNotTrusted() {
    callAndShowCounter(0);
    now += 290;
    beacon(now);
    assertThat(txpk().has("tmst")).isTrue();
    now += 20;
    beacon(now);
    assertThat(txpk().has("tmst")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "TOO_LATE, too late, true, true",
    "TOO_EARLY, counter has started again, true, false",
    "COLLISION_PACKET, another packet, false, true",
    "COLLISION_BEACON, beacon_period, false, true",
    "TX_FREQ, 868.3 MHz, false, true",
    "TX_POWER, 14 dBm, false, true",
    "GPS_UNLOCKED, GPS fix, false, true",
    "ODD\\u001b[2J, \"ODD [2J\", false, true"
  })
  void anErrorIsToldOnceInPlainWords(String error, String words, boolean longer, boolean timed) {
    callAndShowCounter(0);
    double leadTime = radio.leadTimeSeconds();
    beacon(now);
    refuse(error);
    assertThat(radio.takeRefusal().orElseThrow()).contains(words);
    refuse(error);
    assertThat(radio.takeRefusal()).isEmpty();
    assertThat(radio.leadTimeSeconds() > leadTime).isEqualTo(longer);
    beacon(now);
    assertThat(txpk().has("tmst")).isEqualTo(timed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "\0",
        "{'txpk_ack':{'error':'NONE'}}",
        "{'txpk_ack':{'warn':'TX_POWER','value':12}}"
      })
  void aBeaconThatGoesOutIsNotRefused(String json) {
    startTest();
    answer("");
    assertThat(radio.fault()).isEmpty();
    beacon(now);
    answer(json);
    assertThat(radio.takeRefusal()).isEmpty();
  }

  @Test
  void anEarlierBeaconsErrorIsNotLaidOnTheLast() {
    callAndShowCounter(0);
    beacon(now);
    Sent earlier = lastFrame();
    beacon(now);
    radio.accept(Datagrams.answer(earlier.bytes(), "{'txpk_ack':{'error':'TOO_LATE'}}"), DOWN);
    assertThat(radio.takeRefusal()).isEmpty();
    assertThat(radio.leadTimeSeconds()).isCloseTo(0.2, EXACT);
  }

  @Test
  void theNoticeHasABoundAndWearsOff() {
    callAndShowCounter(0);
    for (int i = 0; i < 20; i++) {
      beacon(now);
      refuse("TOO_LATE");
    }
    assertThat(radio.leadTimeSeconds()).isCloseTo(1.15, EXACT);
    for (int i = 0; i < 200; i++) {
      beacon(now);
      answer("");
    }
    assertThat(radio.leadTimeSeconds()).isCloseTo(0.15, within(0.005));
  }

  @Test
  void unansweredBeaconsCountAsSentButTheFourthIsHeldBackUntilTheForwarderIsHeard() {
    radio.accept(PULL, DOWN);
    for (int i = 0; i < 3; i++) {
      beacon(now);
      now += 5;
      assertThat(radio.takeRefusal()).isEmpty();
    }
    beacon(now);
    assertThat(radio.takeRefusal()).hasValue("The packet forwarder does not answer.");
    assertThat(frames()).hasSize(3);
    radio.accept(PULL, DOWN);
    beacon(now);
    assertThat(radio.takeRefusal()).isEmpty();
    assertThat(frames()).hasSize(4);
  }

  @Test
  void aDoubledDatagramIsHeardOnceAndTheQueueHasABound() {
    for (int i = 0; i < 24_000; i++) {
      radio.accept(push(packet(i / 2)), UP);
    }
    assertThat(radio.receive(now)).hasSize(10_000);
    radio.accept(push(packet(20_000), packet(20_000)), UP);
    assertThat(radio.receive(now)).hasSize(1);
  }

  @Test
  void damagedDatagramsStopNothing() {
    callAndShowCounter(0);
    beacon(now);
    byte[] ack = Datagrams.answer(lastFrame().bytes(), "{'txpk_ack':{'error':'TOO_LATE'}}");
    List<byte[]> sound = List.of(PULL, push(packet(7), packet(8)), ack);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      byte[] datagram = sound.get(i % sound.size()).clone();
      datagram[random.nextInt(datagram.length)] = (byte) random.nextInt();
      int length = random.nextBoolean() ? datagram.length : random.nextInt(datagram.length);
      radio.accept(Arrays.copyOf(datagram, length), DOWN);
    }
    assertThat(radio.receive(now)).allMatch(heard -> Double.isFinite(heard.endSeconds()));
    now += 100;
    callAndShowCounter(900_000_000);
    beacon(now + 2);
    assertThat(txpk().get("tmst").asLong()).isEqualTo(902_000_000);
  }
}
