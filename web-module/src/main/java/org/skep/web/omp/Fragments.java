package org.skep.web.omp;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.activity.FragmentSet;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;

/** Converts the fragment elements that OMP and PAMP share to the model and back. */
public final class Fragments {
  private Fragments() {}

  /** Returns the union of a list and a range, or empty if neither is given. */
  public static Optional<FragmentSet> of(
      @Nullable FragmentList list, @Nullable FragmentRange range) {
    if (list == null && range == null) {
      return Optional.empty();
    }
    return Optional.of(
        FragmentSet.of(
            list == null ? List.of() : list.fragments(),
            Optional.ofNullable(range)
                .map(ends -> new FragmentSet.Range(ends.start(), ends.end()))));
  }

  /** Reads the fragments as the condition of a query. An empty set counts as no condition. */
  public static Optional<FragmentSet> wanted(
      @Nullable FragmentList list, @Nullable FragmentRange range) {
    return of(list, range).filter(set -> !set.isEmpty());
  }

  public static FragmentList list(List<Long> ids) {
    return new FragmentList(null, null, ids);
  }
}
