/** Immutable pictures of an overlay's peers, which a node caches to choose among. */
package org.skep.persistence.roster;
