/** An edge's reservations: what each has booked, what it does, and how it outlives a restart. */
package org.skep.edge.cache;
