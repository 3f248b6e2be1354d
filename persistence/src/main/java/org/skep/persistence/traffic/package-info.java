/** Statistics of traffic over time and between sites. */
package org.skep.persistence.traffic;
