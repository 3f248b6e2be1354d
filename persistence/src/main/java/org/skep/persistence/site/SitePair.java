package org.skep.persistence.site;

import org.skep.vocabulary.SiteName;

/** The way from one site to another. The way back may cost something else. */
public record SitePair(SiteName from, SiteName to) {}
