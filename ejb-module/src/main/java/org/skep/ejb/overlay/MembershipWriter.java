package org.skep.ejb.overlay;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.SharedCommit;
import org.skep.ejb.transaction.SharedCommits;
import org.skep.persistence.access.AdmissionBasis;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.ActivityRepository;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.reservation.ReservedPeer;
import org.skep.persistence.roster.LockedPeers;
import org.skep.persistence.roster.PeerStore;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Makes and renews OMP memberships, many in one commit. */
@ApplicationScoped
public class MembershipWriter {
  @Inject SharedCommits commits;
  @Inject OverlayRepository overlays;
  @Inject ContentRepository contents;
  @Inject ActivityRepository activities;
  @Inject PeerStore store;
  @Inject OverlayAdmission admission;

  private SharedCommit<Request, OverlayMember> commit;

  /** What the peer expects to find. */
  public enum Intent {
    JOIN,
    RENEW,
    JOIN_OR_RENEW
  }

  /**
   * One peer's request.
   *
   * @param content the entry that it exchanges, if it says
   */
  public record Request(
      Caller caller,
      PeerKey peer,
      Intent intent,
      Membership.Statement statement,
      Optional<Secret> key,
      Optional<ContentId> content) {}

  @PostConstruct
  void start() {
    commit = commits.of(this::writeAll);
  }

  /** Checking a key is slow on purpose, so no other caller is made to wait for it. */
  public List<Outcome<OverlayMember>> write(List<Request> requests) {
    return requests.stream().anyMatch(request -> request.key().isPresent())
        ? commit.allAlone(requests)
        : commit.submitAll(requests);
  }

  private List<Outcome<OverlayMember>> writeAll(List<Request> requests) {
    Batch batch = new Batch(requests);
    List<Outcome<OverlayMember>> written =
        requests.stream().map(each -> Outcome.of(() -> batch.write(each))).toList();
    batch.store();
    return written;
  }

  /** The rows that one commit's requests need, each kind read with one query. */
  private final class Batch {
    private final Map<OverlayId, Overlay> held;
    private final LockedPeers peers;
    private final Set<ContentId> closedEntries;
    private final Map<OverlayId, Optional<ContentId>> onlyClosedEntries = new HashMap<>();
    private final Map<Caller, List<ReservedPeer>> reserved = new HashMap<>();
    private final List<Membership> joined = new ArrayList<>();
    private final Set<PeerKey> replaced = new HashSet<>();

    Batch(List<Request> requests) {
      List<PeerKey> keys = requests.stream().map(Request::peer).toList();
      held = overlays.hold(keys.stream().map(PeerKey::overlay).collect(Collectors.toSet()));
      peers = store.lockMembers(keys);
      closedEntries =
          contents.closedAmong(requests.stream().flatMap(each -> each.content().stream()).toList());
    }

    OverlayMember write(Request request) {
      Overlay overlay = held.get(request.peer().overlay());
      if (overlay == null) {
        throw Refusal.notFound("overlay", request.peer().overlay());
      }
      Membership member =
          switch (request.intent()) {
            case JOIN -> join(request, overlay, peers.liveMember(request.peer()));
            case RENEW -> renew(request, overlay);
            case JOIN_OR_RENEW -> joinOrRenew(request, overlay);
          };
      member.describe(request.statement(), request.caller());
      member.renew(peers.now(), overlay.lease());
      peers.keep(member);
      return new OverlayMember(
          overlay, member, overlay.access().isClosed() || closedEntry(request).isPresent());
    }

    void store() {
      store.store(peers);
      joined.forEach(member -> activities.disown(member.key(), member.owner()));
      store.remove(replaced, Membership::isVirtual);
    }

