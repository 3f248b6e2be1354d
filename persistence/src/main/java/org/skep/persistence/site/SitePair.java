package org.skep.persistence.site;

import org.skep.vocabulary.SiteName;

/** An ordered pair of sites. The opposite direction may have another cost. */
public record SitePair(SiteName from, SiteName to) {}
