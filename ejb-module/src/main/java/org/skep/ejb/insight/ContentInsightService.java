package org.skep.ejb.insight;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.skep.ejb.choice.Steering;
import org.skep.ejb.choice.SteeringState;
import org.skep.ejb.content.ContentAdmission;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentCriteria;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.Page;
import org.skep.persistence.insight.InsightRepository;
import org.skep.persistence.insight.SwarmCount;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.persistence.roster.MemberSummary;
import org.skep.persistence.roster.Peer;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.SiteName;
import org.skep.vocabulary.Text;

/** Shows operators the contents and the state of their swarms. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class ContentInsightService {
  @Inject Transactions transactions;
  @Inject ContentRepository contents;
  @Inject OverlayRepository overlays;
  @Inject SwarmRepository swarms;
  @Inject InsightRepository insight;
  @Inject Rosters rosters;

  /** An entry in a list. */
  public record Listed(Content entry, boolean closed, SwarmCount count) {}

  /** One entry in full. A foreign overlay has no totals here. */
  public record Detail(Listed listed, Optional<SwarmRecord.Totals> totals, SwarmPicture picture) {}

  /** A member, with its steering state and progress. */
  public record Member(Peer peer, SteeringState state, Optional<Double> progress) {}

  @TransactionAttribute(TransactionAttributeType.REQUIRED)
  public Page<Listed> search(Caller caller, Optional<String> title, Page.Request page) {
    caller.require(Role.VIEWER, "listing contents");
    Page<Content> found =
        contents.matching(
            new ContentCriteria(Optional.empty(), title, Optional.empty(), Optional.empty()), page);
    Map<OverlayId, SwarmCount> counts =
        insight.counts(found.items().stream().map(Content::overlay).toList());
    return found.map(
        entry ->
            new Listed(
                entry, isClosed(entry), counts.getOrDefault(entry.overlay(), SwarmCount.NONE)));
  }

  public Detail detail(Caller caller, ContentId id) {
    Content entry = require(caller, id);
    boolean closed = transactions.call(() -> isClosed(entry));
    Optional<SwarmRecord.Totals> totals = transactions.call(() -> swarms.totals(entry.overlay()));
    return rosters.read(
        entry.overlay(),
        roster -> {
          Headcount heads = roster.headcount();
          return new Detail(
              new Listed(entry, closed, new SwarmCount(heads.seeds(), heads.leeches())),
              totals,
              SwarmPicture.of(roster, entry));
        });
  }

  /**
   * Lists members in the order of their ids. The text matches part of an id, an address or a site.
   */
  public Page<Member> members(
      Caller caller, ContentId id, Optional<String> text, Page.Request page) {
    Content entry = require(caller, id);
    return rosters.read(
        entry.overlay(),
        roster -> {
          List<PeerId> all = roster.memberIds();
          Predicate<PeerId> wanted = text.map(part -> matching(roster, part)).orElse(any -> true);
          List<Member> shown =
              first(all, wanted, Math.min(page.after(), all.size()) + page.limit() + 1)
                  .skip(page.after())
                  .map(peer -> member(roster, peer, entry))
                  .toList();
          return Page.of(shown, page, last -> page.after() + page.limit());
        });
  }

  private Content require(Caller caller, ContentId id) {
    caller.require(Role.VIEWER, "looking at a content's swarm");
    return transactions.call(() -> contents.require(id));
  }

  private boolean isClosed(Content entry) {
    return ContentAdmission.rule(entry, overlays.find(entry.overlay())).isClosed();
  }

  private static Member member(Roster roster, PeerId id, Content entry) {
    Peer peer = roster.find(id).orElseThrow();
    return new Member(
        peer, new Steering(roster).stateOf(peer), SwarmPicture.shareOf(peer, entry.totalBytes()));
  }

  /** Returns the lowest matching ids, without sorting those beyond the requested page. */
  private static Stream<PeerId> first(List<PeerId> ids, Predicate<PeerId> wanted, long most) {
    TreeSet<PeerId> first = new TreeSet<>(Comparator.comparing(PeerId::value));
    for (PeerId id : ids) {
      if ((first.size() < most || id.value().compareTo(first.last().value()) < 0)
          && wanted.test(id)) {
        first.add(id);
        if (first.size() > most) {
          first.pollLast();
        }
      }
    }
    return first.stream();
  }

  private static Predicate<PeerId> matching(Roster roster, String part) {
    Set<SiteName> sites =
        roster.places().stream()
            .flatMap(Optional::stream)
            .filter(site -> Text.fold(site.value()).contains(Text.fold(part)))
            .collect(Collectors.toSet());
    Predicate<MemberSummary> byPlace =
        membership ->
            membership.contact().address().value().contains(part)
                || sites.contains(membership.site());
    return id ->
        id.value().contains(part)
            || roster.find(id).flatMap(Peer::member).filter(byPlace).isPresent();
  }
}