    private Membership join(Request request, Overlay overlay, Optional<Membership> inTheWay) {
      Caller caller = request.caller();
      Optional<ReservedPeer> reservation = reservationOf(request);
      AdmissionBasis basis =
          reservation.isPresent() ? AdmissionBasis.privileged() : admit(request, overlay);
      if (inTheWay.isPresent()) {
        throw Refusal.conflict(
            "peer_id: %s has already joined".formatted(Text.quote(request.peer().peer())));
      }
      Membership member =
          new Membership(
              request.peer(),
              Membership.Protocol.OMP,
              caller.principal(),
              basis,
              caller,
              peers.now());
      reservation.map(ReservedPeer::level).ifPresent(member::markVirtual);
      joined.add(member);
      return member;
    }

    /** An edge that joined before it had registered becomes a virtual peer here. */
    private Membership renew(Request request, Overlay overlay) {
      PeerKey peer = request.peer();
      request.key().ifPresent(overlay::checkKey);
      Membership member = Membership.requireLive(peers.liveMember(peer), peer, peers.now());
      request.caller().requireControl(member.owner(), "renewing a membership");
      Optional<ReservedPeer> reservation = reservationOf(request);
      if (member.isVirtual() && reservation.isEmpty()) {
        throw Refusal.notFound("reservation for peer", peer.peer());
      }
      reservation
          .filter(found -> member.isVirtual() || found.isNamed(peer.peer()))
          .map(ReservedPeer::level)
          .ifPresent(member::markVirtual);
      return member;
    }

    private Membership joinOrRenew(Request request, Overlay overlay) {
      Optional<Membership> live = peers.liveMember(request.peer());
      if (live.filter(member -> !member.owner().equals(request.caller().principal())).isPresent()) {
        return join(request, overlay, live);
      }
      Optional<ReservedPeer> reservation = reservationOf(request);
      if (live.filter(member -> !member.isVirtual() || reservation.isPresent()).isPresent()) {
        return renew(request, overlay);
      }
      reservation.ifPresent(own -> replaceOthersOfCopy(own, request));
      return join(request, overlay, Optional.empty());
    }

    /** An edge is one peer for each copy, though after a crash it may return under another id. */
    private void replaceOthersOfCopy(ReservedPeer own, Request request) {
      reservedFor(request.caller()).stream()
          .filter(
              other -> own.peer().isPresent() && other.sharesCopyWith(own) && !other.equals(own))
          .flatMap(other -> other.peer().stream())
          .forEach(id -> replaced.add(new PeerKey(own.overlay(), id)));
    }

    /** A closed overlay decides for its entries. In an open one, an entry's own key counts. */
    private AdmissionBasis admit(Request request, Overlay overlay) {
      AdmissionBasis basis = overlay.admit(request.caller(), request.peer().peer(), request.key());
      Optional<ContentId> guard =
          overlay.access().isClosed() ? Optional.empty() : guardingEntry(request);
      if (guard.isEmpty()) {
        return basis;
      }
      Content entry = contents.require(guard.get());
      if (!request.caller().oversees(entry.owner())
          && request.key().filter(entry.access()::accepts).isEmpty()) {
        throw new Refusal(Refusal.Kind.UNAUTHENTICATED, "auth_key: this content needs its key");
      }
      return AdmissionBasis.as(entry.id());
    }

    /** OMP's own join names no entry, so it is taken to be for the overlay's only one. */
    private Optional<ContentId> guardingEntry(Request request) {
      return request.content().isPresent()
          ? closedEntry(request)
          : onlyClosedEntries.computeIfAbsent(request.peer().overlay(), contents::onlyClosedIn);
    }

    private Optional<ContentId> closedEntry(Request request) {
      return request.content().filter(closedEntries::contains);
    }

    private Optional<ReservedPeer> reservationOf(Request request) {
      PeerKey peer = request.peer();
      return reservedFor(request.caller()).stream()
          .filter(each -> each.overlay().equals(peer.overlay()) && each.admits(peer.peer()))
          .findFirst();
    }

    /** Read after the members are locked, so that a reservation that has just ended is not seen. */
    private List<ReservedPeer> reservedFor(Caller caller) {
      return reserved.computeIfAbsent(caller, edge -> admission.reservedFor(edge, held.keySet()));
    }
  }
}
