/** Reads and writes BitTorrent's peer protocol (BEP 3) and its extension handshake (BEP 10). */
package org.skep.engine.swarm.wire;
