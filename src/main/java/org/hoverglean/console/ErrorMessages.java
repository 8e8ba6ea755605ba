package org.hoverglean.console;

import java.util.List;
import java.util.Map;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.mavlink.vehicle.StoppedException;
import org.slf4j.LoggerFactory;

/** Errors, in words for the page. */
final class ErrorMessages {
  /** The cures that name the command line's options, and what the page has in their place. */
  private static final List<Map.Entry<String, String>> WORDS =
      List.of(
          Map.entry(" With --out naming it, the next run goes on there.", ""),
          Map.entry("hoverglean resume plans", "Review can plan"),
          Map.entry(" Ctrl-C ends it.", ""),
          Map.entry(
              "with hoverglean drain --discard",
              "with the option under \"Download from the bridge\""),
          Map.entry("with hoverglean drain", "under \"Download from the bridge\""),
          Map.entry("Give either --link LINK, or --radio with", "Choose a link to the vehicle, or"),
          Map.entry("drain needs", "The download needs"),
          Map.entry("with --keys", "with hoverglean console --keys"),
          Map.entry("--for ", "The time "),
          Map.entry("--later ", "A later visit "),
          Map.entry("--prepare is", "The one-time settings are"),
          Map.entry("Run the command again", "Try again"),
          Map.entry("run the command again", "try again"),
          Map.entry("give the link with --link", "choose the link yourself"),
          Map.entry("Choose one with --link", "Choose one"),
          Map.entry("Run the same command again", "Publish again"),
          Map.entry(", as in mqtts://USER@HOST,", ""),
          Map.entry("--to is not", "That is not"),
          Map.entry("Give it with --password-file", "Type it in the Password field"),
          Map.entry("with --ca-file", "as a certificate file"),
          Map.entry("--ca-file", "A certificate file"),
          Map.entry(" with --name", ""),
          Map.entry("Give --at a time", "Choose a time"),
          Map.entry("with --vehicle", "by its system id"),
          Map.entry("--vehicle names", "The system ids name"),
          Map.entry("give it with --at", "set the take-off time under Planner"),
          Map.entry("Give a later time with --at", "Set a later take-off time under Planner"),
          Map.entry(
              "Give that with --crs, or with crs: in the mission",
              "Give it under Field, as the coordinate system"),
          Map.entry(
              "Leave out --method and --hovers",
              "Under Planner, choose Best and leave Hovers empty"),
          Map.entry(
              "Set listen: moving, or plan with --listen moving", "Choose that under Listening"),
          Map.entry("--link", "link"),
          Map.entry("--radio sim", "the radio sim"),
          Map.entry("--radio", "radio"));

  private ErrorMessages() {}

  static String inPageWords(String message) {
    for (Map.Entry<String, String> words : WORDS) {
      message = message.replace(words.getKey(), words.getValue());
    }
    return message;
  }

  /** One that we did not foresee also goes to the terminal, with its stack. */
  static String explain(Throwable error) {
    if (error instanceof BadInputException
        || error instanceof FailureException
        || error instanceof StoppedException
        || error instanceof HttpException) {
      return inPageWords(String.valueOf(error.getMessage()));
    }
    LoggerFactory.getLogger(ErrorMessages.class).error("hoverglean has a fault", error);
    return "hoverglean has a fault: "
        + Text.reason(error)
        + ". Report what the console's terminal shows.";
  }
}
