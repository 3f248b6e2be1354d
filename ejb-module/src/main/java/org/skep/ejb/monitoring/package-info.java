/** Skep's metrics, for Prometheus and JMX. */
package org.skep.ejb.monitoring;
