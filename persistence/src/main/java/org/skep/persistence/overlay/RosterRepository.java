package org.skep.persistence.overlay;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.skep.persistence.access.Caller;
import org.skep.persistence.database.Row;
import org.skep.persistence.database.Sql;
import org.skep.vocabulary.Endpoint;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.OverlayId;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.Port;
import org.skep.vocabulary.Role;

/** Reads the live members of an overlay together with their activity. */
@ApplicationScoped
public class RosterRepository {
  private static final String LIVE_MEMBERS =
      """
      from membership m left join peer_activity a
        on (a.overlay_id, a.peer_id) = (m.overlay_id, m.peer_id) and a.expires_at > now()
      where m.overlay_id = ? and m.expires_at > now()
      """;

  @Inject Sql sql;

  public Headcount headcount(OverlayId overlay) {
    return sql.one(
        "select count(*) as members, count(*) filter (where a.complete) as seeds " + LIVE_MEMBERS,
        row -> new Headcount(row.number("seeds"), row.number("members") - row.number("seeds")),
        overlay);
  }

  /** A random sample of the members that may be listed to the caller. */
  public List<Contact> sample(OverlayId overlay, Caller caller, boolean withSeeds, int size) {
    int start = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);
    List<Contact> sample = new ArrayList<>();
    for (String stretch : List.of("m.lot >= ?", "m.lot < ?")) {
      sample.addAll(
          sql.list(
              "select m.*, m.other_until > now() as dual_stack "
                  + LIVE_MEMBERS
                  + " and (m.claimed_from is null or m.claimed_from = ? or ?)"
                  + " and (? or a.complete is not true) and "
                  + stretch
                  + " order by m.lot limit ?",
              RosterRepository::contact,
              overlay,
              caller.address(),
              caller.has(Role.VIEWER),
              withSeeds,
              start,
              size - sample.size()));
    }
    return sample;
  }

  private static Contact contact(Row row) throws SQLException {
    Optional<Endpoint> otherFamily =
        row.flag("dual_stack")
            ? Optional.of(
                new Endpoint(
                    new IpAddress(row.text("other_address")), port(row.number("other_port"))))
            : Optional.empty();
    return new Contact(
        new PeerId(row.text("peer_id")),
        new IpAddress(row.text("address")),
        row.optionalNumber("port").map(RosterRepository::port),
        row.optionalFlag("is_public"),
        otherFamily);
  }

  private static Port port(long number) {
    return new Port(Math.toIntExact(number));
  }
}
