/** The policies that choose peers and fragments: plain classes over a roster, with no I/O. */
package org.skep.ejb.choice;
