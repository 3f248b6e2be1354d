package org.skep.engine.swarm;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.engine.limit.Allowance;
import org.skep.engine.swarm.wire.Extensions;
import org.skep.engine.swarm.wire.Message;
import org.skep.engine.swarm.wire.MessageDecoder;
import org.skep.vocabulary.Endpoint;

/** One TCP connection: it passes messages on, once {@link ConnectionSetup} has established it. */
final class Connection extends SimpleChannelInboundHandler<Message> {
  private static final Logger LOG = Logger.getLogger(Connection.class.getName());
  private static final int SECONDS_TO_SETTLE = 15;
  private static final int MOST_EARLY_NOTES = 2;
  private static final int SECONDS_BETWEEN_SEEDS = 5;

  private final Swarm swarm;
  private final Allowance allowance;
  private final Channel channel;
  private final MessageDecoder decoder;
  private final Neighbour neighbour;
  private final Outbox outbox;
  private final ConnectionSetup setup;
  private final Uploader uploader;
  private final Downloader downloader;

  private final List<String> earlyNotes = new ArrayList<>();
  private boolean reached;
  private boolean closed;
  private boolean wanted;
  private boolean unchoked;
  private int seconds;
  private int secondsAsSeeds;

  Connection(
      Swarm swarm,
      Allowance allowance,
      Channel channel,
      MessageDecoder decoder,
      Endpoint remote,
      @Nullable ListedPeer called) {
    this.swarm = swarm;
    this.allowance = allowance;
    this.channel = channel;
    this.decoder = decoder;
    this.outbox = new Outbox(channel);
    this.neighbour = new Neighbour(remote, called == null, text -> swarm.post(() -> tell(text)));
    this.setup = new ConnectionSetup(this, swarm, called);
    this.uploader = new Uploader(this, swarm);
    this.downloader = new Downloader(this, swarm, new DiskQueue(swarm, channel));
  }

  Neighbour neighbour() {
    return neighbour;
  }

  Allowance allowance() {
    return allowance;
  }

  Outbox outbox() {
    return outbox;
  }

  ConnectionSetup setup() {
    return setup;
  }

  Downloader downloader() {
    return downloader;
  }

  boolean isOpen() {
    return !closed && channel.isActive();
  }

  AddressBook.Answer answer() {
    if (neighbour.hasOffered()) {
      return AddressBook.Answer.OFFERED;
    }
    if (neighbour.isIncoming()) {
      return AddressBook.Answer.NONE_YET;
    }
    return reached ? AddressBook.Answer.HUNG_UP : AddressBook.Answer.UNREACHABLE;
  }

  boolean isDuplicateOf(Connection other) {
    return isOpen()
        && setup.isEstablished()
        && setup.remoteId().equals(other.setup.remoteId())
        && neighbour.endpoint().address().equals(other.neighbour.endpoint().address());
  }

  /** May be called from any thread. */
  @SuppressWarnings("FutureReturnValueIgnored") // Its end is noticed in channelUnregistered.
  void cut() {
    channel.close();
  }

  void close(String reason) {
    LOG.fine(() -> "closing the connection to " + neighbour.endpoint() + ": " + reason);
    cut();
  }

  /** Runs when the setup is done, and again if the peer introduces itself only after that. */
  void established() {
    if (setup.noteNumber() != 0) {
      swarm.listener().met(neighbour);
      earlyNotes.forEach(text -> swarm.listener().noteReceived(neighbour, text));
      earlyNotes.clear();
    }
    proceed();
  }

  /** Sends Skep's extension message, if the peer takes it. */
  void tell(String text) {
    if (setup.noteNumber() != 0) {
      outbox.send(new Message.Note(setup.noteNumber(), text));
    }
  }

  /** Does whatever the latest messages, or the passing of time, have made possible. */
  void proceed() {
    if (!isOpen() || !setup.isEstablished()) {
      return;
    }
    // An organisation's peers need no tit for tat: the allowance alone limits what is sent.
    if (wanted && !unchoked) {
      unchoked = true;
      outbox.send(Message.Signal.UNCHOKE);
    }
    downloader.fetch();
    uploader.serve();
  }

  void obtained(int piece) {
    if (setup.isEstablished()) {
      outbox.send(new Message.Have(piece));
      downloader.obtained(piece);
    }
  }

  void secondPassed() {
    seconds++;
    secondsAsSeeds = neighbour.isSeed() && swarm.picker().isComplete() ? secondsAsSeeds + 1 : 0;
    if (!setup.isEstablished() && seconds > SECONDS_TO_SETTLE) {
      close("its handshake takes too long");
    } else if (secondsAsSeeds > SECONDS_BETWEEN_SEEDS) {
      // Not at once, since the last receipts are still on their way.
      close("both ends are complete");
    } else if (setup.isEstablished()) {

      downloader.secondPassed(decoder.isInsideBlock());
      proceed();
    }
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    reached = true;
    setup.begin();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, Message message) {
    try {
      if (isOpen()) {
        dispatch(message);
      }
    } finally {
      if (message instanceof Message.Piece piece) {
        piece.data().release();
      }
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    proceed();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext context, Object event) {
    if (event instanceof IdleStateEvent idle && idle.state() == IdleState.READER_IDLE) {
      close("it has gone silent");
    } else if (event instanceof IdleStateEvent) {
      outbox.send(Message.Signal.KEEP_ALIVE);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException || cause instanceof CorruptedFrameException)) {
      LOG.log(Level.WARNING, cause, () -> "the connection to " + neighbour.endpoint() + " failed");
    }
    close(String.valueOf(cause.getMessage()));
  }

  @Override
  public void channelUnregistered(ChannelHandlerContext context) {
    closed = true;
    neighbour.disconnect();
    downloader.close();
    outbox.discard();
    setup.end();
    swarm.remove(this);
  }

  private void dispatch(Message message) {
    if (message instanceof Message.Handshake handshake) {
      setup.greeted(handshake);
    } else if (message instanceof Message.Introduction introduction) {
      downloader.limitQueue(introduction.extensions().queueLength());
      setup.introduced(introduction.extensions());
    } else if (message instanceof Message.Signal signal) {
      signalled(signal);
    } else if (message instanceof Message.Have have) {
      downloader.offer(have.piece());
    } else if (message instanceof Message.Bitfield field) {
      field.pieces().stream().forEach(downloader::offer);
    } else if (message instanceof Message.Piece piece) {
      downloader.receive(piece.block(), piece.data());
    } else if (message instanceof Message.Request request && unchoked) {
      uploader.request(request.block());
    } else if (message instanceof Message.Cancel cancel) {
      uploader.cancel(cancel.block());
    } else if (message instanceof Message.Note note) {
      noted(note);
    }
  }

  private void signalled(Message.Signal signal) {
    switch (signal) {
      case CHOKE, UNCHOKE -> downloader.setChoked(signal == Message.Signal.CHOKE);
      case INTERESTED -> wanted = true;
      case NOT_INTERESTED, KEEP_ALIVE -> {}
    }
  }

  /** A caller that is still being challenged may already have shown its session key. */
  private void noted(Message.Note note) {
    if (note.number() != Extensions.OWN_NOTE_NUMBER || setup.take(note.text())) {
      return;
    }
    if (setup.isEstablished()) {
      swarm.listener().noteReceived(neighbour, note.text());
    } else if (earlyNotes.size() < MOST_EARLY_NOTES) {
      earlyNotes.add(note.text());
    }
  }
}
