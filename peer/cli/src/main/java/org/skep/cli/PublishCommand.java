package org.skep.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.skep.cli.publish.Audience;
import org.skep.cli.publish.HashedSource;
import org.skep.cli.publish.Publication;
import org.skep.cli.publish.PublishException;
import org.skep.cli.publish.Published;
import org.skep.cli.publish.Source;
import org.skep.cli.publish.Upload;
import org.skep.protocol.client.SkepClient;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.SiteName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "publish",
    description = {
      "Publish a file or a folder.",
      "It is hashed here, registered as an overlay and an index entry, and uploaded to an edge, which seeds it. A failure leaves nothing registered."
    },
    footer = {
      "",
      "Example:",
      "  skep publish images/desktop.iso --title 'Desktop image' --allow lab-1,lab-2"
    })
final class PublishCommand extends ClientCommand {
  @Parameters(
      paramLabel = "PATH",
      description = "A file, or a folder of files and folders without symbolic links.")
  Path path;

  @Option(
      names = "--title",
      paramLabel = "T",
      description = "The title. Default: the name of PATH.")
  @Nullable String title;

  @Option(names = "--no-upload", description = "Only register; you seed with a BitTorrent client.")
  boolean noUpload;

  @Option(
      names = "--preheat",
      paramLabel = "SITE",
      description = "Have this site's edge fetch it now; 'all' for every site. May be repeated.")
  List<String> preheat = new ArrayList<>();

  @Option(names = "--torrent", paramLabel = "FILE", description = "Save the torrent in this file.")
  @Nullable Path torrent;

  @Option(names = "--json", description = "Print the ids and URLs as one JSON object.")
  boolean json;

  @Mixin AudienceOptions audienceOptions;

  @Override
  public void run() {
    Audience audience = audienceOptions.audience();
    if (title != null && title.isBlank()) {
      throw Refusal.invalid("--title", "must not be empty");
    }
    List<SiteName> sites =
        preheat.stream()
            .map(name -> Refusal.naming("--preheat", () -> new SiteName(name)))
            .toList();
    Source source = Source.scan(path);
    Optional<TorrentFile> torrentFile =
        Optional.ofNullable(torrent).map(file -> TorrentFile.at(file, source, audience));
    SkepClient client = connect();
    PeerId owner = new PeerId(System.getProperty("user.name"));
    // Hashing can take minutes, so a wrong address, token or site is found out first.
    client.overlays().ownedBy(owner);
    sites.forEach(client.resources()::checkPreheat);

    HashedSource hashed;
    try (ProgressBar bar = ProgressBar.onTerminal("Hashing", source.size())) {
      hashed = HashedSource.of(source, bar::advance);
    }
    Published published;
    Set<SiteName> preheated = new LinkedHashSet<>();
    try (Publication publication = new Publication(client, owner, audience)) {
      // A closed publication has nothing to roll back, so the hook can stay until the JVM ends.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> rollBack(publication)));
      published = publication.register(requireNonNullElse(title, source.name()), hashed);
      if (!noUpload) {
        Upload upload = publication.bookUpload(published, source);
        try (ProgressBar bar = ProgressBar.onTerminal("Uploading", source.size())) {
          upload.send(bar::advance);
        }
      }
      for (SiteName site : sites) {
        publication.preheat(published, site).stream()
            .flatMap(status -> Stream.ofNullable(status.site()))
            .forEach(preheated::add);
      }
      torrentFile.ifPresent(file -> file.save(client.contents().torrent(published.contentId())));
      publication.commit();
    }
    if (json) {
      printJson(published);
    } else {
      new PublishSummary(source, audience, published, torrent, !noUpload, preheated)
          .lines()
          .forEach(this::say);
    }
  }

  private void rollBack(Publication publication) {
    try {
      publication.close();
    } catch (PublishException e) {
      Skep.complain(err(), String.valueOf(e.getMessage()));
    }
  }
}
