package org.skep.persistence.roster;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.skep.persistence.activity.DealingRepository;
import org.skep.persistence.activity.FragmentSet;
import org.skep.persistence.activity.Participation;
import org.skep.persistence.activity.Profile;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;

/** Reads live memberships together with their activity. */
@ApplicationScoped
public class PeerRepository {
  /** Only what is needed, and times as numbers: a large overlay is read while a request waits. */
  private static final String QUERY =
      """
      select coalesce(m.peer_id, a.peer_id) as id, address, port, is_public, claimed_from,
        other_until > now() as dual_stack, other_address, other_port, service_class, edge_level,
        participation, complete, left_bytes, holds_all, holdings, fragment_count, uploaded_bytes,
        downloaded_bytes, interval_seconds, upload_rate, download_rate, upload_connections,
        max_up_kib, max_up_kib_here, max_down_kib, max_down_kib_here, max_up_connections,
        max_up_connections_here, coalesce(max_up_kib, max_up_kib_here, max_down_kib,
          max_down_kib_here) is not null as rated, %s as flagged,
        (date_part('epoch', m.expires_at) * 1e6)::bigint as member_until,
        (date_part('epoch', a.expires_at) * 1e6)::bigint as active_until,
        (date_part('epoch', reported_at) * 1e6)::bigint as reported_at,
        (date_part('epoch', progressed_at) * 1e6)::bigint as progressed_at
      from (select * from membership where overlay_id = ? and expires_at > now() %2$s) m
      full join (select * from peer_activity where overlay_id = ? and expires_at > now() %2$s) a
        on a.peer_id = m.peer_id
      """;

  private static final String ALL = QUERY.formatted(DealingRepository.CONTRADICTED, "");
  private static final String SOME =
      QUERY.formatted(DealingRepository.CONTRADICTED, "and peer_id = any (?)");

  @Inject Sql sql;

  public List<Peer> all(OverlayId overlay, SiteMap sites) {
    return sql.list(ALL, row -> peer(row, sites), overlay, overlay);
  }

  public List<Peer> some(OverlayId overlay, Collection<PeerId> ids, SiteMap sites) {
    return sql.list(SOME, row -> peer(row, sites), overlay, ids, overlay, ids);
  }

  /** Those with at least so many members, largest first, for as long as all fit the total. */
  public List<OverlayId> largestOverlays(int members, int total) {
    return sql.list(
        """
        select overlay_id from (
          select overlay_id, sum(count(*)) over (order by count(*) desc, overlay_id) as so_far
          from membership where expires_at > now() group by overlay_id having count(*) >= ?) as large
        where so_far <= ? order by so_far
        """,
        row -> new OverlayId(row.text("overlay_id")),
        members,
        total);
  }

  private static Peer peer(Row row, SiteMap sites) throws SQLException {
    PeerId id = new PeerId(row.text("id"));
    long memberUntil = row.number("member_until");
    long activeUntil = row.number("active_until");
    return new Peer(
        id,
        memberUntil > 0 ? seat(id, row, sites, instant(memberUntil)) : null,
        activeUntil > 0 ? progress(row, instant(activeUntil)) : null);
  }

  private static Seat seat(PeerId id, Row row, SiteMap sites, Instant until) throws SQLException {
    IpAddress address = new IpAddress(row.text("address"));
    Optional<IpAddress> claimedFrom = row.optionalText("claimed_from").map(IpAddress::new);
    Optional<Endpoint> otherFamily =
        row.flag("dual_stack")
            ? Optional.of(
                new Endpoint(
                    new IpAddress(row.text("other_address")), port(row.number("other_port"))))
            : Optional.empty();
    Optional<Port> port = row.optionalNumber("port").map(PeerRepository::port);
    return new Seat(
        new Contact(id, address, port, row.optionalFlag("is_public"), otherFamily),
        claimedFrom.orElse(null),
        sites
            .siteOf(claimedFrom.orElse(address))
            .or(() -> otherFamily.flatMap(other -> sites.siteOf(other.address())))
            .orElse(null),
        row.optionalInt("service_class").orElse(null),
        row.optionalInt("edge_level").orElse(0),
        until);
  }

  private static Progress progress(Row row, Instant until) throws SQLException {
    long progressedAt = row.number("progressed_at");
    boolean complete = row.flag("complete");
    Profile profile = row.flag("rated") ? profile(row) : null;
    return new Progress(
        Participation.valueOf(row.text("participation")),
        new Progress.Stock(
            complete,
            row.optionalNumber("left_bytes").orElse(complete ? 0 : Long.MAX_VALUE),
            row.flag("holds_all"),
            FragmentSet.fromBytes(row.bytes("holdings")),
            row.number("fragment_count")),
        row.number("uploaded_bytes"),
        row.number("downloaded_bytes"),
        progressedAt > 0
            ? new Progress.Pace(
                instant(row.number("reported_at")),
                instant(progressedAt),
                row.number("interval_seconds"))
            : null,
        profile != null && progressedAt > 0 && profile.isUnderserved(row.number("download_rate")),
        profile == null
            ? 0
            : profile.spareUpload(row.number("upload_rate"), row.number("upload_connections")),
        row.flag("flagged"),
        until);
  }

  private static Profile profile(Row row) throws SQLException {
    return new Profile(
        new Profile.Bandwidth(
            row.optionalNumber("max_up_kib").orElse(null),
            row.optionalNumber("max_up_kib_here").orElse(null)),
        new Profile.Bandwidth(
            row.optionalNumber("max_down_kib").orElse(null),
            row.optionalNumber("max_down_kib_here").orElse(null)),
        new Profile.Counts(
            row.optionalInt("max_up_connections").orElse(null),
            row.optionalInt("max_up_connections_here").orElse(null),
            null,
            null));
  }

  private static Port port(long number) {
    return new Port(Math.toIntExact(number));
  }

  private static Instant instant(long micros) {
    return Instant.ofEpochSecond(micros / 1_000_000, micros % 1_000_000 * 1_000);
  }
}
