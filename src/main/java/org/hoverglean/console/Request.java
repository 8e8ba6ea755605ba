package org.hoverglean.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoverglean.Text.format;

import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.Text;

/** A request that has been admitted. Its values come from the query, or from a form in its body. */
final class Request {
  final boolean post;
  final String path;
  final byte[] body;
  private final Map<String, List<String>> values;

  Request(HttpRequest request, byte[] body) {
    post = request.method().equals(HttpMethod.POST);
    this.body = body;
    try {
      QueryStringDecoder target = new QueryStringDecoder(request.uri());
      path = target.path();
      values =
          (post && !path.equals(RequestGuard.IMPORT)
                  ? new QueryStringDecoder(new String(body, UTF_8), /* hasPath= */ false)
                  : target)
              .parameters();
    } catch (IllegalArgumentException e) {
      throw new BadInputException("The request is not well encoded.", "Reload the page.");
    }
  }

  List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** Empty if it is blank, as a form's unused field is. */
  Optional<String> find(String name) {
    return all(name).stream().findFirst().filter(value -> !value.isBlank());
  }

  String get(String name) {
    return all(name).stream()
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("The request has no " + name + ".", "Reload the page."));
  }

  boolean flag(String name) {
    return all(name).contains("true");
  }

  /** {@code what} names the numbers in a refusal. A blank value keeps its place. */
  List<Optional<Integer>> numbersOrBlanks(String name, String what, int min, int max) {
    List<Optional<Integer>> numbers = new ArrayList<>();
    for (String value : all(name)) {
      long number = value.strip().matches("\\d{1,10}") ? Long.parseLong(value.strip()) : -1;
      if (!value.isBlank() && (number < min || number > max)) {
        throw new BadInputException(
            what + " is " + Text.quote(value) + ".",
            format("Give a whole number from %d to %d.", min, max));
      }
      numbers.add(value.isBlank() ? Optional.empty() : Optional.of((int) number));
    }
    return numbers;
  }

  List<Integer> numbers(String name, String what, int min, int max) {
    return numbersOrBlanks(name, what, min, max).stream().flatMap(Optional::stream).toList();
  }

  Optional<Integer> number(String name, String what, int min, int max) {
    return numbers(name, what, min, max).stream().findFirst();
  }
}
