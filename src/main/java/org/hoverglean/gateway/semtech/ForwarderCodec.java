package org.hoverglean.gateway.semtech;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.hoverglean.Text;
import org.hoverglean.gateway.lorawan.Concentrator;
import org.hoverglean.radio.ChannelPlan;
import org.hoverglean.radio.LoraChannel;
import org.hoverglean.radio.RadioSpec;

/**
 * The packet forwarder's datagrams, for one LoRa channel.
 *
 * <pre>
 * up     version(1) token(2) kind(1) gateway(8) [JSON]    PUSH_DATA 0, PULL_DATA 2, TX_ACK 5
 * down   version(1) token(2) kind(1) [JSON]               PUSH_ACK 1, PULL_RESP 3, PULL_ACK 4
 * </pre>
 */
final class ForwarderCodec {
  static final int VERSION = 2;

  private static final int OLDEST_VERSION = 1;
  private static final int UP_HEADER = 12;
  private static final int DOWN_HEADER = 4;
  private static final int PUSH_DATA = 0;
  private static final int PUSH_ACK = 1;
  private static final int PULL_DATA = 2;
  private static final int PULL_RESP = 3;
  private static final int PULL_ACK = 4;
  private static final int TX_ACK = 5;
  private static final int CRC_FAILED = -1;
  private static final double MAX_COUNTER = 0x1p32 - 1;

  enum MessageKind {
    PUSH_DATA,
    PULL_DATA,
    TX_ACK
  }

  /** A datagram from a forwarder; {@code gateway} is its EUI. */
  record Message(int version, int token, MessageKind kind, long gateway, String json) {}

  /**
   * A packet that the concentrator heard.
   *
   * @param counter in microseconds, at the packet's end
   * @param ours whether it has our frequency and data rate
   * @param frame empty if it is damaged
   * @param rssiDbm NaN if it is not given, as is {@code snrDb}
   */
  // The bytes are only ever passed on, never compared.
  @SuppressWarnings("ArrayRecordComponent")
  record RxPacket(long counter, boolean ours, byte[] frame, double rssiDbm, double snrDb) {}

  /**
   * What became of a frame.
   *
   * @param error empty if the frame is queued
   * @param powerDbm the chip's, before the antenna, if it has no step for what was asked
   */
  record TxAck(Optional<String> error, OptionalInt powerDbm) {
    static final TxAck QUEUED = new TxAck(Optional.empty(), OptionalInt.empty());
  }

  private final LoraChannel lora;
  private final String dataRate;

  ForwarderCodec(LoraChannel lora) {
    this.lora = lora;
    dataRate = "SF" + lora.spreadingFactor() + "BW" + lora.bandwidthHz() / 1000;
  }

  static Optional<Message> decode(byte[] datagram) {
    if (datagram.length < UP_HEADER || datagram[0] < OLDEST_VERSION || datagram[0] > VERSION) {
      return Optional.empty();
    }
    ByteBuffer in = ByteBuffer.wrap(datagram);
    // A forwarder may send the zero that ends its string, which trim removes and strip does not.
    String json = new String(datagram, UP_HEADER, datagram.length - UP_HEADER, UTF_8).trim();
    Optional<MessageKind> kind =
        switch (datagram[3]) {
          case PUSH_DATA -> Optional.of(MessageKind.PUSH_DATA);
          case PULL_DATA -> Optional.of(MessageKind.PULL_DATA);
          case TX_ACK -> Optional.of(MessageKind.TX_ACK);
          default -> Optional.empty();
        };
    return kind.map(known -> new Message(datagram[0], in.getChar(1), known, in.getLong(4), json));
  }

  /** The answer to a PUSH_DATA or a PULL_DATA. */
  static byte[] acknowledge(Message message) {
    int kind = message.kind() == MessageKind.PUSH_DATA ? PUSH_ACK : PULL_ACK;
    return datagram(message.version(), message.token(), kind, new byte[0]);
  }

  /** Asks for a frame to start at a value of the counter, or without one, at once. */
  byte[] transmission(
      int token, int powerDbm, byte[] frame, int preambleSymbols, OptionalLong counter) {
    String json =
        format(
            """
            {"txpk":{%s,"freq":%.6f,"rfch":0,"powe":%d,"modu":"LORA","datr":"%s","codr":"4/%d",\
            "ipol":false,"ncrc":false,"prea":%d,"size":%d,"data":"%s"}}\
            """,
            counter.isPresent() ? "\"tmst\":" + counter.getAsLong() : "\"imme\":true",
            (double) lora.frequencyHz() / 1e6,
            powerDbm,
            dataRate,
            lora.codingRate(),
            preambleSymbols,
            frame.length,
            Base64.getEncoder().encodeToString(frame));
    return datagram(VERSION, token, PULL_RESP, json.getBytes(UTF_8));
  }

