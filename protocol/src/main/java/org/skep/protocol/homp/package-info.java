/**
 * The messages of the hybrid overlay management protocol, ITU-T Q.4103, with what its real clients
 * add. Each record is the union of all generations; one reply then suits them all.
 */
package org.skep.protocol.homp;
