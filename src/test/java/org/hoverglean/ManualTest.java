package org.hoverglean;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to its length and its words, and its links to the tree. */
class ManualTest {
  private static final Pattern LINK =
      Pattern.compile("(?m)(?:]\\(|^\\[\\w+]: |src=\")(?!https?:)([^)\"\\s#]*)(?:#([^)\\s]+))?");

  private static final Pattern PAGE = Pattern.compile("docs/[\\w-]+\\.md");
  private static final int MAX_WORDS = 25_000;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
          Stream.of(Path.of("README.md"), Path.of("firmware-bridge/README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).toList().stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(Files.readAllLines(target))
            .filteredOn(line -> line.startsWith("#"))
            .map(
                line ->
                    line.replaceFirst("#+ ", "")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
            .as(target.toString())
            .contains(link.group(2));
      }
    }
    assertThat(Files.readString(Path.of("README.md")) + "README.md")
        .contains(page.toString().replace('\\', '/'));
  }

  @Test
  void itStaysShort() throws IOException {
    int words = 0;
    for (Path page : pages().toList()) {
      words += new StringTokenizer(Files.readString(page)).countTokens();
    }
    assertThat(words).as("words, as wc -w counts them").isLessThanOrEqualTo(MAX_WORDS);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void itUsesNoJargonOfOurOwn(Path page) throws IOException {
    assertThat(Files.readString(page).replaceAll("`[^`]*`", ""))
        .doesNotContainPattern(
            "(?i)\\b((un)?served|(your|its|operator's) word|tak(e|es|ing) up|mend(s|ed)?|aloft"
                + "|drained|promise[sd]?|ways? home)\\b");
  }

  @Test
  void everyPageThatTheCodeNamesExists() throws IOException {
    Set<String> named = new TreeSet<>();
    for (String root :
        List.of("src/main", "src/test/java", "firmware-bridge", "missions", "pom.xml")) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        for (Path file :
            files
                .filter(path -> path.toString().matches(".*\\.(java|js|html|c|h|ino|yaml|xml)"))
                .toList()) {
          PAGE.matcher(Files.readString(file)).results().forEach(page -> named.add(page.group()));
        }
      }
    }
    assertThat(named).isNotEmpty().allSatisfy(page -> assertThat(Path.of(page)).exists());
  }
}
