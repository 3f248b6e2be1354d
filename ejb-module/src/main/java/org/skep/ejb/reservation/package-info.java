/** The resource broker (X.609.2): book, call the edge, confirm; timers finish what is left. */
package org.skep.ejb.reservation;
