/**
 * The resource broker (X.609.2). It books capacity, calls the edge and then confirms. A timer
 * finishes whatever was interrupted.
 */
package org.skep.ejb.reservation;
