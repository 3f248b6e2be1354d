/** The clocks of one node. Times that all nodes must agree on come from the database's clock. */
package org.skep.persistence.time;
