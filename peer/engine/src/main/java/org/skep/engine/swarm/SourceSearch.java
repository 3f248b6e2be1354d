package org.skep.engine.swarm;

import java.util.List;
import org.skep.vocabulary.Endpoint;

/**
 * What has come of the peers that a swarm was told of.
 *
 * @param connected how many connections are established
 * @param refusing the listed peers that took the call and hung up without offering anything
 * @param unreachable the listed peers that did not take the call
 * @param damaged those that sent a bad piece, or no longer have all that they had
 */
public record SourceSearch(
    int connected, List<Endpoint> refusing, List<Endpoint> unreachable, List<Endpoint> damaged) {}
