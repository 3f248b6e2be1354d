package org.skep.protocol.admin;

import java.util.List;
import org.skep.protocol.orcp.ResourceStatus;

/** Some reservations, as the server knows them. */
public record ReservationList(List<ResourceStatus> reservations) {}
