package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * What others confirm of a peer's claims (REQ-RPT-04).
 *
 * @param uploaded kilobytes, by receipts
 * @param downloaded kilobytes, by receipts
 * @param flagged whether its counterparts contradict it
 */
public record Verification(
    @JsonProperty("verified_uploaded") long uploaded,
    @JsonProperty("verified_downloaded") long downloaded,
    boolean flagged) {}
