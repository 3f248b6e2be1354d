package org.skep.engine.swarm;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Slot;
import org.skep.engine.swarm.wire.Extensions;
import org.skep.engine.swarm.wire.Message;
import org.skep.engine.swarm.wire.WireId;
import org.skep.vocabulary.Port;

/**
 * Takes a connection from its first byte to a seat: the handshake, the gate, and a slot of the
 * allowance. When no slot is free, a caller still gets as far as BEP 10's handshake, where a
 * priority key can win it one. It learns nothing of the content before it is seated.
 */
final class ConnectionSetup {
  private static final int SECONDS_BETWEEN_CHECKS = 30;

  private final Connection connection;
  private final Swarm swarm;
  private final @Nullable ListedPeer called;

  private Message.@Nullable Handshake greeting;
  private @Nullable Extensions extensions;
  private volatile @Nullable Slot slot;
  private boolean admitted;
  private boolean introduced;
  private int level;

  ConnectionSetup(Connection connection, Swarm swarm, @Nullable ListedPeer called) {
    this.connection = connection;
    this.swarm = swarm;
    this.called = called;
  }

  boolean isEstablished() {
    return slot != null;
  }

  Optional<WireId> remoteId() {
    return Optional.ofNullable(greeting).map(Message.Handshake::id);
  }

  /** The number under which the peer takes Skep's extension message, or 0. */
  int noteNumber() {
    return extensions == null ? 0 : extensions.noteNumber();
  }

  void begin() {
    if (called != null) {
      connection.outbox().send(swarm.handshake());
    }
  }

  void greeted(Message.Handshake handshake) {
    Message.Handshake own = swarm.handshake();
    if (!handshake.infoHash().equals(own.infoHash()) || handshake.id().equals(own.id())) {
      connection.close("it wants other content, or is ourselves");
      return;
    }
    greeting = handshake;
    ask((admitted, failure) -> gateAnswered(failure == null && admitted));
  }

  void introduced(Extensions theirs) {
    if (extensions != null) {
      return;
    }
    extensions = theirs;
    if (called == null && theirs.port() != 0) {
      connection.neighbour().listensOn(new Port(theirs.port()));
    }
    if (admitted) {
      advance();
    }
  }

  void recheckIfDue(int seconds) {
    if (seconds % SECONDS_BETWEEN_CHECKS == 0) {
      ask(
          (admitted, failure) -> {
            if (failure == null && !admitted) {
              connection.close("it is no longer admitted");
            }
          });
    }
  }

  void end() {
    if (slot != null) {
      slot.close();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback is given the failure too.
  private void ask(BiConsumer<Boolean, @Nullable Throwable> then) {
    swarm
        .gate()
        .admits(connection.neighbour().endpoint().address())
        .whenCompleteAsync(then, swarm::post);
  }

  private void gateAnswered(boolean admitted) {
    if (!admitted || !connection.isOpen()) {
      connection.close("it is not admitted");
      return;
    }
    this.admitted = true;
    if (called == null) {
      connection.outbox().send(swarm.handshake());
    } else {
      level = swarm.priorityKey().levelWith(called.keyLength());
    }
    advance();
  }

  /** Runs once the gate is passed, and again when the peer has introduced itself. */
  private void advance() {
    if (extensions != null) {
      level = Math.max(level, swarm.priorityKey().levelOf(extensions.priorityKey()));
    }
    WireId id = remoteId().orElseThrow();
    if (!swarm.recognise(connection, id) || !replacesDuplicate(id)) {
      connection.close("it is banned, or connected already");
      return;
    }
    if (slot == null) {
      takeSlot();
    }
    if (slot != null) {
      slot.setPriority(level);
      introduce();
      connection.proceed();
    } else if (!mayYetShowKey()) {
      connection.close("every connection is in use");
    }
  }

  /** When two call each other, both keep the call of the lower id. Otherwise the newer stays. */
  private boolean replacesDuplicate(WireId id) {
    Connection duplicate = swarm.duplicateOf(connection).orElse(null);
    if (duplicate == null) {
      return true;
    }
    boolean incoming = called == null;
    boolean theirsIsLower = id.compareTo(swarm.handshake().id()) < 0;
    if (incoming != theirsIsLower && incoming != duplicate.neighbour().isIncoming()) {
      return false;
    }
    duplicate.setup().end();
    duplicate.close("another connection replaces it");
    return true;
  }

  private void takeSlot() {
    slot = swarm.allowance().connect(level, connection::cut).orElse(null);
    BitSet held = swarm.picker().held();
    if (slot != null && !held.isEmpty()) {
      connection.outbox().send(new Message.Bitfield(held, swarm.store().pieceCount()));
    }
  }

  /** The called side speaks second, so that it shows a key only in answer to a valid one. */
  private void introduce() {
    if (!introduced && isExtensible() && (called != null || extensions != null)) {
      introduced = true;
      Extensions own =
          new Extensions(
              Extensions.OWN_NOTE_NUMBER,
              swarm.port(),
              Uploader.QUEUE_LENGTH,
              swarm.priorityKey().upTo(level));
      connection.outbox().send(new Message.Introduction(own));
    }
    if (noteNumber() != 0) {
      swarm.listener().met(connection.neighbour());
    }
  }

  private boolean mayYetShowKey() {
    return called == null
        && extensions == null
        && isExtensible()
        && swarm.priorityKey().own() != null;
  }

  private boolean isExtensible() {
    return greeting != null && greeting.extensible();
  }
}
