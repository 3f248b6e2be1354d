package org.skep.engine.swarm;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/** The peer at the far end of a connection, as any thread may see it, also after it has gone. */
public final class Neighbour {
  private final boolean incoming;
  private final Consumer<String> notes;
  private final AtomicLong sent = new AtomicLong();
  private final AtomicLong received = new AtomicLong();
  private volatile Endpoint endpoint;
  private volatile @Nullable PeerId id;
  private volatile boolean seed;
  private volatile boolean source;
  private volatile boolean offered;
  private volatile boolean connected = true;

  Neighbour(Endpoint endpoint, boolean incoming, Consumer<String> notes) {
    this.endpoint = endpoint;
    this.incoming = incoming;
    this.notes = notes;
  }

  public Optional<PeerId> id() {
    return Optional.ofNullable(id);
  }

  public void identify(PeerId known) {
    id = known;
  }

  /** Sends Skep's extension message, if the peer takes it and is still there. */
  public void tell(String text) {
    notes.accept(text);
  }

  public boolean isConnected() {
    return connected;
  }

  /** Whether it has a piece that we lack. */
  public boolean isSource() {
    return source;
  }

  public RemotePeer snapshot() {
    return new RemotePeer(endpoint, id, incoming, sent.get(), received.get(), seed);
  }

  Endpoint endpoint() {
    return endpoint;
  }

  boolean isIncoming() {
    return incoming;
  }

  boolean isSeed() {
    return seed;
  }

  /** Whether it has named any piece as its own. */
  boolean hasOffered() {
    return offered;
  }

  void noteOffer() {
    offered = true;
  }

  void listensOn(Port port) {
    endpoint = new Endpoint(endpoint.address(), port);
  }

  void holds(boolean everything, boolean somethingWeLack) {
    seed = everything;
    source = somethingWeLack;
  }

  void countSent(long bytes) {
    sent.addAndGet(bytes);
  }

  void countReceived(long bytes) {
    received.addAndGet(bytes);
  }

  void disconnect() {
    connected = false;
  }
}
