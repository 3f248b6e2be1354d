/** The batched exchange of Skep's own peers, built on the rules of OMP and PAMP. */
package org.skep.ejb.sync;
