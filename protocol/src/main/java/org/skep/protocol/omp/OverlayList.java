package org.skep.protocol.omp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.skep.vocabulary.OverlayId;

/** The ids of overlays (8.1.5). */
public record OverlayList(@JsonProperty("overlay_network_id") List<OverlayId> overlayIds) {}
