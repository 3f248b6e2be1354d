package org.skep.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.Published;
import org.skep.cli.publish.Source;
import org.skep.protocol.KeyOffer;
import org.skep.vocabulary.SiteName;

/** What a publisher is told: the ids, and commands to paste for seeding and downloading. */
record PublishSummary(
    Source source,
    Audience audience,
    Published published,
    @Nullable Path savedTorrent,
    boolean uploaded,
    Set<SiteName> preheated) {
  private static final Pattern SHELL_SAFE = Pattern.compile("[\\w./:%@+-]+");

  List<String> lines() {
    int files = source.fileCount();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Published %s (%s in %d %s)"
            .formatted(
                source.name(), Sizes.format(source.size()), files, files == 1 ? "file" : "files"));
    lines.add("  content-id  " + published.contentId());
    lines.add("  overlay-id  " + published.overlayId());
    lines.add("  info-hash   " + published.infoHash());
    lines.add("  torrent     " + published.torrentUrl());
    if (!preheated.isEmpty()) {
      lines.add(
          "  preheating  "
              + preheated.stream().map(SiteName::value).collect(Collectors.joining(", ")));
    }
    lines.add("");
    lines.addAll(audience.isOpen() ? forOpenContent() : forClosedContent());
    return lines;
  }

  private List<String> forOpenContent() {
    String torrent = "--follow-torrent=mem " + quote(published.torrentUrl());
    return seedAndDownload(torrent, torrent);
  }

  private List<String> forClosedContent() {
    String header =
        audience.isKeyed() ? KeyOffer.HEADER + ": $KEY" : "Authorization: Bearer $SKEP_TOKEN";
    String fetched = quote(published.contentId() + ".torrent");
    List<String> lines = new ArrayList<>();
    lines.add("It is closed, so each user fetches a torrent of their own:");
    lines.add(
        "  echo \"%s\" | curl -fsS -H @- -o %s %s"
            .formatted(header, fetched, quote(published.torrentUrl())));
    lines.addAll(
        seedAndDownload(
            savedTorrent == null ? fetched : quote(savedTorrent.toAbsolutePath()), fetched));
    return lines;
  }

  private List<String> seedAndDownload(String ownTorrent, String torrent) {
    String fetch =
        "  ./skep fetch "
            + quote(published.contentId())
            + (audience.isKeyed() ? " --key-file FILE" : "");
    return uploaded
        ? List.of(
            "An edge seeds it. Download it anywhere, with either of:", download(torrent), fetch)
        : List.of(
            "Seed it from here:",
            seed(ownTorrent),
            "Download it anywhere, with either of:",
            download(torrent),
            fetch);
  }

  private String seed(String torrent) {
    Path folder = requireNonNull(source.root().getParent());
    return "  aria2c --check-integrity --seed-ratio=0 --dir=" + quote(folder) + " " + torrent;
  }

  private static String download(String torrent) {
    return "  aria2c --seed-time=0 " + torrent;
  }

  private static String quote(Object word) {
    String text = word.toString();
    return SHELL_SAFE.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
