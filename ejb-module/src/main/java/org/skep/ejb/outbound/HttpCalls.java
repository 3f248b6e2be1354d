package org.skep.ejb.outbound;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.settings.BrokerSettings;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.settings.Trust;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.json.MessageWriter;
import org.skep.protocol.json.StrictText;
import org.skep.vocabulary.Secret;

/** Makes one request, bounded in time and in size. It follows no redirect. */
@ApplicationScoped
public class HttpCalls {
  @Inject Settings settings;
  @Inject Trust trust;

  private final AtomicReference<@Nullable HttpClient> client = new AtomicReference<>();

  /** A body that is sent as a form, and not as JSON. */
  record Form(Secret encoded) {}

  /** A reply of any status. */
  static final class Answer {
    private final int status;
    private final byte[] body;

    private Answer(int status, byte[] body) {
      this.status = status;
      this.body = body;
    }

    int status() {
      return status;
    }

    boolean isSuccess() {
      return status / 100 == 2;
    }

    String text() {
      return StrictText.decode(body);
    }

    <T> T as(Class<T> type) {
      return new MessageReader(Limits.DEFAULT).read(body, type);
    }
  }

  /** The exception's message names the host, and never the path, which may hold a secret. */
  Answer send(String method, URI url, @Nullable Object message, Optional<Secret> token)
      throws IOException {
    HttpRequest.Builder request = HttpRequest.newBuilder(url).header("Accept", "application/json");
    if (message == null) {
      request.method(method, HttpRequest.BodyPublishers.noBody());
    } else if (message instanceof Form form) {
      request
          .method(method, HttpRequest.BodyPublishers.ofString(form.encoded().value()))
          .header("Content-Type", "application/x-www-form-urlencoded");
    } else {
      request
          .method(method, HttpRequest.BodyPublishers.ofByteArray(MessageWriter.write(message)))
          .header("Content-Type", "application/json");
    }
    token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret.value()));
    Duration timeout = settings.get(BrokerSettings.CALL_TIMEOUT);
    int limit = settings.get(Settings.MAX_INDEX_BODY);
    Future<HttpResponse<byte[]>> pending =
        client().sendAsync(request.timeout(timeout).build(), head -> new BoundedBody(limit));
    String host = url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    try {
      HttpResponse<byte[]> reply = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return new Answer(reply.statusCode(), reply.body());
    } catch (ExecutionException | TimeoutException e) {
      if (e.getCause() instanceof ConnectException) {
        throw new IOException(host + " could not be reached", e);
      }
      throw new IOException(host + " gave no whole answer within " + timeout.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the call to " + host + " was interrupted", e);
    } finally {
      pending.cancel(true);
    }
  }

  /**
   * Returns the shared client. It is replaced when the operator names other certificates to trust.
   */
  private HttpClient client() throws IOException {
    try {
      SSLContext tls = trust.context();
      return requireNonNull(
          client.updateAndGet(
              known ->
                  known != null && known.sslContext().equals(tls)
                      ? known
                      : HttpClient.newBuilder()
                          .version(HttpClient.Version.HTTP_1_1)
                          .proxy(HttpClient.Builder.NO_PROXY)
                          .sslContext(tls)
                          .build()));
    } catch (GeneralSecurityException e) {
      throw new IOException(Settings.CA_FILE.name() + " holds no usable certificates", e);
    }
  }
}
