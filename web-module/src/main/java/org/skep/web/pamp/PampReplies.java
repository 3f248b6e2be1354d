package org.skep.web.pamp;

import jakarta.ws.rs.core.Response;
import java.util.List;
import org.skep.ejb.activity.ActivityQueryService;
import org.skep.persistence.activity.ActivityRegistration;
import org.skep.persistence.activity.Amounts;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.PeerActivity;
import org.skep.persistence.activity.Possession;
import org.skep.persistence.activity.Profile;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.protocol.pamp.DynamicStatus;
import org.skep.protocol.pamp.OverlayEvent;
import org.skep.protocol.pamp.OverlayTotals;
import org.skep.protocol.pamp.PeerIdentity;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.protocol.pamp.PeerStatusReply;
import org.skep.protocol.pamp.StaticStatus;
import org.skep.protocol.pamp.Verification;
import org.skep.vocabulary.Refusal;
import org.skep.web.http.Replies;

/** Writes the model as PAMP's elements. */
final class PampReplies {
  private PampReplies() {}

  static PeerStatusReply peer(ActivityQueryService.Checked checked) {
    PeerActivity activity = checked.activity();
    ActivityRegistration registration = activity.registration();
    return new PeerStatusReply(
        new PeerStatus(
            dynamic(activity), activity.profile().map(PampReplies::profile).orElse(null)),
        new PeerIdentity(
            activity.key().peer(),
            registration.type(),
            registration.delegator().orElse(null),
            registration.publicKey().orElse(null)),
        new Verification(
            kib(activity.traffic().verified()),
            kib(checked.verification().verifiedDownloaded()),
            checked.verification().flagged()));
  }

  static OverlayTotals totals(ActivityQueryService.Summary summary) {
    SwarmRecord.Totals totals = summary.totals();
    return new OverlayTotals(
        summary.swarm().id(),
        summary.swarm().contentType(),
        kib(totals.uploaded()),
        kib(totals.downloaded()),
        kib(totals.verified()),
        totals.downloads(),
        totals.peers());
  }

  /** Writes a refusal, using the unusual status that a message's table gives for one kind. */
  static Response refusal(Refusal refusal, Refusal.Kind kind, int status) {
    return refusal.kind() == kind
        ? Replies.failure(status, refusal.reason()).build()
        : Replies.refusal(refusal);
  }

  private static DynamicStatus dynamic(PeerActivity activity) {
    Possession possession = activity.possession();
    FragmentSet held = possession.fragments();
    return new DynamicStatus(
        OverlayEvent.valueOf(activity.participation().name()),
        kib(activity.traffic().uploaded()),
        kib(activity.traffic().downloaded()),
        possession.left().map(Amounts::kibRoundedUp).orElse(null),
        List.of(),
        new FragmentList(
            possession.fragmentCount().orElse(null),
            possession.fragmentKib().orElse(null),
            held.singles().asLongStream().boxed().toList()),
        held.range().map(range -> new FragmentRange(range.first(), range.last())).orElse(null),
        activity.uploadConnections().orElse(null),
        activity.downloadConnections().orElse(null),
        List.of());
  }

  private static StaticStatus profile(Profile profile) {
    return new StaticStatus(
        profile.up().total(),
        profile.down().total(),
        profile.up().here(),
        profile.down().here(),
        profile.counts().up(),
        profile.counts().upHere(),
        profile.counts().down(),
        profile.counts().overlays());
  }

  private static long kib(long bytes) {
    return bytes / Amounts.KIB;
  }
}
