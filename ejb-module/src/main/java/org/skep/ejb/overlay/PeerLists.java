package org.skep.ejb.overlay;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.choice.ChosenPeer;
import org.skep.ejb.choice.PeerChoice;
import org.skep.ejb.choice.PeerRequest;
import org.skep.ejb.choice.Steering;
import org.skep.ejb.choice.SteeringState;
import org.skep.ejb.choice.StreamHead;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.persistence.roster.WayOut;
import org.skep.persistence.roster.WayOutRepository;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;

/**
 * Makes the peer lists for every protocol. Call it after the requester's own commit, so that when
 * two peers join at once, at least one is told of the other.
 */
@ApplicationScoped
public class PeerLists {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject Rosters rosters;
  @Inject WayOutRepository waysOut;

  /**
   * The requester's conditions on a list.
   *
   * @param size the number of peers wanted, if that is below the limit
   * @param holding only peers that hold some of these
   */
  public record Options(Optional<Integer> size, Optional<FragmentSet> holding) {
    public static final Options ANY = holding(Optional.empty());

    public static Options holding(Optional<FragmentSet> fragments) {
      return new Options(Optional.empty(), fragments);
    }
  }

  /**
   * Returns the list for a member's own request. The member may become its site's way out first.
   */
  public Selection steer(PeerKey member, Caller caller, Options options) {
    return rosters
        .read(
            member.overlay(),
            roster ->
                candidate(roster, member).isPresent()
                    ? Optional.<Selection>empty()
                    : Optional.of(
                        select(roster, roster.find(member.peer()), caller, false, options)))
        .orElseGet(
            () -> {
              claim(member);
              return forMember(member, caller, options);
            });
  }

  /** Returns the list that a member would be given now, and changes nothing. */
  public Selection forMember(PeerKey member, Caller caller, Options options) {
    return rosters.read(
        member.overlay(),
        roster -> select(roster, roster.find(member.peer()), caller, false, options));
  }

  public Selection forNonMember(Overlay overlay, Caller caller, Options options) {
    boolean overseer = caller.oversees(overlay.owner());
    return rosters.read(
        overlay.id(), roster -> select(roster, Optional.empty(), caller, overseer, options));
  }

  private void claim(PeerKey member) {
    record Claim(SiteName site, Optional<WayOut> seen) {}
    // The current way out may have renewed at another node a moment ago.
    rosters.catchUp();
    rosters
        .read(
            member.overlay(),
            roster ->
                candidate(roster, member)
                    .flatMap(Peer::site)
                    .map(site -> new Claim(site, roster.wayOut(site))))
        .ifPresent(bid -> transactions.run(() -> waysOut.claim(member, bid.site(), bid.seen())));
  }

  private static Optional<Peer> candidate(Roster roster, PeerKey member) {
    return roster.find(member.peer()).filter(new Steering(roster)::shouldLead);
  }

  private Selection select(
      Roster roster, Optional<Peer> found, Caller caller, boolean overseer, Options options) {
    Optional<Peer> member = found.filter(peer -> peer.membership() != null);
    Steering steering = new Steering(roster);
    SteeringState state =
        member
            .map(steering::stateOf)
            .orElseGet(
                () -> overseer ? SteeringState.OVERSEER : steering.stateAt(caller.address()));
    int most = settings.get(Settings.MAX_PEERS);
    Optional<Integer> serviceClass =
        member.isPresent()
            ? member.flatMap(Peer::member).map(MemberSummary::serviceClass)
            : caller.serviceClass();
    PeerRequest request =
        new PeerRequest(
            member,
            member.isPresent() ? member.get().site() : roster.sites().siteOf(caller.address()),
            state,
            shownAddress(member, caller),
            Math.min(options.size().orElse(most), most),
            // Where nobody reports, nothing is known of fragments, and any peer may have them.
            options.holding().filter(unused -> roster.reporters().findAny().isPresent()),
            lag(serviceClass));
    PeerChoice choice = new PeerChoice(roster, request);
    List<ChosenPeer> chosen = choice.peers();
    return new Selection(
        request.site(),
        state,
        member.filter(Peer::isVirtual).isPresent() && caller.has(Role.EDGE),
        chosen,
        () -> choice.fragments(chosen),
        roster.headcount());
  }

  /**
   * Returns how far behind the head of a stream a viewer of this class, or of the default class,
   * belongs.
   */
  public StreamHead.Lag lag(Optional<Integer> serviceClass) {
    return new StreamHead.Lag(
        serviceClass.orElseGet(() -> settings.get(Settings.DEFAULT_CLASS)),
        settings.get(Settings.CLASS_LAG));
  }

  /**
   * An operator sees every unverified address. When it asks on a member's behalf, it sees what that
   * member would.
   */
  private static Optional<IpAddress> shownAddress(Optional<Peer> member, Caller caller) {
    return caller.has(Role.VIEWER)
        ? member
            .flatMap(Peer::member)
            .map(
                membership ->
                    requireNonNullElse(membership.claimedFrom(), membership.contact().address()))
        : Optional.of(caller.address());
  }
}
