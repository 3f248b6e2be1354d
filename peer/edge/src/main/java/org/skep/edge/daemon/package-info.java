/** The edge as a process: its data folder, its control API and its dealings with the server. */
package org.skep.edge.daemon;
