/**
 * The elements and messages of the overlay resource control protocol, ITU-T X.609.2. Storage and
 * traffic are in MiB, bandwidth in Mbit/s, and {@code expires} and {@code timeout} in minutes.
 */
package org.skep.protocol.orcp;
