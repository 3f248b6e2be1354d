package org.skep.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Something that the operator has asked Payara Micro to be started with. */
interface BootOption {
  /** Refuses what is wrong, before anything is started. */
  void check();

  /** May write files to Payara's work folder, or add to those that are there. */
  Arguments apply(Path folder) throws IOException;

  /** What to add to the command line, before and after the name of Micro's jar. */
  record Arguments(List<String> java, List<String> micro) {}
}
