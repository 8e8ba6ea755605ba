package org.hoverglean.job;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;
import org.hoverglean.flight.collect.RadioPayload;
import org.hoverglean.gateway.semtech.ForwarderSocket;
import org.hoverglean.mavlink.link.LinkAddress;
import org.hoverglean.mavlink.link.LiveLink;
import org.hoverglean.mavlink.wire.KeySigning;
import org.hoverglean.radio.RadioSpec;

/**
 * A real radio, as {@code --radio} names it.
 *
 * @param link the bridge's line, or where to listen for a packet forwarder; empty for a tunnel
 */
public record RadioAddress(Attachment kind, Optional<LinkAddress> link) {
  public static final String CHOICES =
      "tunnel, the bridge's serial port, semtech://HOST:1700, or sim";

  private static final int BRIDGE_BAUD = 115_200;
  private static final Pattern SEMTECH =
      Pattern.compile("(?i)semtech(?::(?://)?(.*?)(?::(\\d+))?/?)?");

  public enum Attachment {
    TUNNEL,
    WIRED,
    SEMTECH
  }

  public static RadioAddress parse(String text, String choices) {
    if (text.strip().equalsIgnoreCase("tunnel")) {
      return new RadioAddress(Attachment.TUNNEL, Optional.empty());
    }
    Matcher semtech = SEMTECH.matcher(text.strip());
    try {
      if (semtech.matches()) {
        String host = Objects.requireNonNullElse(semtech.group(1), "");
        String port = Objects.requireNonNullElse(semtech.group(2), "1700");
        return new RadioAddress(
            Attachment.SEMTECH, Optional.of(LinkAddress.parse("udpin://" + host + ":" + port)));
      }
      return new RadioAddress(Attachment.WIRED, Optional.of(LinkAddress.parse(text, BRIDGE_BAUD)));
    } catch (BadInputException e) {
      throw new BadInputException(Text.quote(text) + " is not a radio.", "Give " + choices + ".");
    }
  }

  public void requireUsable(VehicleConnector connector) {
    if (kind == Attachment.TUNNEL && connector.signing().get() instanceof KeySigning) {
      throw new BadInputException(
          "The bridge cannot use MAVLink signing, so --radio tunnel does not work on a signed"
              + " link.",
          "Connect the bridge by a serial link of its own, or fly without signing. With"
              + " sensors.keys, the bridge's readings are protected either way.");
    }
  }

  public RadioPayload open(RadioSpec radio) {
    if (radio.lora().isEmpty()) {
      throw new BadInputException(
          "The plan is for the paper's radio (radio.kind: paper), which exists only in simulation.",
          "Plan with radio.kind: lora, or fly with --radio sim.");
    }
    return switch (kind) {
      case TUNNEL -> new RadioPayload.Tunnelled();
      case WIRED -> new RadioPayload.Wired(new LiveLink(link.orElseThrow()), link.orElseThrow());
      case SEMTECH ->
          new RadioPayload.Driven(
              ForwarderSocket.listen(link.orElseThrow().socketAddress(), radio));
    };
  }
}
