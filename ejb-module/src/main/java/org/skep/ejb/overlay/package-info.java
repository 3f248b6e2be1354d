/** Overlays, memberships and peer lists (X.609.5). */
package org.skep.ejb.overlay;
