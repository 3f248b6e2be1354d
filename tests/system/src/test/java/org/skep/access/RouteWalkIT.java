package org.skep.access;

import org.junit.jupiter.api.Test;
import org.skep.harness.ServerTest;

/** The walk on Payara Micro. */
class RouteWalkIT extends ServerTest {
  @Test
  void strangersGetWhatTheTableSaysFromEveryRoute() {
    new RouteWalk(base(), adminToken()).check();
  }
}
