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
  private static final String QUERY =
      """
      select m.*, a.*, coalesce(m.peer_id, a.peer_id) as id, m.expires_at as member_until,
        a.expires_at as active_until, m.other_until > now() as dual_stack, %s as flagged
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

  private static Peer peer(Row row, SiteMap sites) throws SQLException {
    PeerId id = new PeerId(row.text("id"));
    return new Peer(
        id,
        row.optionalInstant("member_until").isPresent() ? seat(id, row, sites) : null,
        row.optionalInstant("active_until").isPresent() ? progress(row) : null);
  }

  private static Seat seat(PeerId id, Row row, SiteMap sites) throws SQLException {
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
        row.instant("member_until"));
  }

  private static Progress progress(Row row) throws SQLException {
    Optional<Instant> progressedAt = row.optionalInstant("progressed_at");
    Profile profile = profile(row);
    return new Progress(
        Participation.valueOf(row.text("participation")),
        new Progress.Stock(
            row.flag("complete"),
            row.optionalNumber("left_bytes").orElse(row.flag("complete") ? 0 : Long.MAX_VALUE),
            row.flag("holds_all"),
            FragmentSet.fromBytes(row.bytes("holdings")),
            row.number("fragment_count")),
        row.number("uploaded_bytes"),
        row.number("downloaded_bytes"),
        progressedAt.isPresent()
            ? new Progress.Pace(
                row.instant("reported_at"), progressedAt.get(), row.number("interval_seconds"))
            : null,
        progressedAt.isPresent() && profile.isUnderserved(row.number("download_rate")),
        profile.spareUpload(row.number("upload_rate"), row.number("upload_connections")),
        row.flag("flagged"),
        row.instant("active_until"));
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
}
