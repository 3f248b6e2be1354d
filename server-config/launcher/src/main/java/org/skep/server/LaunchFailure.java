package org.skep.server;

/** Why the service cannot start or go on, in one line for the operator. */
final class LaunchFailure extends RuntimeException {
  LaunchFailure(String reason) {
    super(reason.strip().replaceAll("[\\s\\p{Cc}]+", " "));
  }
}
