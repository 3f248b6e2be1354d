package org.skep.protocol.orcp;

import org.skep.vocabulary.Port;

/** A host, by address or by name, and a port (9.1.6). */
public record NetworkAddress(String address, Port port) {}
