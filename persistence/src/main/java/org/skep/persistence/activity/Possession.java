package org.skep.persistence.activity;

import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.ColumnArrays;
import org.skep.persistence.database.Row;

/** How much of the content a peer has. */
public class Possession {
  private boolean complete;
  private @Nullable Long left;
  private byte[] holdings = new byte[0];
  private boolean holdsAll;
  private @Nullable Long fragmentCount;
  private @Nullable Long fragmentKib;

  Possession() {}

  Possession(Row row) throws SQLException {
    complete = row.flag("complete");
    left = row.optionalNumber("left_bytes").orElse(null);
    holdings = row.bytes("holdings");
    holdsAll = row.flag("holds_all");
    fragmentCount = row.optionalNumber("fragment_count").orElse(null);
    fragmentKib = row.optionalNumber("fragment_kib").orElse(null);
  }

  void writeTo(ColumnArrays row) {
    row.flag("complete", complete)
        .number("left_bytes", left)
        .bytes("holdings", holdings)
        .flag("holds_all", holdsAll)
        .number("fragment_count", fragmentCount)
        .number("fragment_kib", fragmentKib);
  }

  /** Takes an announce, and says whether the peer has gained anything. */
  boolean announce(long nowLeft) {
    boolean gained = left != null && nowLeft < left;
    left = nowLeft;
    complete = nowLeft == 0;
    holdsAll = complete;
    return gained;
  }

  /** Takes a report, and says whether the peer has gained anything. A stream is never complete. */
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
    // A peer that lists its fragments holds only those, even if it says that it is complete.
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
