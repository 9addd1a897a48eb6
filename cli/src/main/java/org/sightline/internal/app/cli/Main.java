package org.sightline.internal.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.sightline.internal.engine.job.Formats;
import org.sightline.proto.ExecutionOptions.Runner;
import org.sightline.proto.Job;
import org.sightline.proto.LinksOptions;
import org.sightline.proto.ObserverOptions.UseZ;
import org.sightline.proto.PermeabilityOptions.Season;
import org.sightline.proto.PermeabilityOptions.Stacking;
import org.sightline.proto.PermeabilityOptions.TargetOn;
import org.sightline.proto.SightOptions.Method;
import org.sightline.proto.SightOptions.North;
import org.sightline.proto.TerrainOptions.GridChoice;
import org.sightline.proto.TerrainOptions.ZUnit;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The entry point of the {@code sightline} command line. */
@Command(
    name = "sightline",
    customSynopsis = "sightline COMMAND [OPTIONS]",
    description =
        "Exact terrain visibility, from a hillside to a continent.%nLengths are in metres, and angles in degrees.",
    footer = {
      "%nExamples:",
      "  sightline demo",
      "  sightline explore --dem dem.tif",
      "  sightline viewshed --dem dem.tif --observer 495005,3095005 --out out",
      "  sightline viewshed --help"
    })
public final class Main {
  // The subcommands by name, in the order in which the help lists them.
  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("explore", ExploreCommand::new);
    COMMANDS.put("viewshed", ViewshedCommand::new);
    COMMANDS.put("survey", SurveyCommand::new);
    COMMANDS.put("permeability", PermeabilityCommand::new);
    COMMANDS.put("total", TotalCommand::new);
    COMMANDS.put("links", LinksCommand::new);
    COMMANDS.put("horizon", HorizonCommand::new);
    COMMANDS.put("ztv", ZtvCommand::new);
    COMMANDS.put("site", SiteCommand::new);
    COMMANDS.put("run", RunCommand::new);
    COMMANDS.put("demo", DemoCommand::new);
    COMMANDS.put("completion", Completion::new);
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  @Command(
      name = "completion",
      description = "Print a completion script for bash and zsh.",
      footer = {"%nExample:", "  source <(sightline completion)"},
      mixinStandardHelpOptions = true)
  static final class Completion implements Runnable {
    @Spec CommandLine.Model.CommandSpec spec = CommandLine.Model.CommandSpec.create();

    @Override
    public void run() {
      spec.commandLine()
          .getOut()
          .println(AutoComplete.bash("sightline", commandLine(COMMANDS.keySet())));
    }
  }

  public static void main(String[] arguments) {
    if (arguments.length > 1) {
      Preloading.start();
    }
    PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    System.exit(run(out, err, arguments));
  }

  /**
   * Runs a command. Returns 0 on success, 2 for bad input or usage, 3 for a run that {@code
   * --max-loss} holds back, and 1 for other failures.
   */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    // Building picocli's model of every subcommand is slow, so build only the one that is named.
    boolean named = arguments.length > 0 && COMMANDS.containsKey(arguments[0]);
    CommandLine command =
        commandLine(named ? List.of(arguments[0]) : COMMANDS.keySet()).setOut(out).setErr(err);
    boolean verbose = Arrays.asList(arguments).contains("--verbose");
    try {
      if (arguments.length == 0) {
        command.usage(err);
        return Failures.BAD_INPUT;
      }
      return command
          .setParameterExceptionHandler((problem, given) -> Failures.usage(problem))
          .setExecutionExceptionHandler(
              (failure, source, parsed) -> Failures.report(failure, err, verbose))
          .execute(arguments);
    } catch (OutOfMemoryError | StackOverflowError e) {
      return Failures.report(e, err, verbose);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Returns the job of an analysis or {@code run} command. Checks options, but opens no input. */
  public static Job job(String... arguments) {
    CommandLine.ParseResult parsed = commandLine(COMMANDS.keySet()).parseArgs(arguments);
    return ((JobCommand) parsed.subcommand().commandSpec().userObject()).job();
  }

  static Set<String> commandNames() {
    return COMMANDS.keySet();
  }

  private static CommandLine commandLine(Collection<String> names) {
    CommandLine root = new CommandLine(new Main());
    root.getCommandSpec().version("sightline " + Formats.release());
    for (String name : names) {
      CommandLine command = new CommandLine(requireNonNull(COMMANDS.get(name)).get());
      command.getCommandSpec().usageMessage().sortOptions(false).optionListHeading("%n");
      // Allow unknown arguments, because they may be Beam options.
      root.addSubcommand(command.setUnmatchedArgumentsAllowed(true));
    }
    root.registerConverter(Pair.class, Pair::parse)
        .registerConverter(Double.class, Pair::number)
        .registerConverter(double.class, Pair::number);
    registerChoices(root, Method.class);
    registerChoices(root, Runner.class);
    registerChoices(root, ZUnit.class);
    registerChoices(root, GridChoice.class);
    registerChoices(root, Job.DecimalMark.class);
    registerChoices(root, North.class);
    registerChoices(root, UseZ.class);
    registerChoices(root, Season.class);
    registerChoices(root, TargetOn.class);
    registerChoices(root, Stacking.class);
    registerChoices(root, LinksOptions.Only.class);
    registerChoices(root, LinksOptions.Polarization.class);
    // Treat an argument that begins with @ as a path, not as a picocli argument file.
    return root.setExpandAtFiles(false)
        .setSeparator("=")
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(32);
  }

  private static <E extends Enum<E>> void registerChoices(CommandLine root, Class<E> type) {
    root.registerConverter(type, new EnumChoice<>(type));
  }
}
