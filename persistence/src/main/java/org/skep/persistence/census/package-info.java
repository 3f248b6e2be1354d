/** How much of everything there is. */
package org.skep.persistence.census;
