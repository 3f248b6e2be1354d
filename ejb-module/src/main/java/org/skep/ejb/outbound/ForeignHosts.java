package org.skep.ejb.outbound;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.protocol.ocmp.ContentRequest;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/** Restricts the calls that requesters can cause to the hosts that an operator has listed. */
@ApplicationScoped
public class ForeignHosts {
  @Inject Settings settings;
  @Inject HttpCalls http;

  /** Fetches a foreign index entry, to learn its overlay. */
  public OverlayId overlayOf(URI indexUrl) {
    requireAllowed("index_url", indexUrl);
    try {
      HttpCalls.Answer answer = http.send("GET", indexUrl, null, Optional.empty());
      if (!answer.isSuccess()) {
        throw new IOException("its server answered with status " + answer.status());
      }
      OverlayId overlay = answer.as(ContentRequest.class).content().overlayId();
      if (overlay == null) {
        throw new IOException("its entry has no overlay-id");
      }
      return overlay;
    } catch (IOException | Refusal e) {
      throw Refusal.declined("index_url: " + e.getMessage());
    }
  }

  public void checkNotification(URI address) {
    if (NoticeSender.isMail(address)) {
      NoticeSender.recipient(address);
      if (settings.get(BrokerSettings.MAIL_SESSION).isEmpty()
          && settings.get(BrokerSettings.MAIL_HOST).isEmpty()) {
        throw Refusal.declined(
            "notification_address: this server sends no mail until %s is set"
                .formatted(BrokerSettings.MAIL_HOST.name()));
      }
    } else {
      requireAllowed("notification_address", address);
    }
  }

  void requireAllowed(String field, URI url) {
    boolean secure = "https".equalsIgnoreCase(url.getScheme());
    if (!secure && !"http".equalsIgnoreCase(url.getScheme())) {
      throw Refusal.invalid(field, "has a scheme that is not served: " + Text.quote(url));
    }
    String host = requireNonNullElse(url.getHost(), requireNonNullElse(url.getRawAuthority(), ""));
    int port = url.getPort() >= 0 ? url.getPort() : secure ? 443 : 80;
    if (url.getHost() == null
        || settings.get(BrokerSettings.ALLOWED_HOSTS).stream()
            .noneMatch(
                each -> each.equalsIgnoreCase(host) || each.equalsIgnoreCase(host + ":" + port))) {
      throw Refusal.declined(
          "%s: the host %s is not on the allow-list, %s"
              .formatted(field, Text.quote(host), BrokerSettings.ALLOWED_HOSTS.name()));
    }
  }
}
