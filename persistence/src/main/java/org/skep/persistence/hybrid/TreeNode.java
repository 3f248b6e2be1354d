package org.skep.persistence.hybrid;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.skep.vocabulary.IpAddress;
import org.skep.vocabulary.PeerId;

/**
 * A live member, as the tree needs it.
 *
 * @param source where it joined from, which gives its site
 * @param links its primary paths, by its last report
 * @param offered where it was sent, if it has not reported since
 */
public record TreeNode(
    PeerId id,
    long ticket,
    String address,
    IpAddress source,
    Optional<String> displayName,
    List<PeerId> links,
    Optional<Instant> reportedAt,
    Optional<PeerId> offered) {}
