package org.skep.persistence.reservation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.ResourceId;

/** Capacity on an edge, for one purpose. It keeps its identity when it moves to another edge. */
@Entity
@Table(name = "reservation")
public class Reservation {
  private static final LeaveCondition A_DAY =
      new LeaveCondition(BigDecimal.valueOf(24 * 60), null, null, null, null);

  /** Who decided on the reservation. The server releases automatic ones once they are idle. */
  public enum Origin {
    REQUESTED,
    AUTOMATIC
  }

  /** The capacity that is reserved, and the condition that ends the reservation. */
  public record Terms(Quantities demand, LeaveCondition leave) {
    public Terms over(Terms earlier) {
      return new Terms(demand.over(earlier.demand), leave.over(earlier.leave));
    }
  }

  @Id private String id;

  @Enumerated(EnumType.STRING)
  private ReservationState state = ReservationState.WAITING;

  @Enumerated(EnumType.STRING)
  private Origin origin;

  @Enumerated(EnumType.STRING)
  private Action action;

  @Embedded private Requester requester;
  @Embedded private @Nullable Subject subject;
  @Embedded private @Nullable Quantities demand;
  @Embedded private @Nullable LeaveCondition leave;
  @Embedded private @Nullable Grant grant;
  @Embedded private Usage usage = new Usage();

  @Column(name = "held_on")
  private @Nullable String heldOn;

  private boolean complete;

  @Column(name = "was_complete")
  private boolean wasComplete;

  @Column(name = "ends_at")
  private @Nullable Instant endsAt;

  @Column(name = "due_at")
  @SuppressWarnings("UnusedVariable") // Timers read it in SQL.
  private @Nullable Instant dueAt;

  protected Reservation() {}

  public Reservation(
      Origin origin, Action action, Requester requester, Optional<Subject> subject, Terms terms) {
    this.id = UUID.randomUUID().toString();
    this.origin = origin;
    this.action = action;
    this.requester = requester;
    this.subject = subject.orElse(null);
    this.demand = terms.demand();
    this.leave = action == Action.DOWNLOAD ? terms.leave().over(A_DAY) : terms.leave();
  }

  /**
   * Returns a reservation for a virtual peer that books only storage for the content, and lasts
   * until it is released.
   */
  public static Reservation ofStorage(Origin origin, Requester requester, Subject subject) {
    Quantities room = Quantities.none().with(Dimension.STORAGE, subject.size().orElse(null));
    return new Reservation(
        origin,
        Action.PEER,
        requester,
        Optional.of(subject),
        new Terms(room, LeaveCondition.never()));
  }

  /** Sets the time after which the broker's timer takes over the reservation. */
  public void defer(Instant until) {
    dueAt = until;
  }

  public void book(Edge edge, Instant deadline) {
    moveTo(ReservationState.BOOKED, deadline);
    heldOn = edge.id().value();
  }

  /** A move to another edge does not restart the timeout, but an edge may grant less time. */
  public void confirm(Grant granted, Optional<Duration> grantedFor, Instant now) {
    moveTo(ReservationState.ACTIVE, null);
    if (grant == null) {
      restartTimeout(now);
    }
    grantedFor
        .map(now::plus)
        .filter(end -> endsAt == null || end.isBefore(endsAt))
        .ifPresent(end -> endsAt = end);
    grant = granted;
    complete = false;
    usage.restart(now);
  }

  /** Makes the reservation wait, because its edge is dead, has lost it or refused it. */
  public void unplace(Instant retryAt) {
    moveTo(ReservationState.WAITING, retryAt);
    heldOn = null;
  }

  /** Reactivates the reservation on the edge that last served it, which has come back. */
  public void resume() {
    moveTo(ReservationState.ACTIVE, null);
    heldOn = requireNonNull(grant).edge().value();
  }

  public void beginUpdate(Quantities held, Instant deadline) {
    moveTo(ReservationState.UPDATING, deadline);
    demand = held;
  }

