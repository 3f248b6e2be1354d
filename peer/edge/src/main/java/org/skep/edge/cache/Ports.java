package org.skep.edge.cache;

import java.io.IOException;
import java.net.BindException;
import java.util.Iterator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Text;

/** The ports that an edge may choose from, both ends included. */
public record Ports(int first, int last) {
  /**
   * Below those that outgoing connections draw from, so that a port is still free after a restart.
   */
  public static final Ports DEFAULT = new Ports(20_000, 32_767);

  private static final Pattern RANGE = Pattern.compile("(\\d{1,5})-(\\d{1,5})");

  /** Opens something on a port. */
  public interface Binder<T> {
    T bind(Port port) throws IOException;
  }

  public Ports {
    if (first < 1 || last < first || last > 65_535) {
      throw new IllegalArgumentException("must rise, and lie within 1-65535");
    }
  }

  public static Ports parse(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new IllegalArgumentException("must be such as 6881-6999, but is " + Text.quote(text));
    }
    return new Ports(Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
  }

  public boolean contains(Port port) {
    return port.value() >= first && port.value() <= last;
  }

  /** Binds the port of an earlier run if it is free, else any of these. */
  public <T> T bind(@Nullable Port earlier, Binder<T> binder) throws IOException {
    int count = last - first + 1;
    int start = ThreadLocalRandom.current().nextInt(count);
    Iterator<Port> ports =
        Stream.concat(
                Stream.ofNullable(earlier),
                IntStream.range(0, count).mapToObj(i -> new Port(first + (start + i) % count)))
            .iterator();
    while (true) {
      try {
        return binder.bind(ports.next());
      } catch (BindException taken) {
        if (!ports.hasNext()) {
          throw new BindException("no port from " + first + " to " + last + " is free");
        }
      }
    }
  }
}
