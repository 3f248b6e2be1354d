/**
 * Start-up, timers and health checks. Every node runs its own timers. They are not persistent,
 * because Payara Micro has persistent timers only on a data grid.
 */
package org.skep.ejb.lifecycle;