  /** The packets of a PUSH_DATA, but for those with no time. */
  List<RxPacket> packets(Message push) {
    return timed(push)
        .map(
            packet ->
                new RxPacket(
                    (long) packet.number("tmst"),
                    isOurs(packet),
                    frame(packet),
                    rssi(packet),
                    packet.number("lsnr")))
        .toList();
  }

  private static Stream<JsonFields> timed(Message push) {
    return JsonFields.under("rxpk", push.json()).orElse(List.of()).stream()
        .filter(
            packet -> {
              double counter = packet.number("tmst");
              return counter >= 0 && counter <= MAX_COUNTER && counter == Math.rint(counter);
            });
  }

  /** "rssi" is the whole channel's power, noise and all. */
  private static double rssi(JsonFields packet) {
    return packet.number(packet.text("rssis").isEmpty() ? "rssi" : "rssis");
  }

  /** Those of every LoRa channel. */
  static List<Concentrator.HeardPacket> lorawanPackets(Message push, long unixMs) {
    return timed(push)
        .flatMap(
            packet ->
                ChannelPlan.Tuning.parse(packet.number("freq"), packet.text("datr"))
                    .map(
                        tuning ->
                            new Concentrator.HeardPacket(
                                frame(packet),
                                tuning,
                                (long) packet.number("tmst"),
                                unixMs,
                                rssi(packet),
                                packet.number("lsnr")))
                    .stream())
        .toList();
  }

  /** LoRaWAN's downlinks are inverted, and have no CRC. */
  static byte[] lorawanTransmission(int version, int token, Concentrator.Transmission wanted) {
    String json =
        format(
            """
            {"txpk":{"imme":false,"tmst":%d,"freq":%.6f,"rfch":0,"powe":%d,"modu":"LORA","datr":"%s","codr":"4/5",\
            "ipol":true,"ncrc":true,"size":%d,"data":"%s"}}\
            """,
            wanted.counter(),
            (double) wanted.tuning().hertz() / 1e6,
            wanted.powerDbm(),
            wanted.tuning().dataRate(),
            wanted.frame().length,
            Base64.getEncoder().encodeToString(wanted.frame()));
    return datagram(version, token, PULL_RESP, json.getBytes(UTF_8));
  }

  /** Empty if the TX_ACK cannot be read. */
  static Optional<TxAck> verdict(Message ack) {
    return JsonFields.under("txpk_ack", ack.json().isEmpty() ? "{}" : ack.json())
        .map(objects -> objects.isEmpty() ? TxAck.QUEUED : verdict(objects.get(0)));
  }

  private static TxAck verdict(JsonFields ack) {
    double value = ack.number("value");
    return new TxAck(
        Optional.of(ack.text("error")).filter(error -> !error.isEmpty() && !error.equals("NONE")),
        ack.text("warn").equals("TX_POWER") && !Double.isNaN(value)
            ? OptionalInt.of((int) value)
            : OptionalInt.empty());
  }

  /** The error of a TX_ACK, in words for the operator. */
  String explain(String error, int dbm) {
    return switch (error) {
      case "TOO_LATE" -> "It reached the packet forwarder too late.";
      case "TOO_EARLY" -> "Its time had passed, or the concentrator's counter has started again.";
      case "COLLISION_PACKET" -> "The packet forwarder has another packet to send at that time.";
      case "COLLISION_BEACON" ->
          "The packet forwarder has a LoRaWAN beacon to send then. Set its beacon_period to 0.";
      case "TX_FREQ" ->
          format(
              "The concentrator may not send at %s MHz. Check its tx_freq_min and tx_freq_max.",
              lora.megahertz());
      case "TX_POWER" ->
          format("The concentrator cannot send at %d dBm. Check its tx_gain_lut.", dbm);
      case "GPS_UNLOCKED" -> "The packet forwarder waits for a GPS fix.";
      default -> "The packet forwarder says " + Text.quote(error) + ".";
    };
  }

  /** A LoRa receiver follows a signal that is up to a quarter of its bandwidth off. */
  private boolean isOurs(JsonFields packet) {
    double offHz = packet.number("freq") * 1e6 - (double) lora.frequencyHz();
    return Math.abs(offHz) <= lora.bandwidthHz() / 4.0 && packet.text("datr").equals(dataRate);
  }

  private static byte[] frame(JsonFields packet) {
    if (packet.number("stat") == CRC_FAILED) {
      return new byte[0];
    }
    try {
      byte[] frame = Base64.getDecoder().decode(packet.text("data"));
      return frame.length <= RadioSpec.MAX_FRAME_BYTES ? frame : new byte[0];
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  private static byte[] datagram(int version, int token, int kind, byte[] json) {
    return ByteBuffer.allocate(DOWN_HEADER + json.length)
        .put((byte) version)
        .putShort((short) token)
        .put((byte) kind)
        .put(json)
        .array();
  }
}
