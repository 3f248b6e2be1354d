package org.skep.ejb.content;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.util.Optional;
import org.skep.persistence.access.AccessRule;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRecord;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.audit.AuditEvent.Topic;
import org.skep.persistence.audit.AuditEvent.Verb;
import org.skep.persistence.audit.AuditRepository;
import org.skep.persistence.content.AnnounceKeyRepository;
import org.skep.persistence.content.Content;
import org.skep.persistence.content.ContentDraft;
import org.skep.persistence.content.ContentKind;
import org.skep.persistence.content.ContentRepository;
import org.skep.persistence.content.FileRepository;
import org.skep.persistence.database.DatabaseClock;
import org.skep.persistence.overlay.Overlay;
import org.skep.persistence.overlay.OverlayRepository;
import org.skep.vocabulary.ContentId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Refusal;
import org.skep.vocabulary.Role;
import org.skep.vocabulary.Text;

/** Registers, changes and removes index entries. */
@Stateless
@IndexSwitch
public class ContentService {
  @Inject AuditRepository audit;
  @Inject DatabaseClock clock;
  @Inject ContentRepository contents;
  @Inject FileRepository files;
  @Inject AnnounceKeyRepository announceKeys;
  @Inject OverlayRepository overlays;
  @Inject SwarmRepository swarms;

  /** Lets a resource refuse an unauthorised caller before it reads a large entry. */
  @TransactionAttribute(TransactionAttributeType.SUPPORTS)
  public void requirePublisher(Caller caller) {
    caller.require(Role.PUBLISHER, "changing the index");
  }

  public Content register(Caller caller, ContentDraft draft) {
    requirePublisher(caller);
    Content entry = new Content(caller.principal(), draft, clock.now());
    // An entry's torrent gives access to its overlay, so only the overlay's owner may add an entry.
    Optional<Overlay> local = overlays.hold(entry.overlay());
    local.ifPresent(overlay -> caller.requireControl(overlay.owner(), "indexing an overlay"));
    if (local.isPresent() && entry.service() != ContentKind.FILE) {
      swarms.setContentType(entry.overlay(), SwarmRecord.STREAM);
    }
    contents.add(entry);
    audit.note(caller, Verb.CREATED, Topic.CONTENT, entry.id(), entry.title());
    files.replace(entry.id(), draft.files());
    return entry;
  }

  public Content update(Caller caller, ContentId id, ContentDraft draft) {
    Content entry = lockOwn(caller, id, "changing an index entry");
    PeerId label = draft.ownerLabel().orElseThrow(() -> Refusal.missing("owner-id"));
    if (!label.equals(entry.ownerLabel())) {
      throw caller.denied("owner-id: %s is not this entry's owner".formatted(Text.quote(label)));
    }
    AccessRule earlier = entry.access();
    entry.update(draft);
    audit.note(caller, Verb.CHANGED, Topic.CONTENT, id, entry.title());
    files.replace(id, draft.files());
    if (entry.access().narrows(earlier)) {
      announceKeys.withdraw(id, ContentAdmission.rule(entry, overlays.find(entry.overlay())));
    }
    return entry;
  }

  public void remove(Caller caller, ContentId id) {
    Content entry = lockOwn(caller, id, "removing an index entry");
    contents.remove(entry);
    audit.note(caller, Verb.REMOVED, Topic.CONTENT, id, entry.title());
  }

  private Content lockOwn(Caller caller, ContentId id, String action) {
    requirePublisher(caller);
    Content entry = contents.requireLocked(id);
    caller.requireControl(entry.owner(), action);
    return entry;
  }
}
