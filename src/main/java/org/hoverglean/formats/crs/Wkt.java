package org.hoverglean.formats.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hoverglean.BadInputException;

/** An element of well-known text, such as {@code UNIT["Meter",1.0]}. */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
  private static final int MAX_DEPTH = 12;
  private static final Pattern TOKEN =
      Pattern.compile("(\\w++)\\s*+[\\[(]|\"([^\"]*+)\"|([-+.\\w]++)|[\\])]");

  /** An element without a keyword that holds the text's own, since ESRI may write two in a row. */
  static Wkt parse(String text) {
    Deque<Wkt> open = new ArrayDeque<>(List.of(empty("")));
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group(1) != null) {
        Wkt child = empty(token.group(1).toUpperCase(Locale.ROOT));
        open.element().children.add(child);
        open.push(child);
      } else if (token.group(2) != null || token.group(3) != null) {
        open.element().values.add(token.group(token.group(2) != null ? 2 : 3));
      } else {
        open.pop();
      }
      if (open.isEmpty() || open.size() > MAX_DEPTH) {
        throw damaged("its brackets do not match");
      }
    }
    if (open.size() > 1) {
      throw damaged("it is cut short");
    }
    return open.element();
  }

  private static Wkt empty(String keyword) {
    return new Wkt(keyword, new ArrayList<>(), new ArrayList<>());
  }

  static BadInputException damaged(String reason) {
    return new BadInputException(
        "This is not a coordinate system in WKT: " + reason + ".", ProjGrid.EXPORT);
  }

  /** A name without the case and punctuation in which the dialects differ. */
  static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceFirst("^(d|gcs)_", "").replaceAll("[^a-z0-9]", "");
  }

  String name() {
    return values.isEmpty() ? "" : values.get(0);
  }

  double number(int index) {
    try {
      double number = Double.parseDouble(index < values.size() ? values.get(index) : "");
      if (Double.isFinite(number)) {
        return number;
      }
      throw damaged(keyword + " has a number out of range");
    } catch (NumberFormatException e) {
      throw damaged(keyword + " is missing a number");
    }
  }

  Stream<Wkt> all(String keyword) {
    return children.stream().filter(child -> child.keyword.equals(keyword));
  }

  Wkt get(String keyword) {
    return all(keyword).findFirst().orElseThrow(() -> damaged("it has no " + keyword));
  }

  /** The first such element at any depth. */
  Optional<Wkt> search(String keyword) {
    return all(keyword)
        .findFirst()
        .or(() -> children.stream().flatMap(child -> child.search(keyword).stream()).findFirst());
  }
}
