package org.skep.ejb.settings;

import static org.skep.ejb.settings.Parsers.NONE;
import static org.skep.ejb.settings.Parsers.list;
import static org.skep.ejb.settings.Parsers.number;
import static org.skep.ejb.settings.Parsers.optional;
import static org.skep.ejb.settings.Parsers.seconds;
import static org.skep.ejb.settings.Setting.define;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.skep.vocabulary.UserName;

/** The settings for edges, reservations and notifications. */
public final class BrokerSettings {
  private static final int DAY = 86_400;
  private static final int GIB = 1 << 30;

  public static final Setting<Boolean> BROKER_ENABLED =
      define("broker.enabled", "true", Parsers::flag);
  public static final Setting<Duration> KEEPALIVE =
      define("broker.keepalive", "10", seconds(1, DAY));
  public static final Setting<Duration> USAGE_PERIOD =
      define("broker.usage-period", "10", seconds(1, DAY));
  public static final Setting<Duration> PEERLIST_PERIOD =
      define("broker.peerlist-period", "60", seconds(1, DAY));
  public static final Setting<Duration> RECONCILE =
      define("broker.reconcile", "60", seconds(1, DAY));
  public static final Setting<Duration> CALL_TIMEOUT =
      define("broker.call-timeout", "5", seconds(1, 120));
  public static final Setting<Integer> EDGE_LEVEL =
      define("broker.default-level", "2", number(1, 4));
  public static final Setting<List<String>> ALLOWED_HOSTS =
      define("broker.allowed-hosts", NONE, list(Function.identity()));
  public static final Setting<Optional<UserName>> READY_EDGE =
      define("ready-edge", NONE, optional(UserName::new));
  public static final Setting<Integer> QUOTA_RESERVATIONS =
      define("quota.reservations", "256", number(0, GIB));
  public static final Setting<Integer> QUOTA_STORAGE =
      define("quota.storage", "1048576", number(0, Integer.MAX_VALUE));
  public static final Setting<Integer> QUOTA_BANDWIDTH =
      define("quota.bandwidth", "10000", number(0, GIB));
  public static final Setting<Integer> BOOST_PEERS_PER_SEED =
      define("boost.peers-per-seed", "20", number(0, GIB));
  public static final Setting<Duration> BOOST_AFTER = define("boost.after", "60", seconds(0, DAY));
  public static final Setting<Integer> CACHE_DISTANT_PEERS =
      define("cache.distant-peers", "1", number(0, GIB));
  public static final Setting<Duration> CACHE_IDLE =
      define("cache.idle", "600", seconds(0, 365 * DAY));
  public static final Setting<Duration> NOTIFY_RETRY =
      define("notify.retry", "10", seconds(1, 3_600));
  public static final Setting<Optional<String>> MAIL_SESSION =
      define("mail.session", NONE, optional(Function.identity()));
  public static final Setting<Optional<String>> MAIL_HOST =
      define("mail.host", NONE, optional(Function.identity()));
  public static final Setting<Integer> MAIL_PORT = define("mail.port", "25", number(1, 65_535));
  public static final Setting<String> MAIL_FROM =
      define("mail.from", "skep@localhost", Function.identity());

  private BrokerSettings() {}
}
