/** An HTTP server on Netty whose handlers may block, so that a rate limit can simply wait. */
package org.skep.edge.http;
