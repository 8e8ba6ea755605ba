package org.hoverglean.console;

import static org.hoverglean.Text.format;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.hoverglean.formats.Json;
import org.hoverglean.formats.mission.MissionText;
import org.hoverglean.formats.plan.PlanFile;

/** One planning, as far as its {@link PlanProcess} has reported it. */
final class PlanRun {
  /** A page that waits for news asks again after this. */
  private static final long PATIENCE_MILLIS = 1000;

  final PlanOrder order;

  private final String id = UUID.randomUUID().toString();
  private final Workspace workspace;
  private final long startedAt = System.nanoTime();
  private final List<String> notes = new ArrayList<>();
  private String step = "Starting.";
  private String refusal =
      "The planner ended without a plan. See the console's terminal, and try again.";

  /** The latest, in JSON. It is only ever shown: no file holds it, so it cannot be flown. */
  private String draft = "null";

  private int drafts;
  private boolean running = true;
  private boolean written;
  private boolean cancelled;

  PlanRun(Workspace workspace, PlanOrder order) {
    this.workspace = workspace;
    this.order = order;
  }

  synchronized void hear(PlanProcess.LineKind kind, String text) {
    switch (kind) {
      case STEP -> step = text;
      case NOTE -> notes.add(workspace.tidy(ErrorMessages.inPageWords(text)));
      case DRAFT -> {
        draft = text;
        drafts++;
        notifyAll();
      }
      case REFUSED -> {
        refusal = text;
        end();
      }
      case WRITTEN -> {
        written = true;
        end();
      }
      case WARM -> {}
    }
  }

  synchronized void end() {
    running = false;
    draft = "null";
    notifyAll();
  }

  synchronized boolean isRunning() {
    return running;
  }

  synchronized void markCancelled() {
    cancelled = running;
  }

  /**
   * JSON with its state and its latest draft, as soon as it has more drafts than were seen, or
   * ends.
   */
  synchronized String awaitNews(int seen) throws InterruptedException {
    long until = System.nanoTime() / 1_000_000 + PATIENCE_MILLIS;
    for (long left;
        running && drafts <= seen && (left = until - System.nanoTime() / 1_000_000) > 0; ) {
      wait(left);
    }
    return format(
        "{\"planning\":%s,\"draft\":%s}", Json.compact(describe()), drafts > seen ? draft : "null");
  }

  synchronized Json.Fields describe() {
    Json.Fields fields =
        Json.object("id", id)
            .with("plan", workspace.name(order.folder().resolve(PlanFile.NAME)))
            .with("resumed", order.mission().isEmpty())
            .with("notes", List.copyOf(notes))
            .with("drafts", drafts);
    if (running) {
      return fields
          .with("stage", "running")
          .with("step", step)
          .with("seconds", (System.nanoTime() - startedAt) / 1_000_000_000);
    }
    if (written || cancelled) {
      return fields.with("stage", written ? "done" : "cancelled");
    }
    return fields
        .with("stage", "failed")
        .with(
            "fault",
            MissionView.fault(
                workspace,
                order
                    .mission()
                    .map(edited -> edited.text().blame(refusal))
                    .orElse(new MissionText.Blame("", 0, refusal))));
  }
}
