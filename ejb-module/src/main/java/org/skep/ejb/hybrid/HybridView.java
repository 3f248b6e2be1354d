package org.skep.ejb.hybrid;

import java.util.List;
import org.skep.persistence.hybrid.Channel;
import org.skep.persistence.hybrid.HybridOverlay;

/** A hybrid overlay, with its channels and the number of its members. */
public record HybridView(HybridOverlay overlay, List<Channel> channels, long peers) {}
