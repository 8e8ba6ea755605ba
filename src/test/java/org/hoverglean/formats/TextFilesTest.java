package org.hoverglean.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.hoverglean.testing.LongCampaign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@LongCampaign
class TextFilesTest {
  @TempDir Path folder;

  /** The JVM's own recorder shows what was synced, and under which name. */
  @Test
  void aFileIsSyncedBeforeItsRenameAndItsFolderAfterIt() throws IOException {
    Path file = folder.resolve("plan.json");
    Path events = folder.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withThreshold(Duration.ZERO);
      recording.start();
      TextFiles.write(file, "{}");
      recording.stop();
      recording.dump(events);
    }

    assertThat(RecordingFile.readAllEvents(events))
        .map(event -> event.getString("path"))
        .containsSubsequence(file + ".part", folder.toString());
    assertThat(file).hasContent("{}");
  }

  @Test
  void anInterruptedThreadStillWrites() {
    Path file = folder.resolve("plan.json");
    Thread.currentThread().interrupt();
    try {
      TextFiles.write(file, "{}");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(file).hasContent("{}");
  }
}
