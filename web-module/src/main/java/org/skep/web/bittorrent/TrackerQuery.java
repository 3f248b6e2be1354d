package org.skep.web.bittorrent;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.skep.ejb.tracker.Announce;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.activity.RunningTotals;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Secret;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.PeerIds;
import org.skep.web.http.UrlText;

/** The query of an announce or a scrape. Its refusals say what was expected and what came. */
final class TrackerQuery {
  static final String PASSKEY = "passkey";
  private static final String INFO_HASH = "info_hash";

  private final Map<String, Set<UrlText.Parameter>> parameters = new HashMap<>();

  TrackerQuery(@Nullable String rawQuery) {
    for (UrlText.Parameter each : UrlText.parameters(rawQuery)) {
      if (!each.encoded().isEmpty()) {
        parameters.computeIfAbsent(each.name(), name -> new LinkedHashSet<>(2)).add(each);
      }
    }
  }

  /**
   * The {@code ip} parameter is ignored. A peer is listed at the address that its connection comes
   * from.
   */
  Announce announce() {
    InfoHash hash = InfoHash.of(twentyBytes(required(INFO_HASH, "20 bytes")));
    PeerId peer = PeerIds.fromWire(twentyBytes(required("peer_id", "20 bytes")));
    Optional<Participation> event = event();
    return new Announce(
        hash,
        peer,
        event.equals(Optional.of(Participation.STOPPED)) ? Optional.empty() : Optional.of(port()),
        new RunningTotals(
            one("uploaded").map(TrackerQuery::amount).orElse(0L),
            one("downloaded").map(TrackerQuery::amount).orElse(0L),
            amount(required("left", "a number of bytes"))),
        event,
        // Some clients say -1 for "as many as you like".
        one("numwant")
            .filter(wanted -> !wanted.text().equals("-1"))
            .map(wanted -> (int) Math.min(amount(wanted), Integer.MAX_VALUE)),
        // aria2's key is raw bytes.
        one("key").map(key -> new Secret(HexFormat.of().formatHex(key.bytes()))),
        announceKey());
  }

  List<InfoHash> scraped(int most) {
    List<InfoHash> hashes =
        all(INFO_HASH).stream().map(hash -> InfoHash.of(twentyBytes(hash))).distinct().toList();
    if (hashes.isEmpty() || hashes.size() > most) {
      throw unexpected(INFO_HASH, "1 to " + most + " of them", String.valueOf(hashes.size()));
    }
    return hashes;
  }

  Optional<Secret> announceKey() {
    return one(PASSKEY).map(key -> new Secret(key.text()));
  }

  boolean wantsCompact() {
    return !is("compact", "0");
  }

  boolean wantsPeerIds() {
    return !is("no_peer_id", "1");
  }

  private Optional<Participation> event() {
    String event = one("event").map(UrlText.Parameter::text).orElse("empty");
    return switch (event.toLowerCase(Locale.ROOT)) {
      case "started" -> Optional.of(Participation.STARTED);
      case "completed" -> Optional.of(Participation.COMPLETED);
      case "stopped" -> Optional.of(Participation.STOPPED);
      // "paused" is BEP 21's partial seed, which goes on uploading.
      case "empty", "paused" -> Optional.empty();
      default -> throw unexpected("event", "started, completed or stopped", Text.quote(event));
    };
  }

  private Port port() {
    String expected = "a number from 1 to 65535";
    String text = required("port", expected).text();
    try {
      return new Port(Integer.valueOf(text));
    } catch (IllegalArgumentException e) {
      throw unexpected("port", expected, Text.quote(text));
    }
  }

  private boolean is(String name, String value) {
    return one(name).filter(parameter -> parameter.text().equals(value)).isPresent();
  }

  private UrlText.Parameter required(String name, String expected) {
    return one(name).orElseThrow(() -> unexpected(name, expected, "none (0 bytes)"));
  }

  private Optional<UrlText.Parameter> one(String name) {
    Set<UrlText.Parameter> found = all(name);
    if (found.size() > 1) {
      throw unexpected(name, "one value", String.valueOf(found.size()));
    }
    return found.isEmpty() ? Optional.empty() : Optional.of(found.iterator().next());
  }

  private Set<UrlText.Parameter> all(String name) {
    return parameters.getOrDefault(name, Set.of());
  }

  private static byte[] twentyBytes(UrlText.Parameter parameter) {
    byte[] bytes = parameter.bytes();
    if (bytes.length != InfoHash.BYTES) {
      throw unexpected(parameter.name(), "20 bytes", bytes.length + " bytes");
    }
    return bytes;
  }

  private static long amount(UrlText.Parameter parameter) {
    String text = parameter.text();
    try {
      // Java would also take a sign, and the digits of other scripts.
      if (text.length() <= 19 && text.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
        return Long.parseLong(text);
      }
    } catch (NumberFormatException tooLarge) {
      // The number is refused below.
    }
    throw unexpected(parameter.name(), "a whole number from 0 to 2^63 - 1", Text.quote(text));
  }

  private static Refusal unexpected(String field, String expected, String came) {
    return Refusal.invalid(field, "expected " + expected + ", but got " + came);
  }
}
