package org.skep.engine.swarm;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Slot;
import org.skep.engine.swarm.wire.Extensions;
import org.skep.engine.swarm.wire.Message;
import org.skep.engine.swarm.wire.WireId;
import org.skep.vocabulary.Port;

/**
 * Takes a connection from its first byte until it is established: the handshake, admission, and a
 * slot of the allowance. A caller that lacks either of the last two still gets as far as BEP 10's
 * handshake, since it may prove its id or show a priority key there. It learns nothing of the
 * content before it is established.
 */
final class ConnectionSetup {
  private final Connection connection;
  private final Swarm swarm;
  private final AdmissionCheck admission;
  private final @Nullable ListedPeer called;
  private Message.@Nullable Handshake greeting;
  private @Nullable Extensions extensions;
  private volatile @Nullable Slot slot;
  private State state = State.UNKNOWN;
  private boolean greetingSent;
  private boolean introduced;
  private int level;

  private enum State {
    UNKNOWN,
    MUST_PROVE_ID,
    ADMITTED
  }

  ConnectionSetup(Connection connection, Swarm swarm, @Nullable ListedPeer called) {
    this.connection = connection;
    this.swarm = swarm;
    this.called = called;
    this.admission = new AdmissionCheck(connection, swarm, called);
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
      greet();
    }
  }

  void greeted(Message.Handshake handshake) {
    Message.Handshake own = swarm.handshake();
    if (!handshake.infoHash().equals(own.infoHash()) || handshake.id().equals(own.id())) {
      connection.close("it wants other content, or is ourselves");
      return;
    }
    greeting = handshake;
    admission.ask(this::judged);
  }

  void introduced(Extensions theirs) {
    if (extensions != null) {
      return;
    }
    extensions = theirs;
    if (called == null && theirs.port() != 0) {
      connection.neighbour().listensOn(new Port(theirs.port()));
    }
    switch (state) {
      case ADMITTED -> advance();
      case MUST_PROVE_ID -> challengeIfIntroduced();
      case UNKNOWN -> {}
    }
  }

  /** Takes a note if it is a part of the setup, and says whether it was. */
  boolean take(String note) {
    return admission.take(note, this::judged);
  }

  void recheckAdmission() {
    if (isEstablished()) {
      admission.recheck();
    }
  }

  void end() {
    if (slot != null) {
      slot.close();
    }
  }

  private void judged(boolean admitted) {
    if (!connection.isOpen()) {
      return;
    }
    if (admitted) {
      state = State.ADMITTED;
      greet();
      level = called == null ? 0 : swarm.priorityKey().levelWith(called.keyLength());
      advance();
    } else if (state == State.UNKNOWN && called == null && isExtensible()) {
      state = State.MUST_PROVE_ID;
      greet();
      challengeIfIntroduced();
    } else {
      connection.close("it is not admitted");
    }
  }

  private void challengeIfIntroduced() {
    if (noteNumber() != 0) {
      introduce();
      admission.challenge();
    } else if (extensions != null) {
      connection.close("it is not admitted, and cannot prove an id");
    }
  }

  /** Runs once the peer is admitted, and again when it has introduced itself. */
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
      connection.established();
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
    slot = connection.allowance().connect(level, connection::cut).orElse(null);
    BitSet held = swarm.picker().held();
    if (slot != null && !held.isEmpty()) {
      connection.outbox().send(new Message.Bitfield(held, swarm.store().pieceCount()));
    }
  }

  private void greet() {
    if (!greetingSent) {
      greetingSent = true;
      connection.outbox().send(swarm.handshake());
    }
  }

  /** The called side speaks second, so that it shows a key only in answer to a valid one. */
  private void introduce() {
    if (!introduced && isExtensible() && (called != null || extensions != null)) {
      introduced = true;
      connection
          .outbox()
          .send(
              new Message.Introduction(
                  new Extensions(
                      Extensions.OWN_NOTE_NUMBER,
                      swarm.port(),
                      Uploader.QUEUE_LENGTH,
                      swarm.priorityKey().upTo(level))));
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
