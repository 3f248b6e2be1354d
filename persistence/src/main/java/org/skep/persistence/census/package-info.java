/** The counts behind the metrics. */
package org.skep.persistence.census;
