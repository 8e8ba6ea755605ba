package org.hoverglean.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The files that releases wrote, and how today's answers are held against theirs. */
public final class StoredFiles {
  public static final Path ROOT = Path.of("src/test/resources/stored");
  public static final Path RELEASE_0_2 = ROOT.resolve("release-0.2");

  /** Sentences, fits that a release may improve, and what depends on today's date. */
  private static final Set<String> FREE =
      Set.of("notes", "warnings", "learned", "map", "backlog_now");

  private StoredFiles() {}

  /** SQLite writes beside a database even to read it, so the tests work on a copy. */
  public static Path copy(Path stored, Path into) throws IOException {
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = into.resolve(stored.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return into;
  }

  public static List<Path> named(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT)) {
      return files.filter(file -> file.getFileName().toString().matches(pattern)).sorted().toList();
    }
  }

  /** Every field or column of the stored answer has its value still. More may have been added. */
  public static void assertKept(Path answer, String today) throws IOException {
    String then = Files.readString(answer);
    if (answer.toString().endsWith(".json")) {
      ObjectMapper json = new ObjectMapper();
      assertKept(answer + ": ", json.readTree(then), json.readTree(today));
      return;
    }
    List<CSVRecord> before = rows(then);
    List<CSVRecord> now = rows(today);
    assertThat(now).as(answer.toString()).hasSameSizeAs(before);
    for (int i = 0; i < before.size(); i++) {
      assertThat(now.get(i).toMap())
          .as("%s, row %d", answer, i + 1)
          .containsAllEntriesOf(before.get(i).toMap());
    }
  }

  private static void assertKept(String place, JsonNode then, JsonNode now) {
    assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
    if (then.has("loss_db")) {
      // A release may estimate a loss better, but not contradict the interval that was given.
      assertThat(now.get("loss_db").asDouble())
          .as(place)
          .isBetween(then.get("low_db").asDouble(), then.get("high_db").asDouble());
    }
    if (then.isObject()) {
      then.properties().stream()
          .filter(field -> !FREE.contains(field.getKey()))
          .forEach(
              field ->
                  assertKept(
                      place + "/" + field.getKey(), field.getValue(), now.path(field.getKey())));
    } else if (then.isArray()) {
      assertThat(now.size()).as(place).isEqualTo(then.size());
      for (int i = 0; i < then.size(); i++) {
        assertKept(place + "/" + i, then.get(i), now.get(i));
      }
    } else if (!place.matches(".*/sensor_losses/.*_db")) {
      assertThat(now.asText()).as(place).isEqualTo(then.asText());
    }
  }

  public static List<CSVRecord> rows(String csv) throws IOException {
    return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv)).getRecords();
  }
}
