package org.skep.persistence.activity;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.database.PeerKey;
import org.skep.persistence.database.Sql;
import org.skep.persistence.journal.RosterChange;
import org.skep.persistence.journal.RosterJournal;
import org.skep.vocabulary.Digests;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.signing.Receipt;

/** Cross-checks what peers say of each other (X.609.1, REQ-RPT-04). */
@ApplicationScoped
public class TransferClaimRepository {
  /**
   * An SQL condition: whether other peers contradict the peer of the record {@code a}. They must
   * deny at least three fragments and most of its claims, so that a fragment in flight or one
   * dishonest peer is not enough.
   */
  public static final String CONTRADICTED =
      """
      (a.registrant is not null and (
        select sum(denied) >= 3 and 2 * sum(denied) > sum(due) from (
          select witness.due, greatest(0, witness.due - greatest(witness.received, own.receipted))
            as denied
          from dealing own join dealing witness
            on (witness.overlay_id, witness.reporter, witness.counterpart)
              = (own.overlay_id, own.counterpart, own.reporter)
          where (own.overlay_id, own.reporter) = (a.overlay_id, a.peer_id)) as claims))
      """;

  @Inject Sql sql;
  @Inject RosterJournal journal;

  /** How much of one peer's reports other peers confirm. */
  public record Verification(long verifiedDownloaded, boolean flagged) {}

  /** Notes a report's fragment events. Those about peers that were never here are passed over. */
  public void record(PeerKey reporter, List<DynamicReport.Transfer> transfers) {
    Map<PeerId, List<DynamicReport.Transfer>> byCounterpart =
        transfers.stream()
            .filter(t -> t.counterpart().filter(id -> !id.equals(reporter.peer())).isPresent())
            .collect(Collectors.groupingBy(transfer -> transfer.counterpart().orElseThrow()));
    List<@Nullable Object[]> rows = new ArrayList<>();
    byCounterpart.forEach(
        (counterpart, theirs) ->
            rows.add(
                new Object[] {
                  reporter.peer(),
                  theirs.stream().filter(DynamicReport.Transfer::sent).count(),
                  theirs.stream().filter(DynamicReport.Transfer::isGain).count(),
                  reporter.overlay(),
                  counterpart
                }));
    sql.batch(
        """
        insert into dealing as d (overlay_id, counterpart, reporter, sent, received)
        select overlay_id, peer_id, ?, ?, ? from peer_activity where overlay_id = ? and peer_id = ?
        on conflict (overlay_id, reporter, counterpart) do update
          set sent = d.sent + excluded.sent, received = d.received + excluded.received
        """,
        rows);
    if (!rows.isEmpty()) {
      List<PeerId> judged = new ArrayList<>(byCounterpart.keySet());
      judged.add(reporter.peer());
      journal.note(RosterChange.of(reporter.overlay(), judged));
    }
  }

  /**
   * These peers have just reported, so their reports should now confirm everything that others
   * claim to have sent them.
   */
  public void markDue(Set<PeerKey> witnesses) {
    if (witnesses.isEmpty()) {
      return;
    }
    sql
        .list(
            """
            insert into dealing as d (overlay_id, reporter, counterpart, due)
            select w.overlay_id, w.peer_id, claim.reporter, claim.sent
            from unnest(?::text[], ?::text[]) as w (overlay_id, peer_id), lateral (
              select reporter, sent from dealing
              where (overlay_id, counterpart) = (w.overlay_id, w.peer_id) and sent > 0 offset 0) as claim
            on conflict (overlay_id, reporter, counterpart) do update
              set due = excluded.due where d.due <> excluded.due
            returning overlay_id, counterpart as peer_id
            """,
            PeerKey::new,
            PeerKey.overlaysOf(witnesses),
            PeerKey.peersOf(witnesses))
        .stream()
        .collect(
            Collectors.groupingBy(
                PeerKey::overlay, Collectors.mapping(PeerKey::peer, Collectors.toList())))
        .forEach((overlay, claimants) -> journal.note(RosterChange.of(overlay, claimants)));
  }

  /** Credits a verified receipt to its sender. Returns false if it has been handed in before. */
  public boolean spend(Receipt receipt) {
    String name = receipt.receiver() + "\n" + receipt.nonce();
    int fresh =
        sql.update(
            "insert into spent_receipt values (?, ?, ?) on conflict do nothing",
            receipt.overlay(),
            HexFormat.of().formatHex(Digests.sha256().digest(name.getBytes(UTF_8))),
            receipt.issued());
    if (fresh > 0) {
      sql.update(
          """
          insert into dealing as d (overlay_id, reporter, counterpart, receipted, receipted_bytes)
          values (?, ?, ?, ?, ?) on conflict (overlay_id, reporter, counterpart) do update
            set receipted = d.receipted + excluded.receipted,
              receipted_bytes = d.receipted_bytes + excluded.receipted_bytes
          """,
          receipt.overlay(),
          receipt.sender(),
          receipt.receiver(),
          receipt.fragments().size(),
          receipt.bytes());
      journal.note(RosterChange.of(receipt.overlay(), List.of(receipt.sender())));
    }
    return fresh > 0;
  }

  public Verification verificationOf(PeerKey peer) {
    return sql.first(
            """
            select %s as flagged, (
              select least(coalesce(sum(receipted_bytes), 0), 9e18) from dealing d
              where (d.overlay_id, d.counterpart) = (a.overlay_id, a.peer_id)) as downloaded
            from peer_activity a where overlay_id = ? and peer_id = ?
            """
                .formatted(CONTRADICTED),
            row -> new Verification(row.number("downloaded"), row.flag("flagged")),
            peer.overlay(),
            peer.peer())
        .orElse(new Verification(0, false));
  }

  public int sweepReceipts(Instant issuedBefore, int limit) {
    return sql.update(
        """
        delete from spent_receipt where (overlay_id, digest) in (
          select overlay_id, digest from spent_receipt where issued_at < ?
          limit ? for update skip locked)
        """,
        issuedBefore,
        limit);
  }
}
