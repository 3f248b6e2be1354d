package org.skep.ejb.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.reservation.Grant;
import org.skep.persistence.reservation.Reservation;
import org.skep.protocol.orcp.DownloadNotice;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;

/** Sends the notice of a completed download, by mail or to a webhook. */
@ApplicationScoped
public class NoticeSender {
  private static final String MAIL_TEXT =
      """
      The download that you asked Skep for is complete.

      Content: %s
      Fetch it from: %s

      Anyone who has that link can use it, until the reservation ends.
      """;

  @Inject Settings settings;
  @Inject HttpCalls http;
  @Inject ForeignHosts hosts;

  public void send(Reservation reservation, URI server) throws IOException {
    URI address = reservation.requester().notification().orElseThrow();
    Grant grant = reservation.grant().orElseThrow();
    DownloadNotice notice =
        new DownloadNotice(
            grant.edge(),
            grant.instance(),
            reservation.requester().peer().orElse(null),
            reservation.subject().orElseThrow().indexUrl(server).toString(),
            grant.link().orElse(null));
    try {
      if (isMail(address)) {
        mail(recipient(address), notice);
      } else {
        post(address, notice);
      }
    } catch (MessagingException | NamingException | Refusal e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  static boolean isMail(URI address) {
    return "mailto".equalsIgnoreCase(address.getScheme());
  }

  /**
   * Accepts only a plain address, because the headers of a mailto URI would let a requester write
   * the mail.
   */
  static InternetAddress recipient(URI mailto) {
    String text = mailto.getSchemeSpecificPart();
    try {
      if (!text.matches("[^\\s\\p{Cntrl}?,;:<>\"]+")) {
        throw new AddressException("it has more than an address");
      }
      return new InternetAddress(text, true);
    } catch (AddressException e) {
      throw Refusal.invalid(
          "notification_address", "must be one mail address: " + Text.quote(text));
    }
  }

  private void post(URI webhook, DownloadNotice notice) throws IOException {
    // The list may have changed since the reservation was made.
    hosts.requireAllowed("notification_address", webhook);
    HttpCalls.Answer answer = http.send("POST", webhook, notice, Optional.empty());
    if (!answer.isSuccess()) {
      throw new IOException(webhook.getHost() + " answered with status " + answer.status());
    }
  }

  private void mail(InternetAddress to, DownloadNotice notice)
      throws MessagingException, NamingException {
    MimeMessage message = new MimeMessage(session());
    message.setFrom(settings.get(BrokerSettings.MAIL_FROM));
    message.setRecipient(Message.RecipientType.TO, to);
    message.setSubject("Your download is complete");
    String link = Optional.ofNullable(notice.link()).map(Secret::value).orElse("your cache server");
    message.setText(MAIL_TEXT.formatted(notice.indexUrl(), Text.printable(link)), UTF_8.name());
    Transport.send(message);
  }

  @SuppressWarnings("BanJNDI") // The name is an operator's setting, never a requester's text.
  private Session session() throws MessagingException, NamingException {
    Optional<String> name = settings.get(BrokerSettings.MAIL_SESSION);
    if (name.isPresent()) {
      return InitialContext.doLookup(name.get());
    }
    Properties smtp = new Properties();
    smtp.put(
        "mail.smtp.host",
        settings
            .get(BrokerSettings.MAIL_HOST)
            .orElseThrow(() -> new MessagingException("skep.mail.host is not set")));
    smtp.put("mail.smtp.port", settings.get(BrokerSettings.MAIL_PORT).toString());
    String millis = Long.toString(settings.get(BrokerSettings.CALL_TIMEOUT).toMillis());
    for (String timeout : List.of("connectiontimeout", "timeout", "writetimeout")) {
      smtp.put("mail.smtp." + timeout, millis);
    }
    return Session.getInstance(smtp);
  }
}
