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
import org.skep.vocabulary.signing.VerifyingKey;

/** This node's membership of the data grid. A node without {@code skep.node-url} joins no grid. */
@ApplicationScoped
public class Grid {
  private static final String URLS = "skep-node-urls";

  /**
   * This peer id stands in when a lookup is about an overlay and no particular peer (X.609.1,
   * 8.2.1).
   */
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

  /**
   * Publishes this node's URL. A timer repeats this, because entries can be lost when a split grid
   * merges.
   */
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

  /**
   * Returns the node that owns the peer's partition. The partition table and the URLs are both read
   * from memory.
   */
  public Optional<URI> nodeOf(PeerKey peer) {
    return ownerOf(peer.overlay().value() + "/" + peer.peer().value());
  }

  /** The node for a peer process that reports for all its overlays at once. */
  public Optional<URI> nodeOf(VerifyingKey process) {
    return ownerOf(process.value());
  }

  private Optional<URI> ownerOf(String key) {
    return hazelcast.flatMap(
        grid ->
            Optional.ofNullable(grid.getPartitionService().getPartition(key).getOwner())
                .map(owner -> grid.<String, String>getReplicatedMap(URLS).get(nameOf(owner)))
                .map(URI::create));
  }

  Optional<HazelcastInstance> hazelcast() {
    return hazelcast;
  }

  /** Names a node by its address, because its UUID changes when a split grid merges. */
  static String nameOf(Member member) {
    Address address = member.getAddress();
    return address.getHost() + ":" + address.getPort();
  }
}
