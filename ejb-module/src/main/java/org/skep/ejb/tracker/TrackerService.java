package org.skep.ejb.tracker;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionAttribute;
import jakarta.ejb.TransactionAttributeType;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.skep.ejb.overlay.PeerLists;
import org.skep.ejb.overlay.Selection;
import org.skep.ejb.roster.Headcount;
import org.skep.ejb.roster.Roster;
import org.skep.ejb.roster.Rosters;
import org.skep.ejb.settings.Settings;
import org.skep.ejb.transaction.Transactions;
import org.skep.persistence.access.Caller;
import org.skep.persistence.activity.SwarmRepository;
import org.skep.persistence.overlay.Contact;
import org.skep.vocabulary.InfoHash;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.Secret;

/** Answers announces and scrapes. */
@Stateless
@TransactionAttribute(TransactionAttributeType.NOT_SUPPORTED)
public class TrackerService {
  @Inject Settings settings;
  @Inject Transactions transactions;
  @Inject SwarmAccess access;
  @Inject AnnounceRecorder recorder;
  @Inject SwarmRepository swarms;
  @Inject Rosters rosters;
  @Inject PeerLists peerLists;

  /** The answer to an announce. */
  public record Answer(Duration interval, Headcount headcount, Contact self, List<Contact> peers) {}

  /** The answer to a scrape, for one torrent. */
  public record Tally(Headcount headcount, long downloads) {}

  public Answer announce(Caller connection, Announce announce) {
    AnnounceRecorder.Recorded recorded = recorder.record(connection, announce);
    int size =
        announce.isStopping()
            ? 0
            : announce.wanted().orElseGet(() -> settings.get(Settings.DEFAULT_PEERS));
    Selection peers =
        peerLists.steer(
            recorded.member(),
            recorded.caller(),
            new PeerLists.Options(Optional.of(size), Optional.empty()));
    return new Answer(recorded.interval(), peers.headcount(), recorded.contact(), peers.contacts());
  }

  public Tally scrape(Caller connection, InfoHash hash, Optional<Secret> announceKey) {
    List<SwarmAccess.AccessRequest> request =
        List.of(new SwarmAccess.AccessRequest(connection, hash, announceKey));
    OverlayId overlay = transactions.call(() -> access.authorize(request).get(0).get().overlay());
    return new Tally(
        rosters.read(overlay, Roster::headcount),
        transactions.call(() -> swarms.downloads(overlay)));
  }
}
