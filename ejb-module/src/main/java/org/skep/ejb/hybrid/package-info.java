/** The hybrid overlay service (Q.4103), and the tree that it rebuilds from peers' reports. */
package org.skep.ejb.hybrid;
