package org.skep.web.signal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import jakarta.websocket.CloseReason;
import jakarta.websocket.OnClose;
import jakarta.websocket.OnError;
import jakarta.websocket.OnMessage;
import jakarta.websocket.OnOpen;
import jakarta.websocket.Session;
import jakarta.websocket.server.ServerEndpoint;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.skep.protocol.Failure;
import org.skep.protocol.homp.SignalFrame;
import org.skep.protocol.json.Limits;
import org.skep.protocol.json.MessageReader;
import org.skep.protocol.json.MessageWriter;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;

/** One peer's socket. The container gives it the socket's frames one at a time. */
@Dependent
@ServerEndpoint(SignalEndpoint.PATH)
public class SignalEndpoint {
  static final String PATH = "/signal";
  private static final int LARGEST_FRAME = 65_536;
  private static final MessageReader READER = new MessageReader(Limits.DEFAULT);
  private static final Logger LOG = Logger.getLogger(SignalEndpoint.class.getName());

  @Inject SocketRegistry registry;

  private @Nullable SignalSocket socket;
  private volatile @Nullable PeerId id;

  @OnOpen
  public void open(Session session) {
    // The clients open their socket once, may be silent for days, and never reopen it.
    session.setMaxIdleTimeout(0);
    socket = new SignalSocket(session);
  }

  @OnMessage(maxMessageSize = LARGEST_FRAME)
  public void receive(String text) {
    SignalSocket own = requireNonNull(socket);
    try {
      SignalFrame frame = READER.read(text.getBytes(UTF_8), SignalFrame.class);
      if ("hello".equalsIgnoreCase(frame.action())) {
        hello(frame.peer(), own);
      } else if ("bye".equalsIgnoreCase(frame.action())) {
        release();
      } else {
        forward(frame, text);
      }
    } catch (Refusal refusal) {
      // The socket stays open after a bad frame, because the clients never reopen it.
      own.send(new String(MessageWriter.write(new Failure(refusal.reason())), UTF_8));
    }
  }

  @OnClose
  public void release() {
    PeerId held = id;
    id = null;
    if (held != null) {
      registry.disconnect(held, requireNonNull(socket));
    }
  }

  @OnError
  public void fail(Throwable failure) {
    LOG.log(Level.FINE, "A signalling socket failed", failure);
    release();
    if (socket != null) {
      socket.close(CloseReason.CloseCodes.TOO_BIG, "a frame was too large or unreadable");
    }
  }

  private void hello(@Nullable PeerId wanted, SignalSocket own) {
    if (wanted == null) {
      throw Refusal.missing("peer-id");
    }
    if (!wanted.equals(id)) {
      release();
      if (registry.connect(wanted, own)) {
        id = wanted;
      } else {
        own.close(CloseReason.CloseCodes.VIOLATED_POLICY, "peer-id: another socket has it");
      }
    }
  }

  private void forward(SignalFrame frame, String text) {
    PeerId to = frame.to();
    if (to == null) {
      return;
    }
    if (id == null || !Objects.equals(id, frame.from())) {
      throw Refusal.invalid("fromid", "must be the id that this socket said hello with");
    }
    registry.forward(to, text);
  }
}
