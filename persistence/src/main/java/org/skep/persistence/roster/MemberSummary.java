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
 * The part of a membership that is needed for choosing peers.
 *
 * @param claimedFrom set if the stated address is unverified: the address that the request really
 *     came from
 * @param site the site of its address or, if that is unverified, of {@code claimedFrom}
 * @param edgeLevel for a virtual peer, the level of its edge; otherwise zero
 */
public record MemberSummary(
    Contact contact,
    @Nullable IpAddress claimedFrom,
    @Nullable SiteName site,
    @Nullable Integer serviceClass,
    int edgeLevel,
    Instant expiresAt) {
  /** Returns a summary without a site, which {@link #placedBy} fills in. */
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

  /**
   * Returns the summary after a renewal. If the member has not moved, its site and contact objects
   * are reused.
   */
  public MemberSummary renewedAs(MemberSummary next, SiteMap sites) {
    return contact.equals(next.contact) && Objects.equals(claimedFrom, next.claimedFrom)
        ? new MemberSummary(
            contact, claimedFrom, site, next.serviceClass, next.edgeLevel, next.expiresAt)
        : next.placedBy(sites);
  }
}
