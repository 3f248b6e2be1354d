package org.skep.persistence.reservation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.skep.persistence.access.Principal;
import org.skep.vocabulary.InstanceId;
import org.skep.vocabulary.IpAddress;

class ReservationTest {
  private static final Instant START = Instant.parse("2026-03-01T08:00:00Z");
  private static final LeaveCondition TEN_MINUTES_OR_MIB =
      new LeaveCondition(BigDecimal.TEN, BigDecimal.TEN, null, null, null);

  @ParameterizedTest
  @CsvSource({
    "WAITING,BOOKED ACTIVE",
    "BOOKED,WAITING ACTIVE",
    "ACTIVE,WAITING ACTIVE UPDATING ENDING",
    "UPDATING,WAITING ACTIVE UPDATING ENDING",
    "ENDING,''"
  })
  void eachStateLeadsOnlyTo(ReservationState state, String next) {
    assertThat(
            Stream.of(ReservationState.values())
                .filter(state::leadsTo)
                .map(Enum::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(next);
  }

  @Test
  void capacityIsHeldFromTheBookingUntilTheEdgeHasBeenTold() {
    Reservation reservation = wanted(Action.PEER);
    assertThat(reservation.heldOn()).isEmpty();
    Edge edge = place(reservation, START);

    reservation.end(START);

    assertThat(reservation.heldOn()).contains(edge.id());
    assertThatThrownBy(reservation::resume).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aMoveKeepsTheTimeAndTrafficThatAreUsed() {
    Reservation reservation = wanted(Action.PEER);
    place(reservation, START);
    reservation.record(traffic(4, 7), START);
    Instant later = START.plusSeconds(180);

    reservation.unplace(later);
    place(reservation, later);

    assertThat(reservation.remainingLeave(later).timeout()).contains(Duration.ofMinutes(7));
    assertThat(reservation.remainingLeave(later).maxTraffic()).contains(BigDecimal.valueOf(6));
    assertThat(reservation.isSpent(START.plusSeconds(599))).isFalse();
    assertThat(reservation.isSpent(START.plusSeconds(600))).isTrue();
    reservation.record(traffic(6, 1), later);
    assertThat(reservation.isSpent(later)).as("the new edge's first report counts").isTrue();
  }

  @Test
  void aMovedUploadIsIncompleteAgainButIsNotAskedForAgain() {
    Reservation reservation = wanted(Action.UPLOAD);
    place(reservation, START);
    assertThat(reservation.actionForEdge()).isEqualTo(Action.UPLOAD);
    reservation.markComplete();

    reservation.unplace(START);
    place(reservation, START);

    assertThat(reservation.isComplete()).isFalse();
    assertThat(reservation.actionForEdge()).isEqualTo(Action.PEER);
  }

  @Test
  void anEdgeMayGrantLessTimeButNotMore() {
    for (int granted : List.of(4, 40)) {
      Reservation reservation = wanted(Action.PEER);
      Edge edge = edge();
      reservation.book(edge, START);
      reservation.confirm(grantBy(edge), Optional.of(Duration.ofMinutes(granted)), START);

      assertThat(reservation.timeLeft(START)).contains(Duration.ofMinutes(Math.min(granted, 10)));
    }
  }

  private static Reservation wanted(Action action) {
    return new Reservation(
        Reservation.Origin.REQUESTED,
        action,
        Requester.server(Requester.Pin.ANYWHERE),
        Optional.empty(),
        new Reservation.Terms(Quantities.none(), TEN_MINUTES_OR_MIB));
  }

  private static Edge place(Reservation reservation, Instant now) {
    Edge edge = edge();
    reservation.book(edge, now);
    reservation.confirm(grantBy(edge), Optional.empty(), now);
    return edge;
  }

  private static Grant grantBy(Edge edge) {
    return new Grant(edge.id(), new InstanceId("one"), Optional.empty(), Optional.empty());
  }

  private static Edge edge() {
    URI url = URI.create("http://edge.example/resources");
    IpAddress address = new IpAddress("10.0.0.1");
    Edge.Offer offer =
        new Edge.Offer(Edge.Kind.CACHE, url, Optional.empty(), url, address, Quantities.none());
    return new Edge(Principal.at(address), 1, offer, START, Duration.ofHours(1));
  }

  private static Usage.Report traffic(int mebibytes, long sequence) {
    return new Usage.Report(
        BigDecimal.valueOf(mebibytes),
        BigDecimal.ZERO,
        Quantities.none(),
        Optional.of(sequence),
        Optional.empty(),
        false);
  }
}
