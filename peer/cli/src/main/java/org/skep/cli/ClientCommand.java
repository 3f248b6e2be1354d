package org.skep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import org.skep.protocol.client.SkepClient;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that talks to a server. Results go to standard output, all else to standard error. */
abstract class ClientCommand implements Runnable {
  @Spec CommandSpec spec;

  final SkepClient connect() {
    return ((Skep) spec.root().userObject()).connect();
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** Prints one line, in which users' text cannot steer the terminal. */
  final void say(String line) {
    out().println(Text.printable(line));
  }

  final void printJson(Object message) {
    out().println(new String(MessageWriter.write(message), UTF_8));
  }
}
