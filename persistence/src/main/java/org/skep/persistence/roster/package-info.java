/** Immutable summaries of an overlay's peers, which a node caches for choosing peers. */
package org.skep.persistence.roster;
