package org.skep.protocol.pamp;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.json.AlsoWritten;

/** The reply to both registrations. */
public record PamConfReply(@JsonProperty("pam_conf_info") @AlsoWritten("pam_conf") Conf conf) {

  /**
   * The configuration element (9.1.1), with its URL under both of the names that X.609.1 uses.
   *
   * @param enabled left out in the reply to a peer
   * @param reportInterval in seconds
   */
  public record Conf(
      @JsonProperty("pam_enabled") @Nullable Boolean enabled,
      @JsonProperty("pams_url") @AlsoWritten("pam_url") String pamsUrl,
      @JsonProperty("report_interval") int reportInterval) {}

  public static PamConfReply toOverlayServer(String pamsUrl, int reportInterval) {
    return new PamConfReply(new Conf(true, pamsUrl, reportInterval));
  }

  public static PamConfReply toPeer(String pamsUrl, int reportInterval) {
    return new PamConfReply(new Conf(null, pamsUrl, reportInterval));
  }
}
