package org.skep.protocol.json;

/** A value that a protocol names and does not define. It is kept and written as the JSON it was. */
public record Opaque(String json) {}
