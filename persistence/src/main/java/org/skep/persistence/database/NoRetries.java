package org.skep.persistence.database;

import org.eclipse.persistence.config.SessionCustomizer;
import org.eclipse.persistence.sessions.Session;

/**
 * Makes a read fail at once when the database is away. EclipseLink would try three more times, with
 * pauses, and has no property against it.
 */
public final class NoRetries implements SessionCustomizer {
  @Override
  public void customize(Session session) {
    session.getLogin().setQueryRetryAttemptCount(0);
  }
}
