package org.skep.web.signal;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.skep.vocabulary.PeerId;

/**
 * Knows which socket each peer id is on. An id belongs to its socket for as long as that is open.
 */
@ApplicationScoped
public class Switchboard {
  private static final long PING_SECONDS = 45;

  @Resource ManagedScheduledExecutorService timer;

  private final ConcurrentMap<PeerId, Line> lines = new ConcurrentHashMap<>();
  private Optional<Future<?>> pings = Optional.empty();

  @PostConstruct
  void start() {
    pings =
        Optional.of(
            timer.scheduleWithFixedDelay(
                () -> lines.values().forEach(Line::ping),
                PING_SECONDS,
                PING_SECONDS,
                TimeUnit.SECONDS));
  }

  @PreDestroy
  void stop() {
    pings.ifPresent(task -> task.cancel(false));
  }

  /** Returns false if the id is another open socket's. */
  boolean connect(PeerId id, Line line) {
    return lines.merge(id, line, (held, offered) -> held.isOpen() ? held : offered).equals(line);
  }

  void disconnect(PeerId id, Line line) {
    lines.remove(id, line);
  }

  /** A frame for nobody is dropped in silence, as the clients expect. */
  void forward(PeerId to, String frame) {
    Optional.ofNullable(lines.get(to)).ifPresent(line -> line.send(frame));
  }
}
