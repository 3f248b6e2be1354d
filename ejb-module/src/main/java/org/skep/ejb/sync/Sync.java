package org.skep.ejb.sync;

import java.util.List;
import java.util.Optional;
import org.skep.ejb.activity.Report;
import org.skep.ejb.content.PeerAdmission;
import org.skep.ejb.overlay.OverlayMember;
import org.skep.ejb.overlay.Selection;
import org.skep.ejb.transaction.Outcome;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.overlay.Membership;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * What one peer process asks for in one request.
 *
 * @param statement where and who the process is, which holds for all its memberships
 * @param type its label in PAMP registrations
 */
public record Sync(
    Membership.Statement statement,
    String type,
    List<Update> updates,
    List<Unchanged> unchanged,
    List<Update> leaving,
    List<PeerAdmission.Question> questions) {

  /** News of one membership. */
  public record Update(
      PeerKey peer,
      Optional<ContentId> content,
      Optional<Secret> key,
      Optional<PeerId> delegator,
      Optional<Report> report,
      boolean wantsPeers) {}

  /** A membership that only needs its leases extended. */
  public record Unchanged(PeerKey peer, Optional<ContentId> content) {}

  /** A membership that stands, with what was asked for. */
  public record Updated(
      OverlayMember member,
      boolean reported,
      Optional<Selection> peers,
      Optional<Jws> sessionKey) {}

  /** What came of it all. Each list is in the order of what it answers. */
  public record Result(
      VerifyingKey serverKey,
      List<Outcome<Updated>> updates,
      List<Optional<OverlayMember>> extended,
      List<PeerAdmission.Verdict> verdicts) {}

  int memberships() {
    return updates.size() + unchanged.size() + leaving.size();
  }
}
