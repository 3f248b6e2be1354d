package org.skep.persistence.roster;

import java.time.Instant;
import org.skep.vocabulary.PeerId;
import org.skep.vocabulary.SiteName;

/** The peer that was last chosen to fetch for a site. It may have gone since. */
public record WayOut(SiteName site, PeerId peer, Instant since) {}
