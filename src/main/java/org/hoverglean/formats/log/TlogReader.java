package org.hoverglean.formats.log;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import org.hoverglean.formats.log.FlightLog.Format;
import org.hoverglean.mavlink.wire.FrameHeader;

/**
 * One pass over a telemetry log. It ranks every sender, but to bound its memory it follows only the
 * first few that may be vehicles. If another turns out to have flown, that takes a second pass.
 */
final class TlogReader {
  private static final int MAX_FOLLOWED = 4;
  private static final int MAX_NAMED = 12;

  private final FileWindow window;
  private final OptionalInt system;
  private final IntPredicate mayFollow;
  private final ScanCounts counts = new ScanCounts();
  private final TlogScanner scanner;
  private final SenderSummary[] byId = new SenderSummary[1 << 16];
  private final List<SenderSummary> senders = new ArrayList<>();
  private final List<TlogVehicle> followed = new ArrayList<>();

  /**
   * @param system the one that the user asks for
   * @param sender the one to follow, if an earlier pass has found it
   */
  TlogReader(FileWindow window, OptionalInt system, OptionalInt sender) throws IOException {
    this.window = window;
    this.system = system;
    mayFollow = id -> id == sender.orElse(id) && isAskedFor(id);
    scanner = new TlogScanner(window, counts);
    scanner.scan(this::visit);
  }

  private boolean isAskedFor(int sender) {
    return system.isEmpty() || system.getAsInt() == sender >> 8;
  }

  private void visit(int at, double wall) {
    byte[] bytes = window.bytes;
    int id = FrameHeader.sender(bytes, at);
    SenderSummary sender = byId[id];
    if (sender == null) {
      sender = new SenderSummary(id);
      byId[id] = sender;
      senders.add(sender);
    }
    sender.frame();
    int message = FrameHeader.messageId(bytes, at);
    int size = TlogVehicle.bytesNeeded(message);
    ByteBuffer payload =
        size == 0
            ? TlogVehicle.NO_PAYLOAD
            : window.copy(
                at + FrameHeader.length(bytes, at), FrameHeader.payloadLength(bytes, at), size);
    if (message == TlogVehicle.HEARTBEAT) {
      sender.heartbeat(payload);
    } else if (message == TlogVehicle.GLOBAL_POSITION_INT) {
      sender.position(payload);
    }
    boolean isRadio = message == TlogVehicle.RADIO_STATUS || message == TlogVehicle.RADIO;
    if (size > 0 && !isRadio && followed.size() < MAX_FOLLOWED && !sender.isBystander()) {
      follow(id);
    }
    for (int i = 0; i < followed.size(); i++) {
      TlogVehicle vehicle = followed.get(i);
      if (isRadio) {
        // A radio speaks under a system number of its own.
        vehicle.radio(wall, payload);
      }
      if (vehicle.sender == id) {
        vehicle.frame(FrameHeader.sequence(bytes, at), FrameHeader.version(bytes, at), wall);
        vehicle.take(message, wall, payload);
      }
    }
  }

  private void follow(int id) {
    for (TlogVehicle vehicle : followed) {
      if (vehicle.sender == id) {
        return;
      }
    }
    if (mayFollow.test(id)) {
      followed.add(new TlogVehicle(id));
    }
  }

  private Optional<SenderSummary> chosen() {
    return senders.stream()
        .filter(sender -> isAskedFor(sender.id) && !sender.isBystander())
        .max(SenderSummary.LIKELIHOOD);
  }

  private Optional<FlightLogBuilder> builderOf(SenderSummary sender) {
    return followed.stream()
        .filter(one -> one.sender == sender.id)
        .map(one -> one.builder)
        .findAny();
  }

  /** The sender that flew, if this pass did not follow it. */
  OptionalInt missed() {
    Optional<SenderSummary> missed =
        chosen().filter(sender -> sender.isVehicle() && builderOf(sender).isEmpty());
    return missed.isPresent() ? OptionalInt.of(missed.get().id) : OptionalInt.empty();
  }

  FlightLog finish() {
    Optional<SenderSummary> chosen = chosen();
    int shown = chosen.map(SenderSummary::system).orElse(-1);
    List<Integer> others =
        senders.stream()
            .filter(sender -> sender.isVehicle() && sender.system() != shown)
            .map(SenderSummary::system)
            .distinct()
            .sorted()
            .toList();
    if (chosen.isEmpty()) {
      counts.remark(
          system.isPresent()
              ? "The log has no vehicle with system number " + system.getAsInt() + "."
              : "The log has no vehicle.");
    }
    if (!others.isEmpty()) {
      counts.remark(
          (chosen.isPresent() ? "This is system " + shown + ". " : "")
              + "Skipped the other vehicles in the log: system"
              + (others.size() == 1 ? " " : "s ")
              + others.stream().limit(MAX_NAMED).map(String::valueOf).collect(joining(", "))
              + (others.size() > MAX_NAMED ? " and more." : "."));
    }
    FlightLogBuilder builder = chosen.flatMap(this::builderOf).orElseGet(FlightLogBuilder::new);
    scanner.date(builder);
    return builder.finish(Format.TLOG, counts);
  }
}
