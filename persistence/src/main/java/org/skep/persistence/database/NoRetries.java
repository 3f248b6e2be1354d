package org.skep.persistence.database;

import org.eclipse.persistence.config.SessionCustomizer;
import org.eclipse.persistence.sessions.Session;

/**
 * Makes a read fail at once when the database is down. EclipseLink would try three more times, with
 * pauses, and has no property to turn that off.
 */
public final class NoRetries implements SessionCustomizer {
  @Override
  public void customize(Session session) {
    session.getLogin().setQueryRetryAttemptCount(0);
  }
}
