/** A typed Java client for a Skep server. */
package org.skep.protocol.client;
