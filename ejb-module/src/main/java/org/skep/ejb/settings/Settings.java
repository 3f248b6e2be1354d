package org.skep.ejb.settings;

import static org.skep.ejb.settings.Parsers.NONE;
import static org.skep.ejb.settings.Parsers.list;
import static org.skep.ejb.settings.Parsers.number;
import static org.skep.ejb.settings.Parsers.optional;
import static org.skep.ejb.settings.Parsers.seconds;
import static org.skep.ejb.settings.Setting.define;

import inet.ipaddr.IPAddress;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.lang.reflect.Field;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;

/**
 * Reads settings, and defines the general ones with their defaults and bounds; {@code
 * docs/reference/settings.md} says what each is for. A value is read on each use, so that a change
 * in the application server needs no redeployment.
 */
@ApplicationScoped
public class Settings {
  private static final int DAY = 86_400;
  private static final int GIB = 1 << 30;

  public static final Setting<Boolean> OPEN = define("open", "false", Parsers::flag);
  public static final Setting<List<Role>> ANONYMOUS_ROLES =
      define("anonymous-roles", "peer", list(Parsers::role));
  public static final Setting<Optional<Path>> ADMIN_TOKEN_FILE =
      define("admin-token-file", NONE, optional(Path::of));
  public static final Setting<Optional<URI>> PUBLIC_URL =
      define("public-url", NONE, optional(Parsers::baseUrl));
  public static final Setting<List<IPAddress>> TRUSTED_PROXIES =
      define("trusted-proxies", NONE, list(Parsers::subnet));

  public static final Setting<Duration> OVERLAY_EXPIRES =
      define("overlay.expires", "120", seconds(1, 365 * DAY));
  public static final Setting<Duration> REPORT_INTERVAL =
      define("activity.report-interval", "30", seconds(1, DAY));
  public static final Setting<Duration> ACTIVITY_RETENTION =
      define("activity.retention", "86400", seconds(0, 365 * DAY));
  public static final Setting<Boolean> INDEX_ENABLED =
      define("index.enabled", "true", Parsers::flag);
  public static final Setting<Duration> TRACKER_INTERVAL =
      define("tracker.interval", "300", seconds(1, DAY));
  public static final Setting<Integer> DEFAULT_PEERS =
      define("peers.default", "50", number(1, 10_000));

  public static final Setting<Integer> DEFAULT_CLASS =
      define("stream.default-class", "3", number(1, 1_000));
  public static final Setting<Integer> CLASS_LAG =
      define("stream.class-lag", "10", number(1, 1_000));

  public static final Setting<Boolean> HOMP_STRICT = define("homp.strict", "false", Parsers::flag);
  public static final Setting<Integer> HOMP_LINKS = define("homp.max-links", "3", number(2, 1_000));
  public static final Setting<Integer> HOMP_ENTRIES = define("homp.entries", "3", number(1, 200));
  public static final Setting<ZoneId> HOMP_ZONE = define("homp.time-zone", "system", Parsers::zone);

  public static final Setting<Optional<Path>> CA_FILE =
      define("tls.ca-file", NONE, optional(Path::of));
  public static final Setting<Duration> AUDIT_RETENTION =
      define("audit.retention", "31536000", seconds(DAY, Integer.MAX_VALUE));
  public static final Setting<Duration> TRAFFIC_RETENTION =
      define("traffic.retention", "7776000", seconds(DAY, Integer.MAX_VALUE));

  public static final Setting<Optional<URI>> NODE_URL =
      define("node-url", NONE, optional(Parsers::baseUrl));
  public static final Setting<Boolean> LOG_REQUESTS =
      define("log.requests", "false", Parsers::flag);
  public static final Setting<Duration> COUNT_PERIOD =
      define("metrics.period", "15", seconds(1, DAY));

  public static final Setting<Integer> MAX_BODY =
      define("limits.body", "1048576", number(1024, GIB));
  public static final Setting<Integer> MAX_INDEX_BODY =
      define("limits.index-body", "33554432", number(1024, GIB));
  public static final Setting<Integer> MAX_NESTING = define("limits.nesting", "32", number(8, 500));
  // Two ids of four bytes a character must fit one row of a PostgreSQL index.
  public static final Setting<Integer> MAX_ID_LENGTH =
      define("limits.id-length", "256", number(40, 320));
  public static final Setting<Duration> MAX_LEASE =
      define("limits.lease", "2592000", seconds(1, 365 * DAY));
  public static final Setting<Integer> MAX_PEERS = define("limits.peers", "200", number(1, 10_000));
  public static final Setting<Integer> MAX_PAGE = define("limits.page", "1000", number(1, 100_000));

  @Inject Config config;

  private final LastGoodValues values = new LastGoodValues();

  public <T> T get(Setting<T> setting) {
    return values.read(
        setting, config.getOptionalValue(setting.name(), String.class).orElse(setting.fallback()));
  }

  /** How many settings have been changed to a bad value since the start. */
  public int refused() {
    return values.refused();
  }

  /** Refuses a request to a service that an operator has switched off. */
  public void requireOn(Setting<Boolean> service) {
    if (!get(service)) {
      throw new Refusal(Refusal.Kind.SWITCHED_OFF, service.name() + " is false on this server");
    }
  }

  /** Refuses a period that a request names, unless it is within the limit on leases. */
  public void checkLease(String field, Duration period) {
    long longest = get(MAX_LEASE).toSeconds();
    if (period.toSeconds() < 1 || period.toSeconds() > longest) {
      throw Refusal.invalid(
          field,
          "must be from 1 to %d seconds, but is %d".formatted(longest, period.toSeconds())
              + (period.toSeconds() > longest ? Refusal.raisedBy(MAX_LEASE.name()) : ""));
    }
  }

  /** Reads every setting, and throws for the first that has never had a good value. */
  public void checkAll() {
    all().forEach(this::get);
  }

  /** Returns every setting, found among the constants of the classes that define them. */
  public static List<Setting<?>> all() {
    return Stream.of(
            Settings.class, BrokerSettings.class, IdentitySettings.class, LoadSettings.class)
        .flatMap(holder -> Stream.of(holder.getFields()))
        .<Setting<?>>map(Settings::constant)
        .toList();
  }

  private static Setting<?> constant(Field field) {
    try {
      return (Setting<?>) field.get(null);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
