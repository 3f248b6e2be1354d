package org.skep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.PublishException;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.client.SkepException;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.tls.Pem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** The {@code skep} command. */
@Command(
    name = "skep",
    description = "Managed peer-to-peer delivery for organisations.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      Skep.Serve.class,
      PublishCommand.class,
      FetchCommand.class,
      ListCommand.class,
      UnpublishCommand.class,
      TunnelCommand.class,
      SitesCommand.class,
      TokenCommand.class,
      EdgeCommand.class,
      Skep.Help.class
    },
    footer = {"", "Run 'skep COMMAND --help' for a command's own options."})
public final class Skep {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private final Map<String, String> environment;

  @Mixin ServerOptions serverOptions;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Skep(Map<String, String> environment) {
    this.environment = environment;
  }

  public static void main(String[] args) {
    PrintWriter err = utf8(System.err);
    try {
      System.exit(run(System.getenv(), utf8(System.out), err, args));
    } catch (OutOfMemoryError e) {
      // Memory grows with the number of files and not with their size.
      complain(err, "out of memory; publish a folder of very many files as one archive");
      System.exit(FAILED);
    }
  }

  /** Runs one command, and returns its exit status. */
  static int run(
      Map<String, String> environment, PrintWriter out, PrintWriter err, String... args) {
    // The JVM has decoded the arguments by the locale, and put this mark where it could not.
    if (Stream.of(args).anyMatch(arg -> arg.indexOf('\uFFFD') >= 0)) {
      complain(err, "an argument is not text in this locale; set LC_ALL=C.UTF-8");
      return MISUSED;
    }
    int status =
        new CommandLine(new Skep(environment))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, ignored) -> misused(e))
            .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err))
            .execute(args);
    if (out.checkError() && status == 0) {
      complain(err, "the command was carried out, but its output could not be written");
      return FAILED;
    }
    return status;
  }

  SkepClient connect() {
    return serverOptions.connect(environment);
  }

  SkepClient connectAsEdge(@Nullable String tokenFromFile) {
    return serverOptions.forEdge(tokenFromFile).connect(environment);
  }

  Path edgeFolder() {
    return serverOptions.edgeFolder(environment);
  }

  static void complain(PrintWriter err, String message) {
    err.println("skep: " + Text.printable(message));
  }

  private static int misused(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    if (command.getParseResult() != null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(command.getErr());
    } else {
      String message = String.valueOf(problem.getMessage()).replaceFirst("^Error: ", "");
      complain(
          command.getErr(),
          message + "; see '" + command.getCommandSpec().qualifiedName() + " --help'");
    }
    return MISUSED;
  }

  private static int failed(Exception failure, PrintWriter err) {
    complain(
        err,
        Stream.concat(Stream.of(failure), Stream.of(failure.getSuppressed()))
            .map(Skep::describe)
            .collect(Collectors.joining("; ")));
    return FAILED;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof SkepException refused && refused.status() == 401) {
      return refused.getMessage() + "; give a valid token with SKEP_TOKEN or --token";
    }
    if (Pem.isUntrusted(failure)) {
      return failure.getMessage() + "; name its authority with --ca-file or SKEP_CA_FILE";
    }
    boolean foreseen =
        failure instanceof CommandFailure
            || failure instanceof PublishException
            || failure instanceof SkepException
            || failure instanceof Refusal;
    return foreseen ? String.valueOf(failure.getMessage()) : "unexpected failure: " + failure;
  }

  private static PrintWriter utf8(PrintStream stream) {
    return new PrintWriter(stream, true, UTF_8);
  }

  /** This command exists only for the help. The launcher script starts the real server. */
  @Command(name = "serve", description = "Run a server, with its database, in the foreground.")
  static final class Serve implements Runnable {
    @CommandLine.Unmatched List<String> arguments;

    @Override
    public void run() {
      throw new CommandFailure("this jar holds the client commands only; run ./skep serve");
    }
  }

  /** Picocli's own help command declares the option that every command here inherits. */
  @Command(name = "help", description = "Show the help of a command.")
  static final class Help implements Callable<Integer> {
    @Spec CommandSpec spec;

    @Parameters(paramLabel = "COMMAND")
    List<String> command = new ArrayList<>();

    @Override
    public Integer call() {
      return spec.root()
          .commandLine()
          .execute(Stream.concat(command.stream(), Stream.of("--help")).toArray(String[]::new));
    }
  }
}
