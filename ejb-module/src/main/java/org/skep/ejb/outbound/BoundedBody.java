package org.skep.ejb.outbound;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a reply's body, and gives up on one that is too large. */
final class BoundedBody implements HttpResponse.BodySubscriber<byte[]> {
  private final HttpResponse.BodySubscriber<byte[]> bytes =
      HttpResponse.BodySubscribers.ofByteArray();
  private long room;
  private Flow.@Nullable Subscription subscription;

  BoundedBody(int limit) {
    room = limit;
  }

  @Override
  public void onSubscribe(Flow.Subscription started) {
    subscription = started;
    bytes.onSubscribe(started);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    room -= buffers.stream().mapToLong(ByteBuffer::remaining).sum();
    if (room >= 0) {
      bytes.onNext(buffers);
    } else {
      requireNonNull(subscription).cancel();
      bytes.onError(new IOException("the reply is too large"));
    }
  }

  @Override
  public void onError(Throwable failure) {
    bytes.onError(failure);
  }

  @Override
  public void onComplete() {
    bytes.onComplete();
  }

  @Override
  public CompletionStage<byte[]> getBody() {
    return bytes.getBody();
  }
}
