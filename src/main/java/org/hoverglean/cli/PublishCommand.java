package org.hoverglean.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.hoverglean.BadInputException;
import org.hoverglean.export.mqtt.Broker;
import org.hoverglean.export.mqtt.Publisher;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.store.site.Site;
import org.hoverglean.store.site.SiteRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "publish",
    description = "Send an MQTT broker the records of a site that it has not had yet.",
    sortOptions = false)
final class PublishCommand extends Subcommand {
  private static final String VARIABLE = "HOVERGLEAN_MQTT_PASSWORD";

  private static final int MAX_PASSWORD = 4096;

  @Option(
      names = "--to",
      paramLabel = "BROKER",
      required = true,
      description =
          "mqtt://HOST:PORT, or mqtts:// for TLS. A user goes before the host, as USER@HOST.")
  private String to = "";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "The user's password is in FILE, or else in $" + VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file, in place of the public authorities.")
  private @Nullable Path authorities;

  @Option(
      names = "--name",
      paramLabel = "NAME",
      description =
          "The site's name in hoverglean/NAME/SENSOR (default: its folder's; for flights/, that of"
              + " the folder above).")
  private @Nullable String name;

  @Option(
      names = "--home-assistant",
      description = "Also announce each sensor to Home Assistant, with its latest values.")
  private boolean homeAssistant;

  @Mixin private SinceOption since = new SinceOption();

  @Option(names = "--again", description = "Forget what this broker has had, and send it again.")
  private boolean again;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "The most messages in a second (default: 2000).")
  private double rate = Publisher.USUAL_PER_SECOND;

  @Option(
      names = "--patience",
      paramLabel = "SECONDS",
      description = "How long to wait for a broker that has gone away (default: 30).")
  private double patience = Publisher.USUAL_PATIENCE_SECONDS;

  @Mixin private SiteOptions options = new SiteOptions();

  @Override
  public Integer call() {
    requireRange("--rate", rate, 1, 1e6);
    requireRange("--patience", patience, 0, 86_400);
    Predicate<SiteRecord> wanted = since.wanted();
    Broker broker = Broker.at(to, password(), Optional.ofNullable(authorities));
    if (broker.password().isPresent() && !broker.tls()) {
      err()
          .println(
              "Warning: With mqtt:// the password crosses the network unencrypted. mqtts://"
                  + " protects it.");
    }
    Publisher.Settings settings =
        new Publisher.Settings(
            broker,
            Publisher.name(Optional.ofNullable(name), options.folder),
            rate,
            patience,
            again,
            homeAssistant);
    try (Site site = options.open(terminal())) {
      say(Publisher.publish(site, options.folder, wanted, settings, err()::println));
    }
    return Main.OK;
  }

  /** The variable counts only where there is a user, since it may be set for another broker. */
  private Optional<String> password() {
    if (passwordFile == null) {
      return Optional.ofNullable(terminal().environment().get(VARIABLE))
          .filter(secret -> !secret.isEmpty() && to.contains("@"));
    }
    List<String> lines =
        TextFiles.read(passwordFile, 1).lines().filter(line -> !line.isBlank()).toList();
    if (lines.size() != 1 || lines.get(0).length() > MAX_PASSWORD) {
      throw new BadInputException(
          passwordFile + " does not contain exactly one password.",
          "Put the password alone on one line.");
    }
    return Optional.of(lines.get(0));
  }
}
