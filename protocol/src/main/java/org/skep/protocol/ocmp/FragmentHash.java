package org.skep.protocol.ocmp;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A fragment's hash (8.1.3). Both are kept as sent: the example's hashes are no SHA-1. */
public record FragmentHash(@JsonProperty("fragment-id") String fragmentId, String hash) {}
