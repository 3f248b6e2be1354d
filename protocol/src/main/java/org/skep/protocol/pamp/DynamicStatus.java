package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.omp.FragmentList;
import org.skep.protocol.omp.FragmentRange;
import org.skep.vocabulary.signing.Jws;

/**
 * A peer's activity (9.1.9). Amounts are in kilobytes of 1,024 bytes.
 *
 * @param uploaded in a report, since the previous one; in a reply, the sum
 * @param downloaded likewise
 * @param receipts an extension: countersigned receipts for what the peer sent (8.2.6)
 */
public record DynamicStatus(
    @JsonProperty("overlay_event") @Nullable OverlayEvent event,
    @Nullable Long uploaded,
    @Nullable Long downloaded,
    @Nullable Long left,
    @JsonProperty("fragment_event") List<FragmentEvent> fragmentEvents,
    @JsonProperty("fragment_list") @Nullable FragmentList fragmentList,
    @JsonProperty("fragment_range") @Nullable FragmentRange fragmentRange,
    @JsonProperty("num_upload_connection") @Nullable Integer uploadConnections,
    @JsonProperty("num_download_connection") @Nullable Integer downloadConnections,
    List<Jws> receipts) {}
