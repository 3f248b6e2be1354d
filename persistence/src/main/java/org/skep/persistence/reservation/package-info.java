/** Cache and relay servers, and what is reserved on them (X.609.2). */
package org.skep.persistence.reservation;
