package org.hoverglean.formats.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hoverglean.formats.log.LogAssertions.assertUsual;
import static org.hoverglean.formats.log.LogAssertions.texts;
import static org.hoverglean.formats.log.LogBytes.BOOTED;
import static org.hoverglean.formats.log.LogBytes.heartbeat;
import static org.hoverglean.formats.log.LogBytes.joined;
import static org.hoverglean.formats.log.LogBytes.read;
import static org.hoverglean.formats.log.LogBytes.stamped;
import static org.hoverglean.formats.log.LogBytes.tlog;

import io.dronefleet.mavlink.common.BatteryStatus;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.RadioStatus;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.common.SysStatus;
import io.dronefleet.mavlink.common.SystemTime;
import io.dronefleet.mavlink.minimal.MavType;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hoverglean.formats.log.FlightLog.Event;
import org.hoverglean.formats.log.FlightLog.Sample;
import org.hoverglean.formats.log.FlightLog.Signal;
import org.hoverglean.mavlink.wire.FrameEncoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TelemetryLogTest {
  @TempDir Path folder;

  private static List<byte[]> usual(DoubleUnaryOperator station) {
    return tlog(SyntheticFlight.usual(), 1, t -> t, station);
  }

  /** A message a second, from the vehicle. */
  private FlightLog saying(Object... messages) {
    FrameEncoder vehicle = new FrameEncoder(1, 1);
    return read(
        folder,
        IntStream.range(0, messages.length)
            .mapToObj(i -> stamped(BOOTED + i, vehicle, messages[i]))
            .toList());
  }

  @Test
  void stampsMayBeFullOfFrameStarts() {
    List<byte[]> records = usual(t -> BOOTED + t);
    records.forEach(record -> ByteBuffer.wrap(record).putLong(0x0006FDFEFDFEFDFEL));

    FlightLog log = read(folder, records);

    assertUsual(log);
    assertThat(log.messages()).isEqualTo(records.size());
    assertThat(log.notes()).isEmpty();
  }

  @Test
  void framesWithNoStampsAreRead() {
    List<byte[]> records = usual(t -> BOOTED + t);
    records.replaceAll(record -> Arrays.copyOfRange(record, 8, record.length));

    FlightLog log = read(folder, records);

    assertUsual(log);
    assertThat(log.messages()).isEqualTo(records.size());
    assertThat(log.utcAtZero()).isEmpty();
  }

  @Test
  void theAxisIsTheVehiclesHoweverFastASimulatorRunsIt() {
    FlightLog log = read(folder, usual(seconds -> BOOTED + seconds / 50));

    assertUsual(log);
    assertThat(log.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-3600, -20, 3600, 1e8})
  void theStationsClockMayJump(double leap) {
    FlightLog log = read(folder, usual(t -> BOOTED + t + (t < 135 ? 0 : leap)));

    assertUsual(log);
    assertThat(log.utcAtZero()).contains(Instant.ofEpochSecond((long) BOOTED));
    assertThat(log.notes()).containsExactly("The ground station's clock jumps 1 time.");
  }

  @Test
  void aLeapOfTheVehiclesClockAloneIsNoSilence() {
    FlightLog log =
        read(
            folder, tlog(SyntheticFlight.usual(), 1, t -> t < 135 ? t : t + 9000, t -> BOOTED + t));

    assertUsual(log);
    assertThat(log.notes()).singleElement().asString().contains("vehicle's clock jumps");
  }

  @Test
  void aVehicleThatLosesPowerWhileArmedIsNotArmedUntilItsRestart() {
    List<byte[]> records = tlog(new SyntheticFlight().takeOff(), 1, t -> t, t -> BOOTED + t);
    records.addAll(tlog(new SyntheticFlight().stay(9), 1, t -> t - 95, t -> BOOTED + 600 + t));

    assertThat(read(folder, records).armedSeconds()).isCloseTo(15, within(0.2));
  }

  /** The first comes before its sender has been heard, and each holds a whole frame. */
  @Test
  void unknownMessagesAreCountedAndNotLookedInto() {
    List<byte[]> records = usual(t -> BOOTED + t);
    byte[] inner = records.get(1);
    for (int at : new int[] {900, 500, 0}) {
      records.add(
          at,
          stamped(
              ByteBuffer.wrap(records.get(at)).getLong() / 1e6,
              MavlinkPacket.createUnsignedMavlink2Packet(0, 9, 9, 60_123, 77, inner)
                  .getRawBytes()));
    }

    FlightLog log = read(folder, records);

    assertUsual(log);
    assertThat(log.messages()).isEqualTo(records.size());
    assertThat(log.notes()).containsExactly("Skipped 3 messages of unknown kinds.");
  }

  private static List<byte[]> withIdlers(int idlers) {
    List<byte[]> records = new ArrayList<>();
    for (int system = 1; system <= idlers; system++) {
      records.addAll(
          tlog(new SyntheticFlight().arm(true).stay(120), system, t -> t + 500, t -> BOOTED + t));
    }
    records.addAll(tlog(SyntheticFlight.usual(), 42, t -> t, t -> BOOTED + t));
    records.add(
        stamped(BOOTED + 99, new FrameEncoder(255, 190), heartbeat(MavType.MAV_TYPE_GCS, 0, true)));
    records.add(
        stamped(
            BOOTED + 99, new FrameEncoder(42, 154), heartbeat(MavType.MAV_TYPE_GIMBAL, 0, true)));
    records.sort(Comparator.comparingLong(record -> ByteBuffer.wrap(record).getLong()));
    return records;
  }

  @ParameterizedTest
  @CsvSource({"1, system 1.", "5, 'systems 1, 2, 3, 4, 5.'"})
  void ofSeveralVehiclesTheOneThatFlewIsTaken(int idlers, String others) {
    List<byte[]> records = withIdlers(idlers);

    FlightLog log = read(folder, records);

    assertUsual(log);
    assertThat(log.messages()).isEqualTo(records.size());
    assertThat(log.notes())
        .containsExactly("This is system 42. Skipped the other vehicles in the log: " + others);
  }

  @Test
  void aVehicleMayBeNamed() throws IOException {
    Path file = Files.write(folder.resolve("two.tlog"), joined(withIdlers(1)));

    assertThat(LogReader.read(file, OptionalInt.of(1)).track().get(0).seconds()).isEqualTo(600);
    assertThat(LogReader.read(file, OptionalInt.of(7)).notes())
        .contains("The log has no vehicle with system number 7.", "The log has no position.");
  }

  @ParameterizedTest
  @CsvSource({
    "MAV_TYPE_HEXAROTOR, 16, POSHOLD, 'ArduCopter, hexacopter'",
    "MAV_TYPE_FIXED_WING, 21, QRTL, 'ArduPlane, fixed wing'",
    "MAV_TYPE_GROUND_ROVER, 15, GUIDED, 'ArduRover, rover'",
    "MAV_TYPE_SUBMARINE, 19, MANUAL, 'ArduSub, submarine'",
    "MAV_TYPE_QUADROTOR, 99, mode 99, 'ArduCopter, quadcopter'"
  })
  void modesAreNamedByTheKindOfVehicle(MavType type, long mode, String name, String vehicle) {
    FlightLog log = saying(heartbeat(type, mode, false), heartbeat(type, mode, false));

    assertThat(texts(log, Event.Type.MODE)).containsExactly(name);
    assertThat(log.vehicle()).isEqualTo(vehicle);
    assertThat(log.track()).isEmpty();
  }

  private static Statustext chunk(int id, int number, String text) {
    return Statustext.builder()
        .severity(MavSeverity.MAV_SEVERITY_WARNING)
        .id(id)
        .chunkSeq(number)
        .text(text)
        .build();
  }

  @Test
  void chunksAreJoinedDespiteCopiesAndLosses() {
    String full = "x".repeat(50);

    FlightLog log =
        saying(
            chunk(1, 0, full),
            chunk(1, 1, "end"),
            chunk(1, 1, "end"),
            chunk(2, 0, full),
            chunk(2, 2, "third"),
            chunk(3, 1, "second"),
            chunk(0, 0, "\u001b[31mred\u0007"));

    assertThat(texts(log, Event.Type.WARNING))
        .containsExactly(full + "end", full + "...third", "...second", "red");
  }

  @Test
  void signalsComeInTheirUnitsAndUnknownOnesAreLeftOut() {
    FlightLog log =
        saying(
            BatteryStatus.builder()
                .voltages(List.of(4000, 4100, 65_535, 65_535, 0, 0, 0, 0, 0, 0))
                .currentBattery(-1)
                .batteryRemaining(90)
                .build(),
            SysStatus.builder()
                .voltageBattery(8000)
                .currentBattery(1250)
                .batteryRemaining(-1)
                .build(),
            SysStatus.builder()
                .voltageBattery(65_535)
                .currentBattery(-1)
                .batteryRemaining(-1)
                .build(),
            RadioStatus.builder().rssi(180).remrssi(7).build(),
            RadioStatus.builder().rssi(255).build());

    assertThat(log.signals())
        .isEqualTo(
            Map.of(
                Signal.BATTERY_VOLTS, List.of(new Sample(0, 8.1), new Sample(1, 8)),
                Signal.BATTERY_PERCENT, List.of(new Sample(0, 90)),
                Signal.BATTERY_AMPS, List.of(new Sample(1, 12.5)),
                Signal.LINK_SIGNAL, List.of(new Sample(3, 180))));
  }

  @Test
  void theVehiclesOwnDateBeatsTheStations() {
    SystemTime time =
        SystemTime.builder()
            .timeBootMs(5000)
            .timeUnixUsec(BigInteger.valueOf(1_700_000_005_000_000L))
            .build();

    assertThat(saying(time).utcAtZero()).contains(Instant.ofEpochSecond(1_700_000_000));
  }

  @Test
  void lossIsTheShareOfSequenceNumbersThatAreMissing() {
    List<byte[]> records = usual(t -> BOOTED + t);
    for (int i = records.size() - 1; i > 0; i -= 11) {
      records.remove(i);
    }

    assertThat(read(folder, records).signal(Signal.LINK_LOSS_PERCENT))
        .hasSizeGreaterThan(15)
        .allSatisfy(level -> assertThat(level.value()).isCloseTo(100 / 11.0, within(0.5)));
  }
}
