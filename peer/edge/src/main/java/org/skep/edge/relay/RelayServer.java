package org.skep.edge.relay;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.EventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.channel.RequestHandler;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.common.session.ConnectionService;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.common.session.SessionHeartbeatController.HeartbeatType;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.core.CoreModuleProperties;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.server.auth.UserAuthNone;
import org.apache.sshd.server.auth.UserAuthNoneFactory;
import org.apache.sshd.server.session.ServerSession;
import org.skep.engine.limit.Allowance;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Secret;

/**
 * An SSH server for remote forwarding alone. A client that gives a reservation's credential as its
 * user name has that reservation's public port forwarded. No other SSH feature is installed.
 */
public final class RelayServer implements AutoCloseable {
  private static final int THREADS = Math.min(4, Runtime.getRuntime().availableProcessors());

  // The edge buffers up to a window for each stalled visitor, so only a few get a wide one.
  private static final int WIDE_WINDOWS = 32;
  private static final long WIDE_WINDOW = 1024 * 1024;
  private static final long NARROW_WINDOW = 64 * 1024;

  private final InetAddress address;
  private final String fingerprint;
  private final SshServer ssh = SshServer.setUpDefaultServer();
  private final EventLoopGroup loops = Ssh.eventLoops("relay", THREADS);
  private final Set<RelayInstance> instances = ConcurrentHashMap.newKeySet();
  private final Semaphore wideWindows = new Semaphore(WIDE_WINDOWS);
  private final PendingSessions pendingSessions;

  private RelayServer(KeyPair hostKey, InetSocketAddress listen, PendingSessions.Bounds bounds) {
    address = listen.getAddress();
    fingerprint = KeyUtils.getFingerPrint(hostKey.getPublic());
    pendingSessions = new PendingSessions(bounds, loops);
    Ssh.configure(ssh);
    ssh.setHost(address.getHostAddress());
    ssh.setPort(listen.getPort());
    ssh.setKeyPairProvider(KeyPairProvider.wrap(hostKey));
    ssh.setUserAuthFactories(List.of(new CredentialCheck()));
    ssh.setChannelFactories(List.of(Ssh.channels("session", RefusedChannel::new)));
    ssh.setGlobalRequestHandlers(List.of(this::forward));
    ssh.setSessionHeartbeat(HeartbeatType.IGNORE, Ssh.HEARTBEAT);
    ssh.addSessionListener(pendingSessions);
    CoreModuleProperties.SERVER_IDENTIFICATION.set(ssh, "Skep");
  }

  /**
   * Returns once it listens.
   *
   * @param folder keeps the host key
   * @param listen where SSH is served; public ports are bound on the same address
   */
  public static RelayServer start(Path folder, InetSocketAddress listen) throws IOException {
    return start(folder, listen, PendingSessions.Bounds.DEFAULT);
  }

  static RelayServer start(Path folder, InetSocketAddress listen, PendingSessions.Bounds bounds)
      throws IOException {
    Ssh.silenceLibrary();
    RelayServer server = new RelayServer(HostKey.in(folder), listen, bounds);
    try {
      server.ssh.start();
    } catch (IOException e) {
      server.close();
      throw e;
    }
    return server;
  }

  /** The SSH port. */
  public Port port() {
    return new Port(ssh.getPort());
  }

  /** Binds a given public port, with the credential that the caller keeps across restarts. */
  public RelayInstance open(Port port, Secret credential, Allowance allowance) throws IOException {
    return bind(port.value(), credential, allowance);
  }

  @Override
  public void close() {
    instances.forEach(RelayInstance::close);
    ssh.close(true);
    Ssh.stop(loops);
  }

  String fingerprint() {
    return fingerprint;
  }

  void forget(RelayInstance instance) {
    instances.remove(instance);
  }

  boolean isOwnThread() {
    for (EventExecutor loop : loops) {
      if (loop.inEventLoop()) {
        return true;
      }
    }
    return false;
  }

  long windowFor(SocketChannel visitor) {
    if (!wideWindows.tryAcquire()) {
      return NARROW_WINDOW;
    }
    visitor.closeFuture().addListener(closed -> wideWindows.release());
    return WIDE_WINDOW;
  }

  /** Port 0 is any that is free. */
  RelayInstance bind(int port, Secret credential, Allowance allowance) throws IOException {
    RelayInstance instance =
        new RelayInstance(this, loops, new InetSocketAddress(address, port), credential, allowance);
    instances.add(instance);
    return instance;
  }

  private Optional<RelayInstance> instanceOf(String user) {
    return instances.stream().filter(instance -> instance.accepts(user)).findAny();
  }

  /** RFC 4254, 7.1. The port is bound already, so the request only chooses where it leads. */
  private RequestHandler.Result forward(
      ConnectionService connection, String request, boolean wantsReply, Buffer arguments)
      throws IOException {
    if (!request.equals(Ssh.FORWARD_REQUEST)) {
      // Other requests are refused. A client's keep-alive needs only some reply.
      return RequestHandler.Result.ReplyFailure;
    }
    String name = arguments.getString();
    int port = arguments.getInt();
    Session session = connection.getSession();
    Optional<RelayInstance> reserved =
        instanceOf(session.getUsername())
            .filter(instance -> port == 0 || port == instance.port().value());
    if (reserved.isEmpty() || !meansOwnAddress(name) || !reserved.get().attach(connection, name)) {
      return RequestHandler.Result.ReplyFailure;
    }
    pendingSessions.remove(session);
    if (port != 0 || !wantsReply) {
      return RequestHandler.Result.ReplySuccess;
    }
    Buffer reply = session.createBuffer(SshConstants.SSH_MSG_REQUEST_SUCCESS);
    reply.putUInt(reserved.get().port().value());
    session.writePacket(reply);
    return RequestHandler.Result.Replied;
  }

  /** Clients send an empty name or "localhost" when their user named no address. */
  private boolean meansOwnAddress(String name) {
    return name.isEmpty()
        || name.equals(Ssh.DEFAULT_BIND_NAME)
        || address.equals(NetUtil.createInetAddressFromIpAddressString(name));
  }

  /** SSH's method "none", which every client tries first, and so never prompts. */
  private final class CredentialCheck extends UserAuthNoneFactory {
    @Override
    public UserAuthNone createUserAuth(ServerSession session) {
      return new UserAuthNone() {
        @Override
        public Boolean doAuth(Buffer request, boolean first) {
          return instanceOf(getUsername()).isPresent();
        }
      };
    }
  }
}
