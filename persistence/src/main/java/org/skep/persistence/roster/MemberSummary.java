package org.skep.persistence.roster;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.skep.persistence.overlay.Contact;
import org.skep.persistence.overlay.Membership;
import org.skep.persistence.site.SiteMap;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.SiteName;

/**
 * A membership, as far as choosing peers needs it.
 *
 * @param claimedFrom set if the address is a stranger's claim: where the claim came from
 * @param site by its address or, for a claim, by where that came from
 * @param edgeLevel for a virtual peer, the level of its edge; otherwise zero
 */
public record MemberSummary(
    Contact contact,
    @Nullable IpAddress claimedFrom,
    @Nullable SiteName site,
    @Nullable Integer serviceClass,
    int edgeLevel,
    Instant expiresAt) {
  /** In no site, until it is placed. */
  public static MemberSummary of(Membership member, Instant now) {
    return new MemberSummary(
        member.contact(now),
        member.claimedFrom().orElse(null),
        null,
        member.serviceClass().orElse(null),
        member.edgeLevel(),
        member.expiresAt());
  }

  public MemberSummary placedBy(SiteMap sites) {
    Optional<SiteName> found =
        sites
            .siteOf(requireNonNullElse(claimedFrom, contact.address()))
            .or(() -> contact.otherFamily().flatMap(other -> sites.siteOf(other.address())));
    return new MemberSummary(
        contact, claimedFrom, found.orElse(null), serviceClass, edgeLevel, expiresAt);
  }

  /** This seat, renewed as the other. One that has not moved keeps its place and its objects. */
  public MemberSummary renewedAs(MemberSummary next, SiteMap sites) {
    return contact.equals(next.contact) && Objects.equals(claimedFrom, next.claimedFrom)
        ? new MemberSummary(
            contact, claimedFrom, site, next.serviceClass, next.edgeLevel, next.expiresAt)
        : next.placedBy(sites);
  }
}
