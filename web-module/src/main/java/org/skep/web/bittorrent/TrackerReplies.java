package org.skep.web.bittorrent;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.tracker.TrackerService;
import org.skep.persistence.overlay.Contact;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.torrent.Bencode;
import org.skep.vocabulary.torrent.PeerIds;

/** Writes the tracker's answers (BEP 3, 7, 23 and 48). */
final class TrackerReplies {
  private TrackerReplies() {}

  static Bencode failure(String reason) {
    return new Bencode.Dictionary().with("failure reason", reason);
  }

  static Bencode announce(TrackerService.Answer answer, TrackerQuery query) {
    Bencode.Dictionary reply =
        counts(answer.headcount())
            .with("interval", answer.interval().toSeconds())
            // aria2 announces as often as this value allows, so it must not be shorter than the
            // interval.
            .with("min interval", answer.interval().toSeconds());
    Map<Endpoint, PeerId> peers = endpoints(answer);
    if (!query.wantsCompact()) {
      List<Bencode> listed = new ArrayList<>();
      peers.forEach((endpoint, id) -> listed.add(peer(endpoint, id, query.wantsPeerIds())));
      return reply.with("peers", Bencode.of(listed));
    }
    byte[] v6 = compact(peers.keySet(), true);
    if (v6.length > 0) {
      reply.with("peers6", Bencode.of(v6));
    }
    return reply.with("peers", Bencode.of(compact(peers.keySet(), false)));
  }

  static Bencode scrape(Map<InfoHash, TrackerService.Tally> tallies) {
    Bencode.Dictionary files = new Bencode.Dictionary();
    tallies.forEach(
        (hash, tally) ->
            files.with(
                hash.bytes(), counts(tally.headcount()).with("downloaded", tally.downloads())));
    return new Bencode.Dictionary().with("files", files);
  }

  /**
   * Lists each endpoint once. The client's own is left out, even if a second membership names it.
   */
  private static Map<Endpoint, PeerId> endpoints(TrackerService.Answer answer) {
    Map<Endpoint, PeerId> peers = new LinkedHashMap<>(2 * answer.peers().size());
    for (Contact contact : answer.peers()) {
      contact
          .port()
          .ifPresent(
              port -> peers.putIfAbsent(new Endpoint(contact.address(), port), contact.id()));
      contact.otherFamily().ifPresent(other -> peers.putIfAbsent(other, contact.id()));
    }
    answer.self().endpoints().forEach(peers::remove);
    return peers;
  }

  private static Bencode.Dictionary counts(Headcount headcount) {
    return new Bencode.Dictionary()
        .with("complete", headcount.seeds())
        .with("incomplete", headcount.leeches());
  }

  private static Bencode peer(Endpoint endpoint, PeerId id, boolean withId) {
    Bencode.Dictionary peer =
        new Bencode.Dictionary()
            .with("ip", endpoint.address().value())
            .with("port", endpoint.port().value());
    return withId ? peer.with("peer id", Bencode.of(PeerIds.toWire(id))) : peer;
  }

  private static byte[] compact(Set<Endpoint> endpoints, boolean v6) {
    ByteBuffer bytes = ByteBuffer.allocate(endpoints.size() * (v6 ? 18 : 6));
    for (Endpoint endpoint : endpoints) {
      if (endpoint.address().isV6() == v6) {
        bytes.put(endpoint.address().bytes()).putShort(endpoint.port().value().shortValue());
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
