package org.skep.protocol.client;

import static java.util.Objects.requireNonNullElse;

import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.KeyOffer;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.tls.Pem;

/** Carries requests to one server, with one set of credentials. */
record Transport(
    HttpClient http,
    URI server,
    Duration timeout,
    @Nullable Secret token,
    @Nullable Secret overlayKey) {

  Reply get(Target target) {
    return send("GET", target, null);
  }

  void delete(Target target) {
    send("DELETE", target, null);
  }

  /** Gathers every page of a list. */
  <T> List<T> getAll(Target first, Function<Reply, List<T>> itemsOfPage) {
    List<T> items = new ArrayList<>();
    Set<Target> seen = new HashSet<>();
    Optional<Target> page = Optional.of(first);
    while (page.isPresent()) {
      if (!seen.add(page.get())) {
        throw new SkepException("the pages of the list run in a circle", null);
      }
      Reply reply = get(page.get());
      items.addAll(itemsOfPage.apply(reply));
      page = reply.nextPageQuery().map(query -> new Target(first.path(), query));
    }
    return List.copyOf(items);
  }

  Reply send(String method, Target target, @Nullable Object message) {
    HttpRequest.Builder request = HttpRequest.newBuilder(target.at(server));
    if (message == null) {
      request.method(method, HttpRequest.BodyPublishers.noBody());
    } else {
      request
          .method(method, HttpRequest.BodyPublishers.ofByteArray(MessageWriter.write(message)))
          .header("Content-Type", "application/json");
    }
    return send(method, request);
  }

  /** Sends a file as it is, for the server to recognise. */
  Reply putFile(Target target, byte[] file) {
    return send(
        "PUT",
        HttpRequest.newBuilder(target.at(server))
            .PUT(HttpRequest.BodyPublishers.ofByteArray(file))
            .header("Content-Type", "application/octet-stream"));
  }

  private Reply send(String method, HttpRequest.Builder request) {
    if (token != null) {
      request.header("Authorization", "Bearer " + token.value());
    }
    if (overlayKey != null && method.equals("GET")) {
      request.header(KeyOffer.HEADER, Target.escape(overlayKey.value()));
    }
    return new Reply(exchange(request.build())).orThrow();
  }

  private HttpResponse<byte[]> exchange(HttpRequest request) {
    // A request's own time-out ends with the reply's headers; this one covers its body too.
    Future<HttpResponse<byte[]>> pending =
        http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray());
    try {
      return pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new SkepException(describe(requireNonNullElse(e.getCause(), e)), e);
    } catch (TimeoutException e) {
      throw new SkepException(server + " did not reply within " + timeout.toSeconds() + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SkepException("interrupted while waiting for " + server, e);
    } finally {
      pending.cancel(true);
    }
  }

  private String describe(Throwable failure) {
    if (failure.getCause() instanceof UnresolvedAddressException) {
      return "cannot connect to " + server + ": the host name is unknown";
    }
    if (Pem.isUntrusted(failure)) {
      return "the certificate of " + server + " is not from a trusted authority";
    }
    if (failure instanceof ConnectException || failure instanceof HttpTimeoutException) {
      return "cannot connect to " + server + "; is the server running?";
    }
    return "no reply from " + server + ": " + requireNonNullElse(failure.getMessage(), failure);
  }
}
