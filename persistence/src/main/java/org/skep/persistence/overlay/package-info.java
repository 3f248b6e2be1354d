/** Overlays and their members, whichever door they came through. */
package org.skep.persistence.overlay;