  public void finishUpdate(Terms terms, Instant now) {
    settle();
    demand = terms.demand();
    leave = terms.leave();
    restartTimeout(now);
  }

  /** Ends an update, once the edge is known to have the stored terms. */
  public void settle() {
    moveTo(ReservationState.ACTIVE, null);
  }

  public void end(Instant tellEdgeAt) {
    moveTo(ReservationState.ENDING, tellEdgeAt);
  }

  public void record(Usage.Report report, Instant now) {
    usage.add(report, now);
  }

  /** Marks the content as complete. Returns true only the first time for each instance. */
  public boolean markComplete() {
    boolean first = !complete;
    complete = true;
    wasComplete = true;
    return first;
  }

  /**
   * Whether the reported traffic covers the whole content. A third party's edge may give no other
   * sign that it is complete.
   */
  public boolean hasDownloadedAll() {
    return subject()
        .flatMap(Subject::size)
        .filter(s -> usage.downloadedByThisInstance().compareTo(s) >= 0)
        .isPresent();
  }

  public boolean isSpent(Instant now) {
    return (endsAt != null && !endsAt.isAfter(now))
        || terms().leave().isMetByTraffic(usage.uploaded().add(usage.downloaded()));
  }

  public boolean isDoneWith(LeaveCondition.Others others) {
    return terms().leave().isMetBy(others, action, complete);
  }

  /** The leave condition for an edge that starts now, without the time and traffic already used. */
  public LeaveCondition remainingLeave(Instant now) {
    LeaveCondition whole = terms().leave();
    BigDecimal traffic = usage.uploaded().add(usage.downloaded());
    return new LeaveCondition(
            timeLeft(now).map(LeaveCondition::minutesOf).orElse(null),
            whole
                .maxTraffic()
                .map(most -> most.subtract(traffic).max(BigDecimal.ZERO))
                .orElse(null),
            null,
            null,
            null)
        .over(whole);
  }

  /**
   * Returns the action to ask of an edge. A finished upload is not repeated: a new edge fetches it
   * from the swarm.
   */
  public Action actionForEdge() {
    return action == Action.UPLOAD && wasComplete ? Action.PEER : action;
  }

  /** Returns the key of the reservation's virtual peer, once an edge has made one. */
  public Optional<PeerKey> virtualPeer() {
    return subject == null || grant == null || action == Action.RELAY
        ? Optional.empty()
        : Optional.of(new PeerKey(subject.overlay(), new PeerId(grant.instance().value())));
  }

  public ReservationId id() {
    return new ReservationId(id);
  }

  public ReservationState state() {
    return state;
  }

  public Origin origin() {
    return origin;
  }

  public Action action() {
    return action;
  }

  public Requester requester() {
    return requester;
  }

  public Optional<Subject> subject() {
    return Optional.ofNullable(subject);
  }

  public Terms terms() {
    return new Terms(
        requireNonNullElse(demand, Quantities.none()),
        requireNonNullElse(leave, LeaveCondition.never()));
  }

  public Optional<Grant> grant() {
    return Optional.ofNullable(grant);
  }

  public Usage usage() {
    return usage;
  }

  public Optional<ResourceId> heldOn() {
    return Optional.ofNullable(heldOn).map(ResourceId::new);
  }

  public boolean isComplete() {
    return complete;
  }

  public Optional<Duration> timeLeft(Instant now) {
    return Optional.ofNullable(endsAt).map(end -> Duration.between(now, end));
  }

  private void restartTimeout(Instant now) {
    endsAt = terms().leave().timeout().map(now::plus).orElse(null);
  }

  private void moveTo(ReservationState next, @Nullable Instant due) {
    if (!state.leadsTo(next)) {
      throw new IllegalStateException("a reservation cannot go from " + state + " to " + next);
    }
    state = next;
    dueAt = due;
  }
}
