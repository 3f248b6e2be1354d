package org.skep.ejb.transaction;

import jakarta.ejb.Stateless;
import java.util.function.Supplier;

/**
 * Runs a piece of work in a transaction of its own. A service that has more to do after the commit,
 * such as choosing peers, is itself outside any transaction and calls this.
 */
@Stateless
public class Transactions {

  public <T> T call(Supplier<T> work) {
    return work.get();
  }

  public void run(Runnable work) {
    work.run();
  }
}
