package org.skep.persistence.activity;

import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.PeerId;

/**
 * What a peer has done since its last report (X.609.1, 9.1.9), in bytes. An empty field leaves the
 * stored value unchanged.
 *
 * @param holdings replaces what the peer is known to hold
 */
public record DynamicReport(
    Optional<Participation> event,
    long uploaded,
    long downloaded,
    Optional<Long> left,
    Optional<Holdings> holdings,
    List<Transfer> transfers,
    Optional<Integer> uploadConnections,
    Optional<Integer> downloadConnections) {

  /** The fragments that a peer has, and what it says of the content as a whole. */
  public record Holdings(FragmentSet fragments, Optional<Long> count, Optional<Long> kib) {}

  /** One fragment, sent to a counterpart or received from one. */
  public record Transfer(
      boolean sent, long fragment, boolean intact, Optional<PeerId> counterpart) {
    boolean isGain() {
      return !sent && intact;
    }
  }

  /** Returns the sender of each received fragment, where the report names one. */
  public List<PeerId> senders() {
    return transfers.stream()
        .filter(Transfer::isGain)
        .flatMap(each -> each.counterpart().stream())
        .toList();
  }

  /** Refuses an id that no record could hold, before any record has been changed. */
  public void checkFragments() {
    gained().forEach(FragmentSet::checkSingle);
  }

  List<Long> gained() {
    return transfers.stream().filter(Transfer::isGain).map(Transfer::fragment).toList();
  }
}
