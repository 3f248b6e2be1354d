package org.skep.ejb.traffic;

import java.util.List;

/** An event that a service fires in the transaction that stores the reports. */
public record TrafficDeltas(List<TrafficDelta> all) {}
