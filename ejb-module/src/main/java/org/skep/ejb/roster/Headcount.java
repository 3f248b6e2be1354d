package org.skep.ejb.roster;

/** The live members of an overlay. One that has not said it is complete counts as a leech. */
public record Headcount(long seeds, long leeches) {}
