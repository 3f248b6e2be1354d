package org.skep.server;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@code skep serve}. */
@Command(
    name = "skep serve",
    description =
        "Runs the server, its database and an edge in the foreground, until Ctrl-C or a signal.",
    sortOptions = false,
    sortSynopsis = false,
    footerHeading = "%nEnvironment:%n",
    footer = {
      "  SKEP_DB_URL        A PostgreSQL to use in place of the embedded one:",
      "                     jdbc:postgresql://HOST/DB or postgres://USER@HOST/DB",
      "  SKEP_DB_USER       Its user, in place of any in the URL",
      "  SKEP_DB_PASSWORD   Its password",
      "  SKEP_JAVA_OPTS     More options for the server's JVM, such as -Xmx2g",
      "  SKEP_EDGE_OPTS     More options for the local edge, such as --storage 10240",
      "  SKEP_*             Any setting: SKEP_TRACKER_INTERVAL is skep.tracker.interval"
    })
public final class ServeCommand implements Callable<Integer> {
  @Option(names = "--port", paramLabel = "PORT", description = "The HTTP port (default: 8080).")
  private int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on; 0.0.0.0 for all (default: 127.0.0.1).")
  private String bind = "127.0.0.1";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The folder for the database, the admin token and the logs"
              + " (default: $SKEP_DATA, else ~/.local/share/skep).")
  private Optional<Path> dataFolder = Optional.empty();

  @Option(names = "--open", description = "Let callers without credentials publish too. For labs.")
  private boolean open;

  @Option(names = "--no-edge", description = "Start no local edge.")
  boolean noEdge;

  @Mixin ProductionOptions production;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public static void main(String[] args) {
    // The JDBC driver would log its complaints about a URL beside the launcher's one line.
    Logger.getLogger("").setLevel(Level.OFF);
    System.exit(
        new CommandLine(new ServeCommand())
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (e, given) -> fail(e.getMessage() + "; see skep serve --help", ExitCode.USAGE))
            .setExecutionExceptionHandler(
                (e, command, parsed) ->
                    fail(e instanceof LaunchFailure ? e.getMessage() : e, ExitCode.SOFTWARE))
            .execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    Environment environment = new Environment(System.getenv());
    Plan plan =
        new Plan(
            ListenAddress.of(bind, port),
            open,
            !noEdge && environment.hasBroker(),
            production.tls(bind),
            production.cluster(environment),
            production.logs());
    try (DataFolder data = DataFolder.claim(dataFolder.orElseGet(environment::defaultDataFolder))) {
      ServerStack stack =
          new ServerStack(Installation.ofThisJar(), environment, data, plan, ServeCommand::notice);
      Runtime.getRuntime().addShutdownHook(new Thread(stack::stop, "stop"));
      try {
        stack.check();
        System.out.println("Starting Skep in " + data.root() + " ...");
        stack.start();
        greet(plan, data);
        stack.watch();
      } catch (LaunchFailure | IOException e) {
        // After a stop signal, it is no error that a child has ended.
        if (!stack.isStopped()) {
          throw e;
        }
      } finally {
        stack.stop();
      }
    }
    return ExitCode.OK;
  }

  private void greet(Plan plan, DataFolder data) throws IOException {
    System.out.println("Skep is ready at " + plan.url());
    if (plan.bind().address().isAnyLocalAddress()) {
      System.out.println("  Listening:    on every address of this machine");
    }
    if (open) {
      System.out.println("  Open:         whoever can connect may publish");
    }
    System.out.println("  Admin token:  " + data.adminToken());
    System.out.println("  Log:          " + data.log("server"));
    System.out.println("  Next:         ./skep publish FILE   (Ctrl-C stops the server)");
  }

  private static void notice(String line) {
    System.err.println("skep: " + line);
  }

  private static int fail(@Nullable Object reason, int status) {
    notice(String.valueOf(reason));
    return status;
  }
}
