package org.skep.protocol.sync;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.omp.PeerInformation;
import org.skep.vocabulary.signing.Jws;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * The reply to a {@link SyncRequest}.
 *
 * @param serverKey what session keys are verified with
 * @param pamsUrl in a cluster, the activity server that this peer should send its next requests to
 * @param results one for each update, in their order
 * @param extensions one for each unchanged membership, in their order
 * @param answers one for each question, in their order
 */
public record SyncReply(
    @JsonProperty("oms_public_key") @Nullable VerifyingKey serverKey,
    @JsonProperty("pams_url") @Nullable String pamsUrl,
    List<Result> results,
    List<Extension> extensions,
    List<Answer> answers) {

  /** What became of an unchanged membership. */
  public enum Extension {
    /** It is extended, and its content is open. */
    OPEN,
    /** It is extended, and its content is closed. */
    CLOSED,
    /** It has ended, or its activity record has, so it needs an update. */
    LAPSED
  }

  /** Holds either the membership or the reason why there is none. */
  public record Result(@Nullable Accepted accepted, @Nullable Refused refused) {}

  /**
   * A live membership.
   *
   * @param expires the seconds that it lives without renewal
   * @param reportInterval in seconds; left out if the overlay takes no reports from this peer
   * @param reported whether the update's status was recorded
   * @param closed whether the content is only for those who are admitted, if the server knows
   */
  public record Accepted(
      int expires,
      @JsonProperty("report_interval") @Nullable Integer reportInterval,
      boolean reported,
      @Nullable Boolean closed,
      @JsonProperty("peer_info") List<PeerInformation> peers,
      @JsonProperty("session_key") @Nullable Jws sessionKey) {}

  /** The HTTP status and the reason that a request for this update alone would have got. */
  public record Refused(int status, String reason) {}

  /** Whether the content is closed, if the server knows, and whether the peer may have it. */
  public record Answer(@Nullable Boolean closed, boolean admitted) {}
}
