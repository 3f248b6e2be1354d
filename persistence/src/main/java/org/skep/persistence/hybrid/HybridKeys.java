package org.skep.persistence.hybrid;

import java.util.Optional;
import org.skep.vocabulary.Secret;

/** The keys that a request offers. */
public record HybridKeys(Optional<Secret> admin, Optional<Secret> access) {}
