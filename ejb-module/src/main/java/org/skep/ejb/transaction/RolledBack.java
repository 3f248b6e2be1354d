package org.skep.ejb.transaction;

import jakarta.ejb.ApplicationException;

/**
 * A shared transaction was given up before its commit, so its requests can safely be tried again.
 */
@ApplicationException(rollback = true)
public class RolledBack extends RuntimeException {
  RolledBack(RuntimeException cause) {
    super(cause);
  }
}
