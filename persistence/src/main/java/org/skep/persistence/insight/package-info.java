/** Figures over all overlays, for operators. They are worked out in the database. */
package org.skep.persistence.insight;
