package org.skep.ejb.cluster;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.map.IMap;
import com.hazelcast.query.Predicates;
import com.hazelcast.topic.ITopic;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.skep.vocabulary.PeerId;

/**
 * Knows which node has each signalling socket, and carries frames there. Each node reads a topic of
 * its own, which keeps one sender's frames in order. Only text crosses the grid.
 */
@ApplicationScoped
public class RemoteSockets {
  @Inject Grid grid;

  private volatile Optional<UUID> listener = Optional.empty();

  /** Call it before the first {@link #claim}. */
  public void listen(BiConsumer<PeerId, String> deliver) {
    grid.hazelcast()
        .ifPresent(
            hazelcast -> {
              // This removes the claims that the node left behind if it crashed.
              holders(hazelcast).removeAll(Predicates.equal("this", self(hazelcast)));
              listener =
                  Optional.of(
                      topic(hazelcast, self(hazelcast))
                          .addMessageListener(
                              message -> {
                                String[] addressed = message.getMessageObject();
                                deliver.accept(new PeerId(addressed[0]), addressed[1]);
                              }));
            });
  }

  @PreDestroy
  void stop() {
    grid.hazelcast()
        .filter(hazelcast -> hazelcast.getLifecycleService().isRunning())
        .ifPresent(
            hazelcast ->
                listener.ifPresent(topic(hazelcast, self(hazelcast))::removeMessageListener));
  }

  /** Returns false if a socket on another live node has the id. */
  public boolean claim(PeerId id) {
    return grid.hazelcast().map(hazelcast -> claim(hazelcast, id.value())).orElse(true);
  }

  public void release(PeerId id) {
    grid.hazelcast()
        .filter(hazelcast -> hazelcast.getLifecycleService().isRunning())
        .ifPresent(hazelcast -> holders(hazelcast).remove(id.value(), self(hazelcast)));
  }

  public void forward(PeerId to, String frame) {
    grid.hazelcast()
        .flatMap(
            hazelcast ->
                Optional.ofNullable(holders(hazelcast).get(to.value()))
                    .map(node -> topic(hazelcast, node)))
        .ifPresent(topic -> topic.publish(new String[] {to.value(), frame}));
  }

  private static boolean claim(HazelcastInstance hazelcast, String id) {
    String self = self(hazelcast);
    String holder = holders(hazelcast).putIfAbsent(id, self);
    if (holder == null || holder.equals(self)) {
      return true;
    }
    boolean alive =
        hazelcast.getCluster().getMembers().stream().map(Grid::nameOf).anyMatch(holder::equals);
    return !alive && holders(hazelcast).replace(id, holder, self);
  }

  private static String self(HazelcastInstance hazelcast) {
    return Grid.nameOf(hazelcast.getCluster().getLocalMember());
  }

  private static IMap<String, String> holders(HazelcastInstance hazelcast) {
    return hazelcast.getMap("skep-sockets");
  }

  private static ITopic<String[]> topic(HazelcastInstance hazelcast, String node) {
    return hazelcast.getTopic("skep-frames-" + node);
  }
}
