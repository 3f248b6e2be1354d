package org.skep.persistence.reservation;

import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.Principal;
import org.skep.persistence.database.Lease;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.ResourceId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.TokenId;

/**
 * A registered cache or relay server. It is alive from its registration until it lapses, leaves or
 * fails a probe; registering again under its id revives it.
 */
@Entity
@Table(name = "edge")
public class Edge {
  public static final int BEST_LEVEL = 4;

  /** What the edge can be reserved for. */
  public enum Kind {
    CACHE,
    RELAY,
    BOTH;

    public boolean serves(Action action) {
      return this == BOTH || (this == RELAY) == (action == Action.RELAY);
    }
  }

  /** What keeps an edge from working. */
  public enum Trouble {
    UNREACHABLE,
    TOKEN_REVOKED,
    DISK_FULL
  }

  /**
   * What an edge says when it registers.
   *
   * @param serverUrl where it reaches this server
   * @param address where peers reach it, which gives its site
   */
  public record Offer(
      Kind kind,
      URI controlUrl,
      Optional<Secret> controlToken,
      URI serverUrl,
      IpAddress address,
      Quantities capacity) {}

  @Id private String id;
  private String owner;

  @Enumerated(EnumType.STRING)
  private Kind kind;

  @Column(name = "control_url")
  private String controlUrl;

  @Column(name = "control_token")
  private @Nullable String controlToken;

  @Column(name = "server_url")
  private String serverUrl;

  private String address;
  @Embedded private @Nullable Quantities capacity;
  private int level;
  private boolean draining;
  private boolean alive;
  private boolean suspect;

  @Enumerated(EnumType.STRING)
  private @Nullable Trouble trouble;

  @Column(name = "token_id")
  @SuppressWarnings("UnusedVariable") // A revocation reads it in SQL.
  private @Nullable String tokenId;

  @Column(name = "registered_at")
  private Instant registeredAt;

  @Column(name = "heard_at")
  private Instant heardAt;

  @Column(name = "checked_at")
  @SuppressWarnings("UnusedVariable") // Timers read it in SQL.
  private @Nullable Instant checkedAt;

  @Embedded private Lease lease;

  protected Edge() {}

  public Edge(Principal owner, int level, Offer offer, Instant now, Duration period) {
    this.id = UUID.randomUUID().toString();
    this.owner = owner.value();
    this.level = level;
    take(offer, now, period);
    checkedAt = now;
  }

  /**
   * Returns how much of an overlay's priority key an edge is told. A better level gets more
   * (8.2.3).
   */
  public static int priorityKeyLength(int level) {
    return level * 8;
  }

  /**
   * Revives the edge and makes it due for a check, because it may have lost or kept any reservation
   * meanwhile.
   */
  public void registerAgain(Offer offer, Instant now, Duration period) {
    take(offer, now, period);
    checkedAt = null;
  }

  public void keepAlive(Instant now, Duration period) {
    heardAt = now;
    lease = new Lease(now, period);
  }

  /** Changes the capacity, but refuses to make it less than what is booked. */
  public void resize(Quantities offered, Quantities booked) {
    booked
        .exceeds(offered)
        .ifPresent(
            dimension -> {
              throw Refusal.declined(
                  "max_%s: %s is booked"
                      .formatted(dimension.field(), dimension.show(booked.orZero(dimension))));
            });
    capacity = offered.over(capacity());
  }

  /** Notes the stored token that the edge has just been let in with, if it used one. */
  public void calledWith(Optional<TokenId> token) {
    tokenId = token.map(TokenId::value).orElse(null);
    clear(Trouble.TOKEN_REVOKED);
  }

  public void note(Trouble found) {
    trouble = found;
  }

  public void clear(Trouble ended) {
    if (trouble == ended) {
      trouble = null;
    }
  }

  /** What is wrong, in words for an operator and for the edge's own log. */
  public Optional<String> trouble() {
    return Optional.ofNullable(trouble)
        .map(
            known ->
                switch (known) {
                  case UNREACHABLE -> "the server gets no answer from it at " + controlHost();
                  case TOKEN_REVOKED -> "its token was revoked";
                  case DISK_FULL -> "its disk is full";
                });
  }

  public void changeKind(Kind changed) {
    kind = changed;
  }

  /** Makes the edge due for a probe at once. It is marked dead if it does not answer. */
  public void markSuspect() {
    suspect = true;
    checkedAt = null;
  }

  public void answered(Instant now) {
    clear(Trouble.UNREACHABLE);
    suspect = false;
    heardAt = now;
  }

  public void markDead() {
    alive = false;
  }

  public void administer(Optional<Integer> newLevel, Optional<Boolean> drain) {
    if (newLevel.filter(number -> number < 1 || number > BEST_LEVEL).isPresent()) {
      throw Refusal.invalid("level", "must be from 1 to " + BEST_LEVEL);
    }
    level = newLevel.orElse(level);
    draining = drain.orElse(draining);
  }

  public boolean isAlive(Instant now) {
    return alive && lease.isLive(now);
  }

  public boolean takes(Action action, Instant now) {
    return isAlive(now) && !draining && kind.serves(action);
  }

  public boolean isSuspect() {
    return suspect;
  }

  public boolean isDraining() {
    return draining;
  }

  public ResourceId id() {
    return new ResourceId(id);
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public Kind kind() {
    return kind;
  }

  public URI controlUrl() {
    return URI.create(controlUrl);
  }

  public Optional<Secret> controlToken() {
    return Optional.ofNullable(controlToken).map(Secret::new);
  }

  public URI serverUrl() {
    return URI.create(serverUrl);
  }

  public IpAddress address() {
    return new IpAddress(address);
  }

  public Quantities capacity() {
    return requireNonNullElse(capacity, Quantities.none());
  }

  public int level() {
    return level;
  }

  public Duration period() {
    return lease.period();
  }

  public Instant registeredAt() {
    return registeredAt;
  }

  public Instant heardAt() {
    return heardAt;
  }

  /** The rest of the URL is left out, since it may hold a secret. */
  private String controlHost() {
    URI url = controlUrl();
    return url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  private void take(Offer offer, Instant now, Duration period) {
    kind = offer.kind();
    controlUrl = offer.controlUrl().toString();
    controlToken = offer.controlToken().map(Secret::value).orElse(null);
    serverUrl = offer.serverUrl().toString();
    address = offer.address().value();
    capacity = offer.capacity();
    alive = true;
    suspect = false;
    registeredAt = now;
    heardAt = now;
    lease = new Lease(now, period);
  }
}
