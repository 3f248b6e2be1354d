/** BitTorrent announces and scrapes, as joins, renewals and activity reports. */
package org.skep.ejb.tracker;
