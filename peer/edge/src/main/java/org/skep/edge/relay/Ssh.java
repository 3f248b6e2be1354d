package org.skep.edge.relay;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.sshd.common.channel.Channel;
import org.apache.sshd.common.channel.ChannelFactory;
import org.apache.sshd.common.cipher.BuiltinCiphers;
import org.apache.sshd.common.compression.BuiltinCompressions;
import org.apache.sshd.common.helpers.AbstractFactoryManager;
import org.apache.sshd.common.session.Session;
import org.apache.sshd.core.CoreModuleProperties;

/** What the two ends of a tunnel have in common. */
final class Ssh {
  static final String FORWARD_REQUEST = "tcpip-forward";
  static final String FORWARDED_CHANNEL = "forwarded-tcpip";

  /** What OpenSSH asks to have bound when it is given a port alone. */
  static final String DEFAULT_BIND_NAME = "localhost";

  /** Heartbeats come often enough to keep a NAT's mapping alive. */
  static final Duration HEARTBEAT = Duration.ofSeconds(15);

  // The field keeps the loggers, and so their levels, from being collected.
  private static final List<Logger> LIBRARY_LOGS =
      List.of(Logger.getLogger("org.apache.sshd"), Logger.getLogger(Ssh.class.getPackageName()));

  private Ssh() {}

  /**
   * SSHD names the user in nearly every line that it logs, and here that is the credential. It logs
   * under the name of the subclass too, so this package is silenced as well.
   */
  static void silenceLibrary() {
    for (Logger log : LIBRARY_LOGS) {
      log.setLevel(Level.OFF);
      log.setUseParentHandlers(false);
    }
  }

  static void configure(AbstractFactoryManager end) {
    // The JVM has AES in hardware, whereas SSHD computes ChaCha20, OpenSSH's first choice, in Java.
    end.setCipherFactories(
        List.of(
            BuiltinCiphers.aes128gcm,
            BuiltinCiphers.aes256gcm,
            BuiltinCiphers.aes128ctr,
            BuiltinCiphers.aes256ctr));
    end.setCompressionFactories(List.of(BuiltinCompressions.none));
    CoreModuleProperties.IDLE_TIMEOUT.set(end, Duration.ZERO);
    CoreModuleProperties.TCP_NODELAY.set(end, true);
  }

  static ChannelFactory channels(String type, Supplier<Channel> channel) {
    return new ChannelFactory() {
      @Override
      public String getName() {
        return type;
      }

      @Override
      public Channel createChannel(Session session) {
        return channel.get();
      }
    };
  }

  static EventLoopGroup eventLoops(String name, int threads) {
    return new MultiThreadIoEventLoopGroup(
        threads, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
  }

  static void stop(EventLoopGroup loops) {
    loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
