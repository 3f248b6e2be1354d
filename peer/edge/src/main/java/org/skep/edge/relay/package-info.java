/** Makes a peer behind NAT reachable at a public port, by SSH remote forwarding. */
package org.skep.edge.relay;
