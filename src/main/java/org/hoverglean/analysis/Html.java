package org.hoverglean.analysis;

import static java.util.Objects.requireNonNull;
import static org.hoverglean.Text.format;

import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writing HTML in which outside text stays text. */
final class Html {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Html() {}

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /**
   * Fills a template's slots with markup in one pass, so that no value can open a slot of its own.
   */
  static String fill(String template, Map<String, String> markup) {
    return SLOT.matcher(template)
        .replaceAll(
            slot ->
                Matcher.quoteReplacement(requireNonNull(markup.get(slot.group(1)), slot.group(1))));
  }

  /** A table row of texts. */
  static String row(String cell, String... texts) {
    return Arrays.stream(texts)
        .map(text -> format("<%s>%s</%s>", cell, escape(text), cell))
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
