package org.skep.persistence.activity;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How much of the content a peer has. */
@Embeddable
public class Possession {
  private boolean complete;

  @Column(name = "left_bytes")
  private @Nullable Long left;

  private byte[] holdings = new byte[0];

  @Column(name = "holds_all")
  private boolean holdsAll;

  @Column(name = "fragment_count")
  private @Nullable Long fragmentCount;

  @Column(name = "fragment_kib")
  private @Nullable Long fragmentKib;

  /** Takes an announce, and says whether the peer has gained anything. */
  boolean announce(long nowLeft) {
    boolean gained = left != null && nowLeft < left;
    left = nowLeft;
    complete = nowLeft == 0;
    holdsAll = complete;
    return gained;
  }

  /** Takes a report, and says whether the peer has gained anything. Nobody completes a stream. */
  boolean report(DynamicReport report, boolean stream) {
    FragmentSet before = fragments();
    FragmentSet after =
        report
            .holdings()
            .map(DynamicReport.Holdings::fragments)
            .orElse(before)
            .plus(report.gained());
    holdings = after.toBytes();
    report.holdings().flatMap(DynamicReport.Holdings::count).ifPresent(n -> fragmentCount = n);
    report.holdings().flatMap(DynamicReport.Holdings::kib).ifPresent(kib -> fragmentKib = kib);

    boolean wasComplete = complete;
    boolean lessLeft = report.left().filter(now -> left != null && now < left).isPresent();
    report.left().ifPresent(now -> left = now);
    complete =
        !stream
            && (report.event().equals(Optional.of(Participation.COMPLETED))
                || report.left().map(now -> now == 0).orElse(complete));
    // A peer that lists its fragments is taken at its word.
    holdsAll = complete && report.holdings().isEmpty() && (holdsAll || !wasComplete);
    return lessLeft || !before.containsAll(after);
  }

  public boolean isComplete() {
    return complete;
  }

  public Optional<Long> left() {
    return Optional.ofNullable(left);
  }

  public FragmentSet fragments() {
    return FragmentSet.fromBytes(holdings);
  }

  public boolean holdsAll() {
    return holdsAll;
  }

  public Optional<Long> fragmentCount() {
    return Optional.ofNullable(fragmentCount);
  }

  public Optional<Long> fragmentKib() {
    return Optional.ofNullable(fragmentKib);
  }
}
