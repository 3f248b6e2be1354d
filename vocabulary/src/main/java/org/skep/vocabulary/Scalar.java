package org.skep.vocabulary;

/** A record of one component that is read, written and stored as that component alone. */
public interface Scalar<T> {
  T value();
}
