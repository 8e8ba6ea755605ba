package org.hoverglean.gateway.payload;

import static org.hoverglean.Text.format;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.Text;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.SensorModel;

/** Milesight's loggers: a row of items, each a channel, a type and a little-endian value. */
final class MilesightFormat implements PayloadFormat {
  private static final int PORT = 85;
  private static final int HISTORY = 0x20CE;
  private static final int HISTORY_ANSWER = 0xFC6C;
  private static final Measurand BATTERY = new Measurand("battery", "%", 1);
  private static final Measurand HUMIDITY = new Measurand("humidity", "%", 0.5);
  private static final Measurand MOISTURE = new Measurand("moisture", "%", 0.01);
  private static final Measurand CONDUCTIVITY = new Measurand("conductivity", "µS/cm", 1);

  /**
   * The lengths of what a sensor says of itself on channel FF, and of the settings that it echoes
   * on FE.
   */
  private static final Map<Integer, Integer> OTHER_BYTES =
      Map.ofEntries(
          Map.entry(0x01, 1),
          Map.entry(0x02, 2),
          Map.entry(0x03, 2),
          Map.entry(0x08, 6),
          Map.entry(0x09, 2),
          Map.entry(0x0A, 2),
          Map.entry(0x0B, 1),
          Map.entry(0x0F, 1),
          Map.entry(0x11, 4),
          Map.entry(0x16, 8),
          Map.entry(0x1B, 5),
          Map.entry(0x68, 1),
          Map.entry(0x69, 1),
          Map.entry(0x6A, 3),
          Map.entry(0xFE, 1),
          Map.entry(0xFF, 2));

  private final SensorModel model;

  MilesightFormat(SensorModel model) {
    this.model = model;
  }

  @Override
  public DecodedPayload decode(int port, byte[] payload) {
    DecodedPayload out = new DecodedPayload();
    ByteBuffer in = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);
    try {
      while (in.hasRemaining()) {
        int item = Character.reverseBytes(in.getChar());
        if (!read(item, in, out)) {
          out.remarks.add(
              format(
                  "Item %04X does not belong to a %s, so the rest of its payload is not decoded.",
                  item, model));
          break;
        }
      }
    } catch (BufferUnderflowException e) {
      out.remarks.add("A payload ends in the middle of a value.");
    }
    return out;
  }

  private boolean read(int item, ByteBuffer in, DecodedPayload out) {
    switch (item) {
      case 0x0175 -> out.present.put(BATTERY, (double) (in.get() & 0xFF));
      case 0x0367 -> out.present.put(TEMPERATURE, in.getShort() / 10.0);
      case 0x0468 ->
          out.present.put(
              model == SensorModel.MILESIGHT_EM500_SMTC ? MOISTURE : HUMIDITY,
              (in.get() & 0xFF) / 2.0);
      case 0x04CA -> out.present.put(MOISTURE, unsigned(in) / 100);
      case 0x057F -> out.present.put(CONDUCTIVITY, unsigned(in));
      case 0x83D7 -> {
        out.present.put(TEMPERATURE, in.getShort() / 10.0);
        in.get(new byte[3]);
      }
      case HISTORY -> out.log.add(entry(in));
      case HISTORY_ANSWER -> out.emptyAnswer = in.get() == 2;
      default -> {
        Integer bytes = item >= 0xFE00 ? OTHER_BYTES.get(item & 0xFF) : null;
        if (bytes == null) {
          return false;
        }
        in.get(new byte[bytes]);
      }
    }
    if (model == SensorModel.MILESIGHT_EM500_SMTC) {
      withoutErrors(out.present);
    }
    return true;
  }

  private DecodedPayload.LogEntry entry(ByteBuffer in) {
    long time = Integer.toUnsignedLong(in.getInt());
    Map<Measurand, Double> values = new LinkedHashMap<>();
    if (model == SensorModel.MILESIGHT_EM500_SMTC) {
      double conductivity = unsigned(in);
      values.put(TEMPERATURE, in.getShort() / 10.0);
      values.put(MOISTURE, unsigned(in) / 100);
      values.put(CONDUCTIVITY, conductivity);
      withoutErrors(values);
    } else {
      values.put(TEMPERATURE, in.getShort() / 10.0);
    }
    if (model == SensorModel.MILESIGHT_EM300_TH) {
      values.put(HUMIDITY, (in.getChar() & 0xFF) / 2.0);
    }
    return new DecodedPayload.LogEntry(time, values);
  }

  /**
   * The codes of a failed probe are also -0.1 and -0.3 °C, so they count only when its moisture has
   * failed too.
   */
  private static void withoutErrors(Map<Measurand, Double> values) {
    if (values.getOrDefault(MOISTURE, 0.0).isNaN()) {
      values.computeIfPresent(
          TEMPERATURE, (unused, value) -> value == -0.1 || value == -0.3 ? Double.NaN : value);
    }
  }

  private static double unsigned(ByteBuffer in) {
    int raw = in.getChar();
    return raw == 0xFFFF || raw == 0xFFFD ? Double.NaN : raw;
  }

  @Override
  public int downlinkPort() {
    return PORT;
  }

  @Override
  public byte[] request(long fromSeconds, long toSeconds, int gapSeconds) {
    return ByteBuffer.allocate(10)
        .putShort((short) 0xFD6C)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt((int) fromSeconds)
        .putInt((int) toSeconds)
        .array();
  }

  @Override
  public List<SensorSetting> settings(int intervalSeconds, int dataRate) {
    return List.of(
        new SensorSetting("never rejoin when it hears no gateway", "7E05090050DA01007E"),
        new SensorSetting(
            format("keep a log, and send it with gaps of %d s", model.gapSeconds()),
            format("FF6801FF6A01%02X00", model.gapSeconds())),
        new SensorSetting(
            "send every " + Text.duration(intervalSeconds),
            format("FF03%02X%02X", intervalSeconds & 0xFF, intervalSeconds >> 8)));
  }
}
