package org.skep.ejb.cluster;

import com.hazelcast.cluster.Address;
import com.hazelcast.cluster.Member;
import com.hazelcast.core.HazelcastInstance;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import javax.naming.InitialContext;
import javax.naming.NamingException;
import org.skep.ejb.settings.Settings;
import org.skep.persistence.database.PeerKey;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;

/** This node's place in the data grid. Without a {@code skep.node-url} it is alone. */
@ApplicationScoped
public class Grid {
  private static final String URLS = "skep-node-urls";

  /** X.609.1, 8.2.1: the peer id of a question that is about no peer yet. */
  private static final PeerId NO_PEER = new PeerId("0");

  @Inject Settings settings;

  private volatile Optional<HazelcastInstance> hazelcast = Optional.empty();

  /** Call it once, at the start. */
  @SuppressWarnings("BanJNDI") // A fixed, local name; injecting it would fail without a grid.
  public void join() {
    if (settings.get(Settings.NODE_URL).isPresent()) {
      try {
        hazelcast = Optional.of(InitialContext.doLookup("payara/Hazelcast"));
      } catch (NamingException e) {
        throw new IllegalStateException(
            "Bad setting " + Settings.NODE_URL.name() + ": needs Payara's data grid, which is off",
            e);
      }
      advertise();
    }
  }

  /** Repeated, since joining two halves of a grid may lose what one of them knew. */
  public void advertise() {
    Optional<String> own = settings.get(Settings.NODE_URL).map(URI::toString);
    if (hazelcast.isPresent() && own.isPresent()) {
      Map<String, String> urls = hazelcast.get().getReplicatedMap(URLS);
      String name = nameOf(hazelcast.get().getCluster().getLocalMember());
      if (!own.get().equals(urls.get(name))) {
        urls.put(name, own.get());
      }
    }
  }

  public int nodes() {
    return hazelcast.map(grid -> grid.getCluster().getMembers().size()).orElse(1);
  }

  public Optional<URI> nodeOf(OverlayId overlay) {
    return nodeOf(new PeerKey(overlay, NO_PEER));
  }

  /** The node that owns the key in the partition table. Both tables are read from memory. */
  public Optional<URI> nodeOf(PeerKey peer) {
    String key = peer.overlay().value() + "/" + peer.peer().value();
    return hazelcast.flatMap(
        grid ->
            Optional.ofNullable(grid.getPartitionService().getPartition(key).getOwner())
                .map(owner -> grid.<String, String>getReplicatedMap(URLS).get(nameOf(owner)))
                .map(URI::create));
  }

  Optional<HazelcastInstance> hazelcast() {
    return hazelcast;
  }

  /** A member's UUID would change when two halves of a grid are joined. */
  static String nameOf(Member member) {
    Address address = member.getAddress();
    return address.getHost() + ":" + address.getPort();
  }
}
