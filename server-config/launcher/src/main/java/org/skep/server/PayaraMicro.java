package org.skep.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The application server, with Skep deployed at its root. */
record PayaraMicro(
    Installation installation,
    BootSettings boot,
    Plan plan,
    List<String> extraJavaOptions,
    Map<String, String> settings)
    implements Child {
  static final String READY_EDGE = "SKEP_READY_EDGE";

  @Override
  public String name() {
    return "server";
  }

  @Override
  public ProcessBuilder command() throws IOException {
    Path war = Files.copy(installation.war(), boot.folder().resolve("skep.war"));
    List<BootOption.Arguments> added = new ArrayList<>();
    for (BootOption option : plan.options()) {
      added.add(option.apply(boot.folder()));
    }
    List<String> words = new ArrayList<>();
    words.add(Installation.java().toString());
    words.addAll(boot.javaOptions());
    added.forEach(each -> words.addAll(each.java()));
    words.addAll(extraJavaOptions);
    words.addAll(List.of("-jar", installation.payaraMicro().toString()));
    words.addAll(plan.cluster().isPresent() ? boot.commonOptions() : boot.microOptions());
    added.forEach(each -> words.addAll(each.micro()));
    words.addAll(List.of("--deploy", war.toString()));
    ProcessBuilder builder = new ProcessBuilder(words).directory(boot.folder().toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeAll(List.of("SKEP_DB_URL", "SKEP_DB_PASSWORD"));
    // By default glibc gives each thread an arena, which costs more memory than the launcher and
    // PostgreSQL together.
    environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
    if (plan.cluster().isPresent()) {
      environment.putIfAbsent("SKEP_NODE_URL", plan.url().toString());
    }
    environment.putAll(settings);
    return builder;
  }

  /**
   * Checks the log before the port, because an answer on the port might come from another server.
   */
  @Override
  public boolean isReady(LogFile log) throws IOException {
    BootLog start = new BootLog(log.text());
    if (!start.isFinished()) {
      return false;
    }
    Optional<String> fault = start.fault();
    if (fault.isPresent()) {
      throw new LaunchFailure("server did not start: " + fault.get() + "; see " + log);
    }
    // A server that waits for its edge cannot be ready until the launcher has started the edge, so
    // liveness is enough.
    return boot.listen()
        .answers(settings.containsKey(READY_EDGE) ? "/health/live" : "/health/ready");
  }

  @Override
  public String explainExit(LogFile log) throws IOException {
    return new BootLog(log.text()).fault().orElse(log.lastComplaint());
  }
}
