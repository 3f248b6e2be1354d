package org.skep.protocol.sync;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.omp.Network;
import org.skep.protocol.pamp.PeerStatus;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.signing.VerifyingKey;

/**
 * All that one peer process has to tell its server, for any number of overlays.
 *
 * @param updates memberships to make or to renew, with whatever they have to report
 * @param unchanged memberships that only need their leases extended
 * @param leaving memberships to end, after a last report
 */
public record SyncRequest(
    Node node,
    List<Update> updates,
    List<Member> unchanged,
    List<Update> leaving,
    List<Question> questions) {
  /** The most entries in each of the four lists. */
  public static final int MOST_ENTRIES = 100;

  /** The most updates with an {@code auth_key}, since checking a key is slow on purpose. */
  public static final int MOST_KEYS = 4;

  public SyncRequest {
    requireAtMost("updates", updates.size(), MOST_ENTRIES);
    requireAtMost("unchanged", unchanged.size(), MOST_ENTRIES);
    requireAtMost("leaving", leaving.size(), MOST_ENTRIES);
    requireAtMost("questions", questions.size(), MOST_ENTRIES);
    requireAtMost(
        "updates with an auth_key",
        updates.stream().filter(each -> each.key() != null).count(),
        MOST_KEYS);
  }

  /**
   * What the memberships of one process have in common.
   *
   * @param network without an address, the server takes the one that it sees
   * @param type X.609.1's label: PEER, or CS for an edge
   */
  public record Node(
      @JsonProperty("net_info") Network network,
      @JsonProperty("public_key") VerifyingKey publicKey,
      String type) {}

  /** Names one membership, and the index entry that it exchanges. */
  public record Member(
      @JsonProperty("overlay_id") OverlayId overlay,
      @JsonProperty("peer_id") PeerId peer,
      @JsonProperty("content_id") @Nullable ContentId content) {}

  /**
   * OMP's join or renewal, and PAMP's registration and report, in one.
   *
   * @param content the index entry that the peer exchanges, whose own key may close it
   * @param wantsPeers whether to answer with a peer list and a session key
   */
  public record Update(
      @JsonProperty("overlay_id") OverlayId overlay,
      @JsonProperty("peer_id") PeerId peer,
      @JsonProperty("content_id") @Nullable ContentId content,
      @JsonProperty("auth_key") @Nullable Secret key,
      @JsonProperty("delegation_id") @Nullable PeerId delegator,
      @JsonProperty("peer_status") @Nullable PeerStatus status,
      @JsonProperty("want_peers") @Nullable Boolean wantsPeers) {}

  /** Asks whether one peer, named by its id or by its address, may have a content. */
  public record Question(
      @JsonProperty("overlay_id") OverlayId overlay,
      @JsonProperty("content_id") @Nullable ContentId content,
      @JsonProperty("peer_id") @Nullable PeerId peer,
      @Nullable IpAddress address) {
    public Question {
      if ((peer == null) == (address == null)) {
        throw new IllegalArgumentException("must hold either a peer_id or an address");
      }
    }
  }

  private static void requireAtMost(String what, long count, int most) {
    if (count > most) {
      throw new IllegalArgumentException(
          "must hold at most %d %s, but holds %d".formatted(most, what, count));
    }
  }
}
