package org.skep.ejb.content;

import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.access.Caller;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentCriteria;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.database.Page;
import org.skep.persistence.database.Sql;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.Secret;

/** Finds index entries. A list leaves out the closed ones to which the caller is not admitted. */
@Stateless
@IndexSwitch
public class ContentQueryService {
  /** A page of full entries ends once it holds this many files and hashes, some 10 MB of them. */
  private static final int LINES_PER_PAGE = 100_000;

  @Inject Sql sql;
  @Inject DatabaseClock clock;
  @Inject ContentRepository contents;
  @Inject EntryFiles files;
  @Inject OverlayRepository overlays;
  @Inject ContentAdmission admission;

  public ContentView find(Caller caller, ContentId id, Optional<Secret> key) {
    begin(caller);
    Content entry = contents.require(id);
    admission.require(entry, overlays.find(entry.overlay()), caller, key);
    return view(entry, clock.now());
  }

  public Page<Content> summaries(Caller caller, Page.Request page) {
    begin(caller);
    return admitted(caller, ContentCriteria.ANY, Optional.empty(), page);
  }

  public Page<ContentView> search(
      Caller caller, ContentCriteria criteria, Optional<Secret> key, Page.Request page) {
    begin(caller);
    Page<Content> found = admitted(caller, criteria, key, page);
    Instant now = clock.now();
    List<ContentView> views = new ArrayList<>();
    long lines = 0;
    for (Content entry : found.items()) {
      if (lines >= LINES_PER_PAGE) {
        return new Page<>(views, Optional.of(new Page.Request(entry.position() - 1, page.limit())));
      }
      ContentView view = view(entry, now);
      views.add(view);
      lines += view.files().stream().mapToLong(file -> 1L + file.hashes().size()).sum();
    }
    return new Page<>(views, found.next());
  }

  /**
   * Starts a snapshot, so that an entry, its files and its overlay's rule are read consistently.
   */
  private void begin(Caller caller) {
    caller.requireReader("reading the index");
    sql.readSnapshot();
  }

  private Page<Content> admitted(
      Caller caller, ContentCriteria criteria, Optional<Secret> key, Page.Request page) {
    // Checking a key is slow on purpose, so it is checked only when the query names a single
    // overlay.
    Optional<Secret> tried = key.filter(unused -> criteria.namesOneOverlay());
    List<Content> admitted = new ArrayList<>();
    Optional<Page.Request> next = Optional.of(page);
    while (next.isPresent() && admitted.size() <= page.limit()) {
      Page<Content> batch = contents.matching(criteria, next.get());
      batch.items().stream()
          .filter(e -> admission.to(e, overlays.find(e.overlay()), caller, tried).isPresent())
          .forEach(admitted::add);
      next = batch.next();
    }
    return Page.of(admitted, page, Content::position);
  }

  private ContentView view(Content entry, Instant now) {
    return new ContentView(
        entry,
        ContentAdmission.rule(entry, overlays.find(entry.overlay())).mode(),
        files.of(entry.id()),
        entry.session().flatMap(session -> session.latestFragment(now)));
  }
}
