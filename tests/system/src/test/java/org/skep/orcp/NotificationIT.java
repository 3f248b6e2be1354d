package org.skep.orcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.skep.wire.ReplyChecks.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class NotificationIT extends BrokerTest {
  @Test
  void aMailAddressIsRefusedWhileTheServerHasNoMailHost() {
    assertRefused(
        allocate("DOWNLOAD", "'notification_address': 'mailto:desk@example.org'"),
        500,
        "skep.mail.host");
  }

  @Test
  void aCompletedDownloadIsMailed() throws Exception {
    GreenMail post = new GreenMail(new ServerSetup(0, "127.0.0.1", "smtp").dynamicPort());
    post.start();
    try {
      setting("skep.mail.host", "127.0.0.1");
      setting("skep.mail.port", String.valueOf(post.getSmtp().getPort()));
      FakeEdge edge = cache();
      reserve("DOWNLOAD", "'notification_address': 'mailto:unfinished@example.org'");
      ReservationIds held =
          reserve("DOWNLOAD", "'notification_address': 'mailto:desk@example.org'");

      virtualPeer(edge, held, "127.0.0.1").registered().reports("'left': 0");

      eventually(() -> assertThat(post.getReceivedMessages()).hasSize(1));
      MimeMessage mail = post.getReceivedMessages()[0];
      assertThat(mail.getHeader("To")).containsExactly("desk@example.org");
      assertThat(mail.getContent().toString()).contains(content.indexUrl(), "/links/" + held.id());
      assertThat(content.overlay().members(requester)).isEmpty();
    } finally {
      post.stop();
    }
  }

  @Test
  void aWebhookOnTheAllowListIsCalledUntilItAccepts() throws SQLException {
    setting("skep.notify.retry", "1");
    FakeEdge edge = cache();
    AtomicInteger attempts = new AtomicInteger();
    AtomicBoolean accepting = new AtomicBoolean();
    try (FakeServer hook =
        new FakeServer(
            call ->
                new FakeServer.Answer(
                    attempts.getAndIncrement() > 0 && accepting.get() ? 200 : 503, ""))) {
      String address = "'notification_address': '%s/done'".formatted(hook.url());
      assertRefused(allocate("DOWNLOAD", address), 500, "notification_address", "allow-list");
      setting("skep.broker.allowed-hosts", hook.authority());
      ReservationIds held = reserve("DOWNLOAD", address);

      held.reportUsage(edge.token(), "'download_traffic': 1").expect(200);

      assertThat(isOwed(held)).as("committed with the report, and so past a restart").isTrue();
      accepting.set(true);
      eventually(() -> assertThat(isOwed(held)).isFalse());
      assertThat(hook.calls()).hasSizeGreaterThan(1);
      JsonNode notice = hook.calls().get(1).json();
      assertThat(ReservationIds.in(notice)).isEqualTo(held);
      assertThat(notice.path("index_url").asText()).isEqualTo(content.indexUrl());
      assertThat(notice.path("link_address").asText()).endsWith("/links/" + held.id());
      held.reportUsage(edge.token(), "'download_traffic': 1").expect(200);
      assertThat(isOwed(held)).as("a second time").isFalse();
    }
  }

  private boolean isOwed(ReservationIds held) throws SQLException {
    String query =
        "select from notification join reservation on id = reservation_id where instance_id = ?";
    try (Connection database = database();
        PreparedStatement select = database.prepareStatement(query)) {
      select.setString(1, held.id());
      return select.executeQuery().next();
    }
  }
}
