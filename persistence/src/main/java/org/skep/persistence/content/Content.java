package org.skep.persistence.content;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Principal;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Text;
import org.skep.vocabulary.torrent.IndexedFile;
import org.skep.vocabulary.torrent.NoTorrentException;
import org.skep.vocabulary.torrent.Torrent;

/**
 * An index entry. Its files are kept apart, because there can be very many, and most readers need
 * none. Its overlay may belong to a foreign server.
 */
@Entity
@Table(name = "content")
public class Content {
  private static final String DEFAULT_STREAM_TYPE = "video/MP2T";

  @Id private String id;

  @Column(insertable = false, updatable = false)
  private long position;

  private long version;

  @Enumerated(EnumType.STRING)
  private ContentKind service;

  private String title;

  @Column(name = "folded_title")
  private String foldedTitle;

  private String owner;

  @Column(name = "owner_label")
  private String ownerLabel;

  @Column(name = "overlay_id")
  private String overlayId;

  @Column(name = "oms_address")
  private String omsAddress;

  @Column(name = "content_type")
  private @Nullable String contentType;

  @Column(name = "fragment_kib")
  private @Nullable Long fragmentKib;

  @Column(name = "fragment_count")
  private long fragmentCount;

  private @Nullable String description;
  @Embedded private AccessRule access;

  @Column(name = "info_hash")
  private @Nullable String infoHash;

  @Column(name = "total_bytes")
  private @Nullable Long totalBytes;

  @Embedded private @Nullable StreamSession session;

  @Column(name = "created_at")
  private Instant createdAt;

  protected Content() {}

  /** Registers an entry, with the fields that Tables 7-1 to 7-3 require of its service. */
  public Content(Principal owner, ContentDraft draft, Instant now) {
    this.id = UUID.randomUUID().toString();
    this.version = 1;
    this.service = ContentKind.of(draft);
    this.title = required(draft.title(), "title");
    this.foldedTitle = Text.fold(title);
    this.owner = owner.value();
    this.ownerLabel = required(draft.ownerLabel(), "owner-id").value();
    this.overlayId = required(draft.overlay(), "overlay-id").value();
    this.omsAddress = required(draft.omsAddress(), "oms-address");
    this.fragmentKib =
        service != ContentKind.FILE
                && draft.session().filter(StreamSession::variesInSize).isPresent()
            ? draft.fragmentKib().orElse(null)
            : required(draft.fragmentKib(), "piece-size");
    this.fragmentCount = required(draft.fragmentCount(), "piece-num");
    this.contentType =
        switch (service) {
          case FILE -> required(draft.contentType(), "content-type");
          case MULTIMEDIA_STREAM -> draft.contentType().orElse(DEFAULT_STREAM_TYPE);
          case DATA_STREAM -> null;
        };
    this.access = AccessRule.open();
    this.createdAt = now;
    apply(draft);
  }

  /**
   * Applies an update. Fields that the draft leaves out keep their values, but a file entry must
   * list its files again.
   */
  public void update(ContentDraft draft) {
    long next = version + 1;
    if (draft.version().orElse(next) != next) {
      throw Refusal.invalid(
          "version", "the next one is %d, but this is %d".formatted(next, draft.version().get()));
    }
    requireUnchanged("piece-size", draft.fragmentKib(), fragmentKib);
    requireUnchanged("overlay-id", draft.overlay(), overlay());
    requireUnchanged(
        "content-type",
        draft.contentType().map(Text::fold),
        contentType().map(Text::fold).orElse(null));
    apply(draft);
    version = next;
  }

  /** Closes an entry that only its overlay's rule protected, before that overlay goes away. */
  public void keepClosedWithout(AccessRule overlayRule) {
    if (!access.isClosed() && overlayRule.isClosed()) {
      access = AccessRule.nobody();
    }
  }

  /** Derives the entry's torrent. The files must be the entry's own. */
  public Torrent torrent(List<IndexedFile> files) throws NoTorrentException {
    if (service != ContentKind.FILE || fragmentKib == null) {
      throw new NoTorrentException("it is a stream");
    }
    return Torrent.derive(id(), fragmentKib, files);
  }

  /** Empty for an entry that has a torrent, and for a stream. The files must be the entry's own. */
  public Optional<String> whyNoTorrent(List<IndexedFile> files) {
    try {
      if (service == ContentKind.FILE && infoHash == null) {
        torrent(files);
      }
      return Optional.empty();
    } catch (NoTorrentException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  public ContentId id() {
    return new ContentId(id);
  }

  public long position() {
    return position;
  }

  public long version() {
    return version;
  }

  public ContentKind service() {
    return service;
  }

  public String title() {
    return title;
  }

  public Principal owner() {
    return new Principal(owner);
  }

  public PeerId ownerLabel() {
    return new PeerId(ownerLabel);
  }

  public OverlayId overlay() {
    return new OverlayId(overlayId);
  }

  public String omsAddress() {
    return omsAddress;
  }

  public Optional<String> contentType() {
    return Optional.ofNullable(contentType);
  }

  public Optional<Long> fragmentKib() {
    return Optional.ofNullable(fragmentKib);
  }

  public long fragmentCount() {
    return fragmentCount;
  }

  public Optional<String> description() {
    return Optional.ofNullable(description);
  }

  public AccessRule access() {
    return access;
  }

  /** Present if the entry has a torrent, like {@link #totalBytes}. */
  public Optional<InfoHash> infoHash() {
    return Optional.ofNullable(infoHash).map(InfoHash::new);
  }

  public Optional<Long> totalBytes() {
    return Optional.ofNullable(totalBytes);
  }

  public Optional<StreamSession> session() {
    return Optional.ofNullable(session);
  }

  private void apply(ContentDraft draft) {
    if (service == ContentKind.FILE) {
      takeFiles(draft);
    } else if (!draft.files().isEmpty()) {
      throw Refusal.invalid("files", "a stream has none");
    }
    access = access.with(draft.access(), "auth.key");
    draft.title().ifPresent(stated -> title = stated);
    foldedTitle = Text.fold(title);
    draft.omsAddress().ifPresent(stated -> omsAddress = stated);
    draft.fragmentCount().ifPresent(stated -> fragmentCount = stated);
    draft.description().ifPresent(stated -> description = stated);
    draft.session().ifPresent(stated -> session = stated);
  }

  private void takeFiles(ContentDraft draft) {
    required(draft.fragmentCount(), "piece-num");
    if (draft.files().isEmpty()) {
      throw Refusal.missing("files");
    }
    try {
      Torrent torrent = torrent(draft.files());
      infoHash = torrent.infoHash().value();
      totalBytes = torrent.totalBytes();
    } catch (NoTorrentException indexedOnly) {
      infoHash = null;
      totalBytes = null;
    }
  }

  private static <T> T required(Optional<T> value, String field) {
    return value.orElseThrow(() -> Refusal.missing(field));
  }

  private static <T> void requireUnchanged(String field, Optional<T> stated, @Nullable T kept) {
    if (stated.isPresent() && !stated.get().equals(kept)) {
      throw Refusal.invalid(
          field,
          "cannot change after registration, from %s to %s"
              .formatted(kept == null ? "none" : Text.quote(kept), Text.quote(stated.get())));
    }
  }
}
