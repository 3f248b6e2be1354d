package org.skep.persistence.hybrid;

import java.util.Optional;
import org.skep.vocabulary.OverlayId;

/** Conditions on hybrid overlays, which must all hold. The texts match in part, and in any case. */
public record HybridCriteria(
    Optional<OverlayId> id, Optional<String> title, Optional<String> description) {}
