/** Overlays and their members, whichever protocol the members use. */
package org.skep.persistence.overlay;
