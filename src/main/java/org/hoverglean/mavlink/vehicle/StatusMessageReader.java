package org.hoverglean.mavlink.vehicle;

import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import java.util.ArrayList;
import java.util.List;
import org.hoverglean.Text;
import org.hoverglean.mavlink.autopilot.Autopilot;
import org.hoverglean.mavlink.wire.Frame;

/** Makes remarks of STATUSTEXT, whose long texts come in chunks, and of coded warnings. */
final class StatusMessageReader {
  private static final int CHUNK_LENGTH = 50;
  private static final int MAX_LENGTH = 500;
  private static final int LEAST_SEVERE_WARNING = 4;

  private final Autopilot autopilot;
  private final StringBuilder text = new StringBuilder();
  private final Px4WarningMerger twins = new Px4WarningMerger();
  private int textId;
  private int nextChunk;
  private boolean warning;

  StatusMessageReader(Autopilot autopilot) {
    this.autopilot = autopilot;
  }

  /** The remarks that a frame completes. */
  List<StatusMessage> read(Frame frame) {
    List<StatusMessage> remarks = new ArrayList<>();
    if (frame.messageId() == Frame.idOf(Heartbeat.class)) {
      twins.beat(remarks::add);
    }
    autopilot.codedWarning(frame).ifPresent(meaning -> twins.event(meaning, remarks::add));
    frame.as(Statustext.class).ifPresent(chunk -> add(chunk, remarks));
    return remarks;
  }

  private void add(Statustext chunk, List<StatusMessage> remarks) {
    if (chunk.id() != textId) {
      // The last chunk of the text in hand was lost.
      flush(remarks);
    } else if (chunk.id() != 0 && chunk.chunkSeq() < nextChunk) {
      return;
    }
    textId = chunk.id();
    nextChunk = chunk.chunkSeq() + 1;
    warning = chunk.severity().value() <= LEAST_SEVERE_WARNING;
    text.append(chunk.text());
    if (chunk.id() == 0 || chunk.text().length() < CHUNK_LENGTH || text.length() > MAX_LENGTH) {
      flush(remarks);
    }
  }

  private void flush(List<StatusMessage> remarks) {
    String whole = Text.printable(text.toString());
    text.setLength(0);
    if (!whole.isEmpty()) {
      twins.text(new StatusMessage(whole, warning), remarks::add);
    }
  }
}
