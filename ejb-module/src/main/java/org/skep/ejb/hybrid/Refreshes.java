package org.skep.ejb.hybrid;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Outcome;
import org.skep.ejb.transaction.SharedCommit;
import org.skep.ejb.transaction.SharedCommits;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.hybrid.HybridMember;
import org.skep.persistence.hybrid.HybridMemberRepository;
import org.skep.persistence.hybrid.HybridOverlayRepository;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;

/** Renews the members of hybrid overlays, in shared commits. */
@ApplicationScoped
public class Refreshes {
  @Inject Settings settings;
  @Inject SharedCommits commits;
  @Inject DatabaseClock clock;
  @Inject HybridOverlayRepository overlays;
  @Inject HybridMemberRepository members;

  private SharedCommit<Request, HybridMember> commit;

  /** A member's request to renew its lease. */
  public record Refresh(
      Optional<Secret> password,
      Optional<Secret> accessKey,
      Optional<String> address,
      Optional<Duration> lease) {}

  record Request(Caller caller, PeerKey peer, Refresh refresh) {
    /**
     * A refresh as in Table 6-21 has no password. The access key is then checked in its place,
     * which is slow on purpose.
     */
    Optional<Secret> keyToCheck() {
      return refresh.accessKey().filter(key -> refresh.password().isEmpty());
    }
  }

  @PostConstruct
  void start() {
    commit = commits.of(this::refreshAll);
  }

  HybridMember refresh(Request request) {
    return request.keyToCheck().isPresent() ? commit.alone(request) : commit.submit(request);
  }

  private List<Outcome<HybridMember>> refreshAll(List<Request> requests) {
    List<PeerKey> keys = requests.stream().map(Request::peer).toList();
    Set<OverlayId> live =
        overlays.liveAmong(keys.stream().map(PeerKey::overlay).collect(Collectors.toSet()));
    Map<PeerKey, HybridMember> locked = members.lock(keys);
    Instant now = clock.now();
    return requests.stream()
        .map(each -> Outcome.of(() -> refresh(each, live, locked.get(each.peer()), now)))
        .toList();
  }

  private HybridMember refresh(
      Request request, Set<OverlayId> live, @Nullable HybridMember member, Instant now) {
    Refresh refresh = request.refresh();
    if (!live.contains(request.peer().overlay())) {
      throw Refusal.notFound("hybrid overlay", request.peer().overlay());
    }
    refresh.lease().ifPresent(period -> settings.checkLease("expires", period));
    if (member == null || !member.lease().isLive(now)) {
      throw Refusal.notFound("peer", request.peer().peer());
    }
    if (refresh.password().isPresent()) {
      member.requirePassword(request.caller(), refresh.password());
    } else if (!request.caller().controls(member.owner()) || hasWrongKey(request)) {
      throw new Refusal(
          Refusal.Kind.FORBIDDEN,
          "password: is required, except from whoever joined and with no wrong access_key");
    }
    member.describe(
        new HybridMember.SelfDescription(refresh.address(), Optional.empty(), Optional.empty()));
    member.renew(now, refresh.lease().orElse(member.lease().period()));
    return member;
  }

  private boolean hasWrongKey(Request request) {
    return request
        .keyToCheck()
        .filter(
            key -> {
              AccessRule access = overlays.require(request.peer().overlay()).access();
              return access.hasKey() && !access.accepts(key);
            })
        .isPresent();
  }
}
