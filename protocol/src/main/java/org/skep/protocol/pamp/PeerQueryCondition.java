package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.WrapperOptional;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.vocabulary.PeerId;

/**
 * The peer query condition element (9.1.7). Take the fragments asked for from {@link #list} and
 * {@link #range}, which find them wherever they stand.
 *
 * @param peerIds the peers to choose among; with none, all
 */
public record PeerQueryCondition(
    @JsonProperty("overlay_status") @Nullable OverlayEvent status,
    @JsonProperty("max_peer_num") @Nullable Integer maxPeers,
    @Nullable Ordering ordering,
    @JsonProperty("peer_id") @JsonAlias("peers") List<PeerId> peerIds,
    @JsonProperty("service_class") @Nullable Integer serviceClass,
    @WrapperOptional @JsonProperty("fragment_list") @Nullable Fragments fragmentList,
    @WrapperOptional @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange) {
  public static final PeerQueryCondition ANY =
      new PeerQueryCondition(null, null, null, List.of(), null, null, null);

  /** Who comes first: whoever has uploaded most, downloaded most, or has least left. */
  public enum Ordering {
    UPLOADED,
    DOWNLOADED,
    LEFT
  }

  /**
   * A fragment list. The example in 9.2.6.1 opens it twice and closes it once, so a client may have
   * a second list, and the range too, inside it.
   */
  public record Fragments(
      @JsonProperty("fragment") @Nullable List<Long> ids,
      @JsonProperty("fragment_list") @Nullable FragmentList innerList,
      @JsonProperty("fragment_range") @Nullable FragmentRange innerRange) {
    public Fragments {
      if (ids != null && innerList != null && !ids.equals(innerList.fragments())) {
        throw new IllegalArgumentException("is given twice, with different values");
      }
    }

    public static Fragments of(List<Long> ids) {
      return new Fragments(ids, null, null);
    }
  }

  public PeerQueryCondition {
    FragmentRange inner = fragmentList == null ? null : fragmentList.innerRange();
    if (inner != null && fragmentRange != null && !inner.equals(fragmentRange)) {
      throw new IllegalArgumentException("has fragment_range twice, with different values");
    }
  }

  public Optional<FragmentList> list() {
    Optional<Fragments> outer = Optional.ofNullable(fragmentList);
    return outer
        .map(Fragments::ids)
        .map(ids -> new FragmentList(null, null, ids))
        .or(() -> outer.map(Fragments::innerList));
  }

  public Optional<FragmentRange> range() {
    return Optional.ofNullable(fragmentRange)
        .or(() -> Optional.ofNullable(fragmentList).map(Fragments::innerRange));
  }
}
