/** The edge's HTTP server, on Jetty. A call holds no thread while it waits. */
package org.skep.edge.http;
