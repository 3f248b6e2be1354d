/** Each node's cache of the peers in each overlay. */
package org.skep.ejb.roster;
