package org.skep.ejb.traffic;

import java.util.List;

/** A service fires this in the transaction that stores them. */
public record TrafficDeltas(List<TrafficDelta> all) {}
