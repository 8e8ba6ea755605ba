package org.hoverglean.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hoverglean.BadInputException;
import org.hoverglean.FailureException;
import org.hoverglean.Text;
import org.hoverglean.formats.TextFiles;
import org.hoverglean.mavlink.vehicle.StoppedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code hoverglean} command. */
@Command(
    name = "hoverglean",
    description = "Collects data from IoT sensors with a PX4 or ArduPilot drone.",
    footer = "%nExit status: 0 success, 2 bad input or an impossible goal, 1 any other failure.")
public final class Main {
  static final int OK = 0;
  static final int FAILURE = 1;
  static final int BAD_INPUT = 2;

  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          DemoCommand.class,
          InitCommand.class,
          KeysCommand.class,
          PlanCommand.class,
          SimulateCommand.class,
          UploadCommand.class,
          FlyCommand.class,
          DrainCommand.class,
          ListenCommand.class,
          DecodeCommand.class,
          ResumeCommand.class,
          SimCommand.class,
          ReportCommand.class,
          MapCommand.class,
          SensorsCommand.class,
          ExportCommand.class,
          PublishCommand.class,
          ConsoleCommand.class,
          PortsCommand.class,
          CompletionCommand.class);

  final Terminal terminal;
  final StopSignal stop = new StopSignal();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show debug logs and stack traces.")
  boolean verbose;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  public static void main(String[] arguments) {
    // picocli would search for these by reflection, and no option is of their types.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    setUpLogging(List.of(arguments));
    Terminal terminal = Terminal.system();
    System.setErr(terminal.output().newLog());
    System.exit(run(terminal, arguments));
  }

  /** The logger reads these once, before the options are parsed. */
  static void setUpLogging(List<String> arguments) {
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "warn");
    // Netty warns of a computer without a network card, which is usual in the field.
    System.setProperty("org.slf4j.simpleLogger.log.io.netty.util", "error");
    if (arguments.contains("--verbose")) {
      System.setProperty("org.slf4j.simpleLogger.log.org.hoverglean", "debug");
    }
  }

  /** Reading every command's options takes longer than some commands do, so one is read alone. */
  private static List<Class<? extends Subcommand>> commandsFor(String... arguments) {
    for (Class<? extends Subcommand> command : COMMANDS) {
      if (arguments.length > 0
          && command != CompletionCommand.class
          && command.getSimpleName().toLowerCase(Locale.ROOT).equals(arguments[0] + "command")) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  static CommandLine commandLine(Terminal terminal) {
    return new Main(terminal).parser();
  }

  private CommandLine parser(String... arguments) {
    CommandLine commandLine = new CommandLine(this);
    // Not a method reference: that would keep picocli's largest class out of the StartupArchive.
    for (Class<? extends Subcommand> command : commandsFor(arguments)) {
      commandLine.addSubcommand(command);
    }
    commandLine
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((error, unused) -> misused(error))
        .setExecutionExceptionHandler((error, command, parsed) -> failed(error));
    commandLine
        .getCommandSpec()
        .version("hoverglean " + TextFiles.resource(Main.class, "version.txt").strip());
    HelpExamples.addTo(commandLine);
    return commandLine;
  }

  static int run(Terminal terminal, String... arguments) {
    Main main = new Main(terminal);
    TerminalOutput output = terminal.output();
    // The signal is closed last, so that after Ctrl-C the process lives until all is printed.
    try (main.stop;
        output) {
      return main.execute(arguments.length == 0 ? new String[] {"--help"} : arguments);
    }
  }

  private int execute(String... arguments) {
    Optional<ReportCommand> report = ReportCommand.ofPlain(this, arguments);
    if (report.isEmpty()) {
      return parser(arguments).execute(arguments);
    }
    try {
      return report.get().call();
    } catch (RuntimeException e) {
      return failed(e);
    }
  }

  private int misused(CommandLine.ParameterException error) {
    terminal.err().println("Error: " + Text.reason(error));
    CommandLine.UnmatchedArgumentException.printSuggestions(error, terminal.err());
    terminal
        .err()
        .println("See " + error.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return BAD_INPUT;
  }

  private int failed(Exception error) {
    boolean foreseen =
        error instanceof BadInputException
            || error instanceof FailureException
            || error instanceof StoppedException;
    terminal
        .err()
        .println(
            foreseen
                ? "Error: " + error.getMessage()
                : "Error: hoverglean has a bug: "
                    + Text.reason(error)
                    + ". Run it again with --verbose, and report what that prints.");
    if (verbose) {
      error.printStackTrace(terminal.err());
    }
    return error instanceof BadInputException ? BAD_INPUT : FAILURE;
  }
}
