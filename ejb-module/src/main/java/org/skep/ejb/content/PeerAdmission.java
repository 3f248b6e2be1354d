package org.skep.ejb.content;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.skep.ejb.overlay.OverlayAdmission;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.overlay.MembershipRepository;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** Tells a peer or an edge whether another peer may have a content. Call it in a transaction. */
@ApplicationScoped
public class PeerAdmission {
  @Inject OverlayRepository overlays;
  @Inject ContentRepository contents;
  @Inject MembershipRepository memberships;
  @Inject OverlayAdmission admission;

  /** What is asked for. The entry is empty if this server's index does not have it. */
  public record Wanted(OverlayId overlay, Optional<ContentId> entry) {}

  /** A question about one peer, which is known by its id or else by its address. */
  public record Question(Wanted wanted, Optional<PeerId> peer, Optional<IpAddress> address) {
    boolean isAbout(Membership member) {
      return peer.filter(member.key().peer()::equals).isPresent()
          || address.filter(member::isAt).isPresent();
    }
  }

  /** Whether the content is closed, and whether the peer may have it. */
  public record Verdict(boolean closed, boolean admitted) {}

  /** Answers in the questions' order. Whoever may not see an overlay's members is told of none. */
  public List<Verdict> judge(Caller asker, List<Question> questions) {
    Map<Question, Verdict> verdicts = new HashMap<>();
    questions.stream()
        .collect(Collectors.groupingBy(Question::wanted))
        .forEach(
            (wanted, group) -> {
              Optional<List<Membership>> admitted = admittedTo(wanted, asker, group);
              for (Question question : group) {
                verdicts.put(
                    question,
                    new Verdict(
                        admitted.isPresent(),
                        admitted
                            .map(members -> members.stream().anyMatch(question::isAbout))
                            .orElse(true)));
              }
            });
    return questions.stream().map(verdicts::get).toList();
  }

  /** The admitted members that the questions may be about, or nothing if the content is open. */
  private Optional<List<Membership>> admittedTo(
      Wanted wanted, Caller asker, List<Question> questions) {
    Optional<Overlay> overlay = overlays.find(wanted.overlay());
    if (overlay.isEmpty()) {
      // A terminated overlay may have been closed, so nobody is let in.
      return Optional.of(List.of());
    }
    if (overlay.get().access().isClosed()) {
      boolean mayAsk =
          admission.showsMembers(overlay.get(), asker)
              || admission.asEdge(wanted.overlay(), asker, Optional.empty()).isPresent();
      return Optional.of(mayAsk ? membersIn(wanted.overlay(), questions) : List.of());
    }
    return wanted
        .entry()
        .filter(entry -> contents.closedAmong(List.of(entry)).contains(entry))
        .map(
            entry ->
                membersIn(wanted.overlay(), questions).stream()
                    .filter(member -> member.hasShownKeyOf(entry))
                    .toList());
  }

  private List<Membership> membersIn(OverlayId overlay, List<Question> questions) {
    return memberships.matching(
        overlay,
        questions.stream().flatMap(each -> each.peer().stream()).toList(),
        questions.stream().flatMap(each -> each.address().stream()).toList());
  }
}
