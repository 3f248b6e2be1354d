package org.skep.persistence.hybrid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;

/**
 * One stream of a hybrid overlay's service.
 *
 * @param type empty in a change that only sets the sources
 * @param attributes JSON that only the peers read
 * @param sources who may send on it, if not those of the whole overlay
 */
public record Channel(
    String id, Optional<String> type, Optional<String> attributes, Optional<List<PeerId>> sources) {

  /**
   * Returns the channels after a change. A channel that exists is amended, and a new one is added.
   */
  public static List<Channel> merge(List<Channel> present, List<Channel> changes) {
    Map<String, Channel> byId = new LinkedHashMap<>();
    present.forEach(channel -> byId.put(channel.id, channel));
    for (Channel change : changes) {
      if (byId.merge(change.id, change, Channel::amended).type.isEmpty()) {
        throw Refusal.invalid(
            "channel-type", "is required for the new channel " + Text.quote(change.id));
      }
    }
    return List.copyOf(byId.values());
  }

  private Channel amended(Channel change) {
    return new Channel(
        id,
        change.type.or(() -> type),
        change.attributes.or(() -> attributes),
        change.sources.or(() -> sources));
  }
}
