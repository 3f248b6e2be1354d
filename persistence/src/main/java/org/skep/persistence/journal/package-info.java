/** Tells every node which parts of its cached rosters a transaction has changed. */
package org.skep.persistence.journal;
