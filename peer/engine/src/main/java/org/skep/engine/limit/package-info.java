/** Holds a reservation to the rates, connections and traffic that it booked. */
package org.skep.engine.limit;
