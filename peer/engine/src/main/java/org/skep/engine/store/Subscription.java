package org.skep.engine.store;

/** Ends a listener's notifications when it is closed. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
  @Override
  void close();
}
