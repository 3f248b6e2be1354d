/** Skep's figures, for Prometheus and JMX. */
package org.skep.ejb.monitoring;
