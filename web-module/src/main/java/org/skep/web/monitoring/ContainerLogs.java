package org.skep.web.monitoring;

import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps clients that hang up out of Payara's log, for as long as Skep is deployed. */
@WebListener
public class ContainerLogs implements ServletContextListener {
  private static final int DEEPEST_CAUSE = 20;
  private static final Pattern HUNG_UP =
      Pattern.compile("(?i)connection (is )?(closed|reset)|broken pipe|(locally|remotely) closed");

  // This is held, because a logger that nobody holds forgets its settings.
  private final Logger replies =
      Logger.getLogger("org.glassfish.jersey.server.ServerRuntime$Responder");

  @Override
  public void contextInitialized(ServletContextEvent event) {
    replies.setFilter(entry -> !isAboutAHangUp(entry));
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    replies.setFilter(null);
  }

  /** Jersey takes a client that leaves before its reply for a severe fault of the server. */
  static boolean isAboutAHangUp(LogRecord entry) {
    return Stream.iterate(entry.getThrown(), Objects::nonNull, Throwable::getCause)
        .limit(DEEPEST_CAUSE)
        .takeWhile(cause -> !(cause instanceof SQLException))
        .anyMatch(
            cause ->
                cause instanceof IOException
                    && HUNG_UP.matcher(String.valueOf(cause.getMessage())).find());
  }
}
