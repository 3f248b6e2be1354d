package org.skep.edge.relay;

import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.apache.sshd.client.SshClient;
import org.apache.sshd.client.auth.password.UserAuthPasswordFactory;
import org.apache.sshd.client.config.hosts.HostConfigEntryResolver;
import org.apache.sshd.client.session.ClientSession;
import org.apache.sshd.common.SshConstants;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.keyprovider.KeyIdentityProvider;
import org.apache.sshd.common.util.buffer.Buffer;
import org.apache.sshd.core.CoreModuleProperties;
import org.skep.vocabulary.Port;

/** The peer's side of a relay: one SSH connection, whose visitors go to a port of this machine. */
public final class Tunnel implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(20);
  private static final int HEARTBEATS_MISSED = 3;

  private final SshClient ssh = SshClient.setUpDefaultClient();
  private final EventLoopGroup loops = Ssh.eventLoops("tunnel", 1);
  private final CompletableFuture<Void> lost = new CompletableFuture<>();
  private volatile boolean wrongHostKey;

  private Tunnel(String fingerprint, InetSocketAddress local, Visitors visitors) {
    Ssh.configure(ssh);
    // Each of these three would otherwise look in ~/.ssh.
    ssh.setHostConfigEntryResolver(HostConfigEntryResolver.EMPTY);
    ssh.setKeyIdentityProvider(KeyIdentityProvider.EMPTY_KEYS_PROVIDER);
    ssh.setUserAuthFactories(List.of(UserAuthPasswordFactory.INSTANCE));
    ssh.setServerKeyVerifier(
        (session, address, key) -> {
          wrongHostKey = !fingerprint.equals(KeyUtils.getFingerPrint(key));
          return !wrongHostKey;
        });
    ssh.setChannelFactories(
        List.of(
            Ssh.channels(Ssh.FORWARDED_CHANNEL, () -> new LocalChannel(loops, local, visitors))));
    CoreModuleProperties.HEARTBEAT_INTERVAL.set(ssh, Ssh.HEARTBEAT);
    CoreModuleProperties.HEARTBEAT_NO_REPLY_MAX.set(ssh, HEARTBEATS_MISSED);
  }

  /**
   * Returns once the public port leads to the local one.
   *
   * @throws IOException with a message for the user, which leaves the credential out
   */
  public static Tunnel open(RelayLink link, Port publicPort, InetSocketAddress local)
      throws IOException {
    return open(link, publicPort, local, new Visitors());
  }

  static Tunnel open(RelayLink link, Port publicPort, InetSocketAddress local, Visitors visitors)
      throws IOException {
    Ssh.silenceLibrary();
    Tunnel tunnel = new Tunnel(link.fingerprint(), local, visitors);
    Optional<String> problem = tunnel.connect(link, publicPort);
    if (problem.isPresent()) {
      tunnel.close();
      throw new IOException(
          "the relay at " + RelayLink.authority(link.host(), link.port()) + " " + problem.get());
    }
    return tunnel;
  }

  /** Completes when the connection ends, for whatever reason. */
  public CompletionStage<Void> lost() {
    return lost;
  }

  public boolean isOpen() {
    return !lost.isDone();
  }

  @Override
  public void close() {
    ssh.close(true);
    Ssh.stop(loops);
  }

  /** Returns what went wrong, if anything. SSHD's own messages would show the credential. */
  private Optional<String> connect(RelayLink link, Port publicPort) {
    String problem = "cannot be reached";
    try {
      ssh.start();
      ClientSession session =
          ssh.connect(link.credential().value(), link.host(), link.port().value())
              .verify(TIMEOUT)
              .getSession();
      session.addCloseFutureListener(closed -> lost.complete(null));
      problem = "did not accept the credential";
      session.auth().verify(TIMEOUT);
      problem = "did not forward port " + publicPort;
      Buffer request = session.createBuffer(SshConstants.SSH_MSG_GLOBAL_REQUEST);
      request.putString(Ssh.FORWARD_REQUEST);
      request.putBoolean(true);
      request.putString(Ssh.DEFAULT_BIND_NAME);
      request.putUInt(publicPort.value());
      boolean granted = session.request(Ssh.FORWARD_REQUEST, request, TIMEOUT) != null;
      return granted ? Optional.empty() : Optional.of(problem);
    } catch (IOException | RuntimeException e) {
      return Optional.of(wrongHostKey ? "showed a host key other than the link's" : problem);
    }
  }
}
