/** The routes for stock BitTorrent clients: torrents, announces and scrapes. */
package org.skep.web.bittorrent;
