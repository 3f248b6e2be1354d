/** The HTTP links by which content is put on an edge, and taken from it. */
package org.skep.edge.link;
