package org.skep.protocol;

/** The body of a reply that is not a success. */
public record Failure(String reason) implements Reasoned {}
