/** A BitTorrent engine over TCP, in which all of one swarm's state belongs to one event loop. */
package org.skep.engine.swarm;
