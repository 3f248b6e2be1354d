package org.skep.persistence.hybrid;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;

/** The parameters that are fixed when a hybrid overlay is created. Immutable. */
@Embeddable
public class HybridParameters {

  /** The Recommendation's {@code type}. */
  public enum Tier {
    CORE,
    SUB
  }

  /** The Recommendation's {@code sub-type}. */
  public enum Topology {
    TREE,
    MESH
  }

  /** The interval and timeout of the heartbeat between peers, in seconds. */
  public record Heartbeat(int interval, int timeout) {
    /** 6.2.1: the interval is over 5 seconds, and the timeout over three intervals. */
    public boolean meetsRecommendation() {
      return interval > 5 && timeout > 3L * interval;
    }
  }

  /** What peers cache, and how they recover what they miss (6.1.8). */
  public record Caching(int messages, int duration, boolean pull) {
    public static final Caching NONE = new Caching(0, 0, false);
  }

  private static final String PULL = "PULL";

  @Enumerated(EnumType.STRING)
  private Tier tier;

  @Enumerated(EnumType.STRING)
  private Topology topology;

  @Column(name = "heartbeat_interval")
  private int heartbeatInterval;

  @Column(name = "heartbeat_timeout")
  private int heartbeatTimeout;

  @Column(name = "cache_messages")
  private int cacheMessages;

  @Column(name = "cache_duration")
  private int cacheDuration;

  @Column(name = "recovery_by")
  private String recoveryBy;

  protected HybridParameters() {}

  public HybridParameters(Tier tier, Topology topology, Heartbeat heartbeat, Caching caching) {
    this.tier = tier;
    this.topology = topology;
    this.heartbeatInterval = heartbeat.interval();
    this.heartbeatTimeout = heartbeat.timeout();
    this.cacheMessages = caching.messages();
    this.cacheDuration = caching.duration();
    this.recoveryBy = caching.pull() ? PULL : "PUSH";
  }

  public Tier tier() {
    return tier;
  }

  public Topology topology() {
    return topology;
  }

  public Heartbeat heartbeat() {
    return new Heartbeat(heartbeatInterval, heartbeatTimeout);
  }

  public Caching caching() {
    return new Caching(cacheMessages, cacheDuration, recoveryBy.equals(PULL));
  }
}
