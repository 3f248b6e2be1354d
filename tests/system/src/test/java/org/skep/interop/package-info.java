/** The real commands and stock BitTorrent clients, against the real server. */
package org.skep.interop;
