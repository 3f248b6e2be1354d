/** Replaces the sites, and keeps each node's copy of them. */
package org.skep.ejb.site;
