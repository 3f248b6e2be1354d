package org.skep.ejb.transaction;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.skep.persistence.database.Sql;

/** Gives a service its {@link SharedCommit}, on the container's transactions. */
@ApplicationScoped
public class SharedCommits implements Committer {
  private static final Duration LOCK_TIMEOUT = Duration.ofMillis(250);

  @EJB Transactions transactions;
  @Inject Sql sql;

  /** The work gives one outcome for each request, in their order. */
  public <T, R> SharedCommit<T, R> of(Function<List<T>, List<Outcome<R>>> work) {
    return new SharedCommit<>(this, work);
  }

  @Override
  public <T> T shared(Supplier<T> work) {
    return transactions.call(
        () -> {
          try {
            sql.waitAtMost(LOCK_TIMEOUT);
            return work.get();
          } catch (RuntimeException e) {
            // Trying each request again would only make it wait for the database twice.
            throw Sql.isOutage(e) ? e : new RolledBack(e);
          }
        });
  }

  @Override
  public <T> T alone(Supplier<T> work) {
    return transactions.call(work);
  }
}
