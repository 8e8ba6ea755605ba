package org.hoverglean.gateway.payload;

import static org.hoverglean.Text.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoverglean.Text;
import org.hoverglean.mission.Measurand;

/**
 * Makes values of a codec's result. Nested names are joined by dots, and true and false become 1
 * and 0.
 */
final class CodecResult {
  private static final int MOST_VALUES = 64;
  private static final int LONGEST_NAME = 100;
  private static final JsonFactory JSON = new JsonFactory();

  private CodecResult() {}

  static DecodedPayload read(String json) {
    Map<String, String> leaves = new LinkedHashMap<>();
    try (JsonParser parser = JSON.createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          leaves.put(
              parser
                  .getParsingContext()
                  .pathAsPointer()
                  .toString()
                  .replace('/', '.')
                  // A JSON pointer escapes these two.
                  .replace("~1", "/")
                  .replace("~0", "~"),
              parser.getText());
        }
      }
    } catch (IOException e) {
      return DecodedPayload.failed("Its codec's result cannot be read.");
    }
    DecodedPayload out = new DecodedPayload();
    String root =
        leaves.keySet().stream().anyMatch(path -> path.startsWith(".data.")) ? ".data." : ".";
    List<String> unread = new ArrayList<>();
    leaves.forEach(
        (path, text) -> {
          String parent = path.substring(0, Math.max(0, path.lastIndexOf('.')));
          // Some makers give each value as an object, with its unit.
          boolean described =
              leaves.containsKey(parent + ".value") && parent.length() > root.length();
          if (path.matches("\\.(errors|warnings)(\\..*)?")) {
            out.remarks.add("Its codec says " + Text.quote(text) + ".");
          } else if (path.startsWith(root)
              && !(described && path.matches(".*\\.(unit|displayName)"))) {
            boolean isValue = described && path.endsWith(".value");
            String name = Text.printable((isValue ? parent : path).substring(root.length()));
            double value = number(text);
            if (!Double.isFinite(value)
                || name.isEmpty()
                || name.length() > LONGEST_NAME
                || out.present.size() == MOST_VALUES) {
              unread.add(Text.quote(name));
            } else {
              String unit =
                  isValue ? Text.printable(leaves.getOrDefault(parent + ".unit", "")) : "";
              out.present.put(
                  new Measurand(name, unit.length() > LONGEST_NAME ? "" : unit, 0), value);
            }
          }
        });
    if (!unread.isEmpty()) {
      out.remarks.add(
          format(
              "Only numbers are exported, and at most %d of them. These values from its codec are"
                  + " left out: %s.",
              MOST_VALUES, String.join(", ", unread.subList(0, Math.min(10, unread.size())))));
    }
    return out;
  }

  /** Many codecs round with toFixed, which gives text. */
  private static double number(String text) {
    if (text.matches("(?i)true|false")) {
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    return text.matches("-?(0|[1-9]\\d{0,14})(\\.\\d+)?([eE][-+]\\d+)?")
        ? Double.parseDouble(text)
        : Double.NaN;
  }
}
