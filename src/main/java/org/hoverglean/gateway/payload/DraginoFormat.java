package org.hoverglean.gateway.payload;

import static org.hoverglean.Text.format;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.Text;
import org.hoverglean.mission.Measurand;
import org.hoverglean.mission.SensorModel;

/**
 * Dragino's loggers, big-endian, in records of 11 bytes.
 *
 * <pre>
 * LHT65 now   battery(2) temperature(2) humidity(2) probe kind(1) probe(4)
 * LHT65 log   probe(2) temperature(2) humidity(2) flags and probe kind(1) time(4)
 * S31 now     battery(2) time(4) mode(1) temperature(2) humidity(2)         port 2
 * S31 log     unused(2) temperature(2) humidity(2) flags(1) time(4)         port 3
 * </pre>
 */
final class DraginoFormat implements PayloadFormat {
  private static final int RECORD_BYTES = 11;
  private static final int DATA_PORT = 2;
  private static final int LOG_PORT = 3;
  private static final int STATUS_PORT = 5;
  private static final int POLLED = 0x40;
  private static final int RESENT = 0x80;
  private static final int NO_PROBE = 0x7FFF;
  private static final Measurand FINE_TEMPERATURE = new Measurand("temperature", "°C", 0.01);
  private static final Measurand HUMIDITY = new Measurand("humidity", "%", 0.1);
  private static final Measurand PROBE = new Measurand("probe_temperature", "°C", 0.01);

  private final SensorModel model;

  DraginoFormat(SensorModel model) {
    this.model = model;
  }

  @Override
  public DecodedPayload decode(int port, byte[] payload) {
    DecodedPayload out = new DecodedPayload();
    ByteBuffer in = ByteBuffer.wrap(payload);
    boolean whole = payload.length > 0 && payload.length % RECORD_BYTES == 0;
    boolean s31 = model == SensorModel.DRAGINO_S31_LB;
    if (port == STATUS_PORT && payload.length >= 7) {
      out.batteryVolts = in.getChar(5) / 1000.0;
    } else if (whole && Arrays.equals(payload, new byte[payload.length])) {
      out.emptyAnswer = true;
    } else if (whole && (s31 ? port == LOG_PORT : isLht65Log(in))) {
      out.resent = (payload[6] & (RESENT | POLLED)) == RESENT;
      for (int at = 0; at < payload.length; at += RECORD_BYTES) {
        long time = Integer.toUnsignedLong(in.getInt(at + 7));
        if (time != 0) {
          out.log.add(new DecodedPayload.LogEntry(time, s31 ? s31(in, at + 2) : lht65(in, at, at)));
        }
      }
    } else if (s31 && port == DATA_PORT && payload.length == RECORD_BYTES) {
      // Its other mode sends the alarm's limits, and no measurement.
      if ((payload[6] & 0x7C) == 0) {
        out.batteryVolts = in.getChar(0) / 1000.0;
        out.present.putAll(s31(in, 7));
      }
    } else if (!s31
        && port != LOG_PORT
        && (payload.length == RECORD_BYTES || payload.length == 15)) {
      lht65Now(in, out);
    } else if (payload.length > 1) {
      out.remarks.add(format("A payload on port %d does not match a %s.", port, model));
    }
    return out;
  }

  /** The upper bit also says that a probe is unplugged, but then no time follows. */
  private static boolean isLht65Log(ByteBuffer in) {
    return (in.get(6) & POLLED) != 0
        || ((in.get(6) & RESENT) != 0
            && (in.capacity() > RECORD_BYTES || (in.getChar(7) != NO_PROBE && in.get(7) >= 0x60)));
  }

  private static void lht65Now(ByteBuffer in, DecodedPayload out) {
    int kind = in.get(6) & 0x3F;
    boolean timestamped = kind == 9 || kind == 10;
    if (!timestamped) {
      out.batteryVolts = (in.getChar(0) & 0x3FFF) / 1000.0;
    }
    if (kind >= 14) {
      out.remarks.add(format("Its external sensor is of kind %d, which is not built in.", kind));
    } else {
      out.present.putAll(lht65(in, 0, timestamped ? 0 : kind == 8 ? 9 : 7));
    }
  }

  private static Map<Measurand, Double> lht65(ByteBuffer in, int at, int probeAt) {
    Map<Measurand, Double> values = new LinkedHashMap<>();
    values.put(FINE_TEMPERATURE, hundredths(in.getShort(at + 2)));
    int humidity = in.getChar(at + 4) & 0xFFF;
    values.put(HUMIDITY, humidity == 0xFFF ? Double.NaN : humidity / 10.0);
    double plain = in.getChar(probeAt);
    switch (in.get(at + 6) & 0x0F) {
      case 1, 2, 9, 10, 11 -> values.put(PROBE, hundredths(in.getShort(probeAt)));
      case 4 -> values.put(new Measurand("contact", "", 1), in.get(probeAt) == 0 ? 0.0 : 1.0);
      case 5 -> values.put(new Measurand("illuminance", "lx", 1), plain);
      case 6 -> values.put(new Measurand("voltage", "V", 0.001), plain / 1000);
      case 7, 8 -> values.put(new Measurand("count", "", 1), plain);
      default -> {}
    }
    return values;
  }

  private static double hundredths(short raw) {
    return raw == NO_PROBE ? Double.NaN : raw / 100.0;
  }

  private static Map<Measurand, Double> s31(ByteBuffer in, int at) {
    Map<Measurand, Double> values = new LinkedHashMap<>();
    boolean failed = in.getChar(at + 2) > 1000;
    values.put(TEMPERATURE, failed ? Double.NaN : in.getShort(at) / 10.0);
    values.put(HUMIDITY, failed ? Double.NaN : in.getChar(at + 2) / 10.0);
    return values;
  }

  @Override
  public int downlinkPort() {
    return 1;
  }

  @Override
  public byte[] request(long fromSeconds, long toSeconds, int gapSeconds) {
    return ByteBuffer.allocate(10)
        .put((byte) 0x31)
        .putInt((int) fromSeconds)
        .putInt((int) toSeconds)
        .put((byte) gapSeconds)
        .array();
  }

  @Override
  public List<SensorSetting> settings(int intervalSeconds, int dataRate) {
    return List.of(
        new SensorSetting("never rejoin when it hears no gateway", "320005A00B40"),
        new SensorSetting(
            "keep to data rate " + dataRate + ", with ADR off", format("2200%02XFF", dataRate)),
        new SensorSetting("take the time from the network", "2801"),
        new SensorSetting(
            "send every " + Text.duration(intervalSeconds), format("01%06X", intervalSeconds)));
  }
}
